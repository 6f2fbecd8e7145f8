package dev.tenkan.jobs.result;

import dev.tenkan.Internal;
import dev.tenkan.risk.Measure;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code pnl_vectors}. The P&amp;L of one position, or of a portfolio where there is no
 * instrument, in each scenario.
 */
@Internal
public record PnlVectorRow(
    String portfolio,
    @Nullable String instrumentId,
    Measure.Method method,
    double[] pnl,
    String currency,
    @Nullable Integer horizonDays)
    implements ResultRow {}
