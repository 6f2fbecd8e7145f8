package dev.tenkan.jobs.result;

import dev.tenkan.Internal;

/**
 * A row of {@code liquidity_sample}. A grade's bond-months in a quarter, and those whose spread is
 * too large.
 */
@Internal
public record LiquiditySampleRow(String quarter, String rating, long observations, long excluded)
    implements ResultRow {}
