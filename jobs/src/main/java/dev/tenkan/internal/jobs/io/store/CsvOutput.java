package dev.tenkan.internal.jobs.io.store;

import com.univocity.parsers.csv.CsvWriter;
import com.univocity.parsers.csv.CsvWriterSettings;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.io.ByteOrderMark;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** One UTF-8 CSV file with a header. Numbers keep every digit. */
public final class CsvOutput implements AutoCloseable {
  private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n]|[\\s\\p{Z}]*[-=+@＝＋－＠]");

  private static final int LONGEST_CELL = 32_767;

  private final CsvWriter writer;
  private final boolean isForSpreadsheets;

  /** Every cell as it is, for programs. */
  public static CsvOutput plain(FileSystem fs, Path path, List<String> header) throws IOException {
    return new CsvOutput(fs.create(path), header, false);
  }

  /**
   * With the byte-order mark that Excel needs, and an apostrophe before text that could be a
   * formula.
   */
  public static CsvOutput forSpreadsheets(FileSystem fs, Path path, List<String> header)
      throws IOException {
    OutputStream file = fs.create(path);
    file.write(ByteOrderMark.UTF_8.getBytes());
    return new CsvOutput(file, header, true);
  }

  private CsvOutput(OutputStream file, List<String> header, boolean isForSpreadsheets) {
    this.isForSpreadsheets = isForSpreadsheets;
    CsvWriterSettings settings = new CsvWriterSettings();
    settings.getFormat().setLineSeparator("\n");
    settings.setQuoteEscapingEnabled(true);
    settings.trimValues(false);
    settings.setNormalizeLineEndingsWithinQuotes(false);
    settings.setQuotationTriggers('\r', '\t', ';');
    writer =
        new CsvWriter(
            new BufferedWriter(new OutputStreamWriter(file, StandardCharsets.UTF_8)), settings);
    write(header);
  }

  /** A cell that Excel cannot hold goes on in further rows, which repeat the other cells. */
  public void write(List<? extends @Nullable Object> cells) {
    List<List<@Nullable String>> pieces = cells.stream().map(this::pieces).toList();
    int rows = pieces.stream().mapToInt(List::size).max().orElse(1);
    for (int row = 0; row < rows; row++) {
      int at = row;
      writer.writeRow(
          pieces.stream()
              .map(own -> own.size() == 1 ? own.get(0) : at < own.size() ? own.get(at) : "")
              .toArray(String[]::new));
    }
  }

  /** Cut before commas, so that no number is split and no piece reads as a whole array. */
  private List<@Nullable String> pieces(@Nullable Object cell) {
    String whole = text(cell);
    if (!isForSpreadsheets || whole == null || whole.length() <= LONGEST_CELL) {
      return Collections.singletonList(whole);
    }
    List<@Nullable String> pieces = new ArrayList<>();
    int start = 0;
    while (start < whole.length()) {
      int most = start + LONGEST_CELL - 1;
      int comma = whole.lastIndexOf(',', most);
      int end =
          most >= whole.length()
              ? whole.length()
              : comma > start ? comma : whole.offsetByCodePoints(most, -1);
      pieces.add(text(whole.substring(start, end)));
      start = end;
    }
    return pieces;
  }

  @Override
  public void close() {
    writer.close();
  }

  private @Nullable String text(@Nullable Object cell) {
    if (isForSpreadsheets && cell instanceof String text && FORMULA.matcher(text).lookingAt()) {
      return "'" + text;
    }
    if (cell instanceof Double number && Math.abs(number) >= 1e7 && Math.abs(number) < 1e18) {
      return BigDecimal.valueOf(number).toPlainString();
    }
    return cell == null ? null : cell.toString();
  }
}
