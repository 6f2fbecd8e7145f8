package dev.tenkan.cli;

import dev.tenkan.jobs.config.Settings;
import dev.tenkan.jobs.console.Console;
import dev.tenkan.jobs.io.table.DataSource;
import dev.tenkan.jobs.load.InstrumentSource;
import dev.tenkan.jobs.run.Job;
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
                settings,
                InstrumentSource.BUILT_IN),
            console);
    run(job);
    return job.isComplete() ? Main.DONE : Main.PARTLY_VALUED;
  }
}
