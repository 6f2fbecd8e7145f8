package dev.tenkan.jobs.run;

import dev.tenkan.problem.Code;
import dev.tenkan.problem.Problem;
import dev.tenkan.problem.UnvaluedException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** One instrument's way through a stage: a value, with or without warnings, or else an error. */
public record Outcome<T>(@Nullable T value, List<Problem> problems) implements Serializable {

  /** Work on one instrument. */
  public interface Attempt<T> {
    T run(Consumer<Problem> warnings) throws UnvaluedException;
  }

  /** Whatever one instrument's numbers do to the arithmetic, the batch goes on. */
  public static <T> Outcome<T> of(String id, Attempt<T> attempt) {
    List<Problem> warnings = new ArrayList<>();
    try {
      return new Outcome<>(attempt.run(warnings::add), warnings);
    } catch (UnvaluedException e) {
      return new Outcome<>(null, List.of(e.problem()));
    } catch (RuntimeException e) {
      return new Outcome<>(null, List.of(Code.PRICING_FAILED.error(id, "pricing failed: " + e)));
    }
  }

  /** Runs a stage once: its problems go to the driver, and its values stay on the executors. */
  public static <T> JavaRDD<T> settle(JavaRDD<Outcome<T>> stage, Consumer<Problem> problems) {
    JavaRDD<Outcome<T>> kept = stage.persist(StorageLevel.MEMORY_AND_DISK_SER());
    kept.flatMap(outcome -> outcome.problems.iterator()).collect().forEach(problems);
    return kept.flatMap(outcome -> Stream.ofNullable(outcome.value).iterator());
  }
}
