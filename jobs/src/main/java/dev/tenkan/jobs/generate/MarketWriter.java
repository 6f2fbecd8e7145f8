package dev.tenkan.jobs.generate;

import dev.tenkan.Internal;
import dev.tenkan.jobs.config.InputFormat;
import dev.tenkan.jobs.io.store.FileStore;
import dev.tenkan.jobs.io.store.Folder;
import dev.tenkan.jobs.io.store.Shared;
import dev.tenkan.jobs.io.store.Staging;
import dev.tenkan.jobs.io.table.DataFolder;
import dev.tenkan.jobs.io.table.DataSource;
import dev.tenkan.jobs.io.table.InputTable;
import dev.tenkan.problem.UnusableInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.SparkSession;

/** Writes a synthetic market as CSV tables. Bonds are made on the executors, a batch at a time. */
@Internal
public final class MarketWriter {
  /** Says that the folder's tables are made up, and so that they may be overwritten. */
  private static final String MARKER = "SYNTHETIC.md";

  private static final int QUOTES_IN_A_BATCH = 250_000;

  private MarketWriter() {}

  public static void write(
      SparkSession session, MarketRecipe recipe, Folder out, Staging.LockPolicy lockPolicy)
      throws IOException {
    refuseRealTables(session, out);
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(session.sparkContext());
    Shared<Economy> economy = Shared.of(spark, Economy.of(recipe));
    EventWriter events = new EventWriter(recipe);
    try (Staging staging = new Staging(out, "generate", new FileStore(out), lockPolicy)) {
      try (TableWriter files = new TableWriter(out, staging, recipe)) {
        files.append(events.open(events.curves(curves(economy.value()))));
        make(
            spark,
            recipe.bonds(),
            recipe.days(),
            number ->
                events.bond(new SyntheticBond(recipe, economy.value(), number).make(), number),
            files);
        if (recipe.hasFund()) {
          files.append(events.open(new SyntheticFund(recipe, economy.value()).make()));
        }
        DealerMarket dealers = DealerMarket.of(recipe, economy.value());
        files.append(dealers.rows());
        make(
            spark,
            recipe.corporates(),
            recipe.days(),
            number -> events.open(new SyntheticCorporate(recipe, dealers, number).make()),
            files);
        SyntheticFirms firms = SyntheticFirms.of(recipe);
        files.append(firms.rows());
        make(
            spark,
            recipe.firms(),
            22 * recipe.firmMonths(),
            number -> events.open(new SyntheticFirm(recipe, firms, number).make()),
            files);
      }
      Path marker = staging.scratch();
      try (OutputStream text = out.fs().create(marker)) {
        text.write(notice(recipe).getBytes(StandardCharsets.UTF_8));
      }
      staging.replace(MARKER, marker);
      staging.commit();
    }
  }

  private static void make(
      JavaSparkContext spark,
      int count,
      int days,
      Function<Integer, SyntheticRows> maker,
      TableWriter files) {
    int batch = Math.max(1, QUOTES_IN_A_BATCH / days);
    for (int first = 0; first < count; first += batch) {
      spark
          .parallelize(IntStream.range(first, Math.min(count, first + batch)).boxed().toList())
          .map(maker)
          .collect()
          .forEach(files::append);
    }
  }

  private static void refuseRealTables(SparkSession session, Folder out) throws IOException {
    if (out.fs().exists(out.path()) && !out.fs().exists(out.resolve(MARKER))) {
      DataFolder existing = new DataFolder(session, new DataSource.InFolder(out), InputFormat.AUTO);
      List<InputTable> tables = Arrays.stream(InputTable.values()).filter(existing::has).toList();
      if (!tables.isEmpty()) {
        throw new UnusableInputException(
            out
                + " holds tables that generate did not write, "
                + tables
                + "; choose another --out");
      }
    }
  }

  private static SyntheticRows curves(Economy economy) {
    SyntheticRows rows = new SyntheticRows();
    for (Economy.Day day : economy.days()) {
      for (int node = 0; node < day.curve().size(); node++) {
        rows.add(
            InputTable.CURVES,
            day.date(),
            MarketRecipe.CURRENCY,
            Rounding.text(1, day.curve().tenor(node)),
            Rounding.text(3, 100 * day.curve().rate(node)));
      }
      for (String rating : Economy.RATINGS) {
        rows.add(
            InputTable.SPREADS,
            day.date(),
            MarketRecipe.CURRENCY,
            rating,
            Rounding.text(1, 10_000 * day.spread(rating)));
      }
    }
    return rows;
  }

  private static String notice(MarketRecipe recipe) {
    return """
        # A synthetic market

        Every bond, stock and quote here is made up. This command wrote the tables, and any
        `generate` into this folder overwrites them:

            tenkan generate %s

        `planted.csv` is no input: it has the coefficients that the studies should find.
        """
        .formatted(recipe.options());
  }
}
