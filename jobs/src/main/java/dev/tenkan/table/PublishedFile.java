package dev.tenkan.table;

import com.univocity.parsers.csv.CsvParser;
import dev.tenkan.problem.UnusableInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** A publisher's CSV file, read whole. Whatever is wrong with it refuses the import. */
record PublishedFile(String name, List<Line> lines) {
  private static final int MOST_BYTES = 1 << 26;

  /** Reads a cell. */
  interface CellReader<T> {
    T read(String text) throws Cells.BadCellException;
  }

  /** A line that has anything in it. */
  record Line(String file, long number, List<String> cells) {
    <T> T cell(int place, String column, CellReader<T> reader) {
      try {
        return reader.read(cells.get(place));
      } catch (Cells.BadCellException e) {
        throw refusal(", " + column + ": " + e.getMessage());
      }
    }

    /** A download that broke off ends in a short line. */
    void requireCells(int wanted) {
      if (cells.size() < wanted
          || !cells.subList(wanted, cells.size()).stream().allMatch(String::isEmpty)) {
        throw refusal(": it has " + cells.size() + " cells, not " + wanted);
      }
    }

    UnusableInputException refusal(String cause) {
      return new UnusableInputException(
          "nothing was imported: " + file + " line " + number + cause);
    }
  }

  static PublishedFile read(String uri, Configuration hadoop) throws IOException {
    Path path = new Path(uri);
    byte[] bytes;
    try (InputStream in = path.getFileSystem(hadoop).open(path)) {
      bytes = in.readNBytes(MOST_BYTES + 1);
    }
    if (bytes.length > MOST_BYTES) {
      throw new UnusableInputException(
          path.getName() + " is over 64 MB, far more than its publisher's files");
    }
    CsvParser parser = CsvFile.lineParser();
    List<Line> lines = new ArrayList<>();
    long number = 0;
    for (Iterator<String> texts = decoded(bytes).lines().iterator(); texts.hasNext(); ) {
      String text = texts.next();
      number++;
      if (!StringUtils.containsOnly(text, ", \t\u001a")) {
        String[] cells = text.indexOf('"') < 0 ? text.split(",", -1) : parser.parseLine(text);
        lines.add(
            new Line(
                path.getName(),
                number,
                Arrays.stream(cells).map(StringUtils::stripToEmpty).toList()));
      }
    }
    if (lines.isEmpty()) {
      throw new UnusableInputException(path.getName() + " is empty");
    }
    return new PublishedFile(path.getName(), lines);
  }

  /**
   * Shift_JIS as published, or Unicode as saved again. Japanese in the one is never valid in the
   * other.
   */
  private static String decoded(byte[] bytes) {
    if (bytes.length > 1 && (bytes[0] & 0xfe) == 0xfe && (bytes[1] & 0xfe) == 0xfe) {
      return new String(bytes, StandardCharsets.UTF_16);
    }
    try {
      return StringUtils.stripStart(
          StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString(), "\uFEFF");
    } catch (CharacterCodingException e) {
      return new String(bytes, Charset.forName("windows-31j"));
    }
  }

  /** Makes checked rows of a table from cells in the order of some of its columns. */
  BiFunction<Line, List<@Nullable Object>, InputRow> rowMaker(
      InputTable table, List<Column> columns) {
    Header header =
        new Header(
            table,
            new DataFile(name, name, DataFile.Format.CSV, Map.of()),
            columns.stream().map(Column::toString).toList(),
            DateRange.ALL);
    return (line, cells) ->
        Objects.requireNonNull(header.parse(cells.toArray(), line.number(), null));
  }
}
