package dev.tenkan.bench;

import static dev.tenkan.bench.Processes.print;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Nights on synthetic markets, with ten times the history and with ten times the bonds. */
final class Scaling {
  private static final int DAYS = 560;

  private Scaling() {}

  /** Takes the checkout. */
  public static void main(String[] args) throws IOException, InterruptedException {
    try (Launcher launcher = Launcher.in(args[0])) {
      double brief = night(launcher, market(launcher, 100, DAYS));
      double longer = night(launcher, market(launcher, 100, 10 * DAYS));
      print(
          "120 bonds: %.0f s with %,d days on disk, %.0f s with %,d, %.2f times%n",
          brief, DAYS, longer, 10 * DAYS, longer / brief);

      String small = market(launcher, 417, 300);
      String large = market(launcher, 4167, 300);
      double few = night(launcher, small);
      double many = night(launcher, large);
      print(
          "In 4 GB: %.0f s for 500 bonds, %.0f s for 5,000, %.2f times. The report has %.1f MB%n",
          few,
          many,
          many / few,
          (double) Files.size(launcher.scratch().resolve("out/report.html")) / 1e6);
    }
  }

  /** As Parquet. A fifth as many straight bonds are added. */
  private static String market(Launcher launcher, int convertibles, int days)
      throws IOException, InterruptedException {
    Path csv = launcher.scratch().resolve("csv-" + convertibles + "-" + days);
    Path lake = launcher.scratch().resolve("lake-" + convertibles + "-" + days);
    launcher.time(
        "",
        "generate",
        "--out=" + csv,
        "--bonds=" + convertibles,
        "--days=" + days,
        "--firms=0",
        "--corporates=0");
    Files.delete(csv.resolve("planted.csv"));
    launcher.time("", "import", "tables", csv, "--out=" + lake);
    return "--data=" + lake;
  }

  private static double night(Launcher launcher, String data)
      throws IOException, InterruptedException {
    return launcher.time("", "nightly", data, launcher.out());
  }
}
