package dev.tenkan.cli;

import dev.tenkan.jobs.run.Job;
import dev.tenkan.jobs.study.firmvalue.FirmValueRun;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(
    name = "firm-value",
    description = "Solve Yagi and Sawaki's game for the settings under firm-value.")
final class FirmValueCommand extends PublishingCommand {
  @Override
  void run(Job job) throws IOException {
    FirmValueRun.run(job);
  }
}
