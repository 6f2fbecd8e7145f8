package dev.tenkan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tenkan.internal.math.RobustSize;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.descriptive.moment.Kurtosis;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Paper
class VarMethodsTest {
  @TempDir Path scratch;

  private final SmallMarket market =
      new SmallMarket()
          .holding("stock", "S", 1)
          .holding("book", "CB", 100)
          .holding("book", "ZERO", 100);

  private double[] returns(Run run, String method) {
    return Arrays.stream(
            run.row("pnl_vectors", "portfolio=stock", "instrument_id=", "method=" + method)
                .vector())
        .map(pnl -> Math.log1p(pnl / 1000))
        .toArray();
  }

  /** As docs/formulas.md has it. */
  private static double[] filtered(double[] past, double decay) {
    double cap = 4 * RobustSize.deviation(Arrays.stream(past));
    double[] sizes = new double[past.length + 1];
    sizes[0] =
        Math.sqrt(Arrays.stream(past).map(x -> Math.min(x * x, cap * cap)).average().orElseThrow());
    double[] cut = new double[past.length];
    for (int t = 0; t < past.length; t++) {
      cut[t] = Math.min(Math.abs(past[t]), 4 * sizes[t]);
      sizes[t + 1] = Math.sqrt(decay * sizes[t] * sizes[t] + (1 - decay) * cut[t] * cut[t]);
    }
    double last = sizes[past.length];
    double today = Math.max(last, Math.sqrt(0.75 * last * last + 0.25 * sizes[0] * sizes[0]));
    return IntStream.range(0, past.length)
        .mapToDouble(
            t -> {
              double k = today / sizes[t];
              return k <= 1
                  ? k * past[t]
                  : Math.copySign(Math.max(Math.abs(past[t]), k * cut[t]), past[t]);
            })
        .toArray();
  }

  private double[] weekly(int weeks, int endingDaysAgo) {
    return SmallMarket.changes(back -> Math.log(market.close[back + endingDaysAgo]), weeks, 7);
  }

  @Test
  void historicalScenariosAreThePastAndHaveEveryOutput() {
    Run run =
        market
            .run(
                "var",
                scratch,
                "var.methods=[historical,filtered_historical,monte_carlo]",
                "var.scenarios=1000",
                "var.horizon-days=5",
                "var.decay=0.9",
                "run.partitions=12")
            .expecting(0);
    double[] past = weekly(52, 0);
    assertThat(returns(run, "historical")).containsExactly(past, within(1e-12));
    assertThat(returns(run, "filtered_historical"))
        .containsExactly(filtered(past, 0.9), within(1e-12));
    assertThat(run.rows("var", "method=filtered_historical"))
        .hasSameSizeAs(run.rows("var", "method=monte_carlo"));
    double[] book =
        run.row("pnl_vectors", "portfolio=book", "instrument_id=", "method=historical").vector();
    assertThat(
            run.row("var", "portfolio=book", "instrument_id=", "method=historical", "factor=all")
                .number("var"))
        .isEqualTo(-StatUtils.min(book));
  }

  @Test
  void aFixedWindowTakesThePlaceOfTheLastYear() {
    Run run =
        market
            .run(
                "var",
                scratch,
                "var.methods=historical",
                "var.horizon-days=5",
                "var.window-start=2025-05-01",
                "var.window-end=2025-09-30")
            .expecting(0);
    assertThat(returns(run, "historical")).containsExactly(weekly(21, 182), within(1e-12));
    double[] volChanges = SmallMarket.changes(back -> market.volPct[back + 182], 21, 7);
    assertThat(run.row("var", "instrument_id=CB", "factor=vol").number("var"))
        .isCloseTo(
            -StatUtils.min(volChanges) * run.price("CB").number("vega"), withinPercentage(3));
    assertThat(market.run("var", scratch, "var.window-end=2026-04-01").expecting(2).errors())
        .contains("not known on 2026-03-31");
  }

  @Test
  void weightsTailsAndShrinkageReachTheDraws() {
    Run run =
        market
            .holding("hedged", "CB", 1000)
            .holding("hedged", "S", -1)
            .run(
                "var",
                scratch,
                "var.breakdown=false",
                "var.weights=exponential",
                "var.decay=0.5",
                "var.tail-degrees=8",
                "var.shrinkage=1",
                "var.horizon-days=5")
            .expecting(0);
    double[] weights = IntStream.range(0, 52).mapToDouble(t -> Math.pow(2, t - 52)).toArray();
    double[] shocks = returns(run, "monte_carlo");
    assertThat(StatUtils.variance(shocks))
        .isCloseTo(1.5 * new Variance(false).evaluate(weekly(52, 0), weights), withinPercentage(5));
    assertThat(new Kurtosis().evaluate(shocks)).isBetween(0.8, 2.5);
    double[] debt = run.row("pnl_vectors", "instrument_id=ZERO", "method=monte_carlo").vector();
    assertThat(new PearsonsCorrelation().correlation(shocks, debt)).isCloseTo(0, within(0.03));
    double[] hedged =
        run.row("pnl_vectors", "instrument_id=CB", "portfolio=hedged", "method=delta").vector();
    assertThat(new PearsonsCorrelation().correlation(shocks, hedged))
        .as("one stock has one shock")
        .isGreaterThan(0.999);
  }

  @Test
  void aSuppliedMatrixIsUsedRepairedAndChecked() {
    for (int back = 364; back >= 0; back -= 7) {
      market.add("stock_quotes", SmallMarket.TODAY.minusDays(back), "T", 500 + back % 11, ",");
      market.add("stock_quotes", SmallMarket.TODAY.minusDays(back), "U", 500 + back % 13, ",");
    }
    market.without("positions", "book.*").holding("other", "T", 1).holding("third", "U", 1);
    Stream.of(
            "stock:S,stock:T,0.9",
            "stock:U,stock:S,0.7",
            "stock:T,stock:U,0.3",
            "stock:S,stock:X,0")
        .forEach(
            row -> {
              String[] cells = row.split(",");
              market.with(
                  "correlations",
                  "factor=%s other_factor=%s correlation=%s".formatted((Object[]) cells));
            });
    Run run = market.run("var", scratch, "var.correlation=supplied").expecting(0);
    assertThat(
            new PearsonsCorrelation()
                .correlation(
                    returns(run, "monte_carlo"),
                    run.row("pnl_vectors", "instrument_id=T", "method=monte_carlo").vector()))
        .isCloseTo(0.894, within(0.01));
    assertThat(run.row("problems", "code=repaired_covariance").text("message"))
        .contains("3 factors", "by more than 0.00598");
    assertThat(run.row("problems", "code=ignored_input").text("id")).isEqualTo("stock:X");
    assertThat(
            market
                .with("correlations", "factor=stock:T other_factor=stock:S correlation=0.5")
                .run("var", scratch, "var.correlation=supplied")
                .expecting(2)
                .errors())
        .contains("correlations.csv line 6", "cannot also be 0.5");
  }
}
