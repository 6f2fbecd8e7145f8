package dev.tenkan.internal.jobs.io.file;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Gives a label that is merged over several rows to each of them. An amount might be their total,
 * so it is refused.
 */
final class MergedCells {

  /** Rows count from 1, and columns from 0. */
  record Span(int column, long firstRow, long lastRow) {}

  private final Map<Long, List<Span>> byFirstRow;
  private final Map<Span, Object> open = new HashMap<>();

  MergedCells(List<Span> spans) {
    byFirstRow =
        spans.stream()
            .filter(span -> span.lastRow > span.firstRow)
            .collect(Collectors.groupingBy(Span::firstRow));
  }

  /** In place. Takes the rows in order. */
  void fill(long row, @Nullable Object[] cells) {
    open.keySet().removeIf(span -> span.lastRow < row);
    open.forEach(
        (span, value) ->
            cells[span.column] = new DualCell(value, "merged with row " + span.firstRow));
    for (Span span : byFirstRow.getOrDefault(row, List.of())) {
      Object value = span.column < cells.length ? cells[span.column] : null;
      if (value != null) {
        open.put(span, value);
      }
    }
  }
}
