package dev.tenkan.jobs.io.table;

import dev.tenkan.Internal;
import dev.tenkan.jobs.config.Suggestions;
import dev.tenkan.jobs.io.file.CellNormaliser;
import dev.tenkan.jobs.io.file.Line;
import dev.tenkan.problem.Code;
import dev.tenkan.problem.Problem;
import dev.tenkan.problem.UnusableInputException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** One file's columns matched to its table's. It checks the schema, and then each row. */
@Internal
public final class Header implements RowParser<InputRow> {
  private static final long serialVersionUID = 1L;

  private final InputTable table;
  private final DataFile file;
  private final List<String> names;
  private final DateRange range;
  private @Nullable Column sought;

  /** For each of the table's columns, its place in the file, or -1. */
  private final int[] places;

  /** For each of the table's columns, the value that the file's folders give it. */
  private final @Nullable String[] fromFolders;

  public Header(InputTable table, DataFile file, List<String> names, DateRange range) {
    this.range = range;
    this.table = table;
    this.file = file;
    this.names = names;
    places = table.columnNames().stream().mapToInt(names::indexOf).toArray();
    fromFolders = table.columnNames().stream().map(file.partitions()::get).toArray(String[]::new);
    for (String name : table.columnNames()) {
      if (names.indexOf(name) != names.lastIndexOf(name)) {
        throw new UnusableInputException(file.name() + " has the column " + name + " twice");
      }
    }
    table.required.forEach(column -> require(List.of(column)));
    if (!table.oneOf().isEmpty()) {
      require(table.oneOf());
    }
  }

  /** Lets a reader skip the rows that have no value in a column. */
  Header seeking(@Nullable Column column) {
    sought = column;
    return this;
  }

  @Override
  public OptionalInt soughtPlace() {
    return sought == null ? OptionalInt.empty() : OptionalInt.of(places[table.indexOf(sought)]);
  }

  static String normalised(String name) {
    return name.strip().toLowerCase(Locale.ROOT).replace(' ', '_');
  }

  @Override
  public DataFile file() {
    return file;
  }

  @Override
  public CellNormaliser.@Nullable Kind kindAt(int place) {
    int index = table.columnNames().indexOf(names.get(place));
    Column column = index < 0 ? null : table.columns.get(index);
    return column == null
        ? null
        : column.isText()
            ? CellNormaliser.Kind.TEXT
            : column.type == Column.Type.DATE
                ? CellNormaliser.Kind.DATE
                : CellNormaliser.Kind.ofNumbers(column.toString());
  }

  @Override
  public boolean isTheDate(int place) {
    return names.get(place).equals(Column.DATE.toString());
  }

  @Override
  public InputRow note(Line line) {
    return InputRow.note(
        table, file.name(), line.number(), StringUtils.abbreviate(line.texts().get(0), 60));
  }

  /** A misspelt optional column would otherwise take its default in silence. */
  List<Problem> unknownColumns() {
    List<String> known = table.columnNames();
    return names.stream()
        .filter(name -> !known.contains(name) && !name.isEmpty() && !name.startsWith("_"))
        .map(
            name ->
                Code.UNKNOWN_COLUMN
                    .warning(
                        null,
                        "the column '%s' is ignored; the nearest known one is %s"
                            .formatted(
                                StringUtils.abbreviate(name, 60),
                                Suggestions.nearest(normalised(StringUtils.left(name, 60)), known)))
                    .at(new Problem.Origin(table.toString(), file.name(), null)))
        .toList();
  }

  @Override
  public @Nullable InputRow parse(@Nullable Object[] cells, long line, @Nullable String known) {
    String defect = known;
    String flaw = null;
    double[] numbers = new double[places.length];
    Arrays.fill(numbers, Double.NaN);
    @Nullable String[] texts = new String[places.length];
    for (int i = 0; i < places.length; i++) {
      Column column = table.columns.get(i);
      Object cell =
          places[i] < 0 ? fromFolders[i] : places[i] < cells.length ? cells[places[i]] : null;
      String cause = read(column, cell, i, numbers, texts);
      if (column == Column.DATE && isOutside(numbers[i])) {
        return null;
      }
      if (cause != null && table.canSpare(column)) {
        flaw = "column " + column + ": " + cause;
      } else if (defect == null && cause != null) {
        defect = "column " + column + ": " + cause;
      }
    }
    InputRow row = new InputRow(table, file.name(), line, numbers, texts, defect).withFlaw(flaw);
    return row.isGood() && lacksRate(row)
        ? row.withDefect("columns zero_rate_pct and par_yield_pct are both empty")
        : row;
  }

  private boolean lacksRate(InputRow row) {
    return table == InputTable.CURVES
        && table.oneOf().stream().allMatch(c -> row.number(c) == null);
  }

  /** Stores a cell, or says why it cannot. */
  private @Nullable String read(
      Column column, @Nullable Object cell, int index, double[] numbers, @Nullable String[] texts) {
    if (cell == null || Cells.isEmpty(cell)) {
      return table.required.contains(column) ? "the cell is empty" : null;
    }
    try {
      if (column.isText()) {
        // Equal strings are then shuffled once for each task, not once for each row.
        texts[index] = Cells.text(column, cell).intern();
      } else if (column.type == Column.Type.DATE) {
        numbers[index] = (double) Cells.date(cell).toEpochDay();
      } else {
        numbers[index] = Cells.number(column, cell);
      }
      return null;
    } catch (Cells.BadCellException e) {
      return e.getMessage();
    }
  }

  private boolean isOutside(double epochDay) {
    return !Double.isNaN(epochDay) && !range.contains(LocalDate.ofEpochDay((long) epochDay));
  }

  private void require(List<Column> alternatives) {
    for (Column column : alternatives) {
      int index = table.indexOf(column);
      if (places[index] >= 0 || fromFolders[index] != null) {
        return;
      }
    }
    throw new UnusableInputException(
        "%s has no column %s; input.columns can name another header for it. Its columns are: %s"
            .formatted(
                file.name(),
                StringUtils.join(alternatives, " or "),
                StringUtils.abbreviate(String.join(" | ", names), 300)));
  }
}
