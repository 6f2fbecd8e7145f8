package dev.tenkan.internal.jobs.io.table;

import dev.tenkan.internal.jobs.spark.Batches;
import dev.tenkan.internal.jobs.spark.Cached;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.problem.Problem;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.collections4.ListUtils;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * A table's rows, grouped by what they are about and kept on the executors.
 *
 * @param onDriver the same groups, if they are so few that the driver has read them
 */
public record LoadedTable(
    InputTable table,
    JavaPairRDD<String, RowGroup> groups,
    @Nullable Map<String, RowGroup> onDriver,
    int files,
    TableSummary summary,
    List<Problem> problems)
    implements CheckedTable {

  private static final int ROWS_IN_A_BATCH = 50_000;

  /**
   * Reads and checks every row of the scan.
   *
   * @throws UnusableInputException if a column or the whole file cannot be read at all
   */
  public static LoadedTable of(TableScan scan, int partitions) {
    return planned(scan, partitions, groups -> {}).get();
  }

  /** Likewise, while the caller goes on: a compressed file keeps only one core busy. */
  @SuppressWarnings("FutureReturnValueIgnored")
  public static Supplier<LoadedTable> started(TableScan scan, int partitions) {
    // The supplier's job waits for the same stages, and is told of their failure.
    return planned(scan, partitions, groups -> groups.countAsync());
  }

  private static Supplier<LoadedTable> planned(
      TableScan scan, int partitions, Consumer<JavaPairRDD<String, RowGroup>> ahead) {
    InputTable table = scan.table();
    HashPartitioner byEntity = new HashPartitioner(partitions);
    List<InputRow> few = scan.few();
    if (few != null) {
      DriverTable read = DriverTable.of(table, few, scan.files(), scan.warnings());
      return () ->
          new LoadedTable(
              table,
              Wire.partitionBy(
                  Wire.parallelize(
                          JavaSparkContext.fromSparkContext(scan.rows().context()),
                          new ArrayList<>(read.groups().values()),
                          1)
                      .mapToPair(group -> new Tuple2<>(group.entity(), group)),
                  byEntity),
              read.groups(),
              scan.files(),
              read.summary(),
              read.problems());
    }
    JavaPairRDD<Integer, PackedRows> packs =
        scan.rows()
            .mapPartitions(rows -> batches(rows))
            .flatMapToPair(batch -> packed(batch, byEntity));
    // An integer's hash is itself, so each pack goes where its entities belong.
    JavaPairRDD<String, RowGroup> groups =
        Cached.rdd(
            Wire.partitionBy(packs, byEntity)
                .mapPartitionsToPair(some -> grouped(table, some), true),
            StorageLevel.MEMORY_AND_DISK_SER());
    ahead.accept(groups);
    return () -> {
      TableSummary summary =
          Wire.aggregate(
              groups.values(), new TableSummary(), TableSummary::add, TableSummary::merge);
      return new LoadedTable(
          table,
          groups.filter(group -> !group._1().equals(InputRow.NOTE)),
          null,
          scan.files(),
          summary,
          ListUtils.union(summary.problems(table), scan.warnings()));
    };
  }

  static Iterator<List<InputRow>> batches(Iterator<InputRow> rows) {
    return Batches.of(rows, ROWS_IN_A_BATCH);
  }

  private static Iterator<Tuple2<Integer, PackedRows>> packed(
      List<InputRow> rows, HashPartitioner byEntity) {
    return rows.stream()
        .collect(Collectors.groupingBy(row -> byEntity.getPartition(row.entity())))
        .entrySet()
        .stream()
        .map(part -> new Tuple2<>(part.getKey(), new PackedRows(part.getValue())))
        .iterator();
  }

  /** Spark's own grouping spends most of its time on estimating the size of so many small rows. */
  private static Iterator<Tuple2<String, RowGroup>> grouped(
      InputTable table, Iterator<Tuple2<Integer, PackedRows>> packs) {
    List<InputRow> rows = new ArrayList<>();
    packs.forEachRemaining(pack -> rows.addAll(pack._2().rows()));
    return RowGroup.all(table, rows.iterator()).values().stream()
        .map(group -> new Tuple2<>(group.entity(), group))
        .iterator();
  }

  @Override
  public Map<String, RowGroup> collect() {
    return new TreeMap<>(onDriver == null ? Wire.collectAsMap(groups) : onDriver);
  }

  /** Those that have a row of some kind. */
  public List<String> entities(TableScan.RowTest kind) {
    return onDriver == null
        ? Wire.collect(
            groups
                .values()
                .filter(group -> group.rows().stream().anyMatch(kind))
                .map(RowGroup::entity))
        : onDriver.values().stream()
            .filter(group -> group.rows().stream().anyMatch(kind))
            .map(RowGroup::entity)
            .toList();
  }
}
