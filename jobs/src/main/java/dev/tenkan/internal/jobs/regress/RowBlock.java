package dev.tenkan.internal.jobs.regress;

import dev.tenkan.internal.regression.Series;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.apache.commons.collections4.IteratorUtils;

/**
 * Rows on their way to the task that holds their entities, in a few arrays: an object for each row
 * would take most of the time.
 *
 * @param names the rows' entities, end to end
 * @param cells of each row: where its name ends, its period, its values and its place
 */
record RowBlock(String names, double[] cells) implements Serializable {
  private static final int NAME_END = 0;
  private static final int PERIOD = 1;

  /** The cells before a row's values. */
  static final int KEYS = 2;

  /** Gathers blocks, one after another in the same memory. */
  static final class Builder {
    private final StringBuilder names = new StringBuilder();
    private double[] cells = new double[0];
    private int size;

    /** The last value is the row's place. */
    void add(String entity, int period, double[] values) {
      if (size + KEYS + values.length > cells.length) {
        cells = Arrays.copyOf(cells, 2 * (size + KEYS + values.length));
      }
      cells[size + NAME_END] = names.append(entity).length();
      cells[size + PERIOD] = period;
      System.arraycopy(values, 0, cells, size + KEYS, values.length);
      size += KEYS + values.length;
    }

    boolean hasRows() {
      return size > 0;
    }

    RowBlock take() {
      RowBlock block = new RowBlock(names.toString(), Arrays.copyOf(cells, size));
      names.setLength(0);
      // Rows that come by entity fill one bucket after another, and each would keep its memory.
      cells =
          size < cells.length / 4 || size > SeriesPacker.CELLS_AT_ONCE / 16 ? new double[0] : cells;
      size = 0;
      return block;
    }
  }

  /** Told of two rows of one entity in one period, by their places. */
  interface Repeat {
    void found(String entity, int period, long first, long second);
  }

  private record Row(double[] cells, int at) {
    double get(int cell) {
      return cells[at + cell];
    }
  }

  /** The series in some blocks, in order of entity, and their rows in order of period and place. */
  static Iterator<Series> toSeries(Iterator<RowBlock> blocks, int values, Repeat repeat) {
    int width = KEYS + values;
    Map<String, List<Row>> byEntity = new HashMap<>();
    blocks.forEachRemaining(
        block -> {
          int start = 0;
          for (int at = 0; at < block.cells.length; at += width) {
            int end = (int) block.cells[at + NAME_END];
            byEntity
                .computeIfAbsent(block.names.substring(start, end), key -> new ArrayList<>())
                .add(new Row(block.cells, at));
            start = end;
          }
        });
    return IteratorUtils.transformedIterator(
        new TreeSet<>(byEntity.keySet()).iterator(),
        entity -> series(entity, Objects.requireNonNull(byEntity.remove(entity)), width, repeat));
  }

  private static Series series(String entity, List<Row> rows, int width, Repeat repeat) {
    int place = width - 1;
    rows.sort(
        (one, other) ->
            one.get(PERIOD) == other.get(PERIOD)
                ? Double.compare(one.get(place), other.get(place))
                : Double.compare(one.get(PERIOD), other.get(PERIOD)));
    int[] periods = new int[rows.size()];
    double[][] columns = new double[width - KEYS][rows.size()];
    for (int i = 0; i < periods.length; i++) {
      Row row = rows.get(i);
      periods[i] = (int) row.get(PERIOD);
      if (i > 0 && periods[i] == periods[i - 1]) {
        repeat.found(entity, periods[i], (long) rows.get(i - 1).get(place), (long) row.get(place));
      }
      for (int column = 0; column < columns.length; column++) {
        columns[column][i] = row.get(KEYS + column);
      }
    }
    return new Series(entity, periods, columns);
  }
}
