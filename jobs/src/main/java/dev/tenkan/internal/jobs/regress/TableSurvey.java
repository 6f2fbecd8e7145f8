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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What a first reading of a table learns: its size, and the values of its times and factors. */
final class TableSurvey implements Serializable {
  private static final int MOST_VALUES = 1_000_000;
  private static final int MOST_LISTED = 1000;

  private final List<String> columns;
  private final int keys;
  private final int firstCoded;
  final List<HashSet<String>> values;

  /** The first rows that name no entity or no time. */
  final TreeSet<Long> unplaced = new TreeSet<>();

  /** Where another table begins in a file. */
  final TreeSet<Long> nextTables = new TreeSet<>();

  private final Map<String, MissingCodes> codes = new LinkedHashMap<>();

  private transient int @Nullable [] lastHashes;
  long unplacedRows;
  long rows;
  long fingerprint;

  /**
   * For rows whose labels are the entity and the time, where those are given, and then factors.
   *
   * @param keys how many of the two are given
   */
  TableSurvey(List<String> columns, int keys, boolean hasEntities, List<String> numbers) {
    numbers.forEach(name -> codes.put(name, new MissingCodes()));
    this.columns = columns;
    this.keys = keys;
    firstCoded = hasEntities ? 1 : 0;
    values = columns.stream().map(column -> new HashSet<String>()).toList();
  }

  static boolean isPlaced(UserTable.Entry row, int keys) {
    return !row.startsNextTable()
        && (keys < 1 || row.labels()[0] != null)
        && (keys < 2 || row.labels()[1] != null);
  }

  TableSurvey add(UserTable.Entry row) {
    if (row.startsNextTable()) {
      nextTables.add(row.place());
      return this;
    }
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
    int place = 0;
    for (MissingCodes column : codes.values()) {
      column.add(row.numbers()[place++]);
    }
    // Entities are only checked for their spelling, so there may be any number.
    if (firstCoded > 0
        && isNew(Objects.requireNonNull(row.labels()[0]))
        && values.get(0).size() < MOST_VALUES) {
      values.get(0).add(row.labels()[0]);
    }
    for (int column = firstCoded; column < values.size(); column++) {
      String label = row.labels()[column];
      if (label != null && values.get(column).add(label)) {
        withinLimits();
      }
    }
    return this;
  }

  /** A look into a large set for each row would take a tenth of the job. */
  private boolean isNew(String entity) {
    if (lastHashes == null) {
      lastHashes = new int[1 << 18];
    }
    int hash = entity.hashCode();
    int slot = (hash * 0x9E3779B9) >>> 14;
    boolean isNew = lastHashes[slot] != hash;
    lastHashes[slot] = hash;
    return isNew;
  }

  TableSurvey merge(TableSurvey other) {
    rows += other.rows;
    fingerprint += other.fingerprint;
    unplacedRows += other.unplacedRows;
    unplaced.addAll(other.unplaced);
    nextTables.addAll(other.nextTables);
    other.codes.forEach((name, column) -> Objects.requireNonNull(codes.get(name)).merge(column));
    for (int column = 0; column < values.size(); column++) {
      values.get(column).addAll(other.values.get(column));
    }
    return withinLimits();
  }

  /** About values that may not mean what they are read as. */
  List<Problem> doubts() {
    List<Problem> doubts = new ArrayList<>();
    codes.forEach((name, column) -> doubts.addAll(column.warnings(name)));
    for (int column = 0; column < values.size(); column++) {
      String name = columns.get(column);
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

  private TableSurvey withinLimits() {
    while (unplaced.size() > MOST_LISTED) {
      unplaced.pollLast();
    }
    for (int column = firstCoded; column < values.size(); column++) {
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
