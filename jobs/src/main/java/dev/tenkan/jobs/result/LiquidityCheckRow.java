package dev.tenkan.jobs.result;

import dev.tenkan.Internal;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code liquidity_checks}. The correlation of the mean gap with another measure of
 * liquidity.
 */
@Internal
public record LiquidityCheckRow(
    String against,
    @Nullable String rating,
    int averagedOver,
    int observations,
    double correlation,
    double rankCorrelation)
    implements ResultRow {}
