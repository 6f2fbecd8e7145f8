package dev.tenkan.internal.jobs.io.table;

import dev.tenkan.internal.jobs.config.InputFormat;
import dev.tenkan.internal.jobs.spark.Wire;
import java.io.IOException;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;

/** The input tables, read through Spark. */
public final class DataFolder extends InputTables {
  private final SparkSession spark;
  private final InputWatch watch;

  /** Text has no index, so what was parsed to find a table's last date is kept. */
  private final Map<InputTable, TableScan> parsed = new EnumMap<>(InputTable.class);

  /** For a reader that publishes nothing. */
  public DataFolder(SparkSession spark, DataSource source, InputFormat format) throws IOException {
    this(spark, source, format, new InputWatch(spark.sparkContext().hadoopConfiguration()));
  }

  public DataFolder(SparkSession spark, DataSource source, InputFormat format, InputWatch watch)
      throws IOException {
    super(source, format);
    this.spark = spark;
    this.watch = watch;
  }

  private TableFiles watched(InputTable table, DateRange range) {
    watch.add(files(table).within(range));
    return files(table);
  }

  /** Checks the columns of the files that may hold those dates. An absent table has no rows. */
  public TableScan scan(InputTable table, DateRange range) {
    TableScan whole = parsed.get(table);
    return whole == null
        ? TableScan.of(spark, format, watched(table, range), range)
        : whole.keeping(row -> row.date() == null || range.contains(row.requiredDate(Column.DATE)));
  }

  /** Files without that column are not read. */
  @Override
  public Map<String, InputRow> lastWith(
      InputTable table, DateRange range, Column column, Set<String> entities) {
    JavaRDD<InputRow> rows =
        TableScan.of(spark, format, watched(table, range), range, column).rows();
    return rows.getNumPartitions() == 0
        ? Map.of()
        : Wire.collectAsMap(
            Wire.reduceByKey(
                rows.filter(having(column, entities)::test).keyBy(InputRow::entity),
                InputTables::later,
                1));
  }

  /** Reads the whole table. */
  public NavigableSet<LocalDate> dates(InputTable table) {
    return new TreeSet<>(
        scan(table, DateRange.ALL)
            .rows()
            .filter(InputRow::isGood)
            .map(row -> row.requiredDate(Column.DATE))
            .countByValue()
            .keySet());
  }

  @Override
  Optional<TableFiles> find(InputTable table) throws IOException {
    return TableFiles.find(spark, source, table);
  }

  @Override
  Optional<LocalDate> lastDateIn(InputTable table, DateRange range) {
    if (!parsed.containsKey(table)
        && files(table).files().stream()
            .allMatch(
                file ->
                    file.format() == DataFile.Format.TEXT_OR_WORKBOOK
                        && file.dates().equals(DateRange.ALL))) {
      parsed.put(table, scan(table, DateRange.ALL).kept());
    }
    return scan(table, range).lastDate();
  }
}
