package dev.tenkan.cli;

import dev.tenkan.job.RiskRun;
import dev.tenkan.output.Console;
import dev.tenkan.settings.Settings;
import java.io.IOException;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;

/** The jobs that value one date. */
abstract sealed class RiskCommand extends JobCommand {

  @Command(name = "nightly", description = "Price the market and measure every portfolio's risk.")
  static final class Nightly extends RiskCommand {}

  @Command(
      name = "price",
      description = "Write prices, implied volatilities and Greeks. Needs no positions.")
  static final class Price extends RiskCommand {}

  @Command(name = "var", description = "Write prices, VaR by full revaluation, and P&L vectors.")
  static final class Var extends RiskCommand {}

  @Override
  final int run(SparkSession spark, Settings settings, Console console) throws IOException {
    boolean withVar = !(this instanceof Price);
    RiskRun.Request request =
        new RiskRun.Request(
            name(), withVar, folder(spark, data), outFolder(spark), date, csv, settings);
    return new RiskRun(spark, request, Version.number(), console).run()
        ? Main.DONE
        : Main.PARTLY_VALUED;
  }
}
