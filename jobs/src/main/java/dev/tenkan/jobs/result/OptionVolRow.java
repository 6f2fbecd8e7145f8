package dev.tenkan.jobs.result;

import dev.tenkan.Internal;
import java.time.LocalDate;

/** A row of {@code option_vols}. One week's nearest option on an underlying. */
@Internal
public record OptionVolRow(
    String underlyingId,
    LocalDate date,
    String instrumentId,
    double close,
    double impliedVolPct,
    double hv10Pct,
    double hv20Pct,
    double hv30Pct)
    implements ResultRow {}
