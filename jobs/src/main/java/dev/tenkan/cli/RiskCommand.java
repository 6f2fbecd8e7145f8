package dev.tenkan.cli;

import dev.tenkan.job.Job;
import dev.tenkan.job.RiskRun;
import java.io.IOException;
import picocli.CommandLine.Command;

/** The jobs that value one date. */
abstract sealed class RiskCommand extends PublishingCommand {

  @Command(name = "nightly", description = "Price the market and measure every portfolio's risk.")
  static final class Nightly extends RiskCommand {}

  @Command(
      name = "price",
      description = "Write prices, implied volatilities and Greeks. Needs no positions.")
  static final class Price extends RiskCommand {}

  @Command(name = "var", description = "Write prices, VaR by full revaluation, and P&L vectors.")
  static final class Var extends RiskCommand {}

  @Override
  final void run(Job job) throws IOException {
    new RiskRun(job, !(this instanceof Price)).run();
  }
}
