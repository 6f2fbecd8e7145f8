package dev.tenkan.cli;

import dev.tenkan.internal.jobs.load.MarketLoader;
import dev.tenkan.internal.jobs.price.RiskRun;
import dev.tenkan.internal.jobs.report.ReportPage;
import dev.tenkan.internal.jobs.run.Job;
import dev.tenkan.internal.jobs.var.ReverseStressPart;
import dev.tenkan.internal.problem.UnusableInputException;
import java.io.IOException;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "reverse-stress",
    description = "Find the least moves of the market by which a portfolio loses an amount.")
final class ReverseStressCommand extends PublishingCommand {
  @Option(
      names = "--portfolio",
      required = true,
      paramLabel = "NAME",
      description = "Whose loss it is.")
  String portfolio = "";

  @Option(names = "--loss", paramLabel = "AMOUNT", description = "In the portfolio's currency.")
  @Nullable Double loss;

  @Option(
      names = "--loss-pct",
      paramLabel = "PERCENT",
      description = "Of its nav, in place of --loss.")
  @Nullable Double percent;

  @Override
  void run(Job job) throws IOException {
    double amount = Objects.requireNonNullElse(loss, Objects.requireNonNullElse(percent, 0.0));
    if ((loss != null && percent != null) || !(amount > 0 && Double.isFinite(amount))) {
      throw new UnusableInputException("give either --loss or --loss-pct, as a number above 0");
    }
    String name = Normalizer.normalize(portfolio, Normalizer.Form.NFC);
    job.record().given("loss", Map.of(name, amount + (percent == null ? "" : "%")));
    job.withPage(ReportPage.ofRisk(), false);
    RiskRun.run(
        job,
        MarketLoader.Need.HISTORY,
        false,
        List.of(
            (run, market) -> {
              ReverseStressPart.require(name, market.holdings().portfolios());
              return new ReverseStressPart(name, amount, percent != null);
            }));
  }
}
