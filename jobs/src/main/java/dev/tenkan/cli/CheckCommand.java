package dev.tenkan.cli;

import dev.tenkan.check.CheckPart;
import dev.tenkan.input.MarketLoader;
import dev.tenkan.job.Job;
import dev.tenkan.job.RiskRun;
import dev.tenkan.table.InputTable;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;

@Command(
    name = "check",
    description = "Look for input that quietly ruins a risk number. Writes only problems.")
final class CheckCommand extends PublishingCommand {
  @Override
  void run(Job job) throws IOException {
    boolean hasPositions = job.openData().has(InputTable.POSITIONS);
    RiskRun.run(
        job,
        hasPositions ? MarketLoader.Need.HISTORY : MarketLoader.Need.PRICES,
        false,
        List.of(CheckPart::new));
  }
}
