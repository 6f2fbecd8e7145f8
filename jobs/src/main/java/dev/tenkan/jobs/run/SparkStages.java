package dev.tenkan.jobs.run;

import dev.tenkan.Internal;
import dev.tenkan.jobs.io.store.Kept;
import dev.tenkan.problem.Outcome;
import dev.tenkan.problem.Problem;
import dev.tenkan.risk.Contribution;
import dev.tenkan.risk.PositionSum;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/** The two shapes that stages on the executors share. */
@Internal
public final class SparkStages {
  private SparkStages() {}

  /** Runs a stage once: its problems go to the driver, and its values stay on the executors. */
  public static <T> JavaRDD<T> settle(JavaRDD<Outcome<T>> stage, Consumer<Problem> problems) {
    return settle(stage, StorageLevel.MEMORY_AND_DISK_SER(), problems);
  }

  /** Values that are mostly long arrays, or that are read often, are better kept as objects. */
  public static <T> JavaRDD<T> settle(
      JavaRDD<Outcome<T>> stage, StorageLevel level, Consumer<Problem> problems) {
    JavaRDD<Outcome<T>> kept = Kept.rdd(stage, level);
    kept.flatMap(outcome -> outcome.problems().iterator()).collect().forEach(problems);
    return kept.flatMap(outcome -> outcome.optional().stream().iterator());
  }

  /**
   * Adds up positions by any key. A key must hold no enum, whose hash differs from one executor to
   * the next.
   */
  public static <K, F> JavaPairRDD<K, PositionSum<F>> sumByKey(
      JavaPairRDD<K, Contribution<F>> positions, int tasks) {
    return positions.combineByKey(
        first -> new PositionSum<F>().add(first), PositionSum::add, PositionSum::merge, tasks);
  }
}
