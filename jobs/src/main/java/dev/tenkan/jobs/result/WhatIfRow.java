package dev.tenkan.jobs.result;

import dev.tenkan.Internal;
import dev.tenkan.risk.Measure;

/** A row of {@code what_if}: a portfolio's risk before and after some trades. */
@Internal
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
    implements ResultRow {}
