package dev.tenkan.internal.jobs.regress;

import dev.tenkan.internal.jobs.io.table.UserTable;
import dev.tenkan.internal.problem.UnusableInputException;
import dev.tenkan.internal.regression.Layout;
import dev.tenkan.internal.regression.Series;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.apache.commons.collections4.IteratorUtils;

/**
 * Turns a bucket of rows into series.
 *
 * @param codes for each factor, the number of each level
 */
record SeriesPacker(
    Layout layout,
    TableSurvey.Columns columns,
    RowShuffle.Grouping grouping,
    List<Map<String, Integer>> codes,
    UserTable.Places places)
    implements Serializable {
  /** One entity's rows as they came: the period, the numbers, the levels and the place of each. */
  private static final class Gathered {
    private double[] cells = new double[0];
    private int size;
  }

  /** In order of entity, and their rows in order of period and place. */
  Iterator<Series> series(Iterator<RowBlock> blocks) {
    Map<String, Gathered> byEntity = new HashMap<>();
    blocks.forEachRemaining(
        block -> {
          for (UserTable.Entry row : block.rows()) {
            add(row, byEntity.computeIfAbsent(grouping.of(row), key -> new Gathered()));
          }
        });
    return IteratorUtils.transformedIterator(
        new TreeSet<>(byEntity.keySet()).iterator(),
        entity -> series(entity, Objects.requireNonNull(byEntity.remove(entity))));
  }

  private int width() {
    return columns.numbers().size() + codes.size() + 2;
  }

  private void add(UserTable.Entry row, Gathered rows) {
    if (rows.size == rows.cells.length) {
      rows.cells = Arrays.copyOf(rows.cells, 2 * rows.size + width());
    }
    int keys = columns.keys();
    rows.cells[rows.size++] =
        columns.hasTime()
            ? layout.periods().numberOf(Objects.requireNonNull(row.labels()[keys - 1]))
            : 0;
    for (double number : row.numbers()) {
      rows.cells[rows.size++] = number;
    }
    for (int factor = 0; factor < codes.size(); factor++) {
      String level = row.labels()[keys + factor];
      rows.cells[rows.size++] =
          level == null ? Double.NaN : Objects.requireNonNull(codes.get(factor).get(level));
    }
    rows.cells[rows.size++] = (double) row.place();
  }

  private Series series(String entity, Gathered rows) {
    int width = width();
    int place = width - 1;
    double[] cells = rows.cells;
    Integer[] starts = new Integer[rows.size / width];
    Arrays.setAll(starts, row -> row * width);
    Arrays.sort(
        starts,
        (one, other) ->
            cells[one] == cells[other]
                ? Double.compare(cells[one + place], cells[other + place])
                : Double.compare(cells[one], cells[other]));
    int[] periods = new int[starts.length];
    double[][] values = new double[place][starts.length];
    for (int i = 0; i < starts.length; i++) {
      int at = starts[i];
      periods[i] = (int) cells[at];
      if (i > 0 && periods[i] == periods[i - 1]) {
        refuseRepeat(
            entity, periods[i], (long) cells[starts[i - 1] + place], (long) cells[at + place]);
      }
      for (int column = 0; column < values.length; column++) {
        values[column][i] = cells[at + 1 + column];
      }
    }
    return new Series(entity, periods, values);
  }

  private void refuseRepeat(String entity, int period, long first, long second) {
    if (columns.hasEntities() && columns.hasTime()) {
      throw new UnusableInputException(
          "the entity %s has the time %s twice: %s and %s"
              .formatted(
                  entity, layout.periods().label(period), places.of(first), places.of(second)));
    }
  }
}
