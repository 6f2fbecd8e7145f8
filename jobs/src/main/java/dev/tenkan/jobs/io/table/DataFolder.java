package dev.tenkan.jobs.io.table;

import dev.tenkan.Internal;
import dev.tenkan.jobs.config.InputFormat;
import dev.tenkan.problem.UnusableInputException;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;

/** The input tables in the folder or namespace that {@code --data} names. */
@Internal
public final class DataFolder {
  private final SparkSession spark;
  private final DataSource source;
  private final InputFormat format;
  private final Map<InputTable, Optional<TableFiles>> listed = new EnumMap<>(InputTable.class);

  public DataFolder(SparkSession spark, DataSource source, InputFormat format) throws IOException {
    this.spark = spark;
    this.source = source;
    this.format = format;
    ColumnNames.check(format);
    if (source instanceof DataSource.InFolder place
        && !(place.folder().fs().exists(place.folder().path())
            && place.folder().fs().getFileStatus(place.folder().path()).isDirectory())) {
      throw new UnusableInputException("there is no data folder " + source);
    }
  }

  public boolean has(InputTable table) {
    return files(table).isPresent();
  }

  public void require(InputTable table) {
    if (!has(table)) {
      throw new UnusableInputException(
          "the table %1$s is missing: %2$s has no %1$s%3$s"
              .formatted(
                  table,
                  source,
                  source instanceof DataSource.InFolder
                      ? " as .parquet, .csv, .csv.gz, .xlsx or a folder"
                      : ""));
    }
  }

  /** Checks the columns of the files that may hold those dates. An absent table has no rows. */
  public TableScan scan(InputTable table, DateRange range) {
    return TableScan.of(
        spark, format, files(table).orElse(new TableFiles(table, List.of(), List.of())), range);
  }

  /**
   * The good rows of some dates that have a value in a column. Files without that column are not
   * read.
   */
  public JavaRDD<InputRow> rowsWith(InputTable table, DateRange range, Column column) {
    return TableScan.of(
            spark,
            format,
            files(table).orElse(new TableFiles(table, List.of(), List.of())),
            range,
            column)
        .rows()
        .filter(row -> row.isGood() && row.has(column));
  }

  /** The table's last date. Where folders name their dates, only the latest are read. */
  public Optional<LocalDate> lastDate(InputTable table) {
    List<LocalDate> starts =
        files(table).stream()
            .flatMap(found -> found.files().stream())
            .map(file -> file.dates().first())
            .distinct()
            .sorted(Comparator.reverseOrder())
            .toList();
    for (LocalDate start : starts) {
      List<Long> last =
          new ArrayList<>(
              scan(table, new DateRange(start, LocalDate.MAX))
                  .rows()
                  .filter(row -> row.date() != null)
                  .map(row -> row.requiredDate(Column.DATE).toEpochDay())
                  .top(1));
      if (!last.isEmpty()) {
        return Optional.of(LocalDate.ofEpochDay(last.get(0)));
      }
    }
    return Optional.empty();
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

  private Optional<TableFiles> files(InputTable table) {
    return listed.computeIfAbsent(
        table,
        key -> {
          try {
            return TableFiles.find(spark, source, table);
          } catch (IOException e) {
            throw new UnusableInputException("cannot list " + source + ": " + e.getMessage(), e);
          }
        });
  }
}
