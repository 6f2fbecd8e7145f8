package dev.tenkan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DilutionStudyTest {
  private static final Path SAMPLES = Run.HOME.resolve("data-samples");
  @TempDir Path scratch;

  private Path copyOfSamples() throws IOException {
    Path data = scratch.resolve("data");
    FileUtils.copyDirectory(SAMPLES.toFile(), data.toFile());
    return data;
  }

  private static void append(Path data, String table, String... lines) throws IOException {
    Files.write(data.resolve(table + ".csv"), List.of(lines), StandardOpenOption.APPEND);
  }

  @Test
  void aLargerMarketGivesBackWhatWasPlanted() throws IOException {
    Path data = scratch.resolve("data");
    Run.command(
            "generate", "--out", data, "--bonds=1", "--days=5", "--firms=150", "--firm-months=94")
        .expecting(0);
    Run run = Run.job("dilution-study", data, scratch.resolve("out")).expecting(0);
    Map<String, List<Double>> distances = Planted.distances(data, run, "dilution-study");
    assertThat(distances)
        .hasSize(8)
        .allSatisfy(
            (term, distance) -> assertThat(Math.abs(distance.get(0))).as(term).isLessThan(3));
    assertThat(
            run.row("coefficients", "model=table_2_6", "group=", "term=lagged_c").number("t_value"))
        .isGreaterThan(4);
    assertThat(run.rows("coefficients", "group=", "term=intercept")).hasSize(6 + 5 + 4);
  }

  /** A firm whose closes swing between 990 and 1010, so that every step can be followed. */
  @Test
  void cAndDMatchACaseWorkedOutStepByStep() throws IOException {
    Path data = copyOfSamples();
    int day = 0;
    for (LocalDate date = LocalDate.of(2024, 1, 1);
        date.isBefore(LocalDate.of(2025, 10, 1));
        date = date.plusDays(1)) {
      if (date.getDayOfMonth() <= 28) {
        String shares = date.isBefore(LocalDate.of(2025, 8, 15)) ? "1000000" : "1060000";
        append(
            data,
            "stock_quotes",
            date + ",X," + (day++ % 2 == 0 ? 990 : 1010) + ",," + shares + ",,");
      }
    }
    Files.writeString(
        data.resolve("short_rates.csv"),
        Files.readString(data.resolve("short_rates.csv"))
            .replaceAll("2025-08-01,JPY,.*", "2025-08-01,JPY,2.4"));
    append(
        data,
        "potential_shares",
        "2025-01-10,X,CB,160000000,800,2027-08-31",
        "2025-08-15,X,CB,120000000,800,2027-08-31",
        "2025-01-10,X,W,125000000,1250,2026-08-31",
        "2025-08-15,X,W,112500000,1250,2026-08-31",
        "2025-01-10,X,EXPIRED,900000000,900,2025-06-30",
        "2025-09-02,X,LATER,900000000,900,2030-06-30");
    append(
        data,
        "conversions",
        "2025-08-15,X,CB,50000",
        "2025-08-15,X,W,10000",
        "2025-09-03,X,CB,70000");
    append(data, "accounts", "X,2024-03-31,505000000,2000000000", "X,2025-03-31,1,9000000000");
    append(data, "ex_rights", "X,2025-08-20");
    Run run = Run.job("dilution-study", data, scratch.resolve("out")).expecting(0);
    Run.Line september = run.row("dilution_panel", "stock_id=X", "month=2025-09");

    // August's mean price is 1000. The 60 returns before it are ±ln(1010/990) = ±0.0200007, so
    // volatility is 0.0200007 × √(60/59) × √250 = 0.318907. The rate is 2.4%.
    //   CB, 800 for 2 years:   d1 = 0.826703, d2 = 0.375700, delta 0.795797, call 302.8897
    //   W, 1250 for 1 year:    d1 = -0.465003, d2 = -0.783910, delta 0.320965, call 56.7006
    // Before August there were 200,000 and 100,000 potential shares, and 1,000,000 shares.
    double gains = 50_000 * (1000 - 800 - 302.8897) + 10_000 * (1000 - 1250 - 56.7006);
    double a = gains / (1000 * (1_000_000 + 0.795797 * 200_000 + 0.320965 * 100_000));
    assertThat(september.number("lagged_c")).isCloseTo(1 / (1 + a) - 1, within(1e-8));
    double d = 1_060_000 / (1_060_000 + 0.795797 * 150_000 + 0.320965 * 90_000);
    assertThat(september.number("log_d")).isCloseTo(Math.log(d), within(1e-6));

    assertThat(september.number("excess_return")).isCloseTo(-0.024 / 12, within(1e-12));
    assertThat(september.number("ex_rights")).isEqualTo(1);
    // The accounts of 2024 apply from July 2025, with December's last close of 1010.
    assertThat(september.number("book_to_market")).isCloseTo(Math.log(0.5), within(1e-12));
    assertThat(september.number("leverage"))
        .isCloseTo(Math.log((2000.0 - 505 + 1010) / 1010), within(1e-12));
    assertThat(run.row("dilution_panel", "stock_id=X", "month=2025-06").text("leverage")).isEmpty();
    assertThat(september.text("beta")).as("17 returns are too few").isEmpty();
  }

  @Test
  void laterDataChangesNoEarlierMonthAndABadFirmIsNamed() throws IOException {
    List<Run.Line> whole =
        Run.job("dilution-study", SAMPLES, scratch.resolve("whole"))
            .expecting(0)
            .rows("dilution_panel", "month=2024-07");
    Path data = copyOfSamples();
    append(data, "conversions", "2024-05-10,F036,UNHEARD-OF,100");
    Run early =
        Run.job("dilution-study", data, scratch.resolve("early"), "--date=2024-08-15").expecting(3);

    List<Run.Line> cut = early.rows("dilution_panel", "month=2024-07");
    Stream.concat(whole.stream(), cut.stream()).forEach(row -> row.cells().remove("as_of"));
    assertThat(cut)
        .isEqualTo(whole.stream().filter(row -> !row.text("stock_id").equals("F036")).toList());
    assertThat(early.rows("dilution_panel", "month=2024-08")).as("half a month").isEmpty();
    assertThat(
            early
                .row("problems", "severity=error", "id=F036", "file=conversions.csv")
                .text("message"))
        .contains("UNHEARD-OF");

    List<Run.Line> firm =
        Run.parse(Files.readString(SAMPLES.resolve("stock_quotes.csv"))).stream()
            .filter(row -> row.text("stock_id").equals("F001"))
            .toList();
    Map<String, Double> means =
        firm.stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.text("date").substring(0, 7),
                    Collectors.averagingDouble(row -> row.number("close"))));
    List<Run.Line> index = Run.parse(Files.readString(SAMPLES.resolve("index_quotes.csv")));
    SimpleRegression beta = new SimpleRegression();
    for (int t = 1; index.get(t).text("date").compareTo("2024-07") < 0; t++) {
      beta.addData(
          index.get(t).number("close") / index.get(t - 1).number("close"),
          means.get(index.get(t).text("date").substring(0, 7))
              / means.get(index.get(t - 1).text("date").substring(0, 7)));
    }
    assertThat(cut.get(0).number("beta")).isCloseTo(beta.getSlope(), within(1e-9));
  }
}
