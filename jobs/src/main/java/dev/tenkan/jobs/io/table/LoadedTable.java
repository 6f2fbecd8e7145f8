package dev.tenkan.jobs.io.table;

import dev.tenkan.Internal;
import dev.tenkan.jobs.io.store.Kept;
import dev.tenkan.problem.Problem;
import dev.tenkan.problem.UnusableInputException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/** A table's rows, grouped by what they are about and kept on the executors. */
@Internal
public record LoadedTable(
    InputTable table,
    JavaPairRDD<String, RowGroup> groups,
    int files,
    TableSummary summary,
    List<Problem> problems) {

  /**
   * Reads and checks every row of the scan.
   *
   * @throws UnusableInputException if a column or the whole file cannot be read at all
   */
  public static LoadedTable of(TableScan scan, int partitions) {
    InputTable table = scan.table();
    JavaPairRDD<String, RowGroup> groups =
        Kept.rdd(
            scan.rows()
                .keyBy(InputRow::entity)
                .partitionBy(new HashPartitioner(partitions))
                .mapPartitionsToPair(rows -> grouped(table, rows), true),
            StorageLevel.MEMORY_AND_DISK_SER());
    if (scan.rows().getNumPartitions() == 0) {
      // Most optional tables are absent, and need no Spark job.
      return new LoadedTable(table, groups, scan.files(), new TableSummary(), scan.warnings());
    }
    TableSummary summary =
        groups.values().aggregate(new TableSummary(), TableSummary::add, TableSummary::merge);
    List<Problem> problems = new ArrayList<>(summary.problems(table));
    if (summary.goodRows() == 0 && summary.badRows() > 1) {
      throw new UnusableInputException(
          "none of the %d rows of %s can be used. The first: %s"
              .formatted(summary.badRows(), table, problems.get(0)));
    }
    problems.addAll(scan.warnings());
    return new LoadedTable(
        table,
        groups.filter(group -> !group._1().equals(InputRow.NOTE)),
        scan.files(),
        summary,
        problems);
  }

  /** Spark's own grouping spends most of its time on estimating the size of so many small rows. */
  private static Iterator<Tuple2<String, RowGroup>> grouped(
      InputTable table, Iterator<Tuple2<String, InputRow>> rows) {
    Map<String, List<InputRow>> byEntity = new TreeMap<>();
    rows.forEachRemaining(
        row -> byEntity.computeIfAbsent(row._1(), key -> new ArrayList<>()).add(row._2()));
    return byEntity.entrySet().stream()
        .map(group -> new Tuple2<>(group.getKey(), RowGroup.of(table, group.getValue())))
        .iterator();
  }

  /** Brings a small table to the driver. */
  public Map<String, RowGroup> collect() {
    return summary.goodRows() + summary.badRows() == 0
        ? new TreeMap<>()
        : new TreeMap<>(groups.collectAsMap());
  }
}
