package dev.tenkan.internal.jobs.io.table;

import dev.tenkan.internal.jobs.config.InputFormat;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.problem.Problem;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.collections4.ListUtils;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** The files of one table that may hold some dates, and how to read them. */
final class TableReading {
  final List<DataFile> files;
  final FileRows<InputRow> rows;
  private final TableFiles source;

  /** An unknown column is reported once, not for each of a thousand daily files. */
  private final Map<String, Problem> unknown = new TreeMap<>();

  /** Where a column is sought, it may skip the rows that have no value in it. */
  TableReading(
      Configuration hadoop,
      InputFormat format,
      TableFiles source,
      DateRange range,
      @Nullable Column sought) {
    this.source = source;
    InputTable table = source.table();
    boolean isDated = table.indexOf(Column.DATE) >= 0;
    files = source.within(range);
    ColumnNames columns = new ColumnNames(table, format);
    Consumer<Problem> once = problem -> unknown.putIfAbsent(problem.message(), problem);
    RowParser.Maker<InputRow> parsers =
        (file, names) -> {
          Optional<WideRows> wide = WideRows.of(table, file, names, format, range, once);
          if (wide.isPresent()) {
            return wide.get();
          }
          List<String> known = columns.of(names, file.partitions().keySet());
          if (table == InputTable.TRADES && isProposal(file, known)) {
            once.accept(
                Code.IGNORED_INPUT
                    .warning(
                        null,
                        "the file has neither a date nor a price, so it is taken for the trades of a what-if, and ignored; rename it, or add both")
                    .at(new Problem.Origin(table.toString(), file.name(), null)));
            return new SkippedRows(table, file);
          }
          Header header = new Header(table, file, known, range).seeking(sought);
          header.unknownColumns().forEach(once);
          return header;
        };
    rows =
        new FileRows<>(
            hadoop,
            format,
            table.isHistory() ? range : DateRange.ALL,
            isDated ? FileRows.Use.DATED : FileRows.Use.UNDATED,
            columns::isKnown,
            parsers,
            once);
  }

  /** Users keep a what-if's file beside their tables, and under the name of this one. */
  private static boolean isProposal(DataFile file, List<String> columns) {
    return Stream.of(Column.DATE, Column.TRADE_PRICE)
        .map(Column::toString)
        .noneMatch(name -> columns.contains(name) || file.partitions().containsKey(name));
  }

  /**
   * Whether the driver can read the files by itself, and they are together no larger than a limit.
   */
  boolean suitsDriver(long mostBytes) {
    long bytes = 0;
    for (DataFile file : files) {
      bytes += file.format() == DataFile.Format.LAKE ? mostBytes + 1 : file.bytes(rows.hadoop());
      if (bytes > mostBytes) {
        return false;
      }
    }
    return true;
  }

  List<InputRow> onDriver() {
    return rows.readOnDriver(files);
  }

  /** About whole files and columns, once the files have been opened. */
  List<Problem> warnings() {
    return ListUtils.union(source.ignored(), List.copyOf(unknown.values()));
  }
}
