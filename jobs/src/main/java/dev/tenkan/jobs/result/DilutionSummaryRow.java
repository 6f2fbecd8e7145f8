package dev.tenkan.jobs.result;

import dev.tenkan.Internal;

/** A row of {@code dilution_summary}. One variable of the dilution study. */
@Internal
public record DilutionSummaryRow(
    String variable, long observations, double mean, double sd, double min, double max)
    implements ResultRow {}
