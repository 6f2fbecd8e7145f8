package dev.tenkan.internal.jobs.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.Partitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaRDDLike;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function2;
import scala.Function1;
import scala.Tuple2;
import scala.collection.Iterator;
import scala.reflect.ClassTag;

/**
 * Spark's operations that send values, for Tenkan's own types. Each puts them in a {@link Box} on
 * the way. A key must hold no enum, whose hash differs from one executor to the next.
 */
public final class Wire {
  /**
   * Spark parses the bytecode behind each function that its Java API wraps, and not behind these.
   */
  interface Step<T, R> extends Function1<T, R>, Serializable {}

  private interface Task<T, R> extends scala.Function2<TaskContext, Iterator<T>, R>, Serializable {}

  private Wire() {}

  /** For a step that leaves each value in the partition of its key. */
  static <T, R> JavaRDD<R> each(JavaRDDLike<T, ?> rdd, Step<T, R> step) {
    Step<Iterator<T>, Iterator<R>> all = some -> some.map(step);
    ClassTag<R> any = ClassTag.apply(Object.class);
    return JavaRDD.fromRDD(rdd.rdd().mapPartitions(all, true, any), any);
  }

  public static <T> JavaRDD<T> parallelize(JavaSparkContext spark, List<T> values, int tasks) {
    return each(
        spark.parallelize(new ArrayList<>(values.stream().map(Box::new).toList()), tasks),
        Box::value);
  }

  public static <T> List<T> collect(JavaRDDLike<T, ?> rdd) {
    Task<T, Box<List<T>>> task =
        (context, some) -> {
          List<T> values = new ArrayList<>();
          some.foreach(values::add);
          return new Box<>(values);
        };
    @SuppressWarnings("unchecked")
    Box<List<T>>[] parts =
        (Box<List<T>>[]) rdd.context().runJob(rdd.rdd(), task, ClassTag.apply(Box.class));
    List<T> all = new ArrayList<>();
    Stream.of(parts).forEach(part -> all.addAll(part.value()));
    return all;
  }

  /** Of one partition, without working out the others. */
  public static <T> List<T> collect(JavaRDD<T> rdd, int partition) {
    return each(rdd, Box::new).collectPartitions(new int[] {partition})[0].stream()
        .map(Box::value)
        .toList();
  }

  public static <T> List<T> take(JavaRDD<T> rdd, int most) {
    return rdd.map(Box::new).take(most).stream().map(Box::value).toList();
  }

  /** Spark's own sends the first value. */
  public static boolean isEmpty(JavaRDD<?> rdd) {
    return rdd.map(one -> true).isEmpty();
  }

  public static <K, V> Map<K, V> collectAsMap(JavaPairRDD<K, V> rdd) {
    Map<K, V> all = new HashMap<>();
    collect(rdd).forEach(pair -> all.put(pair._1(), pair._2()));
    return all;
  }

  public static <T> Map<T, Long> countByValue(JavaRDD<T> rdd) {
    Map<T, Long> counts = new HashMap<>();
    rdd.map(Box::new).countByValue().forEach((box, count) -> counts.put(box.value(), count));
    return counts;
  }

  public static <T, S> S aggregate(
      JavaRDD<T> rdd, S empty, Function2<S, T, S> add, Function2<S, S, S> merge) {
    return rdd.aggregate(
            new Box<>(empty),
            (sum, one) -> new Box<>(add.call(sum.value(), one)),
            (one, other) -> new Box<>(merge.call(one.value(), other.value())))
        .value();
  }

  public static <T> JavaRDD<T> repartition(JavaRDDLike<T, ?> rdd, int tasks) {
    return rdd.map(Box::new).repartition(tasks).map(Box::value);
  }

  public static <K, V> JavaPairRDD<K, V> partitionBy(JavaPairRDD<K, V> rdd, Partitioner by) {
    return unboxed(boxed(rdd).partitionBy(by));
  }

  public static <K extends Comparable<K>, V> JavaPairRDD<K, V> sortedWithin(
      JavaPairRDD<K, V> rdd, Partitioner by) {
    return unboxed(
        boxed(rdd)
            .repartitionAndSortWithinPartitions(
                by,
                (Comparator<Box<K>> & Serializable)
                    (one, other) -> one.value().compareTo(other.value())));
  }

  public static <K, V> JavaPairRDD<K, V> reduceByKey(
      JavaPairRDD<K, V> rdd, Function2<V, V, V> merge, int tasks) {
    return combineByKey(rdd, first -> first, merge, merge, tasks);
  }

  public static <K, V, S> JavaPairRDD<K, S> combineByKey(
      JavaPairRDD<K, V> rdd,
      Function<V, S> start,
      Function2<S, V, S> add,
      Function2<S, S, S> merge,
      int tasks) {
    return unboxed(
        boxed(rdd)
            .combineByKey(
                first -> new Box<>(start.call(first.value())),
                (sum, one) -> new Box<>(add.call(sum.value(), one.value())),
                (one, other) -> new Box<>(merge.call(one.value(), other.value())),
                tasks));
  }

  public static <K, V> JavaPairRDD<K, List<V>> groupByKey(JavaPairRDD<K, V> rdd, int tasks) {
    return unboxed(boxed(rdd).groupByKey(tasks).mapValues(some -> new Box<>(opened(some))));
  }

  public static <K, V, W> JavaPairRDD<K, Tuple2<List<V>, List<W>>> cogroup(
      JavaPairRDD<K, V> left, JavaPairRDD<K, W> right, int tasks) {
    return unboxed(
        boxed(left)
            .cogroup(boxed(right), tasks)
            .mapValues(both -> new Box<>(new Tuple2<>(opened(both._1()), opened(both._2())))));
  }

  private static <T> List<T> opened(Iterable<Box<T>> boxes) {
    List<T> values = new ArrayList<>();
    boxes.forEach(box -> values.add(box.value()));
    return values;
  }

  private static <K, V> JavaPairRDD<Box<K>, Box<V>> boxed(JavaPairRDD<K, V> rdd) {
    return JavaPairRDD.fromJavaRDD(
        each(rdd, pair -> new Tuple2<>(new Box<>(pair._1()), new Box<>(pair._2()))));
  }

  private static <K, V> JavaPairRDD<K, V> unboxed(JavaPairRDD<Box<K>, Box<V>> rdd) {
    return JavaPairRDD.fromJavaRDD(
        each(rdd, pair -> new Tuple2<>(pair._1().value(), pair._2().value())));
  }
}
