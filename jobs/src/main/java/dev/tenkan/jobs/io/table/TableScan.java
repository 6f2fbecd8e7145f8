package dev.tenkan.jobs.io.table;

import dev.tenkan.Internal;
import dev.tenkan.jobs.config.InputFormat;
import dev.tenkan.jobs.io.store.Folder;
import dev.tenkan.problem.Problem;
import dev.tenkan.problem.UnusableInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.commons.collections4.ListUtils;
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
    Map<String, Problem> unknown = new TreeMap<>();
    ColumnNames columns = new ColumnNames(table, format);
    Consumer<Problem> once = problem -> unknown.putIfAbsent(problem.message(), problem);
    RowParser.Maker<InputRow> parsers =
        (file, names) -> {
          Optional<WideRows> wide = WideRows.of(table, file, names, format, range, once);
          if (wide.isPresent()) {
            return wide.get();
          }
          Header header =
              new Header(table, file, columns.of(names, file.partitions().keySet()), range)
                  .seeking(sought);
          header.unknownColumns().forEach(once);
          return header;
        };
    JavaRDD<InputRow> rows =
        new FileRows<>(
                spark,
                format,
                table.isHistory() ? range : DateRange.ALL,
                isDated ? FileRows.Use.DATED : FileRows.Use.UNDATED,
                columns::isKnown,
                parsers,
                once)
            .read(needed);
    List<Problem> warnings = new ArrayList<>(source.ignored());
    warnings.addAll(unknown.values());
    return new TableScan(table, rows, needed.size(), warnings);
  }

  /** Reads files, whatever their names, as one table. */
  public static TableScan ofFiles(
      SparkSession spark, InputFormat format, InputTable table, List<DataFile> files) {
    return of(spark, format, new TableFiles(table, files, List.of()), DateRange.ALL);
  }

  /** Reads a file or a folder, whatever its name, as one table. */
  public static TableScan at(SparkSession spark, InputFormat format, InputTable table, Folder place)
      throws IOException {
    if (!place.fs().exists(place.path())) {
      throw new UnusableInputException("there is no file " + place);
    }
    return of(spark, format, TableFiles.at(spark, place, table), DateRange.ALL);
  }

  public TableScan warning(List<Problem> more) {
    return new TableScan(table, rows, files, ListUtils.union(warnings, more));
  }

  public TableScan keeping(Function<InputRow, Boolean> wanted) {
    return new TableScan(table, rows.filter(wanted), files, warnings);
  }
}
