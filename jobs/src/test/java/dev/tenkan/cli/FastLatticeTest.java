package dev.tenkan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
    assertThat(fast.rows("problems", "code=coarse_lattice")).isEmpty();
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

  @Test
  void fewerStepsForHistoryChangeNoPriceAndLittleRisk() {
    Path samples = Run.HOME.resolve("data-samples");
    Run same = Run.job("var", samples, scratch.resolve("same"), "var.scenarios=200").expecting(0);
    Run fewer =
        Run.job(
                "var",
                samples,
                scratch.resolve("fewer"),
                "var.scenarios=200",
                "var.history-steps=36")
            .expecting(0);
    assertThat(fewer.file("prices")).isEqualTo(same.file("prices"));
    assertThat(fewer.risk("A", "all").number("var"))
        .isNotEqualTo(same.risk("A", "all").number("var"))
        .isCloseTo(same.risk("A", "all").number("var"), withinPercentage(1));
  }
}
