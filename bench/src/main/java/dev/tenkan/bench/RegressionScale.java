package dev.tenkan.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Times whole {@code regress} commands in a 2 GB heap as a synthetic panel grows, and R's fixest,
 * reading included.
 */
final class RegressionScale {
  private static final int MONTHS = 250;
  private static final List<Integer> MILLIONS = List.of(1, 5, 20);

  private record Timing(double seconds, double slope, double error) {
    @Override
    public String toString() {
      return String.format(Locale.ROOT, "%5.1f s, slope %.9f (%.9f)", seconds, slope, error);
    }
  }

  private RegressionScale() {}

  /** Takes the launcher and the R script. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path scratch = Files.createTempDirectory("tenkan-bench");
    try {
      writePanels(scratch);
      for (int millions : MILLIONS) {
        Path table = scratch.resolve("rows" + millions);
        Timing theirs = fixest(args[1], table);
        Timing ours = regress(args[0], table, scratch.resolve("out"));
        System.out.printf(
            Locale.ROOT,
            "%d million rows%n  fixest %s%n  Tenkan %s, %.2f times fixest's time%n",
            millions,
            theirs,
            ours,
            ours.seconds / theirs.seconds);
      }
    } finally {
      FileUtils.deleteDirectory(scratch.toFile());
    }
  }

  private static Timing fixest(String script, Path table) throws IOException, InterruptedException {
    long start = System.nanoTime();
    String[] answer = run(List.of("Rscript", script, table.toString())).strip().split(" ", -1);
    return new Timing(
        (double) (System.nanoTime() - start) / 1e9,
        Double.parseDouble(answer[0]),
        Double.parseDouble(answer[1]));
  }

  private static Timing regress(String launcher, Path table, Path out)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    run(
        List.of(
            launcher,
            "regress",
            "--csv",
            "--entity=firm",
            "--time=month",
            "--formula=y ~ x1 + x2 + x3 | firm + month",
            "--table=" + table,
            "--out=" + out));
    double seconds = (double) (System.nanoTime() - start) / 1e9;
    Matcher slope =
        Pattern.compile(",,x1,([^,]+),([^,]+)")
            .matcher(Files.readString(out.resolve("csv/coefficients.csv")));
    if (!slope.find()) {
      throw new IllegalStateException("regress gave no slope of x1");
    }
    return new Timing(
        seconds, Double.parseDouble(slope.group(1)), Double.parseDouble(slope.group(2)));
  }

  /** In order of month, as history is stored, and unbalanced: one row in eleven is missing. */
  private static void writePanels(Path scratch) throws IOException {
    Configurator.setRootLevel(Level.OFF);
    try (SparkSession spark =
        SparkSession.builder()
            .master("local[*]")
            .config("spark.ui.enabled", false)
            .config("spark.log.level", "OFF")
            .getOrCreate()) {
      for (int millions : MILLIONS) {
        long firms = millions * 1_100_000L / MONTHS;
        Dataset<Row> panel =
            spark
                .range(0, firms * MONTHS, 1, millions)
                .where("rand(9) < 1 / 1.1")
                .selectExpr(
                    "id % " + firms + " AS firm",
                    "id DIV " + firms + " AS month",
                    "randn(1000) AS x1",
                    "randn(2000) AS x2",
                    "randn(3000) AS x3")
                .selectExpr("*", "x1 + 2 * x2 - x3 + sin(firm) + cos(month) + randn(4000) AS y");
        panel.write().parquet(scratch.resolve("rows" + millions).toString());
      }
    }
  }

  private static String run(List<String> command) throws IOException, InterruptedException {
    return Processes.run(command, Map.of("TENKAN_JAVA_OPTS", "-Xmx2g"));
  }
}
