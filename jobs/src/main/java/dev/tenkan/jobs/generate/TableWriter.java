package dev.tenkan.jobs.generate;

import dev.tenkan.jobs.io.store.CsvOutput;
import dev.tenkan.jobs.io.store.Folder;
import dev.tenkan.jobs.io.store.Staging;
import dev.tenkan.jobs.io.table.InputTable;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.fs.Path;

/** The open CSV files of a synthetic market. */
final class TableWriter implements AutoCloseable {
  private final Map<InputTable, CsvOutput> tables = new EnumMap<>(InputTable.class);
  private final CsvOutput planted;

  private final boolean hasEvents;

  TableWriter(Folder out, Staging staging, boolean hasEvents) throws IOException {
    this.hasEvents = hasEvents;
    for (InputTable table : SyntheticRows.TABLES) {
      // The events of an earlier market in this folder must not stay.
      if (hasEvents
          || !SyntheticRows.OF_EVENTS.contains(table)
          || out.fs().exists(out.resolve(table + ".csv"))) {
        tables.put(
            table, open(out, staging, table.toString(), SyntheticRows.header(table, hasEvents)));
      }
    }
    planted = open(out, staging, "planted", SyntheticRows.PLANTED);
  }

  private static CsvOutput open(Folder out, Staging staging, String name, List<String> header)
      throws IOException {
    Path staged = staging.scratch();
    staging.replace(name + ".csv", staged);
    return CsvOutput.plain(out.fs(), staged, header);
  }

  void append(SyntheticRows rows) {
    rows.byTable()
        .forEach(
            (table, lines) -> {
              int width = SyntheticRows.header(table, hasEvents).size();
              lines.forEach(
                  cells ->
                      Objects.requireNonNull(tables.get(table))
                          .write(Arrays.asList(Arrays.copyOf(cells, width))));
            });
    rows.planted().forEach(cells -> planted.write(List.of(cells)));
  }

  @Override
  public void close() {
    tables.values().forEach(CsvOutput::close);
    planted.close();
  }
}
