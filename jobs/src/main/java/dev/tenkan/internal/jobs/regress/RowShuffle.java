package dev.tenkan.internal.jobs.regress;

import dev.tenkan.internal.jobs.io.table.UserTable;
import dev.tenkan.internal.jobs.spark.Wire;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.collections4.iterators.LazyIteratorChain;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * A table's rows, sent to one bucket for each entity as they are read. What each task learns on the
 * way goes to one more.
 *
 * @param parcels blocks of rows in each bucket, and surveys in the last
 */
record RowShuffle(JavaRDD<Serializable> parcels) {
  /** What a task holds at once, while it packs and while it sorts. */
  static final int BYTES_AT_ONCE = 16 << 20;

  /** Without entities, this many lines of a file make a series. */
  private static final int LINES_IN_A_BATCH = 1 << 16;

  /** What makes a series. */
  enum Grouping {
    ENTITY,
    BATCH,
    WHOLE;

    String of(UserTable.Entry row) {
      return switch (this) {
        case ENTITY -> Objects.requireNonNull(row.labels()[0]);
        case BATCH -> Long.toString(row.place() / LINES_IN_A_BATCH);
        case WHOLE -> "";
      };
    }
  }

  static RowShuffle of(
      JavaRDD<UserTable.Entry> rows, Grouping grouping, int buckets, TableSurvey.Columns columns) {
    return new RowShuffle(
        Wire.partitionBy(
                rows.mapPartitionsToPair(some -> parcels(some, grouping, buckets, columns)),
                new HashPartitioner(buckets + 1))
            .values());
  }

  int buckets() {
    return parcels.getNumPartitions() - 1;
  }

  /** Reads the table. */
  TableSurvey survey(TableSurvey.Columns columns) {
    return Wire.collect(
            parcels.mapPartitions(
                all -> {
                  TableSurvey whole = new TableSurvey(columns);
                  all.forEachRemaining(one -> whole.merge((TableSurvey) one));
                  return List.of(whole).iterator();
                }),
            buckets())
        .get(0);
  }

  JavaRDD<RowBlock> blocks() {
    return parcels.filter(parcel -> parcel instanceof RowBlock).map(parcel -> (RowBlock) parcel);
  }

  private static Iterator<Tuple2<Integer, Serializable>> parcels(
      Iterator<UserTable.Entry> rows, Grouping grouping, int buckets, TableSurvey.Columns columns) {
    RowBlock.Builder[] builders =
        Stream.generate(RowBlock.Builder::new).limit(buckets).toArray(RowBlock.Builder[]::new);
    TableSurvey survey = new TableSurvey(columns);
    return new LazyIteratorChain<>() {
      private boolean isDone;

      @Override
      protected @Nullable Iterator<Tuple2<Integer, Serializable>> nextIterator(int count) {
        if (isDone) {
          return null;
        }
        isDone = !rows.hasNext();
        if (isDone) {
          return List.of(new Tuple2<Integer, Serializable>(buckets, survey)).iterator();
        }
        for (int left = 1 + BYTES_AT_ONCE / columns.bytesOfRow();
            left > 0 && rows.hasNext();
            left--) {
          UserTable.Entry row = rows.next();
          if (survey.admits(row)) {
            // Multiplying spreads numbered names, whose hashes are in step with the number of
            // buckets.
            builders[((grouping.of(row).hashCode() * 0x9E3779B9) >>> 8) % buckets].add(row);
          }
        }
        return IntStream.range(0, buckets)
            .filter(bucket -> builders[bucket].hasRows())
            .mapToObj(bucket -> new Tuple2<Integer, Serializable>(bucket, builders[bucket].take()))
            .iterator();
      }
    };
  }
}
