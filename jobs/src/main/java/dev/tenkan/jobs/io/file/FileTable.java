package dev.tenkan.jobs.io.file;

import dev.tenkan.Internal;
import dev.tenkan.problem.UnusableInputException;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/**
 * Where a file's table is.
 *
 * @param way its delimiter or its sheet, as {@link TabularFile} numbers them
 * @param names the header's cells
 */
@Internal
public record FileTable(TabularFile file, int way, long headerLine, List<String> names)
    implements Serializable {
  /** The header may be below this many lines of title. */
  private static final int MOST_TITLE_LINES = 30;

  private static final int MOST_SHEETS = 100;

  /** Takes the line that is most like the header, with any delimiter or on any sheet. */
  public static FileTable find(
      TabularFile file, Configuration hadoop, ToIntFunction<List<String>> likeness) {
    FileTable best = null;
    int bestScore = -1;
    for (int way = 0; way < MOST_SHEETS && (file.isWorkbook() || bestScore < 2); way++) {
      try (RowSource rows = file.open(way, hadoop)) {
        if (rows == null) {
          break;
        }
        for (Line line :
            Stream.generate(rows::next)
                .limit(MOST_TITLE_LINES + 1L)
                .takeWhile(Objects::nonNull)
                .toList()) {
          int score = likeness.applyAsInt(line.texts());
          if (best != null
              && best.way < way
              && score == bestScore
              && score > 1
              && file.isWorkbook()) {
            throw new UnusableInputException(
                "%s has the table's columns on sheets %d and %d; keep one, or save each as a file in the table's folder"
                    .formatted(file.name(), best.way + 1, way + 1));
          } else if (score > bestScore) {
            best = new FileTable(file, way, line.number(), line.texts());
            bestScore = score;
          }
        }
      }
    }
    if (best == null) {
      throw new UnusableInputException(file.name() + " is empty: it needs a header at least");
    }
    return best;
  }

  /** The rows below the header, with their dates and numbers made plain. */
  public FileTableReader rows(List<CellNormaliser.Kind> kinds, Configuration hadoop) {
    return new FileTableReader(this, kinds, hadoop);
  }

  /** For a file that has no header, and so starts at the line that was found. */
  public FileTable withoutHeader() {
    return new FileTable(
        file,
        way,
        0,
        IntStream.rangeClosed(1, names.size()).mapToObj(field -> "field " + field).toList());
  }

  RowSource belowHeader(Configuration hadoop) {
    RowSource rows = Objects.requireNonNull(file.open(way, hadoop));
    for (long read = 0; read < headerLine; ) {
      Line line = rows.next();
      read = line == null ? headerLine : line.number();
    }
    rows.expect(names.size());
    return rows;
  }
}
