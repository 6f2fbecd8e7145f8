package dev.tenkan.internal.jobs.regress;

import dev.tenkan.internal.jobs.io.file.MissingValues;
import dev.tenkan.internal.jobs.io.table.UserTable;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.problem.SimilarNames;
import dev.tenkan.internal.problem.UnusableInputException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.TreeSet;

/** What reading a table learns: its size, and the values of its times and factors. */
final class TableSurvey implements Serializable {
  private static final int MOST_VALUES = 1_000_000;
  private static final int MOST_LISTED = 1000;

  /** A row's labels are its entity and its time, where the table has them, and then its factors. */
  record Columns(boolean hasEntities, boolean hasTime, List<String> labels, List<String> numbers)
      implements Serializable {
    int keys() {
      return (hasEntities ? 1 : 0) + (hasTime ? 1 : 0);
    }

    int bytesOfRow() {
      return RowBlock.bytesOfRow(labels.size(), numbers.size());
    }
  }

  private final Columns columns;
  private final int firstCoded;
  final List<HashSet<String>> values;

  /** The first rows that name no entity or no time. */
  final TreeSet<Long> unplaced = new TreeSet<>();

  /** Where another table begins in a file. */
  final TreeSet<Long> nextTables = new TreeSet<>();

  private final MissingCodes[] codes;
  long unplacedRows;
  long rows;
  long fingerprint;

  TableSurvey(Columns columns) {
    this.columns = columns;
    codes = columns.numbers.stream().map(name -> new MissingCodes()).toArray(MissingCodes[]::new);
    firstCoded = columns.hasEntities ? 1 : 0;
    values = columns.labels.stream().map(column -> new HashSet<String>()).toList();
  }

  /** Counts a line, and says whether it is a row that has its entity and its time. */
  boolean admits(UserTable.Entry row) {
    if (row.startsNextTable()) {
      nextTables.add(row.place());
      return false;
    }
    long hash =
        (31L * Arrays.hashCode(row.labels()) + Arrays.hashCode(row.numbers()))
            * 0x9E3779B97F4A7C15L;
    fingerprint += hash ^ (hash >>> 29);
    for (int key = 0; key < columns.keys(); key++) {
      if (row.labels()[key] == null) {
        unplacedRows++;
        unplaced.add(row.place());
        withinLimits();
        return false;
      }
    }
    rows++;
    for (int column = 0; column < codes.length; column++) {
      codes[column].add(row.numbers()[column]);
    }
    // Entities are only checked for their spelling, so there may be any number.
    if (firstCoded > 0 && values.get(0).size() < MOST_VALUES) {

      values.get(0).add(row.labels()[0]);
    }
    for (int column = firstCoded; column < values.size(); column++) {
      String label = row.labels()[column];
      if (label != null && values.get(column).add(label)) {
        withinLimits();
      }
    }
    return true;
  }

  void merge(TableSurvey other) {
    rows += other.rows;
    fingerprint += other.fingerprint;
    unplacedRows += other.unplacedRows;
    unplaced.addAll(other.unplaced);
    nextTables.addAll(other.nextTables);
    for (int column = 0; column < codes.length; column++) {
      codes[column].merge(other.codes[column]);
    }
    for (int column = 0; column < values.size(); column++) {
      values.get(column).addAll(other.values.get(column));
    }
    withinLimits();
  }

  /** About values that may not mean what they are read as. */
  List<Problem> doubts() {
    List<Problem> doubts = new ArrayList<>();
    for (int column = 0; column < codes.length; column++) {
      doubts.addAll(codes[column].warnings(columns.numbers.get(column)));
    }
    for (int column = 0; column < values.size(); column++) {
      String name = columns.labels.get(column);
      doubts.addAll(SimilarNames.among(name, values.get(column)));
      values.get(column).stream()
          .filter(MissingValues::isUsual)
          .sorted()
          .forEach(
              label ->
                  doubts.add(
                      Code.SUSPECT_VALUE.warning(
                          name,
                          "'%s' is read as a name; if it means no value, set input.missing=[\"%1$s\"]"
                              .formatted(label))));
    }
    return doubts;
  }

  private void withinLimits() {
    while (unplaced.size() > MOST_LISTED) {
      unplaced.pollLast();
    }
    for (int column = firstCoded; column < values.size(); column++) {
      if (values.get(column).size() > MOST_VALUES) {
        throw new UnusableInputException(
            "the column "
                + columns.labels.get(column)
                + " has more than "
                + MOST_VALUES
                + " values, too many for a time or a factor");
      }
    }
  }
}
