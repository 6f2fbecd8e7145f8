package dev.tenkan.jobs.result;

import dev.tenkan.Internal;
import dev.tenkan.pricing.Kernel;
import org.jspecify.annotations.Nullable;

/** A row of {@code runs}. One run of one job. Its last four columns are JSON. */
@Internal
public record RunRow(
    String job,
    String version,
    int formatVersion,
    String status,
    String startedAt,
    double seconds,
    @Nullable Kernel kernel,
    long seed,
    String settings,
    String inputs,
    String rowCounts,
    String timings)
    implements ResultRow {}
