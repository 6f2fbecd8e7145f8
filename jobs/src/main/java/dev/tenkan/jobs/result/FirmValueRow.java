package dev.tenkan.jobs.result;

import dev.tenkan.Internal;
import dev.tenkan.firm.FirmValueTree;

/** A row of {@code firm_value}. The bond's value in one variant of the game. */
@Internal
public record FirmValueRow(FirmValueTree.Variant variant, double value) implements ResultRow {}
