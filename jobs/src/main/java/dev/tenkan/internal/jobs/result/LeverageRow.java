package dev.tenkan.internal.jobs.result;

/** A row of {@code leverage}. */
public record LeverageRow(
    String portfolio,
    String currency,
    double long_,
    double short_,
    double gross,
    double commitment,
    double nav,
    double grossLeverage,
    double commitmentLeverage,
    double margin,
    int unvalued)
    implements ResultRow {}
