package dev.tenkan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FastLatticeTest {
  @TempDir Path scratch;

  @Test
  void itGivesTheFullLatticesRiskToThreeInAThousand() {
    Path samples = Run.HOME.resolve("data-samples");
    Run fast = Run.job("var", samples, scratch.resolve("fast"), "var.scenarios=1000").expecting(0);
    Run full =
        Run.job("var", samples, scratch.resolve("full"), "var.scenarios=1000", "var.lattice=full")
            .expecting(0);
    assertThat(fast.console()).contains("On the full lattice");
    assertThat(fast.file("prices")).isEqualTo(full.file("prices"));
    assertThat(fast.file("var")).isNotEqualTo(full.file("var"));

    assertThat(full.rows("var", "instrument_id=", "factor=all", "method=monte_carlo"))
        .isNotEmpty()
        .allSatisfy(
            row -> {
              for (String figure : List.of("var", "es")) {
                assertThat(fast.risk(row.text("portfolio"), "all").number(figure))
                    .isCloseTo(row.number(figure), withinPercentage(0.3));
              }
            });
  }

  /** Their errors add up, while their risks mostly cancel. */
  @Test
  void manyLikeBondsOnIndependentStocksNeedNoFullLattice() {
    SmallMarket market = new SmallMarket();
    Random random = new Random(1);
    for (int i = 0; i < 150; i++) {
      market
          .with(
              "bonds",
              "bond_id=L%d currency=JPY maturity_date=%s coupon_pct=1 stock_id=LS%1$d conversion_price=100"
                  .formatted(i, SmallMarket.TODAY.plusYears(5)))
          .with(
              "clauses",
              "bond_id=L%d type=call start_date=%s price=100 trigger_pct=130"
                  .formatted(i, SmallMarket.TODAY.plusYears(2)))
          .holding("like", "L" + i, 1_000_000);
      for (int back = 0; back <= 60; back++) {
        String day = "date=" + SmallMarket.TODAY.minusDays(back);
        double noise = back == 0 ? 0 : 1;
        market
            .with(
                "bond_quotes",
                day
                    + " bond_id=L%d vol_pct=%s spread_bp=200"
                        .formatted(i, random.nextGaussian(30, noise)))
            .with(
                "stock_quotes",
                day + " stock_id=LS%d close=%s".formatted(i, random.nextGaussian(100, 3 * noise)));
      }
    }

    assertThat(
            market
                .run("var", scratch, "var.observations=60", "var.breakdown=false")
                .expecting(0)
                .console())
        .contains("On the full lattice, the tails differ by at most");
  }

  @ParameterizedTest
  @ValueSource(strings = {"paper", "desk"})
  void theBreakdownFromTailsAloneIsThatOfEveryScenario(String preset) {
    Path samples = Run.HOME.resolve("data-samples");
    Map<String, Map<List<String>, Run.Line>> byLattice = new HashMap<>();
    for (String lattice : List.of("fast", "full")) {
      byLattice.put(
          lattice,
          Run.job(
                  "var",
                  samples,
                  scratch.resolve(lattice),
                  "--preset=" + preset,
                  "var.scenarios=1000",
                  "var.lattice=" + lattice)
              .expecting(0)
              .rows("var")
              .stream()
              .filter(
                  row -> List.of("stock", "vol", "rates", "credit").contains(row.text("factor")))
              .collect(
                  Collectors.toMap(
                      row ->
                          Stream.of("portfolio", "instrument_id", "method", "factor")
                              .map(row::text)
                              .toList(),
                      row -> row)));
    }

    assertThat(byLattice.get("fast"))
        .hasSizeGreaterThan(100)
        .containsOnlyKeys(byLattice.get("full").keySet());
    byLattice
        .get("full")
        .forEach(
            (key, row) -> {
              // A position's own lattice is held to 0.5% of its P&L in trials that are twice as
              // wide.
              double allowed =
                  (key.get(1).isEmpty() ? 0.003 : 0.02) * Math.abs(row.number("es"))
                      + 1e-5 * Math.abs(row.number("market_value"));
              for (String figure : List.of("var", "es")) {
                assertThat(byLattice.get("fast").get(key).number(figure))
                    .as("%s %s", key, figure)
                    .isCloseTo(row.number(figure), within(allowed));
              }
            });
  }

  @Test
  void fewerStepsForHistoryChangeNoPriceAndLittleRisk() {
    Path samples = Run.HOME.resolve("data-samples");
    Run same =
        Run.job(
                "var",
                samples,
                scratch.resolve("same"),
                "var.scenarios=200",
                "var.history-steps=same")
            .expecting(0);
    Run fewer = Run.job("var", samples, scratch.resolve("fewer"), "var.scenarios=200").expecting(0);
    assertThat(fewer.file("prices")).isEqualTo(same.file("prices"));
    assertThat(fewer.risk("A", "all").number("var"))
        .isNotEqualTo(same.risk("A", "all").number("var"))
        .isCloseTo(same.risk("A", "all").number("var"), withinPercentage(1));
  }
}
