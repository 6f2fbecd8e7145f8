package dev.tenkan.jobs.io.store;

import dev.tenkan.Internal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/**
 * What one run has kept on the executors, so that a Spark which outlives the run gets its memory
 * back.
 */
@Internal
public final class Kept {
  private static final InheritableThreadLocal<@Nullable Kept> CURRENT =
      new InheritableThreadLocal<>();
  private final List<Runnable> releases = Collections.synchronizedList(new ArrayList<>());

  private Kept() {}

  /** For this thread, and those that it starts. */
  public static Kept start() {
    Kept kept = new Kept();
    CURRENT.set(kept);
    return kept;
  }

  public static <T> JavaRDD<T> rdd(JavaRDD<T> rdd, StorageLevel level) {
    Optional.ofNullable(CURRENT.get())
        .ifPresent(kept -> kept.releases.add(() -> rdd.unpersist(false)));
    return rdd.persist(level);
  }

  public static <K, V> JavaPairRDD<K, V> rdd(JavaPairRDD<K, V> rdd, StorageLevel level) {
    Optional.ofNullable(CURRENT.get())
        .ifPresent(kept -> kept.releases.add(() -> rdd.unpersist(false)));
    return rdd.persist(level);
  }

  public void release() {
    CURRENT.remove();
    releases.forEach(Runnable::run);
  }
}
