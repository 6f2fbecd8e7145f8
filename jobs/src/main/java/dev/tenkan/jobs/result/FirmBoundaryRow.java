package dev.tenkan.jobs.result;

import dev.tenkan.Internal;
import dev.tenkan.firm.FirmValueTree;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code firm_value_boundaries}. The values of the firm from which the holder converts and
 * the issuer calls, at one step.
 */
@Internal
public record FirmBoundaryRow(
    FirmValueTree.Variant variant,
    int step,
    double years,
    @Nullable Double conversionBoundary,
    @Nullable Double callBoundary)
    implements ResultRow {}
