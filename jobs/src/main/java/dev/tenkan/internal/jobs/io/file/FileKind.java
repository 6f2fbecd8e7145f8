package dev.tenkan.internal.jobs.io.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** How a file holds its cells. A way to read it is one of its sheets, or a delimiter. */
public enum FileKind {
  TEXT,
  XLSX,
  XLS,
  STATA;

  private static final String DELIMITERS = ",;\t|";

  /** By content where that tells, since many a download named xls is text. */
  static FileKind of(TabularFile file, Configuration hadoop) {
    try (InputStream bytes = Unpacked.open(file, hadoop)) {
      String head = new String(Unpacked.head(bytes), StandardCharsets.ISO_8859_1);
      String name = file.name().toLowerCase(Locale.ROOT);
      if (head.startsWith("\u00d0\u00cf\u0011\u00e0")) {
        return XLS;
      } else if (head.startsWith("PK\3\4") || name.endsWith(".xlsx")) {
        return XLSX;
      } else if (head.matches("(?s)(<stata_dta>|[q-s][\\x01\\x02]\\x01).*")
          || name.endsWith(".dta")) {
        return STATA;
      } else if (head.matches("(?is)\\W{0,5}<(!doctype|html|table|\\?xml).*")) {
        throw new IOException(
            "it is a web page or XML, not a table; open it in a spreadsheet and save it as CSV, or download it again");
      }
      return TEXT;
    } catch (IOException e) {
      throw file.unreadable("", e);
    }
  }

  boolean hasSheets() {
    return this == XLSX || this == XLS;
  }

  /** Null past the last way. */
  @Nullable RowSource open(TabularFile file, int way, Configuration hadoop) {
    return switch (this) {
      case TEXT ->
          way < DELIMITERS.length()
              ? new BrokerStatement(
                  new CsvRows(new TextLines(file, hadoop), DELIMITERS.charAt(way)))
              : null;
      case XLSX, XLS -> SheetRows.open(file, this, way, hadoop);
      case STATA -> way == 0 ? StataRows.open(file, hadoop) : null;
    };
  }

  /** 0 where there is none. */
  char delimiter(int way) {
    return this == TEXT ? DELIMITERS.charAt(way) : 0;
  }
}
