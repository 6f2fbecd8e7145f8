package dev.tenkan.cli;

import dev.tenkan.internal.jobs.report.ReportPage;
import dev.tenkan.internal.jobs.run.Job;
import dev.tenkan.internal.jobs.var.HedgeQuestion;
import dev.tenkan.internal.jobs.var.WhatIfRun;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "hedge",
    description =
        "Find the trades that make a portfolio's ES least, in the scenarios of the VaR that --out holds.")
final class HedgeCommand extends PublishingCommand {
  @Option(
      names = "--portfolio",
      required = true,
      paramLabel = "NAME",
      description = "What to hedge.")
  String portfolio = "";

  @Option(
      names = "--with",
      required = true,
      split = ",",
      paramLabel = "ID",
      description = "The instruments that may be traded.")
  List<String> instruments = new ArrayList<>();

  @Override
  void run(Job job) throws IOException {
    job.withPage(ReportPage.ofRisk(), false);
    WhatIfRun.run(
        job, new HedgeQuestion(Normalizer.normalize(portfolio, Normalizer.Form.NFC), instruments));
  }
}
