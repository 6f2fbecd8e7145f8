package dev.tenkan.table;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import dev.tenkan.problem.UnusableInputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * A CSV file, read line by line. Spark's own reader gives no line numbers, and lets one unclosed
 * quote swallow the rows after it.
 */
final class CsvFile implements AutoCloseable {
  private static final int MOST_LINES_IN_A_ROW = 10;

  private record Line(long number, @Nullable String[] cells, @Nullable String defect) {}

  private final DataFile file;
  private final BufferedReader reader;
  private final CsvParser parser = lineParser();
  private final Deque<String> readAhead = new ArrayDeque<>();
  private final List<String> columnNames;
  private long linesRead;

  /** 0 while the header is read. */
  private int columns;

  CsvFile(DataFile file, Configuration hadoop) {
    this.file = file;
    try {
      reader = open(new Path(file.uri()), hadoop);
    } catch (IOException e) {
      throw unreadable(e);
    }
    Line first = nextLine();
    if (first == null) {
      close();
      throw new UnusableInputException(file.name() + " is empty: it needs a header at least");
    }
    columnNames = Arrays.stream(first.cells()).map(StringUtils::defaultString).toList();
    columns = columnNames.size();
  }

  static CsvParser lineParser() {
    CsvParserSettings settings = new CsvParserSettings();
    settings.setCommentProcessingEnabled(false);
    settings.getFormat().setComment('\0');
    settings.getFormat().setLineSeparator("\n");
    settings.setInputBufferSize(4096);
    settings.setMaxCharsPerColumn(-1);
    settings.setMaxColumns(20_000);
    return new CsvParser(settings);
  }

  private static BufferedReader open(Path path, Configuration hadoop) throws IOException {
    InputStream bytes = path.getFileSystem(hadoop).open(path);
    BOMInputStream marked =
        BOMInputStream.builder()
            .setInputStream(
                path.getName().toLowerCase(Locale.ROOT).endsWith(".gz")
                    ? new GZIPInputStream(bytes, 1 << 16)
                    : bytes)
            .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
            .get();
    String charset = Objects.requireNonNullElse(marked.getBOMCharsetName(), "UTF-8");
    return new BufferedReader(new InputStreamReader(marked, charset));
  }

  List<String> columnNames() {
    return columnNames;
  }

  <T> Iterator<T> rows(RowParser<T> rowParser) {
    return Stream.iterate(nextLine(), Objects::nonNull, previous -> nextLine())
        .map(
            line ->
                rowParser.parse(
                    line.cells(),
                    line.number(),
                    line.defect() == null ? misfit(line) : line.defect()))
        .filter(Objects::nonNull)
        .iterator();
  }

  /** A missing or an extra cell may have moved the others into the wrong columns. */
  private @Nullable String misfit(Line line) {
    return line.cells().length == columns
        ? null
        : "the row has " + line.cells().length + " cells, and the header " + columns;
  }

  /** The next row that has anything in it, or null at the end. */
  private @Nullable Line nextLine() {
    for (String text = readLine(); text != null; text = readLine()) {
      long number = linesRead;
      if (StringUtils.containsOnly(text, ", \t")) {
        continue;
      }
      if (text.indexOf('"') < 0) {
        return new Line(number, text.split(",", -1), null);
      }
      String whole = isQuoteOpen(text) ? completed(text) : text;
      return whole == null
          ? new Line(number, text.replace("\"", "").split(",", -1), "a quote is never closed")
          : new Line(number, parser.parseLine(whole), null);
    }
    return null;
  }

  /** Joins the lines of a quoted cell. If it has no end, they are left to be read as rows. */
  private @Nullable String completed(String first) {
    Deque<String> taken = new ArrayDeque<>();
    for (String text = readLine(); text != null; text = readLine()) {
      taken.add(text);
      String joined = first + "\n" + String.join("\n", taken);
      // A line that is a whole row by itself is no part of a cell, whatever quote follows it.
      if (columns > 0 && StringUtils.countMatches(text, ',') >= columns - 1) {
        break;
      } else if (!isQuoteOpen(joined)) {
        return joined;
      } else if (taken.size() == MOST_LINES_IN_A_ROW) {
        break;
      }
    }
    linesRead -= taken.size();
    taken.descendingIterator().forEachRemaining(readAhead::addFirst);
    return null;
  }

  /** A quote opens a cell only at its start, so the inch sign of 5" opens nothing. */
  private static boolean isQuoteOpen(String text) {
    boolean open = false;
    boolean mayOpen = true;
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (next == '"' && (open || mayOpen)) {
        open = !open;
        mayOpen = true;
      } else if (next != ' ') {
        mayOpen = next == ',';
      }
    }
    return open;
  }

  private @Nullable String readLine() {
    try {
      String text = readAhead.isEmpty() ? reader.readLine() : readAhead.removeFirst();
      linesRead += text == null ? 0 : 1;
      return text;
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private UnusableInputException unreadable(IOException cause) {
    return new UnusableInputException(
        "cannot read %s after line %d: %s".formatted(file.name(), linesRead, cause.getMessage()),
        cause);
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw unreadable(e);
    }
  }
}
