package dev.tenkan.cli;

import dev.tenkan.internal.jobs.config.Settings;
import dev.tenkan.internal.jobs.console.Console;
import dev.tenkan.internal.jobs.load.InstrumentSource;
import dev.tenkan.internal.jobs.run.Job;
import dev.tenkan.internal.jobs.spark.Progress;
import java.io.IOException;
import java.util.Objects;
import org.apache.hadoop.fs.FSError;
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
                Version.build(),
                source(dataOrSamples(), spark),
                data == null,
                destination(spark),
                date,
                settings,
                InstrumentSource.BUILT_IN),
            console);
    try (Progress progress =
        new Progress(spark.sparkContext(), Progress.USUAL, console::progress)) {
      runWatched(job);
    } catch (Exception e) {
      boolean isRefusal = Main.refusalIn(e).isPresent();
      job.recordFailure(e, isRefusal ? Main.REFUSED : Main.FAILED, isRefusal);
      throw e;
    }
    Objects.requireNonNull(main).published = job.published();
    return job.isComplete() ? Main.DONE : Main.PARTLY_VALUED;
  }

  private void runWatched(Job job) throws IOException {
    try {
      job.watch().during(() -> run(job));
    } catch (FSError e) {
      // This is how Hadoop tells a lake's library that a local disk is full.
      throw new IOException(e);
    }
  }
}
