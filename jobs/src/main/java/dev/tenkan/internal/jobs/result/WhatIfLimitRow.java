package dev.tenkan.internal.jobs.result;

import dev.tenkan.internal.risk.Measure;
import org.jspecify.annotations.Nullable;

/** A row of {@code what_if_limits}: one of {@code limit_usage} after some trades. */
public record WhatIfLimitRow(
    String portfolio,
    String measure,
    double value,
    double limit,
    double usagePct,
    @Nullable Boolean breached,
    Measure.@Nullable Method method,
    @Nullable Double confidence,
    @Nullable Integer horizonDays,
    @Nullable String scenario,
    @Nullable String issuer,
    @Nullable String currency,
    int unvalued,
    @Nullable String name,
    @Nullable String tag,
    @Nullable String tagValue,
    double valueBefore)
    implements ResultRow {
  public static WhatIfLimitRow of(LimitUsageRow after, double before) {
    return new WhatIfLimitRow(
        after.portfolio(),
        after.measure(),
        after.value(),
        after.limit(),
        after.usagePct(),
        after.breached(),
        after.method(),
        after.confidence(),
        after.horizonDays(),
        after.scenario(),
        after.issuer(),
        after.currency(),
        after.unvalued(),
        after.name(),
        after.tag(),
        after.tagValue(),
        before);
  }
}
