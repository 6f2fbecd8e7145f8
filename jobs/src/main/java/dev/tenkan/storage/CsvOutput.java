package dev.tenkan.storage;

import com.univocity.parsers.csv.CsvWriter;
import com.univocity.parsers.csv.CsvWriterSettings;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** One UTF-8 CSV file with a header. Numbers keep every digit. */
public final class CsvOutput implements AutoCloseable {
  private final CsvWriter writer;

  public CsvOutput(FileSystem fs, Path path, List<String> header) throws IOException {
    CsvWriterSettings settings = new CsvWriterSettings();
    settings.getFormat().setLineSeparator("\n");
    settings.setQuoteEscapingEnabled(true);
    settings.trimValues(false);
    writer =
        new CsvWriter(
            new BufferedWriter(new OutputStreamWriter(fs.create(path), StandardCharsets.UTF_8)),
            settings);
    write(header);
  }

  public void write(List<? extends @Nullable Object> cells) {
    writer.writeRow(cells.stream().map(CsvOutput::text).toArray(String[]::new));
  }

  @Override
  public void close() {
    writer.close();
  }

  private static @Nullable String text(@Nullable Object cell) {
    if (cell instanceof Double number && Math.abs(number) >= 1e7 && Math.abs(number) < 1e18) {
      return BigDecimal.valueOf(number).toPlainString();
    }
    return cell == null ? null : cell.toString();
  }
}
