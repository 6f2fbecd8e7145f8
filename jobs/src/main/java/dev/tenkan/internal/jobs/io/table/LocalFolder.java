package dev.tenkan.internal.jobs.io.table;

import dev.tenkan.internal.jobs.config.InputFormat;
import dev.tenkan.internal.jobs.io.store.Folder;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The input tables, read without Spark. */
public final class LocalFolder extends InputTables {
  /** Of one table's files, as all their rows may be held in memory. */
  private static final long MOST_BYTES = 32L << 20;

  private final Folder folder;

  private LocalFolder(Folder folder, InputFormat format) throws IOException {
    super(new DataSource.InFolder(folder), format);
    this.folder = folder;
  }

  /** Empty if one of some tables is a lake's, or is large. */
  public static Optional<LocalFolder> of(Folder folder, InputFormat format, List<InputTable> tables)
      throws IOException {
    LocalFolder local = new LocalFolder(folder, format);
    return tables.stream()
            .allMatch(table -> local.reading(table, DateRange.ALL, null).suitsDriver(MOST_BYTES))
        ? Optional.of(local)
        : Optional.empty();
  }

  public CheckedTable read(InputTable table, DateRange range) {
    TableReading reading = reading(table, range, null);
    return DriverTable.of(table, reading.onDriver(), reading.files.size(), reading.warnings());
  }

  /** A table that a run does without. */
  public static CheckedTable nothingOf(InputTable table) {
    return DriverTable.of(table, List.of(), 0, List.of());
  }

  @Override
  public Map<String, InputRow> lastWith(
      InputTable table, DateRange range, Column column, Set<String> entities) {
    return reading(table, range, column).onDriver().stream()
        .filter(having(column, entities))
        .collect(Collectors.toMap(InputRow::entity, row -> row, InputTables::later));
  }

  @Override
  Optional<TableFiles> find(InputTable table) throws IOException {
    // Only Spark can list a lake's files, so its folder stands for them.
    return TableFiles.find(
        (lake, name, partitions) ->
            List.of(new DataFile(name, name, DataFile.Format.LAKE, partitions, null)),
        folder,
        table);
  }

  @Override
  Optional<LocalDate> lastDateIn(InputTable table, DateRange range) {
    return TableScan.lastDate(reading(table, range, null).onDriver());
  }

  private TableReading reading(InputTable table, DateRange range, @Nullable Column sought) {
    return new TableReading(folder.fs().getConf(), format, files(table), range, sought);
  }
}
