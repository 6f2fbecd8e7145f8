package dev.tenkan.internal.jobs.result;

import dev.tenkan.internal.risk.Measure;

/** A row of {@code what_if}: a portfolio's risk before and after some trades. */
public record WhatIfRow(
    String portfolio,
    Measure.Method method,
    double confidence,
    int horizonDays,
    double varBefore,
    double varAfter,
    double esBefore,
    double esAfter,
    String currency)
    implements ResultRow {

  /** As much of the portfolio's row of {@code var} as a limit reads. */
  public VarRow after(int unvalued) {
    double none = Double.NaN;
    return new VarRow(
        portfolio,
        null,
        method,
        Measure.ALL,
        confidence,
        horizonDays,
        none,
        varAfter,
        none,
        esAfter,
        none,
        none,
        none,
        unvalued,
        currency,
        none,
        none,
        none);
  }
}
