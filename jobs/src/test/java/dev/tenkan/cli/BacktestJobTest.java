package dev.tenkan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BacktestJobTest {
  private static final LocalDate DAY = LocalDate.parse("2026-03-10");
  private static final String[] SETTINGS = {
    "var.methods=[monte_carlo,delta,historical,filtered_historical]",
    "var.sampling=daily",
    "var.observations=60",
    "var.scenarios=200",
    "var.horizon-days=1",
    "var.currency=USD",
    "var.breakdown=false"
  };
  private static final SmallMarket MARKET = eventful();

  @TempDir static Path shared;
  @TempDir Path scratch;
  private static Run run;

  /**
   * From February on, a new issue, a coupon, a maturity, a call, a halt, a new rating and a trade.
   */
  private static SmallMarket eventful() {
    SmallMarket market =
        new SmallMarket()
            .with(
                "bonds",
                "bond_id=NEW currency=JPY maturity_date=2030-03-12 coupon_pct=4 rating=A stock_id=S conversion_price=1100")
            .with(
                "bonds",
                "bond_id=DUE currency=JPY maturity_date=2026-03-05 coupon_pct=2 rating=A stock_id=S conversion_price=500")
            .with(
                "bonds",
                "bond_id=CALLED currency=JPY maturity_date=2029-06-01 coupon_pct=3.65 day_count=ACT/365")
            .with(
                "bonds",
                "bond_id=HALT currency=JPY maturity_date=2029-06-01 coupon_pct=3.65 day_count=ACT/365")
            .with(
                "clauses",
                "bond_id=CALLED type=called start_date=2026-03-02 end_date=2026-03-20 price=101");
    for (int back = 150; back >= 0; back--) {
      LocalDate date = SmallMarket.TODAY.minusDays(back);
      market.with(
          "fx",
          "date=%s base_currency=USD quote_currency=JPY rate=%s"
              .formatted(date, 150 + Math.sin(back)));
      Map<String, Double> prices =
          Map.of(
              "NEW",
              back > 45 ? 0 : 20 + market.close[back] / 10 + back % 3,
              "DUE",
              back <= 26 ? 0 : market.close[back] / 5 + 1,
              "CALLED",
              back <= 11 ? 0 : 100.5 + back % 2 * 0.1,
              "HALT",
              back < 23 && back > 10 ? 0 : 99.0 + back % 4 * 0.1);
      for (String id : prices.keySet().stream().filter(id -> prices.get(id) > 0).toList()) {
        market.with(
            "bond_quotes",
            "date=%s bond_id=%s price=%s".formatted(date, id, prices.get(id))
                + (id.equals("NEW") && back < 20 ? " rating=BBB conversion_price=1050" : ""));
      }
    }
    Stream.of("CB", "ZERO", "NEW", "DUE", "CALLED", "HALT")
        .forEach(id -> market.holding("book", id, 15_000));
    market
        .holding("book", "S", -20)
        .holding("trader", "CB", 15_000)
        .add("positions", "trader", "S", 7, DAY.plusDays(1));
    return market;
  }

  private static Run backtest(SmallMarket market, Path folder, String... more) {
    return market.run("backtest", folder, ArrayUtils.addAll(SETTINGS, more));
  }

  @BeforeAll
  static void backtestAMonth() {
    run = backtest(MARKET, shared, "--from=2026-03-01", "--to=2026-03-31").expecting(0);
  }

  private static List<String> forecasts(List<Run.Line> rows) {
    return rows.stream()
        .map(
            row ->
                Stream.of("portfolio", "method", "var", "es", "unvalued")
                    .map(row::text)
                    .collect(Collectors.joining(" ")))
        .sorted()
        .toList();
  }

  private static Run.Line explained(String date, String id) {
    return run.row("pnl_explain", "date=" + date, "portfolio=book", "instrument_id=" + id);
  }

  private static double rate(String date) {
    return 150
        + Math.sin((double) ChronoUnit.DAYS.between(LocalDate.parse(date), SmallMarket.TODAY));
  }

  /** For 100 of face, in yen, and with accrued interest. */
  private static double valueAtEnd(String date, String id) {
    Run.Line row = explained(date, id);
    return (row.number("market_value") + row.number("pnl"))
        * rate(LocalDate.parse(date).plusDays(1).toString())
        / 150;
  }

  @ParameterizedTest
  @ValueSource(strings = {"2026-03-10", "2026-03-27"})
  void aForecastIsTheVarJobsToTheLastDigit(String date) {
    Run var =
        MARKET
            .run("var", scratch, ArrayUtils.addAll(SETTINGS, "--date=" + date, "run.partitions=3"))
            .expecting(3);
    assertThat(forecasts(run.rows("backtest_days", "date=" + date)))
        .hasSize(8)
        .isEqualTo(forecasts(var.rows("var", "instrument_id=")));
  }

  @Test
  @Paper
  void theSameHoldsWeeklyWithAMatrixAndOverlapIsFlagged() {
    String[] settings = {
      "var.observations=12",
      "var.scenarios=200",
      "var.breakdown=false",
      "var.correlation=estimated",
      "var.tail-degrees=5",
      "var.time-decay=true"
    };
    Run var = MARKET.run("var", scratch.resolve("var"), ArrayUtils.add(settings, "--date=" + DAY));
    Run weekly =
        MARKET
            .run(
                "backtest",
                scratch,
                ArrayUtils.addAll(
                    settings, "--from=2026-03-07", "--to=" + DAY, "backtest.step-days=3"))
            .expecting(0);
    assertThat(weekly.rows("backtest_days", "portfolio=book", "method=delta"))
        .extracting(row -> row.text("end_date"))
        .containsExactly("2026-03-17", "2026-03-20");
    assertThat(forecasts(weekly.rows("backtest_days", "date=" + DAY)))
        .isEqualTo(forecasts(var.rows("var", "instrument_id=")));
    assertThat(weekly.rows("backtest_summary"))
        .allMatch(row -> row.text("overlapping").equals("true"));
    assertThat(weekly.row("problems", "code=doubtful_statistic").text("message"))
        .contains("horizons overlap");
  }

  @Test
  void laterDataChangesNoForecast() {
    SmallMarket changed = eventful();
    Stream.of("bond_quotes", "stock_quotes", "curves", "spreads", "fx")
        .forEach(table -> changed.without(table, "2026-03-(1[1-9]|[23].).*"));
    changed
        .with("stock_quotes", "date=2026-03-11 stock_id=S close=5")
        .with("bond_quotes", "date=2026-03-11 bond_id=NEW price=oops")
        .with("bond_quotes", "date=2026-03-30 bond_id=HALT price=1")
        .with("curves", "date=2026-03-11 currency=JPY tenor_years=3 zero_rate_pct=9");
    Run other = backtest(changed, scratch, "--from=" + DAY, "--to=" + DAY).expecting(0);
    assertThat(forecasts(other.rows("backtest_days")))
        .isEqualTo(forecasts(run.rows("backtest_days", "date=" + DAY)));
  }

  @Test
  void theRealisedPnlIsOfMarketPricesCouponsAndRedemptions() {
    assertThat(valueAtEnd("2026-03-11", "NEW"))
        .as("a coupon")
        .isCloseTo(20 + MARKET.close[19] / 10 + 19 % 3 + 2, within(1e-9));
    assertThat(valueAtEnd("2026-03-04", "DUE"))
        .as("converted")
        .isCloseTo(MARKET.close[26] / 5, within(1e-9));
    assertThat(valueAtEnd("2026-03-19", "CALLED")).isCloseTo(101 + 0.01 * 109, within(1e-9));
    assertThat(valueAtEnd("2026-03-09", "HALT"))
        .as("its last quote, at the same spread")
        .isCloseTo(
            MARKET.carried(
                99.3 + 0.01 * 97,
                SmallMarket.flows("2029-06-01", days -> 3.65 / 2),
                LocalDate.parse("2026-03-08"),
                LocalDate.parse("2026-03-10"),
                LocalDate.parse("2026-03-10")),
            within(1e-7));
    assertThat(
            Stream.of(
                    explained("2026-03-04", "DUE"),
                    explained("2026-03-19", "CALLED"),
                    explained("2026-03-09", "HALT"))
                .map(row -> row.text("status")))
        .containsExactly("matured", "called", "unquoted");
    Run.Line day =
        run.row("backtest_days", "date=2026-03-19", "portfolio=book", "method=historical");
    assertThat(Stream.of("positions", "unvalued", "called").map(day::text))
        .containsExactly("6", "1", "1");
    assertThat(run.row("problems", "code=matured", "id=DUE").text("message"))
        .startsWith("first on 2026-03-05");
    assertThat(run.row("problems", "code=skipped_period").text("id")).isEqualTo("2026-03-31");
    assertThat(run.rows("pnl_explain", "portfolio=trader", "instrument_id=S")).hasSize(20);
  }

  @Test
  void thePartsMatchClosedFormsAndLittleIsUnexplained() {
    List<Run.Line> lines = run.rows("pnl_explain", "portfolio=book");
    // A share has no part but its price and its currency, which the test can work out.
    Run.Line share = explained("2026-03-30", "S");
    assertThat(share.number("stock"))
        .isCloseTo(-20 * (MARKET.close[0] - MARKET.close[1]) / rate("2026-03-30"), within(1e-12));
    assertThat(share.number("fx"))
        .isCloseTo(
            -20 * MARKET.close[0] * (1 / rate("2026-03-31") - 1 / rate("2026-03-30")),
            within(1e-12));
    assertThat(share.number("unexplained")).isCloseTo(0, within(1e-12));
    for (Run.Line day : run.rows("backtest_days", "portfolio=book", "method=delta")) {
      // The positions add up to the day's P&L, and so does the row of their total.
      assertThat(
              lines.stream()
                  .filter(line -> line.text("date").equals(day.text("date")))
                  .collect(
                      Collectors.partitioningBy(
                          line -> line.text("instrument_id").isEmpty(),
                          Collectors.summingDouble(line -> line.number("pnl"))))
                  .values())
          .allSatisfy(sum -> assertThat(sum).isCloseTo(day.number("pnl"), within(1e-12)));
    }
    ToDoubleFunction<String> size =
        column ->
            run.rows("pnl_explain", "portfolio=book", "instrument_id=CB").stream()
                .mapToDouble(row -> Math.abs(row.number(column)))
                .sum();
    assertThat(size.applyAsDouble("unexplained")).isLessThan(0.02 * size.applyAsDouble("stock"));
    Run.Line zero = explained("2026-03-30", "ZERO");
    double life = (SmallMarket.ZERO_LIFE_DAYS + 1) / 365.0;
    double rateChange =
        ((MARKET.shortRatePct[0] - MARKET.shortRatePct[1]) * (10 - life)
                + (MARKET.longRatePct[0] - MARKET.longRatePct[1]) * (life - 1))
            / 900;
    assertThat(zero.number("rates"))
        .isCloseTo(zero.number("market_value") * Math.expm1(-life * rateChange), within(1e-10));
  }

  @Test
  void anInterruptedRunResumesWithTheSameResults() throws IOException {
    // A file in the place of a table's folder makes publishing fail.
    Path blocker =
        Files.createFile(Files.createDirectories(scratch.resolve("out")).resolve("pnl_explain"));
    backtest(MARKET, scratch, "--from=2026-03-01", "--to=2026-03-31").expecting(1);
    Files.delete(blocker);
    try (Stream<Path> files = Files.walk(scratch.resolve("out/_backtest"))) {
      Files.delete(
          files.filter(file -> file.endsWith("2026-03-21/done")).findFirst().orElseThrow());
    }
    assertThat(
            backtest(MARKET, scratch, "--from=2026-03-01", "--to=2026-03-02", "var.seed=2")
                .expecting(0)
                .console())
        .doesNotContain("Resuming");
    Run resumed =
        backtest(MARKET, scratch, "--from=2026-03-01", "--to=2026-03-31", "run.partitions=20")
            .expecting(0);
    assertThat(resumed.console()).contains("Resuming after 20 of 30 dates");
    for (String table : List.of("backtest_days", "backtest_summary", "pnl_explain", "problems")) {
      assertThat(resumed.file(table)).isEqualTo(run.file(table));
    }
    assertThat(scratch.resolve("out/_backtest")).doesNotExist();
  }

  @Test
  void tooLittleHistoryIsRefusedWithTheFirstDateThatWorks() {
    LocalDate first = SmallMarket.TODAY.minusDays(SmallMarket.DAYS - 60);
    assertThat(
            backtest(MARKET, scratch, "--from=2025-01-01", "--to=2025-04-01").expecting(2).errors())
        .contains("the first date that would work is " + first);
    assertThat(
            backtest(MARKET, scratch, "--from=" + first.minusDays(1), "--to=2025-12-01")
                .expecting(2)
                .errors())
        .contains(first.toString());
    assertThat(
            backtest(
                    new SmallMarket().holding("book", "CB", 100),
                    scratch,
                    "--from=" + first,
                    "--to=" + first,
                    "var.currency=own")
                .expecting(0)
                .row("runs")
                .text("inputs"))
        .as("two bonds, on 61 dates and at the horizon")
        .contains("\"bond_days\":124");
  }

  @Test
  void aRightVarHasTheRightExceptionsAndAnUnderstatedOneIsRejected() {
    SmallMarket market =
        new SmallMarket()
            .without("bond_quotes", "20.*")
            .without("stock_quotes", "20.*")
            .holding("book", "S", 1);
    Random random = new Random(1);
    double close = 1000;
    // A calm hundred days come first, and then normal returns of twice the size.
    for (int day = 0; day <= 600; day++) {
      close *= Math.exp((day <= 100 ? 0.005 : 0.01) * random.nextGaussian());
      market.add("stock_quotes", LocalDate.of(2020, 1, 1).plusDays(day), "S", close, ",");
    }
    String[] settings = {
      "--from=2020-07-19",
      "var.sampling=daily",
      "var.observations=100",
      "var.horizon-days=1",
      "var.confidence=0.95",
      "var.scenarios=2000"
    };
    Run right =
        market
            .run(
                "backtest",
                scratch,
                ArrayUtils.addAll(
                    settings,
                    "--to=2021-08-22",
                    "var.methods=[monte_carlo,historical,filtered_historical]"))
            .expecting(0);
    assertThat(right.rows("backtest_summary"))
        .hasSize(3)
        .allSatisfy(
            row -> {
              assertThat(row.number("days")).isEqualTo(400);
              assertThat(row.number("exceptions"))
                  .isCloseTo(20, within(2 * Math.sqrt(400 * 0.05 * 0.95)));
              assertThat(row.number("kupiec_p")).isGreaterThan(0.05);
            });
    Run.Line low =
        market
            .run(
                "backtest",
                scratch,
                ArrayUtils.addAll(
                    settings,
                    "var.methods=monte_carlo",
                    "var.window-end=2020-04-10",
                    "--to=2020-10-26"))
            .expecting(0)
            .row("backtest_summary");
    assertThat(List.of(low.number("kupiec_p"), low.number("es_p"))).allMatch(p -> p < 0.001);
    assertThat(low.text("zone")).isEqualTo("red");
  }
}
