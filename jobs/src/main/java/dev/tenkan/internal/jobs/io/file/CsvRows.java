package dev.tenkan.internal.jobs.io.file;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Delimited text. Spark's own reader gives no line numbers, and lets one unclosed quote swallow the
 * rows after it.
 */
final class CsvRows implements RowSource {
  private static final int MOST_LINES_IN_A_ROW = 200;

  private static final String END = "end";

  private final TextLines lines;
  private final char delimiter;

  private final String blanks;
  private final CsvParser parser;
  private final Deque<String> readAhead = new ArrayDeque<>();
  private long linesRead;

  /** 0 until the header has been read. */
  private int columns;

  CsvRows(TextLines lines, char delimiter) {
    this.lines = lines;
    this.delimiter = delimiter;

    blanks = delimiter + " \t\"\u001a\u00a0\u3000";
    CsvParserSettings settings = new CsvParserSettings();
    settings.setCommentProcessingEnabled(false);
    settings.getFormat().setComment('\0');
    settings.getFormat().setLineSeparator("\n");
    settings.getFormat().setDelimiter(delimiter);
    settings.setInputBufferSize(4096);
    settings.setMaxCharsPerColumn(-1);
    settings.setMaxColumns(MOST_COLUMNS + 2);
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
      if (isBlank(text)) {
        continue;
      }
      String[] cells = split(text);
      cells = cells == null ? completed(text) : cells;
      return cells == null
          ? new Line(
              number,
              objects(StringUtils.splitPreserveAllTokens(text.replace("\"", ""), delimiter)),
              "a quote is never closed")
          : new Line(number, objects(cells), null);
    }
    return null;
  }

  /** Null if the text ends within quotes, as the parser shows by swallowing one more cell. */
  private String @Nullable [] split(String text) {
    if (StringUtils.countMatches(text, delimiter) >= MOST_COLUMNS) {
      throw lines.refusal("it has more than the limit of " + MOST_COLUMNS + " cells");
    } else if (text.indexOf('"') < 0) {
      return StringUtils.splitPreserveAllTokens(text, delimiter);
    }
    String[] cells = parser.parseLine(text + delimiter + END);
    return END.equals(cells[cells.length - 1]) ? Arrays.copyOf(cells, cells.length - 1) : null;
  }

  private boolean isBlank(String text) {
    return text.isEmpty()
        || (blanks.indexOf(text.charAt(0)) >= 0 && StringUtils.containsOnly(text, blanks));
  }

  private static @Nullable Object[] objects(String[] cells) {
    return Arrays.copyOf(cells, cells.length, Object[].class);
  }

  /** Joins the lines of a quoted cell. If it has no end, they are left to be read as rows. */
  private String @Nullable [] completed(String first) {
    List<String> taken = new ArrayList<>(List.of(first));
    String[] cells = null;
    for (int length = first.length();
        cells == null && taken.size() < MOST_LINES_IN_A_ROW && length <= TextLines.LONGEST; ) {
      String text = readLine();
      if (text == null) {
        break;
      }
      taken.add(text);
      length += text.length();
      cells = text.indexOf('"') < 0 ? null : split(String.join("\n", taken));
    }
    if (cells != null && isOneRow(taken, cells.length)) {
      return cells;
    }
    for (int i = taken.size() - 1; i > 0; i--) {
      readAhead.addFirst(taken.get(i));
      linesRead--;
    }
    return null;
  }

  /** Two stray quotes must not swallow the rows between them. */
  private boolean isOneRow(List<String> texts, int width) {
    List<String> filled = texts.stream().filter(text -> !isBlank(text)).toList();
    long rows =
        filled.stream()
            .filter(text -> StringUtils.countMatches(text, delimiter) == columns - 1)
            .count();
    return columns < 2 || (width == columns ? rows < Math.max(2, filled.size()) : rows == 0);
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
