package dev.tenkan.cli;

import static dev.tenkan.cli.SmallMarket.TODAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tenkan.internal.instrument.Issuers;
import dev.tenkan.internal.jobs.backtest.BacktestRun;
import dev.tenkan.internal.jobs.check.CheckPart;
import dev.tenkan.internal.jobs.config.Settings;
import dev.tenkan.internal.jobs.console.Console;
import dev.tenkan.internal.jobs.io.table.DataSource;
import dev.tenkan.internal.jobs.io.table.DateRange;
import dev.tenkan.internal.jobs.load.InstrumentSource;
import dev.tenkan.internal.jobs.load.MarketLoader;
import dev.tenkan.internal.jobs.price.RiskRun;
import dev.tenkan.internal.jobs.result.Destination;
import dev.tenkan.internal.jobs.result.RunRecord;
import dev.tenkan.internal.jobs.run.Job;
import dev.tenkan.internal.jobs.stress.StressPart;
import dev.tenkan.internal.jobs.var.VarPart;
import dev.tenkan.internal.liquidity.LiquidityState;
import dev.tenkan.internal.stress.Move;
import dev.tenkan.internal.stress.ShockScope;
import dev.tenkan.internal.stress.StressRepricing;
import dev.tenkan.internal.stress.StressSettings;
import dev.tenkan.internal.stress.StressedUnit;
import dev.tenkan.market.TenorCurve;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.apache.commons.collections4.ListUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * An instrument that exists in test code alone goes through VaR, stress and backtests, beside a
 * stock and in another currency.
 */
class NewInstrumentTest {
  private static final double YEN_PER_DOLLAR = 150;
  private static final int PERIODS = 30;

  @TempDir Path scratch;
  private final SmallMarket market =
      new SmallMarket()
          .holding("vault", GoldBar.ID, 3)
          .holding("mixed", GoldBar.ID, 3)
          .holding("mixed", "S", 200);
  private final NavigableMap<LocalDate, Double> prices = new TreeMap<>();
  private final StringWriter console = new StringWriter();

  NewInstrumentTest() {
    for (int back = 0; back <= SmallMarket.DAYS; back++) {
      prices.put(TODAY.minusDays(back), gold(back));
      market.with(
          "fx",
          "date=%s base_currency=USD quote_currency=JPY rate=%s"
              .formatted(TODAY.minusDays(back), YEN_PER_DOLLAR));
    }
  }

  private static double gold(int daysAgo) {
    return 400_000 + 9_000 * Math.sin(daysAgo * daysAgo);
  }

  private Job job(String name, GoldBar.Fault fault, String... more) {
    SparkSession spark = SharedSpark.get();
    Settings settings =
        Settings.load(
            null,
            ListUtils.union(
                List.of(
                    "run.partitions=2",
                    "var.methods=historical",
                    "var.sampling=daily",
                    "var.observations=" + PERIODS,
                    "var.horizon-days=1",
                    "var.currency=USD"),
                List.of(more)));
    return new Job(
        spark,
        new Job.Request(
            name,
            new RunRecord.Build("test", null),
            DataSource.at(market.writeTo(scratch.resolve("data")).toString(), spark),
            false,
            new Destination(
                JobCommand.folder(spark, scratch.resolve("out").toString()), null, true),
            null,
            settings,
            ListUtils.union(
                InstrumentSource.BUILT_IN, List.of(new GoldBar(prices, fault).source()))),
        new Console(new PrintWriter(console)));
  }

  private Run results() {
    return new Run(0, console.toString(), "", scratch.resolve("out"));
  }

  /** In dollars, with the gold of one day moved as in each of the periods before it. */
  private static double[] goldPnl(int daysAgo) {
    return Arrays.stream(SmallMarket.changes(back -> Math.log(gold(back + daysAgo)), PERIODS, 1))
        .map(change -> 3 * gold(daysAgo) * Math.expm1(change) / YEN_PER_DOLLAR)
        .toArray();
  }

  @Test
  void itHasAVarWithItsOwnFactorAndAReplay() throws IOException {
    Job job =
        job(
            "nightly",
            GoldBar.Fault.NONE,
            "stress.scenarios=[{name=past, replay {from=2026-01-30, to=2026-03-01}}, {name=crash, stock-pct=-50, fx-pct=-10}]");
    RiskRun.run(
        job,
        MarketLoader.Need.HISTORY,
        true,
        List.of(CheckPart::new, VarPart::new, StressPart::new));
    Run run = results();

    assertThat(job.isComplete()).isTrue();
    double[] stock =
        Arrays.stream(SmallMarket.changes(back -> Math.log(market.close[back]), PERIODS, 1))
            .map(change -> 200_000 * Math.expm1(change) / YEN_PER_DOLLAR)
            .toArray();
    Map.of("commodity", goldPnl(0), "stock", stock, "all", MathArrays.ebeAdd(goldPnl(0), stock))
        .forEach(
            (factor, pnl) ->
                assertThat(
                        run.row("var", "portfolio=mixed", "instrument_id=", "factor=" + factor)
                            .number("var"))
                    .as(factor)
                    .isCloseTo(-StatUtils.min(pnl), within(1e-9)));
    assertThat(run.console()).contains("commodity");
    double value = 3 * gold(0) / YEN_PER_DOLLAR;
    assertThat(
            run.row("stress", "scenario=past", "portfolio=vault", "instrument_id=").number("pnl"))
        .isCloseTo(value * (gold(30) / gold(60) - 1), within(1e-9));
    assertThat(
            run.row("stress", "scenario=crash", "portfolio=vault", "instrument_id=").number("pnl"))
        .isCloseTo(-0.1 * value, within(1e-9));
  }

  @Test
  void aShockReachesItsFactorByKind() {
    StressSettings.Limit all =
        new StressSettings.Limit(Set.of(), Set.of(), Set.of(), Set.of(), Set.of(), Map.of());
    StressSettings.Shock shock =
        new StressSettings.Shock(
            all,
            Map.of(GoldBar.COMMODITY, Move.times(0.75)),
            TenorCurve.flat(0),
            0,
            Map.of(),
            Map.of(),
            1,
            null);
    StressSettings stress =
        new StressSettings(
            List.of(new StressSettings.Scenario("twice", List.of(shock, shock), null, null, false)),
            List.of(),
            List.of(),
            3);
    StressedUnit unit =
        new StressRepricing(
                stress,
                Map.of(all, ShockScope.of(all, List.of(), Map.of())),
                Map.of(),
                LiquidityState.NONE,
                new Issuers(Map.of(), Set.of()),
                Map.of())
            .of(new GoldBar(prices, GoldBar.Fault.NONE).mark(null, TODAY, null), null);
    assertThat(unit.scenarios().get(0).pnl()).isEqualTo(gold(0) * (0.75 * 0.75 - 1));
  }

  @Test
  void itIsBacktestedAndOnlyTheSameCodeResumes() throws IOException {
    DateRange dates = new DateRange(TODAY.minusDays(5), TODAY.minusDays(1));
    // A file in the place of a table's folder makes publishing fail, and so leaves the checkpoints.
    Path blocker =
        Files.createFile(Files.createDirectories(scratch.resolve("out")).resolve("pnl_explain"));
    assertThatThrownBy(
            () -> BacktestRun.run(job("backtest", GoldBar.Fault.NONE), dates, "old code"))
        .isInstanceOf(IOException.class);
    Files.delete(blocker);
    BacktestRun.run(job("backtest", GoldBar.Fault.NONE), dates, "new code");
    assertThat(console.toString()).doesNotContain("Resuming");

    for (int back = 1; back <= 5; back++) {
      Run.Line day =
          results().row("backtest_days", "portfolio=vault", "date=" + TODAY.minusDays(back));
      assertThat(day.number("var")).isCloseTo(-StatUtils.min(goldPnl(back)), within(1e-9));
      assertThat(day.number("pnl"))
          .isCloseTo(3 * (gold(back - 1) - gold(back)) / YEN_PER_DOLLAR, within(1e-9));
    }
    BacktestRun.run(job("backtest", GoldBar.Fault.NONE), dates, "old code");
    assertThat(console.toString()).contains("Resuming after 5 of 5 dates");
  }

  @Test
  void aBugInItsModelStopsTheRun() {
    assertThatThrownBy(
            () ->
                RiskRun.run(
                    job("var", GoldBar.Fault.BUG),
                    MarketLoader.Need.HISTORY,
                    true,
                    List.of(VarPart::new)))
        .hasStackTraceContaining("the work on BAR failed")
        .hasRootCauseMessage("/ by zero");
    assertThat(scratch.resolve("out/prices")).doesNotExist();
  }

  @Test
  void oneThatFailsOnlyInTheBreakdownIsLeftOutOfEveryFigure() throws IOException {
    market.holding("shares", "S", 200);
    RiskRun.run(
        job(
            "var",
            GoldBar.Fault.NO_PRICE_IN_A_TAIL,
            "var.methods=monte_carlo",
            "var.scenarios=1000"),
        MarketLoader.Need.HISTORY,
        true,
        List.of(VarPart::new));

    assertThat(results().row("problems", "code=pricing_failed").text("id")).isEqualTo(GoldBar.ID);
    for (String factor : List.of("all", "stock", "commodity")) {
      Run.Line mixed =
          results().row("var", "portfolio=mixed", "instrument_id=", "factor=" + factor);
      assertThat(mixed.text("unvalued")).isEqualTo("1");
      assertThat(mixed.text("var"))
          .isEqualTo(
              results()
                  .row("var", "portfolio=shares", "instrument_id=", "factor=" + factor)
                  .text("var"));
    }
  }
}
