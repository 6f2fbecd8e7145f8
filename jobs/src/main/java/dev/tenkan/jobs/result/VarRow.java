package dev.tenkan.jobs.result;

import dev.tenkan.problem.Names;
import dev.tenkan.risk.Measure;
import dev.tenkan.risk.TailRisk;
import java.io.Serializable;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/** A row of {@link ResultTable#VAR}. It has no tail if nothing in the portfolio has a value. */
public record VarRow(
    Subject subject,
    Measure.Method method,
    String factor,
    double confidence,
    int horizonDays,
    @Nullable TailRisk tail,
    @Nullable Double componentShortfall)
    implements Serializable {

  /** Where longs and shorts cancel to this share of their sum, a percentage would mislead. */
  private static final double NEAR_ZERO = 1e-3;

  /** A position, or without an instrument a portfolio. */
  public record Subject(
      String portfolio,
      @Nullable String currency,
      @Nullable String instrumentId,
      @Nullable Double marketValue,
      double grossValue,
      int unvalued)
      implements Serializable {}

  public @Nullable Double varPct() {
    Double value = subject.marketValue();
    return tail == null || value == null || Math.abs(value) <= NEAR_ZERO * subject.grossValue()
        ? null
        : 100 * tail.valueAtRisk() / Math.abs(value);
  }

  public Row toRow() {
    return RowFactory.create(
        subject.portfolio(),
        subject.instrumentId(),
        Names.of(method),
        factor,
        confidence,
        horizonDays,
        subject.marketValue(),
        tail == null ? null : tail.valueAtRisk(),
        varPct(),
        tail == null ? null : tail.expectedShortfall(),
        tail == null ? null : tail.low(),
        tail == null ? null : tail.high(),
        componentShortfall,
        subject.unvalued(),
        subject.currency());
  }
}
