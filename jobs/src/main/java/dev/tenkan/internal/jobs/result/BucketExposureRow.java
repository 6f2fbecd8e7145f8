package dev.tenkan.internal.jobs.result;

import dev.tenkan.internal.book.Bucket;
import org.jspecify.annotations.Nullable;

/** A row of {@code bucket_exposures}: one part of a Greek of a position, or of a portfolio. */
public record BucketExposureRow(
    String portfolio,
    @Nullable String instrumentId,
    String currency,
    Bucket.Greek measure,
    String bucketCurrency,
    double tenorYears,
    double amount)
    implements ResultRow {}
