package dev.tenkan.jobs.result;

import dev.tenkan.Internal;

/** A row of {@code liquidity_gaps}. A grade's mean gap in a month. */
@Internal
public record LiquidityGapRow(String rating, String month, long bonds, double gapPct)
    implements ResultRow {}
