package dev.tenkan.internal.jobs.io.table;

import dev.tenkan.internal.jobs.io.file.CellNormaliser;
import dev.tenkan.internal.jobs.io.file.FileTable;
import dev.tenkan.internal.jobs.io.file.FileTableReader;
import dev.tenkan.internal.jobs.io.file.Line;
import java.io.Closeable;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** What one task, or else the driver, reads of one file. */
sealed interface Share<T> extends Serializable permits Share.OfLines, ParquetShare {
  /** Hands over what must be closed once the rows have been read. */
  Iterator<T> rows(Configuration hadoop, Consumer<Closeable> opened);

  /** Of a text file or a workbook. */
  record OfLines<T>(FileTable table, RowParser<T> parser, boolean hasSections, int part, int parts)
      implements Share<T> {
    @Override
    public Iterator<T> rows(Configuration hadoop, Consumer<Closeable> opened) {
      List<CellNormaliser.Kind> kinds = parser.kinds(table.names().size());
      FileTableReader lines =
          hasSections ? table.rowsOfSection(kinds, hadoop) : table.rows(kinds, hadoop);
      opened.accept(lines::close);
      return lines.stream(part, parts)
          .flatMap(
              line ->
                  line.role() == Line.Role.ROW
                      ? parser.parse(line.cells(), line.number(), line.defect()).stream()
                      : Stream.of(parser.note(line)))
          .iterator();
    }
  }
}
