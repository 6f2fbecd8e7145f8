package dev.tenkan.jobs.result;

import dev.tenkan.problem.Names;
import dev.tenkan.risk.Measure;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/** A row of {@link ResultTable#PNL_VECTORS}. */
public record VectorRow(
    String portfolio,
    String currency,
    @Nullable String instrumentId,
    Measure.Method method,
    double[] pnl) {

  public Row toRow() {
    return RowFactory.create(portfolio, instrumentId, Names.of(method), pnl, currency);
  }
}
