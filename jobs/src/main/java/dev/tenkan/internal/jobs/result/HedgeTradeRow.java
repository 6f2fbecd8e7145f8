package dev.tenkan.internal.jobs.result;

import dev.tenkan.internal.risk.Measure;

/**
 * A row of {@code hedge_trades}. Each has the ES of the whole portfolio, before and after all the
 * trades.
 */
public record HedgeTradeRow(
    String portfolio,
    String instrumentId,
    double quantity,
    double esBefore,
    double esAfter,
    double esAfterUnseen,
    Measure.Method method,
    String currency)
    implements ResultRow {}
