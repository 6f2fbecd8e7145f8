package dev.tenkan.internal.jobs.io.table;

import dev.tenkan.internal.jobs.spark.Wire;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.collections4.ListUtils;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * Lays new rows over the stored ones of a table. What the new ones do not speak of stays: other
 * rows, and the cells of columns that their file lacks.
 *
 * @param restated columns that a publisher's file replaces even where it lacks them
 * @param isWhole whether a bond's clauses or grid, or a portfolio's limits, are all in the new rows
 */
record ImportedRows(InputTable table, List<Column> restated, boolean isWhole)
    implements Serializable {
  /** Rows that are replaced together: as they will be stored, and as they were if that is lost. */
  record Unit(List<InputRow> rows, List<InputRow> replaced, boolean isUntouched)
      implements Serializable {}

  JavaRDD<Unit> merge(JavaRDD<InputRow> stored, JavaRDD<InputRow> incoming) {
    List<Column> unit = unit();
    int tasks = Math.max(1, Math.max(stored.getNumPartitions(), incoming.getNumPartitions()));
    return Wire.cogroup(
            stored.keyBy(row -> row.cells(unit)), incoming.keyBy(row -> row.cells(unit)), tasks)
        .values()
        .map(both -> merge(both._1(), both._2()));
  }

  /** The columns in which a new row must agree with the stored ones that it takes the place of. */
  private List<Column> unit() {
    return switch (table) {
      case CLAUSES ->
          isWhole
              ? List.of(Column.BOND_ID)
              : List.of(Column.BOND_ID, Column.TYPE, Column.START_DATE);
      case MAKE_WHOLE ->
          isWhole ? List.of(Column.BOND_ID) : List.of(Column.BOND_ID, Column.EFFECTIVE_DATE);
      case LIMITS ->
          isWhole
              ? List.of(Column.PORTFOLIO)
              : ListUtils.subtract(
                  table.columns, List.of(Column.LIMIT, Column.LIMIT_PCT, Column.CURRENCY));
      case POSITIONS, TRADES -> List.of(Column.PORTFOLIO, Column.DATE);
      case MARGIN_RULES -> List.of(Column.TAG, Column.TAG_VALUE);
      default -> table.key();
    };
  }

  /** Whether a bond or a portfolio may keep stored rows that the user meant to be rid of. */
  boolean addsToAList() {
    return !isWhole
        && List.of(InputTable.CLAUSES, InputTable.MAKE_WHOLE, InputTable.LIMITS).contains(table);
  }

  private Unit merge(List<InputRow> stored, List<InputRow> incoming) {
    if (incoming.isEmpty()) {
      return new Unit(stored, List.of(), true);
    }
    boolean isOneRow = stored.size() == 1 && incoming.size() == 1 && !isWhole;
    List<InputRow> rows =
        isOneRow ? List.of(incoming.get(0).over(stored.get(0), restated)) : incoming;
    boolean losesNothing =
        isOneRow
            ? rows.get(0).hasAllCellsOf(stored.get(0))
            : cellsOf(rows).containsAll(cellsOf(stored)) && rows.size() == stored.size();
    return new Unit(rows, losesNothing ? List.of() : stored, false);
  }

  private Set<List<@Nullable Object>> cellsOf(List<InputRow> rows) {
    return rows.stream().map(row -> row.cells(table.columns)).collect(Collectors.toSet());
  }
}
