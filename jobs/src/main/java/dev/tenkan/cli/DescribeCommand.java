package dev.tenkan.cli;

import dev.tenkan.internal.jobs.config.Settings;
import dev.tenkan.internal.jobs.console.BondDescription;
import dev.tenkan.internal.jobs.console.Console;
import dev.tenkan.internal.jobs.io.store.Folder;
import dev.tenkan.internal.jobs.io.table.DataFolder;
import dev.tenkan.internal.jobs.load.MarketLoader;
import dev.tenkan.internal.jobs.load.OneBond;
import dev.tenkan.internal.problem.Names;
import dev.tenkan.internal.problem.Outcome;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.valuation.BondModel;
import dev.tenkan.internal.valuation.records.BondRecord;
import dev.tenkan.internal.valuation.records.BondSpec;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "describe",
    description = "Print how a bond's terms were understood, and what each clause is worth.")
final class DescribeCommand extends JobCommand {
  @Parameters(paramLabel = "BOND", description = "A bond_id.")
  String id = "";

  @Override
  int run(SparkSession spark, Settings settings, Console console) throws IOException {
    return describe(
        OneBond.of(
            new MarketLoader(
                    JavaSparkContext.fromSparkContext(spark.sparkContext()),
                    new DataFolder(spark, source(dataOrSamples(), spark), settings.format()),
                    settings,
                    1)
                .loadBond(date, bond())),
        settings,
        console);
  }

  @Override
  OptionalInt runAlone(Settings settings, Console console) throws IOException {
    Folder folder = local(dataOrSamples()).orElse(null);
    Optional<OneBond> loaded =
        folder == null ? Optional.empty() : OneBond.of(folder, settings, date, bond());
    return loaded.isEmpty()
        ? OptionalInt.empty()
        : OptionalInt.of(describe(loaded.get(), settings, console));
  }

  private String bond() {
    return Normalizer.normalize(id, Normalizer.Form.NFC);
  }

  private int describe(OneBond loaded, Settings settings, Console console) {
    String bond = bond();
    List<Problem> problems =
        new ArrayList<>(
            loaded.problems().stream().filter(problem -> bond.equals(problem.id())).toList());
    BondRecord record = loaded.record();
    BondSpec.Default defaulted = record == null ? null : record.spec().defaulted();
    if (defaulted != null && !defaulted.date().isAfter(loaded.date())) {
      console.print(
          bond
              + " defaulted on "
              + defaulted.date()
              + ", so it pays nothing more, and is worth its quote\n");
    } else if (record != null) {
      BondModel model = BondModel.of(record, settings.valuation());
      Outcome<String> text =
          Outcome.of(
              bond,
              warnings ->
                  new BondDescription(model, model.mark(loaded.curves(), loaded.date(), warnings))
                      .text());
      console.print(text.optional().orElse("") + "\n");
      problems.addAll(text.problems());
    }
    for (Problem problem : problems) {
      console.print(
          Names.of(problem.severity()) + " " + Names.of(problem.code()) + ": " + problem + "\n");
    }
    return problems.stream().anyMatch(Problem::isError) ? Main.PARTLY_VALUED : Main.DONE;
  }
}
