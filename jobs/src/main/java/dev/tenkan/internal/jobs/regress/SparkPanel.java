package dev.tenkan.internal.jobs.regress;

import dev.tenkan.internal.jobs.spark.Cached;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.regression.Panel;
import dev.tenkan.internal.regression.Series;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.collections4.IterableUtils;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * A panel on the executors.
 *
 * @param tasks how many tallies a pass makes before they are merged
 */
public record SparkPanel(JavaRDD<Series> series, int tasks) implements Panel {
  /** One task merges the tallies in a set order, so a rerun gives the same last digits. */
  @Override
  public <T extends Tally<T>> T tally(Start<T> start) {
    JavaRDD<Tuple2<Integer, T>> tallies =
        series
            .coalesce(tasks)
            .mapPartitionsWithIndex(
                (task, some) -> {
                  T tally = start.get();
                  some.forEachRemaining(tally::add);
                  return List.of(new Tuple2<>(task, tally)).iterator();
                },
                false);
    JavaRDD<T> merged =
        Wire.sortedWithin(JavaPairRDD.fromJavaRDD(tallies), new HashPartitioner(1))
            .values()
            .mapPartitions(
                all -> {
                  T first = all.next();
                  all.forEachRemaining(first::merge);
                  return List.of(first).iterator();
                });
    return Wire.collect(merged).get(0);
  }

  @Override
  public Panel map(Transform transform) {
    return new SparkPanel(series.map(transform::apply).filter(Panel::hasRows), tasks);
  }

  /** What does not fit in memory goes to disk. */
  @Override
  public <R> R whileKept(Function<Panel, R> work) {
    JavaRDD<Series> cached = Cached.rdd(series, StorageLevel.MEMORY_AND_DISK());
    try {
      return work.apply(new SparkPanel(cached, tasks));
    } finally {
      Cached.release(cached);
    }
  }

  @Override
  public List<double[]> trials(int count, Trial trial) {
    int copies = Math.min(count, series.context().defaultParallelism());
    return List.copyOf(
        new TreeMap<>(
                Wire.collectAsMap(
                    Wire.groupByKey(
                            series.flatMapToPair(
                                one ->
                                    IntStream.range(0, copies)
                                        .mapToObj(copy -> new Tuple2<>(copy, one))
                                        .iterator()),
                            copies)
                        .flatMapToPair(
                            copy -> {
                              List<Series> all = IterableUtils.toList(copy._2());
                              all.sort(Comparator.comparing(Series::entity));
                              return IntStream.range(0, count)
                                  .filter(number -> number % copies == copy._1())
                                  .mapToObj(number -> new Tuple2<>(number, trial.of(number, all)))
                                  .iterator();
                            })))
            .values());
  }
}
