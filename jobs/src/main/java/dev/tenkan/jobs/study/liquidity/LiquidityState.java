package dev.tenkan.jobs.study.liquidity;

import dev.tenkan.jobs.config.LiquiditySettings;
import dev.tenkan.jobs.config.StressSettings;
import dev.tenkan.jobs.io.table.DateRange;
import dev.tenkan.jobs.run.Job;
import dev.tenkan.liquidity.LiquidityShock;
import dev.tenkan.liquidity.Months;
import dev.tenkan.regression.Specification;
import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * What a liquidity stress needs from history. NaN is a figure that it does not give.
 *
 * @param bonds those that have a gap in the last month
 * @param exponents by currency, as are the unit prices
 */
public record LiquidityState(
    Map<String, Bond> bonds, Map<String, Double> exponents, Map<String, Double> unitPrices)
    implements Serializable {
  public static final LiquidityState NONE = new LiquidityState(Map.of(), Map.of(), Map.of());

  private static final int MONTHS_IN_A_QUARTER = 3;

  /**
   * One bond's last month.
   *
   * @param worstRatio its largest σ²/V over the current one
   */
  public record Bond(double gap, double worstRatio) implements Serializable {}

  /** Reads no more history than the scenarios need. */
  public static LiquidityState read(
      Job job, LocalDate date, List<StressSettings.Illiquidity> scenarios) throws IOException {
    boolean needsExponent = scenarios.stream().anyMatch(one -> one.exponent() == null);
    boolean needsUnitPrice = scenarios.stream().anyMatch(one -> one.unitPrice() == null);
    int back =
        needsExponent || scenarios.stream().anyMatch(StressSettings.Illiquidity::isOfWorst)
            ? job.settings().stress().historyMonths()
            : MONTHS_IN_A_QUARTER;
    Months months = new Months(date);
    YearMonth now = YearMonth.from(date);
    LiquidityHistory history =
        new LiquidityHistory(
            job,
            new DateRange(months.start(now.minusMonths(back - 1L)), date),
            months,
            job::reportPast);
    job.record().readFor("liquidity", history.tables());
    JavaRDD<List<BondMonth>> all = history.byMonth();
    Map<String, Bond> bonds =
        new HashMap<>(
            all.flatMapToPair(
                    rows ->
                        rows.stream()
                            .filter(row -> row.month().equals(now) && row.figures().gap() >= 0)
                            .map(
                                row ->
                                    new Tuple2<>(
                                        row.bondId(),
                                        new Bond(
                                            row.figures().gap(), worstState(rows) / row.state())))
                            .iterator())
                .collectAsMap());
    LiquidityState state = new LiquidityState(bonds, new HashMap<>(), new HashMap<>());
    if (bonds.isEmpty() || !(needsExponent || needsUnitPrice)) {
      return state;
    }
    LiquidityPanel panel = LiquidityPanel.of(all, Map.of());
    LiquiditySettings settings = job.settings().liquidity();
    if (needsExponent) {
      panel
          .byGroup(
              all,
              row -> row.fitsPowerLaw(settings) ? row.currency() : null,
              "the exponent",
              LiquidityPanel.POWER_LAW,
              job::report)
          .forEach(
              (currency, fit) ->
                  state.exponents.put(
                      currency, fit.coefficient(LiquidityPanel.EXPONENT).estimate()));
    }
    if (needsUnitPrice) {
      YearMonth before = now.minusMonths(MONTHS_IN_A_QUARTER);
      panel
          .byGroup(
              all,
              row ->
                  row.month().isAfter(before) && row.excluded(settings).isEmpty()
                      ? row.currency()
                      : null,
              "the unit price",
              Specification.of(LiquidityPanel.byLevel("grade", ""), Specification.Estimator.GLS),
              job::report)
          .forEach(
              (currency, fit) ->
                  state.unitPrices.put(
                      currency, fit.coefficient(LiquidityPanel.UNIT_PRICE).estimate()));
    }
    return state;
  }

  private static double worstState(List<BondMonth> rows) {
    return rows.stream()
        .mapToDouble(BondMonth::state)
        .filter(Double::isFinite)
        .max()
        .orElse(Double.NaN);
  }

  /** Empty, with the reason told, for a bond that the stress cannot cover. */
  public Optional<LiquidityShock> shock(
      String bondId,
      String currency,
      StressSettings.Illiquidity scenario,
      Consumer<String> whyNot) {
    Bond bond = bonds.get(bondId);
    if (bond == null) {
      whyNot.accept(
          "it has no gap in the last month, from yield_high_pct and yield_low_pct or from dealer_quotes");
      return Optional.empty();
    }
    double ratio = scenario.ratio() * (scenario.isOfWorst() ? bond.worstRatio() : 1);
    double exponent =
        Objects.requireNonNullElse(scenario.exponent(), positive(exponents.get(currency)));
    double unitPrice =
        Objects.requireNonNullElse(scenario.unitPrice(), positive(unitPrices.get(currency)));
    if (Double.isNaN(ratio + exponent + unitPrice)) {
      whyNot.accept(
          Double.isNaN(ratio)
              ? "its last month has no volume, or too few changes of spread; give a state-ratio"
              : "history gives no positive "
                  + (Double.isNaN(exponent) ? "exponent" : "unit-price")
                  + " in "
                  + currency
                  + "; give one");
      return Optional.empty();
    }
    return Optional.of(
        new LiquidityShock(
            bond.gap(),
            ratio,
            exponent,
            unitPrice,
            Objects.requireNonNullElse(scenario.stressedUnitPrice(), unitPrice)));
  }

  private static double positive(@Nullable Double estimate) {
    return estimate != null && estimate > 0 ? estimate : Double.NaN;
  }
}
