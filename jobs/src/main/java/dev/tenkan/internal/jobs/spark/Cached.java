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
    JavaRDD<Box.Sized<T>> boxes = Wire.each(rdd, new Sizing<>(level.deserialized()));
    Optional.ofNullable(CURRENT.get()).ifPresent(cached -> cached.rdds.add(boxes));
    return boxes.persist(level);
  }

  /**
   * Walking a value takes long, and one task's values are much alike. Each task has its own copy of
   * this.
   */
  private static final class Sizing<T> implements Wire.Step<T, Box.Sized<T>> {
    private static final int STRIDE = 8;

    private final boolean isKeptAsObjects;
    private long count;
    private long largest;

    Sizing(boolean isKeptAsObjects) {
      this.isKeptAsObjects = isKeptAsObjects;
    }

    @Override
    public Box.Sized<T> apply(T value) {
      if (isKeptAsObjects && count++ % STRIDE == 0) {
        largest = Math.max(largest, SizeEstimator.estimate(value));
      }
      return new Box.Sized<>(value, largest);
    }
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
