package dev.tenkan.jobs.result;

import dev.tenkan.Internal;

/**
 * A row of {@code vol_levels}. A bond's long-run implied volatility, and its stock's historical
 * one.
 */
@Internal
public record VolLevelRow(String bondId, double longRunVolPct, double meanHv200Pct)
    implements ResultRow {}
