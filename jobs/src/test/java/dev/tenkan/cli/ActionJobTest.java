package dev.tenkan.cli;

import static dev.tenkan.cli.SmallMarket.TODAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Liquidity, leverage, hedges, reverse stress and the day's P&amp;L, against hand calculations. */
class ActionJobTest {
  private static final String[] QUICK = {
    "var.scenarios=400", "var.observations=60", "var.breakdown=false"
  };
  private static final double FACE = 1e6;

  @TempDir Path scratch;

  /** The bond trades 100,000 a day at a spread of 1%, and its stock 5,000 shares at 0.2%. */
  private final SmallMarket market =
      new SmallMarket()
          .without("bond_quotes", ".*,CB,.*")
          .without("stock_quotes", "2.*")
          .holding("p", "CB", (long) FACE)
          .holding("p", "S", -500)
          .with("portfolios", "portfolio=p nav=400000");

  ActionJobTest() {
    for (int back = 130; back >= 0; back--) {
      double price = price(back);
      double close = market.close[back];
      market.with(
          "bond_quotes",
          "date=%s bond_id=CB price=%s bid=%s ask=%s volume=100000"
              .formatted(TODAY.minusDays(back), price, 0.995 * price, 1.005 * price));
      market.with(
          "stock_quotes",
          "date=%s stock_id=S close=%s bid=%s ask=%s volume=5000"
              .formatted(TODAY.minusDays(back), close, 0.999 * close, 1.001 * close));
    }
  }

  private double price(int back) {
    return 40 + market.close[back] * 0.06 + market.volPct[back] / 2;
  }

  private Run run(String job, String... more) {
    return market.run(job, scratch, ArrayUtils.addAll(QUICK, more));
  }

  private static Run.Line total(Run run, String table, String... more) {
    return run.row(table, ArrayUtils.addAll(more, "portfolio=p", "instrument_id="));
  }

  @Test
  void aBondAndItsHedgeLeaveTogetherAndWhatHasNoVolumeNeverDoes() {
    market
        .holding("q", "ZERO", 1000)
        .with("limits", "portfolio=p measure=illiquid_pct limit=50 horizon_days=5")
        .with("limits", "portfolio=p measure=liquidity_var limit=1");
    Run run =
        run(
                "nightly",
                "liquidation.participation-pct=10",
                "liquidation.volume-days=30",
                "stress.scenarios=[{name=dry, liquidity {state-ratio=4, exponent=0.5}}]")
            .expecting(0);

    Run.Line bond = run.row("liquidation", "instrument_id=CB");
    double volatility =
        Math.sqrt(StatUtils.variance(SmallMarket.changes(back -> Math.log(price(back)), 29, 1)));
    assertThat(bond.number("days")).isCloseTo(100, within(1e-9));
    assertThat(run.row("liquidation", "instrument_id=S").number("days"))
        .isEqualTo(bond.number("days"));
    assertThat(bond.number("cost"))
        .isCloseTo(
            bond.number("market_value") * (0.005 + volatility * Math.sqrt(10)),
            withinPercentage(1e-6));
    assertThat(bond.number("stressed_cost"))
        .isCloseTo(2 * bond.number("cost"), withinPercentage(1e-6));
    assertThat(
            run.row("liquidity_profile", "portfolio=p", "state=stressed", "days=20")
                .number("sold_pct"))
        .isCloseTo(5, within(1e-9));
    assertThat(
            run.row("liquidity_profile", "portfolio=q", "state=normal", "days=250")
                .number("sold_pct"))
        .isZero();
    assertThat(run.row("liquidation", "instrument_id=ZERO").text("source")).isEqualTo("unknown");
    assertThat(run.row("problems", "code=unknown_liquidity").text("message")).contains("ZERO");

    double heldDays =
        IntStream.rangeClosed(1, 100).mapToDouble(left -> Math.pow(left / 100.0, 2)).sum();
    assertThat(
            run.row("liquidity_var", "portfolio=p", "method=monte_carlo").number("liquidity_var"))
        .isCloseTo(
            run.risk("p", "all").number("var") * Math.sqrt(heldDays / 10)
                + total(run, "liquidation").number("cost"),
            withinPercentage(1e-6));
    assertThat(run.row("limit_usage", "measure=illiquid_pct").number("value"))
        .isCloseTo(95, within(1e-9));
    assertThat(run.row("limit_usage", "measure=liquidity_var").text("breached")).isEqualTo("true");
    assertThat(run.row("stress", "instrument_id=CB").number("pnl"))
        .as("the liquidity stress reaches a convertible")
        .isBetween(-0.05 * FACE, -0.015 * FACE);
  }

  @Test
  void leverageMarginBucketsAndSharesToTrade() {
    market
        .with(
            "derivatives",
            "instrument_id=F type=future currency=JPY underlying_id=S expiry_date=2026-06-30 multiplier=10")
        .with("derivative_quotes", "date=" + TODAY + " instrument_id=F price=1000")
        .with("derivatives", "instrument_id=CASH type=cash currency=JPY")
        .holding("p", "F", -10)
        .holding("p", "CASH", 70_000)
        .holding("p", "ZERO", 1000)
        .with("tags", "instrument_id=CB tag=sector value=Retail")
        .with("margin_rules", "margin_pct=10")
        .with("margin_rules", "margin_pct=25 tag=type value=convertible")
        .with("limits", "portfolio=p measure=gross_leverage limit=4")
        .with("limits", "portfolio=p measure=commitment_leverage limit_pct=200 tag=sector");
    Run run =
        run(
                "stress",
                "exposures.tenors=[2, 10]",
                "stress.scenarios=[{name=fall, stock-pct=-20}, {name=retail, credit-bp=100, only.tags {sector=[Retail]}}]")
            .expecting(0);

    double bond = run.row("exposures", "instrument_id=CB").number("market_value");
    double zero = run.row("exposures", "instrument_id=ZERO").number("market_value");
    double delta = run.row("exposures", "instrument_id=CB").number("delta_amount");
    Run.Line leverage = run.row("leverage");
    assertThat(leverage.number("short")).isCloseTo(600_000, within(1e-3));
    assertThat(leverage.number("gross_leverage"))
        .isCloseTo((bond + zero + 600_000) / 400_000, within(1e-8));
    assertThat(leverage.number("commitment"))
        .isCloseTo(bond - delta + Math.abs(delta - 600_000) + zero, within(1e-3));
    assertThat(leverage.number("margin"))
        .isCloseTo(0.25 * bond + 0.1 * (zero + 600_000), within(1e-3));
    assertThat(run.row("limit_usage", "measure=gross_leverage").text("breached")).isEqualTo("true");
    assertThat(run.row("limit_usage", "tag_value=Retail").number("value"))
        .isCloseTo((leverage.number("commitment") - zero) / 400_000, within(1e-8));
    assertThat(run.row("hedge_ratios").number("shares_to_trade"))
        .isCloseTo(600 - delta / 1000, within(1e-6));

    double margin =
        0.25 * (bond + run.row("stress", "scenario=fall", "instrument_id=CB").number("pnl"))
            + 0.1 * (zero + 480_000);
    Run.Line fall = total(run, "stress", "scenario=fall");
    assertThat(fall.number("free_equity"))
        .isCloseTo(400_000 + fall.number("pnl") - margin, within(1e-3));
    assertThat(run.row("stress", "scenario=retail", "instrument_id=CB").number("pnl")).isNegative();
    assertThat(run.row("stress", "scenario=retail", "instrument_id=ZERO").number("pnl")).isZero();

    for (String greek : List.of("rho", "cs01", "vega")) {
      assertThat(
              run.rows("bucket_exposures", "instrument_id=", "measure=" + greek).stream()
                  .mapToDouble(row -> row.number("amount"))
                  .sum())
          .isCloseTo(total(run, "exposures").number(greek), withinPercentage(1e-8));
    }
    // The zero pays in four years, a quarter of the way from one tenor to the other.
    assertThat(
            run.row("bucket_exposures", "instrument_id=ZERO", "measure=rho", "tenor_years=10.0")
                .number("amount"))
        .isCloseTo(-0.25 * 4 * zero / 10_000, withinPercentage(0.01));
    assertThat(
            run("stress", "stress.scenarios=[{name=x, only.tags {sector=[Retial]}}]")
                .expecting(2)
                .errors())
        .contains("Retail");
  }

  @Test
  void theDaysPnlHasTheUnchangedBookAndTheTrades() {
    run("nightly", "--date=" + TODAY.minusDays(1)).expecting(0);
    market
        .without("positions", "p,S,.*")
        .holding("p", "S", -450)
        .with(
            "trades", "date=" + TODAY + " portfolio=p instrument_id=S quantity=40 price=990 fees=7")
        .with(
            "trades",
            "date=" + TODAY + " portfolio=p instrument_id=CB quantity=1000 price=" + (price(0) - 2))
        .with(
            "trades",
            "date="
                + TODAY
                + " portfolio=p instrument_id=CB quantity=-1000 price="
                + (price(0) + 1))
        .with("trades", "date=" + TODAY + " portfolio=p instrument_id=NONE quantity=1 price=1");
    Run run = run("nightly").expecting(3);

    Run.Line day = total(run, "daily_pnl");
    assertThat(day.number("pnl"))
        .isCloseTo(
            FACE * (price(0) - price(1) + 1.0 / 365) / 100
                - 500 * (market.close[0] - market.close[1]),
            within(1.0));
    assertThat(day.number("trading_pnl")).isCloseTo(40 * 10 - 7 + 30, within(1e-6));
    assertThat(day.number("unvalued")).isEqualTo(1);
    assertThat(run.row("problems", "code=unknown_instrument").text("line")).isEqualTo("5");
    assertThat(run.row("problems", "code=unexplained_position").text("message"))
        .contains("S has by 10");
    List<Run.Line> parts = run.rows("var_change_parts", "method=monte_carlo");
    assertThat(parts.get(0).number("component_es")).isEqualTo(run.risk("p", "all").number("es"));
    assertThat(
            parts.get(1).number("previous_component_es")
                + parts.get(2).number("previous_component_es"))
        .isCloseTo(parts.get(0).number("previous_component_es"), withinPercentage(1e-8));
  }

  @Test
  void aWhatIfsFileAmongTheTablesStopsNeitherANightNorAnImport() {
    market.with("trades", "portfolio=p instrument_id=S quantity=40");
    run("nightly", "--date=" + TODAY.minusDays(1)).expecting(0);
    Run run = run("nightly").expecting(0);

    assertThat(total(run, "daily_pnl").number("trading_pnl")).isZero();
    assertThat(run.row("problems", "code=ignored_input").text("message")).contains("what-if");
    assertThat(
            Run.command(
                    "import", "tables", scratch.resolve("data"), "--out=" + scratch.resolve("lake"))
                .expecting(0)
                .console())
        .contains("what-if");
  }

  @Test
  void aHedgeIsAFileOfTradesThatCuresABreach() throws IOException {
    market
        .without("positions", "p,S,.*")
        .with("derivatives", "instrument_id=CASH type=cash currency=JPY")
        .with("limits", "portfolio=p measure=es limit=50000 method=monte_carlo");
    Run var = run("var").expecting(0);
    Run.Line trade = run("hedge", "--portfolio=p", "--with=S").expecting(0).row("hedge_trades");
    assertThat(trade.number("es_before"))
        .isCloseTo(var.risk("p", "all").number("es"), withinPercentage(1e-8));
    assertThat(trade.number("quantity")).isCloseTo(-600, withinPercentage(25));

    Path file =
        Files.copy(scratch.resolve("out/csv/hedge_trades.csv"), scratch.resolve("hedge.csv"));
    Run after = run("what-if", "--trades=" + file).expecting(0);
    assertThat(after.row("what_if", "method=monte_carlo").number("es_after"))
        .isCloseTo(trade.number("es_after"), withinPercentage(1e-6));
    Run.Line limit = after.row("what_if_limits");
    assertThat(limit.number("value_before"))
        .isGreaterThan(50_000)
        .isCloseTo(trade.number("es_before"), withinPercentage(1e-8));
    assertThat(limit.number("value"))
        .isEqualTo(after.row("what_if", "method=monte_carlo").number("es_after"));
    assertThat(after.console() + after.errors()).doesNotContain("Revaluing");
    assertThat(limit.text("breached")).isEqualTo("false");
    assertThat(after.rows("problems", "code=unknown_column")).isEmpty();

    assertThat(run("hedge", "--portfolio=p", "--with=CASH").expecting(2).errors())
        .contains("CASH cannot hedge: it moves in no scenario");
    assertThat(run("hedge", "--portfolio=p", "--with=S,NONE").expecting(2).errors())
        .contains("NONE cannot hedge: it is neither in bonds");
    market.add("positions", "p", "S", trade.number("quantity"), "");
    run("var").expecting(0);
    assertThat(run("hedge", "--portfolio=p", "--with=S").expecting(2).errors())
        .contains("S cannot hedge p");
  }

  @Test
  void aReverseStressOfSharesIsTheirFallInStandardDeviations() {
    market.without("positions", "p,.*").holding("p", "S", 400);
    Run run =
        run("reverse-stress", "--portfolio=p", "--loss-pct=10", "var.horizon-scaling=root")
            .expecting(0);
    assertThat(run.row("reverse_stress", "scenario=stock").number("move"))
        .isCloseTo(-10, within(1e-6));
    assertThat(run.row("reverse_stress", "scenario=vol").text("move")).isEmpty();
    assertThat(run.console()).contains("no move loses that much");
    Run.Line likeliest = run.row("reverse_stress", "scenario=likeliest");
    assertThat(likeliest.number("move")).isCloseTo(-10, within(0.01));
    assertThat(likeliest.number("distance"))
        .isCloseTo(
            -Math.log(0.9)
                / Math.sqrt(
                    10
                        * StatUtils.variance(
                            SmallMarket.changes(back -> Math.log(market.close[back]), 60, 1))),
            withinPercentage(0.1));
    assertThat(run("reverse-stress", "--portfolio=P", "--loss=1").expecting(2).errors())
        .contains("has no positions");
  }

  @Test
  void aNewIssueHasItsYieldsBreakEvenAndCarry() {
    market
        .without("bond_quotes", TODAY + ",CB,.*")
        .with("bond_quotes", "date=" + TODAY + " bond_id=CB price=104 vol_pct=30")
        .add("clauses", "CB,put,2029-03-31,,103,,,");
    Run.Line row = run("price").expecting(0).price("CB");
    DoubleBinaryOperator value =
        (pct, halves) ->
            0.5 * (1 - Math.pow(1 + pct / 200, -halves)) / (pct / 200)
                + (halves == 6 ? 103 : 100) * Math.pow(1 + pct / 200, -halves);
    assertThat(value.applyAsDouble(row.number("yield_pct"), 10)).isCloseTo(104, within(0.01));
    assertThat(value.applyAsDouble(row.number("yield_to_put_pct"), 6)).isCloseTo(104, within(0.01));
    assertThat(row.number("breakeven_years")).isCloseTo(4, within(1e-9));
    assertThat(row.number("carry_pct"))
        .isCloseTo(100 * (1 - 0.01 * (104 - 100 * row.number("delta"))) / 104, within(1e-9));
    market
        .without("bond_quotes", TODAY + ",CB,.*")
        .with("bond_quotes", "date=" + TODAY + " bond_id=CB price=125 vol_pct=30");
    double implied = run("price").expecting(0).price("CB").number("implied_vol_pct");
    market
        .without("bond_quotes", TODAY + ",CB,.*")
        .with("bond_quotes", "date=" + TODAY + " bond_id=CB vol_pct=" + implied);
    assertThat(run("price").expecting(0).price("CB").number("model_price"))
        .isCloseTo(125, within(1e-6));
  }
}
