package dev.tenkan.internal.jobs.result;

import dev.tenkan.internal.risk.Measure;

/** A row of {@code liquidity_var}. Its {@code var} is that of the book while it is being sold. */
public record LiquidityVarRow(
    String portfolio,
    String currency,
    Measure.Method method,
    double confidence,
    double var,
    double cost,
    double liquidityVar,
    int horizonDays,
    int unknown,
    int unvalued)
    implements ResultRow {}
