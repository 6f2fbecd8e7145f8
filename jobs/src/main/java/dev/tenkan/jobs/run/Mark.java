package dev.tenkan.jobs.run;

import dev.tenkan.pricing.Calibration;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A bond's value on one date.
 *
 * @param ratingUsed the rating whose curve gave its spread, if one did
 */
public record Mark(
    Calibration calibration,
    LocalDate quoteDate,
    @Nullable String rating,
    @Nullable String ratingUsed)
    implements Serializable {}
