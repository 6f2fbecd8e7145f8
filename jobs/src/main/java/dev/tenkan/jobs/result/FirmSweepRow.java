package dev.tenkan.jobs.result;

import dev.tenkan.Internal;
import dev.tenkan.firm.FirmValueTree;
import dev.tenkan.firm.Sweep;

/** A row of {@code firm_value_sweeps}. One point of one of the paper's figures. */
@Internal
public record FirmSweepRow(
    int figure,
    Sweep.Payments payments,
    String parameter,
    double parameterValue,
    FirmValueTree.Variant variant,
    double value)
    implements ResultRow {}
