package dev.tenkan.jobs.io.file;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Delimited text. Spark's own reader gives no line numbers, and lets one unclosed quote swallow the
 * rows after it.
 */
final class CsvRows implements RowSource {
  private static final int MOST_LINES_IN_A_ROW = 10;

  private final TextLines lines;
  private final char delimiter;
  private final String splitter;
  private final String blanks;
  private final CsvParser parser;
  private final Deque<String> readAhead = new ArrayDeque<>();
  private long linesRead;

  /** 0 until the header has been read. */
  private int columns;

  CsvRows(TextLines lines, char delimiter) {
    this.lines = lines;
    this.delimiter = delimiter;
    splitter = "\\" + delimiter;
    blanks = delimiter + " \t\"\u001a\u00a0\u3000";
    CsvParserSettings settings = new CsvParserSettings();
    settings.setCommentProcessingEnabled(false);
    settings.getFormat().setComment('\0');
    settings.getFormat().setLineSeparator("\n");
    settings.getFormat().setDelimiter(delimiter);
    settings.setInputBufferSize(4096);
    settings.setMaxCharsPerColumn(-1);
    settings.setMaxColumns(MOST_COLUMNS + 1);
    parser = new CsvParser(settings);
  }

  @Override
  public void expect(int width) {
    columns = width;
  }

  @Override
  public @Nullable Line next() {
    for (String text = readLine(); text != null; text = readLine()) {
      long number = linesRead;
      if (StringUtils.containsOnly(text, blanks)) {
        continue;
      }
      boolean isQuoted = text.indexOf('"') >= 0;
      String whole = isQuoted && isQuoteOpen(text) ? completed(text) : text;
      if (StringUtils.countMatches(whole == null ? text : whole, delimiter) >= MOST_COLUMNS) {
        throw lines.refusal("it has more than the limit of " + MOST_COLUMNS + " cells");
      } else if (whole == null) {
        return new Line(
            number, objects(text.replace("\"", "").split(splitter, -1)), "a quote is never closed");
      }
      return new Line(
          number, objects(isQuoted ? parser.parseLine(whole) : whole.split(splitter, -1)), null);
    }
    return null;
  }

  private static @Nullable Object[] objects(String @Nullable [] cells) {
    return cells == null ? new Object[1] : Arrays.copyOf(cells, cells.length, Object[].class);
  }

  /** Joins the lines of a quoted cell. If it has no end, they are left to be read as rows. */
  private @Nullable String completed(String first) {
    Deque<String> taken = new ArrayDeque<>();
    for (String text = readLine(); text != null; text = readLine()) {
      taken.add(text);
      String joined = first + "\n" + String.join("\n", taken);
      // A line that is a whole row by itself is no part of a cell, whatever quote follows it.
      if (columns > 0 && StringUtils.countMatches(text, delimiter) >= columns - 1) {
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
  private boolean isQuoteOpen(String text) {
    boolean open = false;
    boolean mayOpen = true;
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (next == '"' && (open || mayOpen)) {
        open = !open;
        mayOpen = true;
      } else if (next != ' ') {
        mayOpen = next == delimiter;
      }
    }
    return open;
  }

  private @Nullable String readLine() {
    String text = readAhead.isEmpty() ? lines.next() : readAhead.removeFirst();
    linesRead += text == null ? 0 : 1;
    return text;
  }

  @Override
  public void close() {
    lines.close();
  }
}
