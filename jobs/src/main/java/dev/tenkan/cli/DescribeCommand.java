package dev.tenkan.cli;

import dev.tenkan.jobs.config.Settings;
import dev.tenkan.jobs.console.BondDescription;
import dev.tenkan.jobs.console.Console;
import dev.tenkan.jobs.io.table.DataFolder;
import dev.tenkan.jobs.load.LoadedMarket;
import dev.tenkan.jobs.load.MarketLoader;
import dev.tenkan.problem.Names;
import dev.tenkan.problem.Outcome;
import dev.tenkan.problem.Problem;
import dev.tenkan.valuation.BondModel;
import dev.tenkan.valuation.BondRecord;
import dev.tenkan.valuation.BondSpec;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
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
    String bond = Normalizer.normalize(id, Normalizer.Form.NFC);
    LoadedMarket market =
        new MarketLoader(
                JavaSparkContext.fromSparkContext(spark.sparkContext()),
                new DataFolder(spark, source(data, spark), settings.format()),
                settings,
                1)
            .loadBond(date, bond);
    List<Problem> problems =
        new ArrayList<>(
            market.problems().stream().filter(problem -> bond.equals(problem.id())).toList());
    for (BondRecord record : market.bonds().collect()) {
      BondModel model = BondModel.of(record, settings.valuation());
      BondSpec.Default defaulted = record.spec().defaulted();
      if (defaulted != null && !defaulted.date().isAfter(market.date())) {
        console.print(
            bond
                + " defaulted on "
                + defaulted.date()
                + ", so it pays nothing more, and is worth its quote\n");
        continue;
      }
      Outcome<String> text =
          Outcome.of(
              bond,
              warnings ->
                  new BondDescription(
                          model, model.mark(market.curves().value(), market.date(), warnings))
                      .text());
      console.print(text.optional().orElse("") + "\n");
      problems.addAll(text.problems());
    }
    problems.forEach(
        problem ->
            console.print(
                Names.of(problem.severity())
                    + " "
                    + Names.of(problem.code())
                    + ": "
                    + problem
                    + "\n"));
    return problems.stream().anyMatch(Problem::isError) ? Main.PARTLY_VALUED : Main.DONE;
  }
}
