package dev.tenkan.bench;

import static dev.tenkan.bench.Processes.print;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;

/** Nights of books that are large in their portfolios, or in their bonds. */
final class LargeBook {
  private static final int BONDS = 5_000;
  private static final int MOST_BONDS = 20_000;
  private static final int DIVISIONS = 4;
  private static final int DESKS = 20;
  private static final int BOOKS = 175;
  private static final int SECTORS = 12;
  private static final int HEDGES = 20;

  private LargeBook() {}

  /** Takes the checkout. */
  public static void main(String[] args) throws IOException, InterruptedException {
    try (Launcher launcher = Launcher.in(args[0])) {
      Path data = SoftCallMarket.write(launcher.scratch().resolve("nested"), BONDS);
      nest(data);
      print(
          "%,d bonds in %d nested portfolios, in 4 GB: %.0f s%n",
          BONDS,
          1 + DIVISIONS + DESKS + BOOKS,
          launcher.time("", "nightly", "--data=" + data, launcher.out()));
      hedge(launcher);
    }
    try (Launcher launcher = Launcher.in(args[0])) {
      Path data = SoftCallMarket.write(launcher.scratch().resolve("wide"), MOST_BONDS);
      Launcher.Driver driver =
          launcher.onCluster(8, "nightly", "--data=" + data, "run.partitions=32");
      print(
          "%,d bonds: %.0f s, %.1f GB of vectors, and %d MB in use on a driver of 4 GB%n",
          MOST_BONDS,
          driver.seconds(),
          (double) FileUtils.sizeOf(launcher.scratch().resolve("out/pnl_vectors").toFile()) / 1e9,
          driver.megabytes());
    }
  }

  /** A what-if and a hedge of one book, in the same stocks. */
  private static void hedge(Launcher launcher) throws IOException, InterruptedException {
    List<String> stocks = IntStream.range(0, HEDGES).mapToObj(i -> "S" + i * BOOKS).toList();
    List<String> trades = new ArrayList<>(List.of("portfolio,instrument_id,quantity"));
    stocks.forEach(stock -> trades.add("book0," + stock + ",-5000"));
    Path file = Files.write(launcher.scratch().resolve("trades.csv"), trades);
    print(
        "  With %d stocks, what-if: %.0f s, hedge: %.0f s%n",
        HEDGES,
        launcher.time("", "what-if", "--trades=" + file, launcher.out()),
        launcher.time(
            "",
            "hedge",
            "--portfolio=book0",
            "--with=" + String.join(",", stocks),
            launcher.out()));
  }

  /** A firm of divisions, desks and books, each with a limit. A bond is in one book and sector. */
  private static void nest(Path data) throws IOException {
    List<String> portfolios = new ArrayList<>(List.of("portfolio,parent", "firm,"));
    for (int i = 0; i < DIVISIONS; i++) {
      portfolios.add("division" + i + ",firm");
    }
    for (int i = 0; i < DESKS; i++) {
      portfolios.add("desk" + i + ",division" + i % DIVISIONS);
    }
    for (int i = 0; i < BOOKS; i++) {
      portfolios.add("book" + i + ",desk" + i % DESKS);
    }
    List<String> limits = new ArrayList<>(List.of("portfolio,measure,limit"));
    portfolios.stream().skip(1).forEach(row -> limits.add(row.replaceAll(",.*", ",var,1e8")));
    List<String> positions = new ArrayList<>(List.of("portfolio,instrument_id,quantity"));
    List<String> tags = new ArrayList<>(List.of("instrument_id,tag,value"));
    for (int bond = 0; bond < BONDS; bond++) {
      positions.add("book" + bond % BOOKS + ",CB" + bond + ",1000000");
      tags.add("CB" + bond + ",sector,sector" + bond % SECTORS);
    }
    Files.write(data.resolve("portfolios.csv"), portfolios);
    Files.write(data.resolve("limits.csv"), limits);
    Files.write(data.resolve("positions.csv"), positions);
    Files.write(data.resolve("tags.csv"), tags);
  }
}
