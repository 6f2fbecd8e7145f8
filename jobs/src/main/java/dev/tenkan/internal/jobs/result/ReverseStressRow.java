package dev.tenkan.internal.jobs.result;

import org.jspecify.annotations.Nullable;

/** A row of {@code reverse_stress}. It has no move where none loses the amount. */
public record ReverseStressRow(
    String portfolio,
    String scenario,
    @Nullable String factor,
    double move,
    double pnl,
    double distance,
    String currency)
    implements ResultRow {}
