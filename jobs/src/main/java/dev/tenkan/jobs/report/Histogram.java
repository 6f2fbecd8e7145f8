package dev.tenkan.jobs.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/** A portfolio's scenarios, counted in equal bins from the worst to the best. */
final class Histogram {
  static final List<String> COLUMNS =
      List.of("portfolio", "currency", "method", "horizon_days", "worst", "best", "counts");

  private static final int MOST_BINS = 80;

  private Histogram() {}

  /** From a row of {@code pnl_vectors}. */
  static Row of(Row vector) {
    List<Double> pnl = vector.getList(vector.fieldIndex("pnl"));
    DoubleSummaryStatistics range =
        pnl.stream().mapToDouble(Double::doubleValue).summaryStatistics();
    double width = range.getMax() - range.getMin();
    int[] counts =
        new int[width > 0 ? Math.min(MOST_BINS, (int) Math.ceil(2 * Math.sqrt(pnl.size()))) : 1];
    for (double value : pnl) {
      counts[
          width > 0
              ? Math.min(
                  counts.length - 1, (int) ((value - range.getMin()) / width * counts.length))
              : 0]++;
    }
    return RowFactory.create(
        vector.getAs("portfolio"),
        vector.getAs("currency"),
        vector.getAs("method"),
        vector.getAs("horizon_days"),
        range.getMin(),
        range.getMax(),
        counts);
  }
}
