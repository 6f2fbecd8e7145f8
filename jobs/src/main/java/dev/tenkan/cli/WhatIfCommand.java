package dev.tenkan.cli;

import dev.tenkan.internal.jobs.book.LimitsAfterTrades;
import dev.tenkan.internal.jobs.run.Job;
import dev.tenkan.internal.jobs.var.WhatIfRun;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "what-if",
    description =
        "Write what some trades would do to the VaR that --out holds, with that run's settings.")
final class WhatIfCommand extends PublishingCommand {
  @Option(
      names = "--trades",
      required = true,
      paramLabel = "FILE",
      description = "With the columns of positions. Each quantity is added to what is held.")
  String trades = "";

  @Override
  void run(Job job) throws IOException {
    WhatIfRun.run(job, folder(job.session(), trades), LimitsAfterTrades::stage);
  }
}
