package dev.tenkan.jobs.regress;

import dev.tenkan.jobs.io.table.UserTable;
import dev.tenkan.problem.UnusableInputException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.TreeSet;

/** What a first reading of a table learns: its size, and the values of its times and factors. */
final class TableSurvey implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int MOST_VALUES = 1_000_000;
  private static final int MOST_LISTED = 1000;

  private final List<String> columns;
  private final int keys;
  private final int firstCoded;
  final List<HashSet<String>> values;

  /** The first rows that name no entity or no time. */
  final TreeSet<Long> unplaced = new TreeSet<>();

  long unplacedRows;
  long rows;
  long fingerprint;

  /**
   * For rows whose labels are the entity and the time, where those are given, and then factors.
   *
   * @param keys how many of the two are given
   */
  TableSurvey(List<String> columns, int keys, boolean hasEntities) {
    this.columns = columns;
    this.keys = keys;
    firstCoded = hasEntities ? 1 : 0;
    values = columns.stream().map(column -> new HashSet<String>()).toList();
  }

  static boolean isPlaced(UserTable.Entry row, int keys) {
    return (keys < 1 || row.labels()[0] != null) && (keys < 2 || row.labels()[1] != null);
  }

  TableSurvey add(UserTable.Entry row) {
    long hash =
        (31L * Arrays.hashCode(row.labels()) + Arrays.hashCode(row.numbers()))
            * 0x9E3779B97F4A7C15L;
    fingerprint += hash ^ (hash >>> 29);
    if (!isPlaced(row, keys)) {
      unplacedRows++;
      unplaced.add(row.place());
      return withinLimits();
    }
    rows++;
    for (int column = firstCoded; column < values.size(); column++) {
      String label = row.labels()[column];
      if (label != null && values.get(column).add(label)) {
        withinLimits();
      }
    }
    return this;
  }

  TableSurvey merge(TableSurvey other) {
    rows += other.rows;
    fingerprint += other.fingerprint;
    unplacedRows += other.unplacedRows;
    unplaced.addAll(other.unplaced);
    for (int column = 0; column < values.size(); column++) {
      values.get(column).addAll(other.values.get(column));
    }
    return withinLimits();
  }

  private TableSurvey withinLimits() {
    while (unplaced.size() > MOST_LISTED) {
      unplaced.pollLast();
    }
    for (int column = 0; column < values.size(); column++) {
      if (values.get(column).size() > MOST_VALUES) {
        throw new UnusableInputException(
            "the column "
                + columns.get(column)
                + " has more than "
                + MOST_VALUES
                + " values, too many for a time or a factor");
      }
    }
    return this;
  }
}
