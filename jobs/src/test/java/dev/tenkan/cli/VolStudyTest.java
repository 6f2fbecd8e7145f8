package dev.tenkan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresOptimizer;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VolStudyTest {
  private static final Path SAMPLES = Run.HOME.resolve("data-samples");
  @TempDir static Path shared;
  @TempDir Path scratch;
  private static Run samples;

  @BeforeAll
  static void runTheSamples() {
    samples = Run.job("vol-study", SAMPLES, shared).expecting(0);
  }

  @Test
  void thePlantedCoefficientsAreFoundWithinTheirErrors() throws IOException {
    Map<String, List<Double>> distances = Planted.distances(SAMPLES, samples, "vol-study");
    assertThat(distances).hasSize(6);
    List<Double> all = distances.values().stream().flatMap(List::stream).map(Math::abs).toList();
    assertThat(all).hasSizeGreaterThan(85).allMatch(distance -> distance < 4);
    assertThat(all.stream().filter(distance -> distance < 2).count())
        .isGreaterThan(all.size() * 85L / 100);
  }

  @Test
  void equationFourIsTheJointNonlinearFit() {
    double[] levels =
        samples.rows("vol_history", "bond_id=CB002").stream()
            .mapToDouble(row -> row.number("implied_vol_pct"))
            .toArray();
    double[] before = Arrays.copyOf(levels, levels.length - 1);
    double[] changes = MathArrays.ebeSubtract(Arrays.copyOfRange(levels, 1, levels.length), before);
    LeastSquaresOptimizer.Optimum peer =
        new LevenbergMarquardtOptimizer()
            .optimize(
                new LeastSquaresBuilder()
                    .start(new double[] {0.5, 20})
                    .target(changes)
                    .maxIterations(100)
                    .maxEvaluations(1000)
                    .model(
                        p -> Arrays.stream(before).map(iv -> p[0] * (p[1] - iv)).toArray(),
                        p ->
                            Arrays.stream(before)
                                .mapToObj(iv -> new double[] {p[1] - iv, p[0]})
                                .toArray(double[][]::new))
                    .build());
    List<String> terms = List.of("reversion", "long_run_vol_pct");
    for (int i = 0; i < 2; i++) {
      Run.Line ours =
          samples.row("coefficients", "model=equation_4", "group=CB002", "term=" + terms.get(i));
      assertThat(ours.number("estimate"))
          .isCloseTo(peer.getPoint().getEntry(i), withinPercentage(1e-4));
      assertThat(ours.number("std_error"))
          .isCloseTo(
              peer.getSigma(1e-12).getEntry(i) * peer.getCost() / Math.sqrt(changes.length - 2),
              withinPercentage(1e-4));
    }
  }

  @Test
  void theSummaryCountsTheBondsOwnFits() {
    List<Run.Line> tests = samples.rows("fit", "model=equation_2_hv60", "statistic=t_against_1");
    double rejected = tests.stream().filter(row -> Math.abs(row.number("value")) > 2).count();
    assertThat(
            samples
                .row("vol_summary", "model=equation_2_hv60", "issue_year=")
                .number("significant_pct"))
        .isCloseTo(100 * rejected / tests.size(), within(1e-9));
    Run.Line slope =
        samples.row("coefficients", "model=equation_2_hv60", "group=" + tests.get(0).text("group"));
    assertThat(tests.get(0).number("value"))
        .isCloseTo((slope.number("estimate") - 1) / slope.number("std_error"), within(1e-9));
    assertThat(samples.rows("vol_issues", "excluded="))
        .isNotEmpty()
        .allMatch(row -> row.number("issue_gap_pct") < -10);
    assertThat(samples.row("vol_issues", "bond_id=CB011").text("excluded"))
        .isEqualTo("too few weeks");
  }

  @Test
  void historyAndAttributionFollowFromPathsThatTheTestCanSee() {
    SmallMarket market = new SmallMarket();
    market.without("curves", "20.*");
    for (int back = 0; back <= SmallMarket.DAYS; back++) {
      market.add("curves", SmallMarket.TODAY.minusDays(back), "JPY,1,1,");
    }
    Run run =
        market
            .run("vol-study", scratch, "--from=2025-12-01", "vol-study.fewest-weeks=10")
            .expecting(0);

    assertThat(run.rows("vol_history")).hasSize(18);
    Run.Line last = run.row("vol_history", "date=" + SmallMarket.TODAY);
    assertThat(last.number("implied_vol_pct")).isCloseTo(market.volPct[0], within(1e-9));
    double[] returns = SmallMarket.changes(back -> Math.log(market.close[back]), 60, 1);
    assertThat(last.number("hv60_pct"))
        .isCloseTo(100 * Math.sqrt(250 * StatUtils.variance(returns)), within(1e-9));

    Run.Line parts = run.row("vol_attribution");
    double stockVolatility =
        Math.sqrt(StatUtils.variance(SmallMarket.changes(back -> market.close[back] / 10, 17, 7)));
    assertThat(parts.number("from_stock_pct"))
        .isCloseTo(
            100 * parts.number("mean_delta") * stockVolatility / last.number("price"),
            withinPercentage(10));
    assertThat(parts.number("from_rates_pct")).isZero();
    assertThat(parts.text("main_factor")).isEqualTo("stock");
    assertThat(market.run("vol-study", scratch, "--from=2025-12-01").expecting(2).errors())
        .contains("17 weekly changes");
  }

  @Test
  void negativePremiumsExcludeANewIssueAndABadBondIsNamed() {
    SmallMarket market = new SmallMarket();
    for (String id : List.of("EARLY", "OFTEN")) {
      market.with(
          "bonds",
          "bond_id="
              + id
              + " currency=JPY maturity_date=2031-03-31 issue_date=2025-06-03 rating=A stock_id=S conversion_price=1200 issue_price=105");
      for (int week = 42; week >= 0; week--) {
        boolean isNegative = id.equals("EARLY") ? week == 42 : week < 15;
        market.with(
            "bond_quotes",
            "date=%s bond_id=%s price=%s"
                .formatted(
                    SmallMarket.TODAY.minusWeeks(week),
                    id,
                    isNegative ? market.close[7 * week] / 12 - 1 : 112 + week % 3));
      }
    }
    Run run =
        market
            .with("bond_quotes", "date=2026-03-31 bond_id=STRAY price=100")
            .run("vol-study", scratch, "vol-study.fewest-weeks=10")
            .expecting(3);
    assertThat(run.row("vol_issues", "bond_id=EARLY").text("excluded"))
        .isEqualTo("negative premium at listing");
    assertThat(run.row("vol_issues", "bond_id=OFTEN").text("excluded"))
        .contains("a quarter of the weeks");
    assertThat(run.rows("coefficients", "model=equation_5", "group=EARLY")).isEmpty();
    assertThat(run.row("problems", "severity=error").text("id")).isEqualTo("STRAY");
  }
}
