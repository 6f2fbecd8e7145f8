package dev.tenkan.cli;

import dev.tenkan.job.Job;
import dev.tenkan.output.Console;
import dev.tenkan.settings.Settings;
import dev.tenkan.table.DataSource;
import java.io.IOException;
import org.apache.spark.sql.SparkSession;

/** A job that writes result tables. */
abstract class PublishingCommand extends JobCommand {
  abstract void run(Job job) throws IOException;

  @Override
  final int run(SparkSession spark, Settings settings, Console console) throws IOException {
    Job job =
        new Job(
            spark,
            new Job.Request(
                name(),
                Version.number(),
                DataSource.at(data, spark),
                destination(spark),
                date,
                settings),
            console);
    run(job);
    return job.isComplete() ? Main.DONE : Main.PARTLY_VALUED;
  }
}
