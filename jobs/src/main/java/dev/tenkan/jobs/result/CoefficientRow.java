package dev.tenkan.jobs.result;

import dev.tenkan.Internal;
import org.jspecify.annotations.Nullable;

/** A row of {@code coefficients}. One term of a regression, overall where there is no group. */
@Internal
public record CoefficientRow(
    String model,
    @Nullable String group,
    String term,
    double estimate,
    double stdError,
    double tValue,
    double pValue,
    String job,
    double ciLow,
    double ciHigh)
    implements ResultRow {}
