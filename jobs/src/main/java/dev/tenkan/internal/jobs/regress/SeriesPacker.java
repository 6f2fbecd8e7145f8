package dev.tenkan.internal.jobs.regress;

import dev.tenkan.internal.jobs.io.table.UserTable;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.problem.UnusableInputException;
import dev.tenkan.internal.regression.Layout;
import dev.tenkan.internal.regression.Series;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.collections4.iterators.LazyIteratorChain;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Turns a table's rows into series.
 *
 * @param codes for each factor, the number of each level
 * @param isOneSeries whether a table without entities follows one thing through time
 */
record SeriesPacker(
    Layout layout,
    boolean hasTime,
    boolean isOneSeries,
    List<Map<String, Integer>> codes,
    UserTable.Places places)
    implements Serializable {
  /** What a task holds at once, while it packs and while it sorts: 16 MB of numbers. */
  static final int CELLS_AT_ONCE = 2_000_000;

  /** Without entities, this many lines of a file make a series. */
  private static final int LINES_IN_A_BATCH = 1 << 16;

  JavaRDD<Series> series(JavaRDD<UserTable.Entry> rows, long count, int tasks) {
    int buckets = (int) Math.max(tasks, count * width() / CELLS_AT_ONCE);
    return Wire.partitionBy(
            rows.mapPartitionsToPair(some -> blocks(some, buckets)), new HashPartitioner(buckets))
        .values()
        .mapPartitions(
            blocks -> RowBlock.toSeries(blocks, width() - RowBlock.KEYS, this::refuseRepeat));
  }

  private int width() {
    return RowBlock.KEYS + layout.numbers().size() + codes.size() + 1;
  }

  private Iterator<Tuple2<Integer, RowBlock>> blocks(Iterator<UserTable.Entry> rows, int buckets) {
    RowBlock.Builder[] builders =
        Stream.generate(RowBlock.Builder::new).limit(buckets).toArray(RowBlock.Builder[]::new);
    return new LazyIteratorChain<>() {
      @Override
      protected @Nullable Iterator<Tuple2<Integer, RowBlock>> nextIterator(int count) {
        return rows.hasNext() ? nextBlocks(rows, builders) : null;
      }
    };
  }

  private Iterator<Tuple2<Integer, RowBlock>> nextBlocks(
      Iterator<UserTable.Entry> rows, RowBlock.Builder[] builders) {
    int timeAt = layout.hasEntities() ? 1 : 0;
    int keys = timeAt + (hasTime ? 1 : 0);
    double[] values = new double[width() - RowBlock.KEYS];
    for (int left = CELLS_AT_ONCE / width(); left > 0 && rows.hasNext(); left--) {
      UserTable.Entry row = rows.next();
      if (!TableSurvey.isPlaced(row, keys)) {
        continue;
      }
      int numbers = row.numbers().length;
      System.arraycopy(row.numbers(), 0, values, 0, numbers);
      for (int factor = 0; factor < codes.size(); factor++) {
        String level = row.labels()[keys + factor];
        values[numbers + factor] =
            level == null ? Double.NaN : Objects.requireNonNull(codes.get(factor).get(level));
      }
      values[values.length - 1] = (double) row.place();
      String entity = entityOf(row);
      int period =
          hasTime ? layout.periods().numberOf(Objects.requireNonNull(row.labels()[timeAt])) : 0;
      // Multiplying spreads numbered names, whose hashes are in step with the number of buckets.
      int bucket = ((entity.hashCode() * 0x9E3779B9) >>> 8) % builders.length;
      builders[bucket].add(entity, period, values);
    }
    return IntStream.range(0, builders.length)
        .filter(bucket -> builders[bucket].hasRows())
        .mapToObj(bucket -> new Tuple2<>(bucket, builders[bucket].take()))
        .iterator();
  }

  private String entityOf(UserTable.Entry row) {
    if (layout.hasEntities()) {
      return Objects.requireNonNull(row.labels()[0]);
    }
    return isOneSeries ? "" : Long.toString(row.place() / LINES_IN_A_BATCH);
  }

  private void refuseRepeat(String entity, int period, long first, long second) {
    if (layout.hasEntities() && hasTime) {
      throw new UnusableInputException(
          "the entity %s has the time %s twice: %s and %s"
              .formatted(
                  entity, layout.periods().label(period), places.of(first), places.of(second)));
    }
  }
}
