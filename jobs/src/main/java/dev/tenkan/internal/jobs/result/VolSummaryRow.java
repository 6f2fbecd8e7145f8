package dev.tenkan.internal.jobs.result;

import org.jspecify.annotations.Nullable;

/**
 * A row of {@code vol_summary}. How many bonds bear out one equation, among all where there is no
 * year of issue.
 */
public record VolSummaryRow(
    String model,
    @Nullable Integer issueYear,
    int bonds,
    double expectedSignPct,
    double significantPct,
    @Nullable Double robustPct)
    implements ResultRow {}
