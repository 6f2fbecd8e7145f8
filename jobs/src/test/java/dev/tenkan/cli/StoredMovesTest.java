package dev.tenkan.cli;

import static dev.tenkan.cli.SmallMarket.TODAY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenkan.internal.jobs.spark.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a night takes from the one before may save time, and change nothing. */
class StoredMovesTest {
  @TempDir Path scratch;

  private Run night(SmallMarket market, String out, LocalDate date, String... more) {
    return Run.job(
            "var",
            market.writeTo(scratch.resolve("data")),
            scratch.resolve(out),
            ArrayUtils.addAll(
                more,
                "--date=" + date,
                "var.scenarios=100",
                "var.observations=40",
                "var.explain-change=false"))
        .expecting(0);
  }

  private static SmallMarket market() {
    SmallMarket market =
        new SmallMarket()
            .holding("p", "CB", 1000)
            .holding("p", "ZERO", 500)
            .without("bond_quotes", ".*,CB,.*");
    for (int back = 120; back >= 0; back--) {
      market.add(
          "bond_quotes",
          TODAY.minusDays(back),
          "CB",
          50 + market.close[back] / 20 + market.volPct[back] / 2,
          ",,,,");
    }
    return market;
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(scratch.resolve("kept/_moves"))) {
      return files.toList();
    }
  }

  @Test
  void theNextNightHasTheBitsOfOneFromNothingWhateverWasCorrectedOrDamaged() throws IOException {
    night(market(), "kept", TODAY.minusDays(1));
    String vectors = night(market(), "fresh", TODAY).file("pnl_vectors");
    assertThat(night(market(), "kept", TODAY).file("pnl_vectors")).isEqualTo(vectors);

    assertThat(files()).hasSize(2);
    for (Path file : files()) {
      Files.setLastModifiedTime(file, FileTime.fromMillis(0));
    }
    night(market(), "kept", TODAY);
    assertThat(files())
        .as("nothing was measured again")
        .allMatch(file -> file.toFile().lastModified() == 0);

    for (Path file : files()) {
      byte[] bytes = Files.readAllBytes(file);
      bytes[bytes.length - 40] ^= 1;
      Files.write(file, bytes);
    }
    assertThat(night(market(), "kept", TODAY).file("pnl_vectors")).isEqualTo(vectors);

    SmallMarket corrected =
        market().without("spreads", "2026-03-1[0-3].*").without("curves", "2026-03-20,JPY,1,.*");
    corrected.add("curves", "2026-03-20,JPY,1,1.4,");
    assertThat(night(corrected, "kept", TODAY, "pricing.recovery-pct=30").file("pnl_vectors"))
        .isEqualTo(night(corrected, "other", TODAY, "pricing.recovery-pct=30").file("pnl_vectors"));
    assertThat(night(corrected, "kept", TODAY).file("pnl_vectors"))
        .isNotEqualTo(vectors)
        .isEqualTo(night(corrected, "third", TODAY).file("pnl_vectors"));
  }

  /** The day before a call is announced is also read with the spread of the shorter life. */
  @Test
  void aCorrectionThatOnlyAnAnnouncedCallReadsIsNoticed() {
    Function<Integer, SmallMarket> called =
        shortSpread -> {
          SmallMarket market =
              market()
                  .without("spreads", "2.*")
                  .with(
                      "clauses",
                      "bond_id=CB type=called start_date=2026-03-20 end_date=2027-03-20 price=115");
          for (int back = 0; back <= 120; back++) {
            String day = "date=" + TODAY.minusDays(back) + " currency=JPY rating=A ";
            market
                .with(
                    "spreads",
                    day
                        + "tenor_years=1 spread_bp="
                        + (TODAY.minusDays(back).toString().equals("2026-03-19")
                            ? shortSpread
                            : 200))
                .with("spreads", day + "tenor_years=3 spread_bp=200");
          }
          return market;
        };
    String before = night(called.apply(200), "kept", TODAY).file("pnl_vectors");

    assertThat(night(called.apply(900), "kept", TODAY).file("pnl_vectors"))
        .isNotEqualTo(before)
        .isEqualTo(night(called.apply(900), "fresh", TODAY).file("pnl_vectors"));
  }

  @Test
  void aLongStageSaysHowMuchTimeIsLeft() {
    List<String> said = new CopyOnWriteArrayList<>();
    SparkSession spark = SharedSpark.get();
    try (Progress progress =
        new Progress(spark.sparkContext(), Duration.ofMillis(100), said::add)) {
      JavaSparkContext.fromSparkContext(spark.sparkContext())
          .parallelize(List.of(1, 2, 3, 4, 5, 6), 6)
          .foreach(one -> Thread.sleep(500));
    }
    assertThat(said)
        .anyMatch(text -> text.matches("  [0-5] of 6 tasks are done; \\w+ \\d+ s left"));
  }
}
