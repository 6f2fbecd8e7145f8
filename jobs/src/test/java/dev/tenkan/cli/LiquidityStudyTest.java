package dev.tenkan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiquidityStudyTest {
  @TempDir static Path shared;
  @TempDir Path scratch;
  private static Path data;
  private static Run run;

  @BeforeAll
  static void studyALargerSyntheticMarket() {
    data = shared.resolve("data");
    Run.command(
            "generate",
            "--out",
            data,
            "--bonds=1",
            "--firms=0",
            "--days=270",
            "--corporates=150",
            "--corporate-months=12")
        .expecting(0);
    run = Run.job("liquidity-study", data, shared.resolve("out")).expecting(0);
  }

  @Test
  void thePlantedCoefficientsAreFoundWithinTheirErrors() throws IOException {
    assertThat(Planted.distances(data, run, "liquidity-study"))
        .hasSize(6)
        .allSatisfy(
            (term, distance) -> assertThat(Math.abs(distance.get(0))).as(term).isLessThan(3));
    assertThat(run.rows("coefficients", "model=equation_4_1", "term=gap"))
        .hasSize(4)
        .allSatisfy(
            row ->
                assertThat(row.number("estimate"))
                    .isCloseTo(1.4, within(3 * row.number("std_error"))));
    assertThat(run.rows("coefficients", "model=equation_5_4_by_issuer", "term=intercept"))
        .hasSize(50);
    assertThat(run.rows("coefficients", "model=equation_3_7_rating_macro")).hasSize(1 + 6 + 3);
    assertThat(
            run.rows("fit", "model=equation_3_7_grade_fixed").stream()
                .map(row -> row.text("statistic")))
        .contains("f_test", "hausman");
  }

  @Test
  void theSplitAndTheChecksFollowFromTheMonths() throws IOException {
    List<Run.Line> months = run.rows("liquidity_months", "excluded=");
    List<Run.Line> lowest =
        months.stream()
            .filter(
                row -> row.text("rating").startsWith("BBB") && row.text("month").startsWith("2026"))
            .toList();
    Run.Line split = run.row("spread_split", "quarter=2026Q1", "rating=BBB", "bond_id=");
    double unitPrice = run.row("coefficients", "group=2026Q1", "term=gap").number("estimate");
    assertThat(split.number("liquidity_pct"))
        .isCloseTo(unitPrice * mean(lowest, "gap_pct"), within(1e-12));
    assertThat(split.number("credit_pct"))
        .isCloseTo(
            run.row("coefficients", "group=2026Q1", "term=factor(grade)BBB").number("estimate"),
            within(1e-12));
    assertThat(
            split.number("liquidity_pct")
                + split.number("credit_pct")
                + split.number("residual_pct"))
        .isCloseTo(mean(lowest, "spread_pct"), within(1e-12));

    SimpleRegression line = new SimpleRegression();
    List<Run.Line> all = run.rows("liquidity_months");
    for (Run.Line volume : Run.parse(Files.readString(data.resolve("market_volumes.csv")))) {
      line.addData(
          volume.number("volume"),
          mean(
              all.stream()
                  .filter(
                      row ->
                          !row.text("gap_pct").isEmpty()
                              && volume.text("date").startsWith(row.text("month")))
                  .toList(),
              "gap_pct"));
    }
    assertThat(
            run.row("liquidity_checks", "against=volume", "rating=", "averaged_over=1")
                .number("correlation"))
        .isCloseTo(line.getR(), within(1e-9))
        .isNegative();
    assertThat(
            run.row("liquidity_checks", "against=bid_ask", "averaged_over=20")
                .number("correlation"))
        .isGreaterThan(
            run.row("liquidity_checks", "against=bid_ask", "averaged_over=1")
                .number("correlation"));

    double mean = mean(months, "spread_pct");
    double total =
        months.stream().mapToDouble(row -> Math.pow(row.number("spread_pct") - mean, 2)).sum();
    double residual =
        Math.pow(
                run.row("fit", "model=equation_3_7_grade_pooled", "statistic=residual_sd")
                    .number("value"),
                2)
            * (months.size() - 4);
    assertThat(
            run.row("fit", "model=equation_3_7_grade_pooled", "statistic=centred_r2")
                .number("value"))
        .isCloseTo(1 - residual / total, within(1e-9));
  }

  private static double mean(List<Run.Line> rows, String column) {
    return rows.stream().mapToDouble(row -> row.number(column)).average().orElseThrow();
  }

  @Test
  void aStressEstimatesWhatTheStudyDoesFromTheHistoryThatItIsAllowed() {
    Run.Line whole =
        Run.job("stress", data, scratch).expecting(0).row("stress_liquidity", "instrument_id=C001");
    assertThat(whole.number("unit_price"))
        .isCloseTo(
            run.row("coefficients", "group=2026Q1", "term=gap").number("estimate"), within(1e-9));
    assertThat(whole.number("exponent"))
        .isCloseTo(
            run.row("coefficients", "model=equation_5_4", "term=log(variance_over_volume)")
                .number("estimate"),
            within(1e-9));
    double[] states =
        run.rows("liquidity_months", "bond_id=C001").stream()
            .mapToDouble(row -> row.number("variance_over_volume"))
            .toArray();
    assertThat(whole.number("state_ratio"))
        .isCloseTo(2 * StatUtils.max(states) / states[11], withinPercentage(1e-9));
    assertThat(
            Run.job("stress", data, scratch, "stress.history-months=3")
                .expecting(0)
                .row("stress_liquidity", "instrument_id=C001")
                .number("state_ratio"))
        .isCloseTo(2 * StatUtils.max(states, 9, 3) / states[11], withinPercentage(1e-9));
  }

  @Test
  void singleDealersAreTrimmedAndEachSettingHasItsEffect() {
    SmallMarket market =
        new SmallMarket()
            .without("bond_quotes", "20.*")
            .without("curves", "20.*")
            .with("curves", "date=2026-03-01 currency=JPY tenor_years=1 zero_rate_pct=0")
            .with("bonds", "bond_id=US currency=USD maturity_date=2030-01-01")
            .with("bond_quotes", "date=2026-03-02 bond_id=US yield_high_pct=4 yield_low_pct=3");
    Map.of("SHORT", "2028-09-30", "LONG", "2032-03-31", "WIDE", "2030-03-31")
        .forEach(
            (id, maturity) ->
                market.with(
                    "bonds", "bond_id=" + id + " currency=JPY rating=A maturity_date=" + maturity));
    for (int day = 2; day < 32; day += 4) {
      for (String id : List.of("SHORT", "LONG", "WIDE")) {
        LocalDate date = LocalDate.of(2026, 3, day);
        market.with("bond_quotes", "date=%s bond_id=%s volume=10".formatted(date, id));
        for (int dealer = 0; dealer < 9; dealer++) {
          double opinion = dealer == 8 ? 9 : 0.01 * (dealer - 4);
          market.with(
              "dealer_quotes",
              "date=%s bond_id=%s dealer=D%d yield_pct=%s"
                  .formatted(
                      date, id, dealer, (id.equals("WIDE") ? 3 : 1) + 0.01 * (day % 8) + opinion));
        }
      }
    }
    assertThat(market.run("liquidity-study", scratch).expecting(2).errors())
        .contains("liquidity.currency", "[JPY, USD]");
    Run usual = market.run("liquidity-study", scratch, "liquidity.currency=JPY").expecting(0);
    assertThat(usual.rows("liquidity_months", "excluded=")).hasSize(3);
    Run.Line wide = usual.row("liquidity_months", "bond_id=WIDE");
    assertThat(wide.number("gap_pct")).isCloseTo(0.06, within(1e-12));
    assertThat(wide.number("spread_pct")).isCloseTo(3.04, within(1e-9));
    assertThat(wide.number("variance_over_volume"))
        .isCloseTo(Math.pow(wide.number("spread_vol_pct"), 2) / 240, within(1e-15));

    Run set =
        market
            .run(
                "liquidity-study",
                scratch,
                "liquidity.currency=JPY",
                "liquidity.shortest-years=3",
                "liquidity.longest-years=5",
                "liquidity.largest-spread-pct=2",
                "liquidity.volume=bond",
                "liquidity.dealer-correction=uniform")
            .expecting(0);
    assertThat(set.rows("liquidity_months").stream().map(row -> row.text("excluded")))
        .containsExactly(
            "its life is out of range", "its life is out of range", "its spread is too large");
    Run.Line corrected = set.row("liquidity_months", "bond_id=WIDE");
    assertThat(corrected.number("gap_pct")).isCloseTo(0.06 * 2.325 / 2.694, within(1e-4));
    assertThat(corrected.number("variance_over_volume"))
        .isCloseTo(3 * wide.number("variance_over_volume"), within(1e-15));
  }
}
