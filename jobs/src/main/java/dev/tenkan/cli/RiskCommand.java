package dev.tenkan.cli;

import dev.tenkan.internal.jobs.book.ExposurePart;
import dev.tenkan.internal.jobs.book.LimitPart;
import dev.tenkan.internal.jobs.book.LiquidationPart;
import dev.tenkan.internal.jobs.check.CheckPart;
import dev.tenkan.internal.jobs.load.MarketLoader;
import dev.tenkan.internal.jobs.price.RiskRun;
import dev.tenkan.internal.jobs.report.ReportPage;
import dev.tenkan.internal.jobs.run.Job;
import dev.tenkan.internal.jobs.stress.StressPart;
import dev.tenkan.internal.jobs.var.ChangePart;
import dev.tenkan.internal.jobs.var.DailyPnlPart;
import dev.tenkan.internal.jobs.var.VarPart;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;

/** The jobs that value one date. */
abstract sealed class RiskCommand extends PublishingCommand {

  private final MarketLoader.Need need;
  private final List<RiskRun.PartMaker> parts;

  RiskCommand(MarketLoader.Need need, RiskRun.PartMaker... parts) {
    this.need = need;
    this.parts = List.of(parts);
  }

  @Command(
      name = "nightly",
      description = "Do all of price, var and stress, and write OUT/report.html.")
  static final class Nightly extends RiskCommand {
    Nightly() {
      super(
          MarketLoader.Need.HISTORY,
          CheckPart::new,
          ExposurePart::new,
          VarPart::new,
          ChangePart::new,
          DailyPnlPart::new,
          StressPart::new,
          LiquidationPart::new,
          LimitPart::new);
    }
  }

  @Command(
      name = "price",
      description = "Write prices, implied volatilities and Greeks. Needs no positions.")
  static final class Price extends RiskCommand {
    Price() {
      super(MarketLoader.Need.PRICES);
    }
  }

  @Command(name = "var", description = "Write prices, VaR by full revaluation, and P&L vectors.")
  static final class Var extends RiskCommand {
    Var() {
      super(
          MarketLoader.Need.HISTORY,
          CheckPart::new,
          ExposurePart::new,
          VarPart::new,
          ChangePart::new,
          LimitPart::new);
    }
  }

  @Command(
      name = "stress",
      description = "Write prices, and the P&L of each stress scenario by full repricing.")
  static final class StressTest extends RiskCommand {
    StressTest() {
      super(
          MarketLoader.Need.POSITIONS,
          CheckPart::new,
          ExposurePart::new,
          StressPart::new,
          LimitPart::new);
    }
  }

  @Override
  boolean prices() {
    return true;
  }

  @Override
  void run(Job job) throws IOException {
    job.withPage(ReportPage.ofRisk(), this instanceof Nightly);
    boolean needsBetas =
        need == MarketLoader.Need.POSITIONS && !job.settings().stress().indexMoves().isEmpty();
    RiskRun.run(job, needsBetas ? MarketLoader.Need.HISTORY : need, true, parts);
  }
}
