package dev.tenkan.internal.jobs.run;

import dev.tenkan.internal.jobs.config.Settings;
import dev.tenkan.internal.jobs.result.RunRecord;
import dev.tenkan.internal.problem.Problem;
import java.util.Objects;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * What a stage may do in a run: compute, and say how it goes. It can neither read input nor
 * publish.
 */
public interface StageContext {
  int TASKS_PER_CORE = 4;

  String name();

  Settings settings();

  JavaSparkContext spark();

  /** Into how many a stage cuts its work. */
  default int tasks() {
    return Objects.requireNonNullElse(
        settings().partitions(), TASKS_PER_CORE * spark().defaultParallelism());
  }

  RunRecord record();

  MoveStore moves();

  void progress(String message);

  void report(Problem problem);

  /** A problem of other dates is only a warning, as no position went unvalued for it. */
  void reportPast(Problem problem);
}
