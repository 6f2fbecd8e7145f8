package dev.tenkan.internal.jobs.io.table;

import dev.tenkan.internal.jobs.io.file.CellNormaliser;
import dev.tenkan.internal.jobs.io.file.Line;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file that has a table's name, but holds something else. */
record SkippedRows(InputTable table, DataFile file) implements RowParser<InputRow> {
  @Override
  public CellNormaliser.@Nullable Kind kindAt(int place) {
    return null;
  }

  @Override
  public List<InputRow> parse(@Nullable Object[] cells, long line, @Nullable String defect) {
    return List.of();
  }

  @Override
  public InputRow note(Line line) {
    return InputRow.note(table, file.name(), line.number(), "the line is ignored");
  }
}
