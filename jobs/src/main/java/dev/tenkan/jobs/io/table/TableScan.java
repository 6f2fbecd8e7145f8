package dev.tenkan.jobs.io.table;

import dev.tenkan.Internal;
import dev.tenkan.jobs.config.InputFormat;
import dev.tenkan.problem.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * A table's rows in a range of dates. Every file's columns are checked; no row is read yet.
 *
 * @param files how many may hold those dates
 * @param warnings about whole files and columns
 */
@Internal
public record TableScan(
    InputTable table, JavaRDD<InputRow> rows, int files, List<Problem> warnings) {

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
    InputTable table = source.table();
    boolean isDated = table.indexOf(Column.DATE) >= 0;
    List<DataFile> needed =
        source.files().stream().filter(file -> !isDated || file.dates().overlaps(range)).toList();
    // An unknown column is reported once, not for each of a thousand daily files.
    Map<String, Problem> unknown = new HashMap<>();
    ColumnNames columns = new ColumnNames(table, format);
    JavaRDD<InputRow> rows =
        new FileRows<InputRow>(
                spark,
                format,
                table.isHistory() ? range : DateRange.ALL,
                columns::isKnown,
                (file, names) -> {
                  Header header = new Header(table, file, columns.of(names), range).seeking(sought);
                  header.unknownColumns().forEach(p -> unknown.putIfAbsent(p.message(), p));
                  return header;
                })
            .read(needed);
    List<Problem> warnings = new ArrayList<>(source.ignored());
    warnings.addAll(unknown.values());
    return new TableScan(table, rows, needed.size(), warnings);
  }

  public TableScan keeping(Function<InputRow, Boolean> wanted) {
    return new TableScan(table, rows.filter(wanted), files, warnings);
  }
}
