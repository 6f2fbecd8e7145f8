package dev.tenkan.internal.jobs.spark;

import java.time.Duration;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.JobExecutionStatus;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkStageInfo;
import org.apache.spark.SparkStatusTracker;

/** Says how far each long stage of this thread's Spark jobs has come, until it is closed. */
public final class Progress implements AutoCloseable {
  public static final Duration USUAL = Duration.ofSeconds(10);

  private final SparkContext spark;
  private final String tag = "tenkan-" + UUID.randomUUID();
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private long lastSaid;

  /** Takes how long a stage may run in silence. */
  @SuppressWarnings("FutureReturnValueIgnored")
  public Progress(SparkContext spark, Duration silence, Consumer<String> messages) {
    this.spark = spark;
    spark.addJobTag(tag);
    long millis = silence.toMillis();
    timer.scheduleWithFixedDelay(
        () -> look(millis, messages), millis, millis / 10, TimeUnit.MILLISECONDS);
  }

  private void look(long silence, Consumer<String> messages) {
    SparkStatusTracker tracker = spark.statusTracker();
    long now = System.currentTimeMillis();
    IntStream.of(tracker.getJobIdsForTag(tag))
        .mapToObj(tracker::getJobInfo)
        .filter(job -> job.isDefined() && job.get().status() == JobExecutionStatus.RUNNING)
        .flatMapToInt(job -> IntStream.of(job.get().stageIds()))
        .mapToObj(tracker::getStageInfo)
        .filter(stage -> stage.isDefined())
        .map(stage -> stage.get())
        .filter(
            stage ->
                stage.numActiveTasks() > 0
                    && now - Math.max(lastSaid, stage.submissionTime()) >= silence)
        .findFirst()
        .ifPresent(
            stage -> {
              lastSaid = now;
              messages.accept(text(stage, now));
            });
  }

  /** A task that is running counts as half done. */
  private static String text(SparkStageInfo stage, long now) {
    double done = stage.numCompletedTasks() + stage.numActiveTasks() / 2.0;
    return String.format(
        Locale.ROOT,
        "  %,d of %,d tasks are done; %s %,.0f s left",
        stage.numCompletedTasks(),
        stage.numTasks(),
        stage.numCompletedTasks() == 0 ? "perhaps" : "about",
        Math.ceil((now - stage.submissionTime()) / 1e3 * (stage.numTasks() / done - 1)));
  }

  /** Also stops any job that is left, as one is when its thread has been interrupted. */
  @Override
  public void close() {
    if (!spark.isStopped()) {
      spark.cancelJobsWithTag(tag);
    }
    timer.shutdownNow();
    spark.removeJobTag(tag);
  }
}
