package dev.tenkan.cli;

import dev.tenkan.job.FirmValueRun;
import dev.tenkan.output.Console;
import dev.tenkan.output.Publication;
import dev.tenkan.output.RunRecord;
import dev.tenkan.settings.Settings;
import dev.tenkan.storage.Folder;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Objects;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;

@Command(
    name = "firm-value",
    description = "Solve Yagi and Sawaki's game for the settings under firm-value.")
final class FirmValueCommand extends JobCommand {

  @Override
  int run(SparkSession spark, Settings settings, Console console) throws IOException {
    Folder target = outFolder(spark);
    LocalDate asOf = Objects.requireNonNullElse(date, LocalDate.now(ZoneOffset.UTC));
    try (Publication publication = new Publication(spark, target, asOf, name(), csv)) {
      RunRecord record = new RunRecord(name(), Version.number(), settings);
      FirmValueRun.run(
          JavaSparkContext.fromSparkContext(spark.sparkContext()),
          settings.firm(),
          publication,
          record,
          console);
      console.progress(
          "Wrote " + String.join(", ", publication.rowCounts().keySet()) + " to " + target);
    }
    return Main.DONE;
  }
}
