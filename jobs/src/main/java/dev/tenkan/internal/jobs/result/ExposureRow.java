package dev.tenkan.internal.jobs.result;

import org.jspecify.annotations.Nullable;

/**
 * A row of {@code exposures}: the Greeks in money of one position, or of a portfolio where there is
 * no instrument.
 */
public record ExposureRow(
    String portfolio,
    @Nullable String instrumentId,
    @Nullable String currency,
    double marketValue,
    double deltaAmount,
    double gammaAmount,
    double vega,
    double rho,
    double cs01,
    double theta,
    int unvalued,
    @Nullable Double quantity,
    @Nullable String issuer,
    @Nullable String stockId)
    implements ResultRow {}
