package dev.tenkan.table;

import dev.tenkan.problem.UnusableInputException;
import dev.tenkan.storage.Folder;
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
import org.apache.spark.sql.SparkSession;

/** The input tables in the folder that {@code --data} names. */
public final class DataFolder {
  private final SparkSession spark;
  private final Folder folder;
  private final Map<InputTable, Optional<TableFiles>> listed = new EnumMap<>(InputTable.class);

  public DataFolder(SparkSession spark, Folder folder) throws IOException {
    this.spark = spark;
    this.folder = folder;
    if (!folder.fs().exists(folder.path())
        || !folder.fs().getFileStatus(folder.path()).isDirectory()) {
      throw new UnusableInputException("there is no data folder " + folder);
    }
  }

  public boolean has(InputTable table) {
    return files(table).isPresent();
  }

  public void require(InputTable table) {
    if (!has(table)) {
      throw new UnusableInputException(
          "the table %1$s is missing: %2$s has no %1$s.parquet, %1$s.csv, %1$s.csv.gz or %1$s/"
              .formatted(table, folder));
    }
  }

  /** Checks the columns of the files that may hold those dates. An absent table has no rows. */
  public TableScan scan(InputTable table, DateRange range) {
    return TableScan.of(
        spark, files(table).orElse(new TableFiles(table, List.of(), List.of())), range);
  }

  /** The table's last date. Where folders name their dates, only the latest are read. */
  public Optional<LocalDate> lastDate(InputTable table) {
    List<LocalDate> starts =
        files(table).stream()
            .flatMap(source -> source.files().stream())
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
            return TableFiles.find(folder, table);
          } catch (IOException e) {
            throw new UnusableInputException("cannot list " + folder + ": " + e.getMessage(), e);
          }
        });
  }
}
