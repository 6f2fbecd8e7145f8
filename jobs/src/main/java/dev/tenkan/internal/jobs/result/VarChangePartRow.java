package dev.tenkan.internal.jobs.result;

import dev.tenkan.internal.risk.Measure;
import org.jspecify.annotations.Nullable;

/** A row of {@code var_change_parts}: a position's part of its portfolio's ES, then and now. */
public record VarChangePartRow(
    String portfolio,
    @Nullable String instrumentId,
    Measure.Method method,
    double previousComponentEs,
    double componentEs,
    String currency)
    implements ResultRow {}
