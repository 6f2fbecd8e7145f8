package dev.tenkan.internal.jobs.result;

import org.jspecify.annotations.Nullable;

/**
 * A row of {@code stress}. One position, or a portfolio where there is no instrument, in one stress
 * scenario.
 */
public record StressRow(
    String scenario,
    String portfolio,
    @Nullable String instrumentId,
    double marketValue,
    double pnl,
    @Nullable String currency,
    int unvalued,
    int uncovered,
    @Nullable Integer filled,
    double margin,
    double freeEquity)
    implements ResultRow {}
