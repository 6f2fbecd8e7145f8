package dev.tenkan.internal.jobs.spark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaRDDLike;
import org.apache.spark.rdd.RDD;
import org.apache.spark.storage.StorageLevel;
import org.apache.spark.util.SizeEstimator;
import org.jspecify.annotations.Nullable;
import scala.reflect.ClassTag;

/**
 * What one run has cached on the executors, so that a Spark which outlives the run gets its memory
 * back.
 */
public final class Cached {
  private static final InheritableThreadLocal<@Nullable Cached> CURRENT =
      new InheritableThreadLocal<>();

  private final List<JavaRDD<?>> rdds = Collections.synchronizedList(new ArrayList<>());

  private Cached() {}

  /** For this thread, and those that it starts. */
  public static Cached start() {
    Cached cached = new Cached();
    CURRENT.set(cached);
    return cached;
  }

  public static <T> JavaRDD<T> rdd(JavaRDD<T> rdd, StorageLevel level) {
    return Wire.each(boxes(rdd, level), Box.Sized::value);
  }

  public static <K, V> JavaPairRDD<K, V> rdd(JavaPairRDD<K, V> rdd, StorageLevel level) {
    return JavaPairRDD.fromJavaRDD(Wire.each(boxes(rdd, level), Box.Sized::value));
  }

  private static <T> JavaRDD<Box.Sized<T>> boxes(JavaRDDLike<T, ?> rdd, StorageLevel level) {
    boolean isKeptAsObjects = level.deserialized();
    JavaRDD<Box.Sized<T>> boxes =
        Wire.each(
            rdd,
            value -> new Box.Sized<>(value, isKeptAsObjects ? SizeEstimator.estimate(value) : 0));
    Optional.ofNullable(CURRENT.get()).ifPresent(cached -> cached.rdds.add(boxes));
    return boxes.persist(level);
  }

  /** Frees the nearest cache that an RDD is made from. */
  public static void release(JavaRDD<?> rdd) {
    RDD<?> cached = rdd.rdd();
    while (cached.getStorageLevel().equals(StorageLevel.NONE())) {
      // The type of its list of dependencies differs between versions of Scala.
      cached = cached.firstParent(ClassTag.apply(Object.class));
    }
    cached.unpersist(false);
  }

  /** Goes on gathering, in this thread. */
  public void resume() {
    CURRENT.set(this);
  }

  /** Stops gathering, and keeps what has been cached. */
  public void pause() {
    CURRENT.remove();
  }

  public void release() {
    pause();
    rdds.forEach(rdd -> rdd.unpersist(false));
  }
}
