package dev.tenkan.internal.jobs.io.table;

import dev.tenkan.internal.jobs.config.InputFormat;
import dev.tenkan.internal.jobs.io.file.CellNormaliser;
import dev.tenkan.internal.jobs.io.file.TabularFile;
import dev.tenkan.internal.problem.UnusableInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A table that a program gives as values, under the checks of any other. */
public final class GivenTable {
  private GivenTable() {}

  /**
   * Takes each row as its cells by column.
   *
   * @throws UnusableInputException for an unknown column or a bad cell
   */
  public static CheckedTable of(
      InputTable table, List<? extends Map<String, ?>> given, InputFormat format) {
    List<InputRow> rows = new ArrayList<>();
    String name = table.toString();
    for (Map<String, ?> row : given) {
      List<String> names = List.copyOf(row.keySet());
      Header header = new Header(table, DataFile.saved(name, name, Map.of()), names, DateRange.ALL);
      header
          .unknownColumns()
          .forEach(
              problem -> {
                throw new UnusableInputException(problem.message().replace(", and is ignored", ""));
              });
      @Nullable Object[] cells = names.stream().map(row::get).toArray();
      int line = rows.size() + 1;
      CellNormaliser.ofTyped(new TabularFile(name, name, format), names, header.kinds(names.size()))
          .rewrite(cells, line);
      for (InputRow parsed : header.parse(cells, line, null)) {
        if (!parsed.isGood() || parsed.flaw != null) {
          throw new UnusableInputException(
              "%s, row %d, %s"
                  .formatted(name, line, parsed.isGood() ? parsed.flaw : parsed.defect));
        }
        rows.add(parsed);
      }
    }
    return DriverTable.of(table, rows, 1, List.of());
  }
}
