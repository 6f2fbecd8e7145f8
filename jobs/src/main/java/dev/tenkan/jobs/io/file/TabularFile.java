package dev.tenkan.jobs.io.file;

import dev.tenkan.Internal;
import dev.tenkan.jobs.config.InputFormat;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * A CSV file, which may be gzipped, or a workbook.
 *
 * @param name for messages
 */
@Internal
public record TabularFile(String uri, String name, InputFormat format) implements Serializable {
  private static final String DELIMITERS = ",;\t|";

  boolean isWorkbook() {
    return name.toLowerCase(Locale.ROOT).endsWith(".xlsx");
  }

  /** A way to read it is a delimiter, or a sheet. Null past the last. */
  @Nullable RowSource open(int way, Configuration hadoop) {
    if (isWorkbook()) {
      return WorkbookRows.open(this, way, hadoop);
    }
    return way < DELIMITERS.length()
        ? new CsvRows(new TextLines(this, hadoop), DELIMITERS.charAt(way))
        : null;
  }

  /** 0 for a workbook. */
  char delimiter(int way) {
    return isWorkbook() ? 0 : DELIMITERS.charAt(way);
  }

  InputStream bytes(Configuration hadoop) throws IOException {
    Path path = new Path(uri);
    InputStream bytes = path.getFileSystem(hadoop).open(path);
    try {
      return new BufferedInputStream(
          name.toLowerCase(Locale.ROOT).endsWith(".gz")
              ? new GZIPInputStream(bytes, 1 << 16)
              : bytes,
          1 << 16);
    } catch (IOException e) {
      bytes.close();
      throw e;
    }
  }
}
