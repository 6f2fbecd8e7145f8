package dev.tenkan.internal.jobs.result;

/**
 * A row of {@code hedge_ratios}: the trade that would take a portfolio's delta to one stock away.
 */
public record HedgeRatioRow(
    String portfolio, String stockId, double sharesHeld, double sharesToTrade, int unvalued)
    implements ResultRow {}
