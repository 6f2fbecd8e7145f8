package dev.tenkan.jobs.result;

import dev.tenkan.Internal;

/**
 * A row of {@code spread_distribution}. The bond-months whose spread is from the bound before up to
 * this one.
 */
@Internal
public record SpreadDistributionRow(double belowPct, long observations, double cumulativePct)
    implements ResultRow {}
