package dev.tenkan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegressJobTest {
  @TempDir Path scratch;

  /** Six firms in eight month-ends, where y = 1 + 2 x + 3 in sector b, with a little noise. */
  private static List<String> lines() {
    List<String> lines = new ArrayList<>(List.of("firm,month,y,x,sector,market"));
    for (int t = 0; t < 8; t++) {
      for (int i = 0; i < 6; i++) {
        double x = Math.cos(i * i + 3.0 * t * t + i * t);
        lines.add(
            "%s,%s,%s,%s,%s,%s"
                .formatted(
                    "F" + i,
                    YearMonth.of(2024, 1 + t).atEndOfMonth(),
                    1 + 2 * x + 3 * (i % 2) + 0.01 * Math.sin(17.0 * i * t + i),
                    x,
                    i % 2 == 0 ? "a" : "b",
                    Math.sin(t)));
      }
    }
    return lines;
  }

  private Run regress(List<String> lines, String formula, String... more) throws IOException {
    return regress(Files.write(scratch.resolve("panel.csv"), lines), formula, more);
  }

  private Run regress(Path table, String formula, String... more) {
    return Run.job(
        "regress",
        scratch,
        scratch.resolve("out"),
        ArrayUtils.addAll(more, "--table=" + table, "--formula=" + formula));
  }

  @Test
  void aFactorMatchesDummiesInAnotherLibraryAndTheConsoleReadsLikeAPaper() throws IOException {
    List<Run.Line> rows = Run.parse(String.join("\n", lines()));
    OLSMultipleLinearRegression peer = new OLSMultipleLinearRegression();
    peer.newSampleData(
        rows.stream().mapToDouble(row -> row.number("y")).toArray(),
        rows.stream()
            .map(row -> new double[] {row.number("x"), row.text("sector").equals("b") ? 1 : 0})
            .toArray(double[][]::new));

    Run run = regress(lines(), "y ~ X + factor(sector)").expecting(0);
    Run.Line dummy = run.row("coefficients", "model=pooled", "group=", "term=factor(sector)b");
    assertThat(dummy.number("estimate"))
        .isCloseTo(peer.estimateRegressionParameters()[2], within(1e-12));
    assertThat(dummy.number("std_error"))
        .isCloseTo(peer.estimateRegressionParametersStandardErrors()[2], within(1e-12));
    assertThat(run.row("fit", "statistic=adjusted_r2").number("value"))
        .isCloseTo(peer.calculateAdjustedRSquared(), within(1e-12));
    double[] residuals = peer.estimateResiduals();
    double steps =
        IntStream.range(1, residuals.length)
            .mapToDouble(i -> Math.pow(residuals[i] - residuals[i - 1], 2))
            .sum();
    assertThat(run.row("fit", "statistic=durbin_watson").number("value"))
        .isCloseTo(steps / StatUtils.sumSq(residuals), within(1e-9));
    assertThat(run.console()).containsPattern("X +\\d\\.\\d{3}\\*\\*\\*\n +\\(\\d+\\.\\d\\d\\)");
    assertThat(run.row("runs").text("inputs")).contains("y ~ X + factor(sector)", "fingerprint");
  }

  @Test
  void partitionedParquetInAnyNumberOfTasksGivesWhatCsvDoes() throws IOException {
    String[] options = {
      "--estimator=fixed",
      "--effects=both",
      "--errors=driscoll-kraay",
      "--entity=firm",
      "--time=month"
    };
    Run.Line fromCsv =
        regress(lines(), "diff(y) ~ diff(x)", options).expecting(0).row("coefficients");
    Path parquet = scratch.resolve("lake");
    SparkSession spark = SharedSpark.get();
    spark
        .read()
        .option("header", true)
        .option("inferSchema", true)
        .csv(scratch.resolve("panel.csv").toString())
        .write()
        .partitionBy("firm")
        .parquet(parquet.toString());
    Run run =
        regress(parquet, "diff(y) ~ diff(x)", ArrayUtils.add(options, "run.partitions=5"))
            .expecting(0);
    for (String column : List.of("estimate", "std_error")) {
      assertThat(run.row("coefficients").number(column))
          .isCloseTo(fromCsv.number(column), withinPercentage(1e-9));
    }
    assertThat(run.console()).contains("a period is a month");
  }

  @Test
  void droppedRowsAndSkippedPeriodsAreListed() throws IOException {
    List<String> lines = lines();
    lines.addAll(List.of("F9,2024-01-31,NA,1,a,0", ",2024-01-31,1,1,a,0", "F9,2024-09-30,1,1,a,0"));
    Run run =
        regress(lines, "y ~ x", "--estimator=fama-macbeth", "--entity=firm", "--time=month")
            .expecting(0);
    assertThat(run.row("problems", "line=50", "file=panel.csv", "id=F9").text("message"))
        .contains("y is missing");
    assertThat(run.row("problems", "line=51").text("message")).contains("firm or month is empty");
    assertThat(run.row("problems", "code=skipped_period").text("id")).isEqualTo("2024-09-30");
    assertThat(run.row("fit", "group=", "statistic=dropped_rows").number("value")).isEqualTo(2);
    assertThat(run.rows("coefficients", "term=x")).hasSize(1 + 8);
  }

  @Test
  void eachSettingHasItsEffect() throws IOException {
    List<String> lines = lines();
    lines.removeIf(line -> line.contains("2024-04-30"));
    String[] options = {"--entity=firm", "--time=month", "--errors=newey-west"};
    Run usual = regress(lines, "y ~ lag(x)", options).expecting(0);
    assertThat(usual.row("fit", "statistic=observations").number("value")).isEqualTo(30);
    assertThat(usual.row("fit", "statistic=lags").number("value")).isEqualTo(1);
    Run set =
        regress(
                lines,
                "y ~ lag(x)",
                ArrayUtils.addAll(options, "regression.period=listed", "regression.lags=3"))
            .expecting(0);
    assertThat(set.row("fit", "statistic=observations").number("value")).isEqualTo(36);
    assertThat(set.row("fit", "statistic=lags").number("value")).isEqualTo(3);
    // Only August has three quoted months among its last three.
    Run betas =
        regress(
                lines,
                "y ~ beta(market)",
                ArrayUtils.addAll(options, "regression.beta-window=3", "regression.beta-fewest=3"))
            .expecting(0);
    assertThat(betas.row("fit", "statistic=observations").number("value")).isEqualTo(6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "y ~ xx | --estimator=pooled | | no column xx; the nearest known one is x",
        "y ~ x | --entity=firm --time=month | F1,2024-01-31,1,1,a,0 | F1 has the time 2024-01-31 twice: panel.csv line 3 and panel.csv line 50",
        "y ~ x | --estimator=pooled | F9,2024-01-31,1,1.2.3,a,0 | panel.csv line 50, column x: '1.2.3' is not a number",
        "y ~ x | --estimator=pooled | F9,2024-01-31,1,234.5,1,a,0 | line 50: the row has 7 cells",
        "y ~ x + market | --estimator=fama-macbeth --time=month | | market is constant",
        "y ~ lag(x) | --time=month | | lags need --entity",
        "y ~ lag(x) | --entity=firm --time=month | F9,soon,1,1,a,0 | 'soon' is neither",
        "y ~ x | --estimator=fixed | | needs --entity",
        "y ~ x | --effects=time | | --effects is for fixed and random"
      })
  void badInputIsRefusedByName(String formula, String options, String extra, String message)
      throws IOException {
    List<String> lines = lines();
    Stream.ofNullable(extra).forEach(lines::add);
    assertThat(regress(lines, formula, options.split(" ")).expecting(2).errors()).contains(message);
    assertThat(scratch.resolve("out/coefficients")).doesNotExist();
  }

  @Test
  void placebosAreRarelySignificantByDefault() throws IOException {
    Random random = new Random(35);
    int count = 40;
    double[][] ofFirm = new double[50][count + 1];
    double[][] ofYear = new double[20][count + 1];
    Stream.of(ofFirm, ofYear)
        .flatMap(Stream::of)
        .forEach(effects -> Arrays.setAll(effects, i -> random.nextGaussian()));
    List<String> lines =
        new ArrayList<>(
            List.of(
                "firm,year,"
                    + IntStream.rangeClosed(0, count)
                        .mapToObj(i -> "x" + i)
                        .collect(Collectors.joining(","))));
    for (int row = 0; row < 1000; row++) {
      StringBuilder line = new StringBuilder(row / 20 + "," + (2000 + row % 20));
      for (int i = 0; i <= count; i++) {
        line.append(',').append(ofFirm[row / 20][i] + ofYear[row % 20][i] + random.nextGaussian());
      }
      lines.add(line.toString());
    }
    String[] options =
        Stream.concat(
                Stream.of("--entity=firm", "--time=year"),
                IntStream.range(2, count + 1).mapToObj(i -> "--formula=x0 ~ x" + i))
            .toArray(String[]::new);
    ToLongFunction<Run> significant =
        run ->
            run.expecting(0).rows("coefficients").stream()
                .filter(row -> row.text("term").startsWith("x") && row.number("p_value") < 0.05)
                .count();
    Run plain = regress(lines, "x0 ~ x1", options);
    assertThat(plain.console()).contains("two-way errors");
    // Of 40 tests at 5%, over 6 reject once in 300 times.
    assertThat(significant.applyAsLong(plain)).isLessThanOrEqualTo(6);
    assertThat(
            significant.applyAsLong(
                regress(lines, "x0 ~ x1", ArrayUtils.add(options, "--errors=classical"))))
        .isGreaterThan(12);
  }

  @Test
  void bracketsAndPowersExpandAsInR() {
    Map.of(
            "y ~ (x + market) * factor(sector)",
            "y ~ x + market + factor(sector) + x:factor(sector) + market:factor(sector)",
            "y ~ (x + market + factor(sector))^2",
            "y ~ x * market + x:factor(sector) + market * factor(sector)")
        .forEach(
            (brief, full) ->
                assertThat(estimates(brief)).hasSizeGreaterThan(5).isEqualTo(estimates(full)));
  }

  private Map<String, Long> estimates(String formula) {
    return Uncheck.get(() -> regress(lines(), formula)).expecting(0).rows("coefficients").stream()
        .collect(
            Collectors.toMap(
                row -> row.text("term"), row -> Math.round(1e6 * row.number("estimate"))));
  }

  @Test
  void aTableThatIsFarLargerThanItsFilesIsSortedAgain() throws IOException {
    Path parquet = scratch.resolve("packed");
    SharedSpark.get()
        .range(0, 1_600_000, 1, 1)
        .selectExpr(
            "id % 1000 AS firm",
            "id DIV 1000 AS month", "id % 7 AS x", "3 * (id % 7) + id % 1000 % 5 AS y")
        .write()
        .parquet(parquet.toString());

    Run run =
        regress(parquet, "y ~ x | firm", "--entity=firm", "--time=month", "run.partitions=1")
            .expecting(0);

    assertThat(run.row("coefficients", "term=x").number("estimate")).isCloseTo(3, within(1e-9));
    assertThat(run.row("fit", "statistic=entities").number("value")).isEqualTo(1000);
    assertThat(run.row("fit", "statistic=observations").number("value")).isEqualTo(1_600_000);
  }

  @Test
  void aColumnOfListsIsRefused() throws IOException {
    Path parquet = scratch.resolve("lists");
    SharedSpark.get()
        .range(9)
        .selectExpr("array(id % 3) AS firm", "id AS x", "id % 4 AS y")
        .write()
        .parquet(parquet.toString());

    assertThat(regress(parquet, "y ~ x", "--entity=firm").expecting(2).errors())
        .contains("column firm: its type is LIST");
  }
}
