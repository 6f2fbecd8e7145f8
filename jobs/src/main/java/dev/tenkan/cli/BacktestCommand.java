package dev.tenkan.cli;

import dev.tenkan.internal.jobs.backtest.BacktestRun;
import dev.tenkan.internal.jobs.io.table.DateRange;
import dev.tenkan.internal.jobs.run.CodeFingerprint;
import dev.tenkan.internal.jobs.run.Job;
import dev.tenkan.internal.problem.UnusableInputException;
import java.io.IOException;
import java.time.LocalDate;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "backtest",
    description = "Compare each date's VaR with the P&L that followed, and explain that P&L.")
final class BacktestCommand extends PublishingCommand {
  @Option(
      names = "--from",
      required = true,
      paramLabel = "YYYY-MM-DD",
      description = "The first forecast.")
  LocalDate from = LocalDate.MIN;

  @Option(
      names = "--to",
      required = true,
      paramLabel = "YYYY-MM-DD",
      description = "The last forecast.")
  LocalDate to = LocalDate.MAX;

  @Override
  void run(Job job) throws IOException {
    if (from.isAfter(to)) {
      throw new UnusableInputException("--from " + from + " is after --to " + to);
    }
    BacktestRun.run(job, new DateRange(from, to), CodeFingerprint.ofThisBuild());
  }
}
