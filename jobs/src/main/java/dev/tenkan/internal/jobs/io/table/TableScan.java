package dev.tenkan.internal.jobs.io.table;

import dev.tenkan.internal.jobs.config.InputFormat;
import dev.tenkan.internal.jobs.io.store.Folder;
import dev.tenkan.internal.jobs.spark.Cached;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.problem.UnusableInputException;
import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.collections4.ListUtils;
import org.apache.commons.lang3.Strings;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/**
 * A table's rows in a range of dates. Every file's columns are checked.
 *
 * @param few the same rows, where a table is so small that the driver has read it at once
 * @param files how many may hold those dates
 * @param warnings about whole files and columns
 */
public record TableScan(
    InputTable table,
    JavaRDD<InputRow> rows,
    @Nullable List<InputRow> few,
    int files,
    List<Problem> warnings) {

  /** Under this, starting a Spark job takes longer than reading. */
  private static final long FEW_BYTES = 1 << 19;

  public TableScan(InputTable table, JavaRDD<InputRow> rows, int files, List<Problem> warnings) {
    this(table, rows, rows.getNumPartitions() == 0 ? List.of() : null, files, warnings);
  }

  static TableScan of(SparkSession spark, InputFormat format, TableFiles source, DateRange range) {
    return of(spark, format, source, range, null);
  }

  /** Where a column is sought, it may skip the rows that have no value in it. */
  static TableScan of(
      SparkSession spark,
      InputFormat format,
      TableFiles source,
      DateRange range,
      @Nullable Column sought) {
    TableReading reading =
        new TableReading(spark.sparkContext().hadoopConfiguration(), format, source, range, sought);
    List<DataFile> files = reading.files;
    if (files.isEmpty()
        || !files.stream().allMatch(file -> Strings.CI.endsWithAny(file.uri(), ".csv", ".tsv"))
        || !reading.suitsDriver(FEW_BYTES)) {
      return new TableScan(
          source.table(), reading.rows.read(spark, files), files.size(), reading.warnings());
    }
    List<InputRow> few = reading.onDriver();
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    JavaRDD<InputRow> rows =
        few.isEmpty()
            ? context.emptyRDD()
            : Wire.parallelize(context, List.of(new PackedRows(few)), 1)
                .flatMap(pack -> pack.rows().iterator());
    return new TableScan(source.table(), rows, few, files.size(), reading.warnings());
  }

  /** Reads files, whatever their names, as one table. */
  public static TableScan ofFiles(
      SparkSession spark, InputFormat format, InputTable table, List<DataFile> files) {
    return of(spark, format, new TableFiles(table, files, List.of()), DateRange.ALL);
  }

  /** Reads a file or a folder, whatever its name, as one table. */
  public static TableScan at(
      SparkSession spark, InputFormat format, InputTable table, Folder place, InputWatch watch)
      throws IOException {
    if (!place.fs().exists(place.path())) {
      throw new UnusableInputException("there is no file " + place);
    }
    TableFiles files = TableFiles.at(spark, place, table);
    watch.add(files.files());
    return of(spark, format, files, DateRange.ALL);
  }

  public TableScan warning(List<Problem> more) {
    return new TableScan(table, rows, few, files, ListUtils.union(warnings, more));
  }

  /** A test that can be sent to executors. */
  public interface RowTest extends Predicate<InputRow>, Serializable {}

  public TableScan keeping(RowTest wanted) {
    return new TableScan(
        table,
        rows.filter(wanted::test),
        few == null ? null : few.stream().filter(wanted).toList(),
        files,
        warnings);
  }

  /** The same rows, which stay on the executors once they have been read. */
  TableScan kept() {
    return few != null
        ? this
        : new TableScan(
            table,
            Cached.rdd(
                    rows.mapPartitions(LoadedTable::batches).map(PackedRows::new),
                    StorageLevel.MEMORY_AND_DISK())
                .flatMap(pack -> pack.rows().iterator()),
            null,
            files,
            warnings);
  }

  /** Of any row, good or bad. */
  Optional<LocalDate> lastDate() {
    return few != null
        ? lastDate(few)
        : rows
            .filter(row -> row.date() != null)
            .map(row -> row.requiredDate(Column.DATE).toEpochDay())
            .top(1)
            .stream()
            .findFirst()
            .map(LocalDate::ofEpochDay);
  }

  static Optional<LocalDate> lastDate(List<InputRow> rows) {
    return rows.stream().map(InputRow::date).filter(Objects::nonNull).max(LocalDate::compareTo);
  }
}
