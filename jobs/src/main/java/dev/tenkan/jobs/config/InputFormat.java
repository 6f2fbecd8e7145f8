package dev.tenkan.jobs.config;

import dev.tenkan.Internal;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What settles a file that could be read in more than one way. What is null is told from the file.
 *
 * @param encoding of files that are not Unicode
 * @param zone in which an instant has its date
 * @param columns by table, and then by column: its header in the files
 */
@Internal
public record InputFormat(
    @Nullable String encoding,
    @Nullable DateOrder dateOrder,
    @Nullable DecimalMark decimalMark,
    @Nullable ZoneId zone,
    Map<String, Map<String, String>> columns)
    implements Serializable {
  public static final InputFormat AUTO = new InputFormat(null, null, null, null, Map.of());

  /** Of a date such as 03/04/26. */
  public enum DateOrder {
    DMY,
    MDY,
    YMD
  }

  /** The other of the two separates thousands. */
  public enum DecimalMark {
    POINT,
    COMMA
  }

  static InputFormat of(SettingsSource source) {
    Map<String, Map<String, String>> columns = new TreeMap<>();
    for (String table : source.keysUnder("input.columns")) {
      for (String column : source.keysUnder("input.columns." + table)) {
        columns
            .computeIfAbsent(table, key -> new TreeMap<>())
            .put(column, source.text("input.columns." + table + "." + column));
      }
    }
    return new InputFormat(
        source.is("input.encoding", "auto")
            ? null
            : source.parsed(
                "input.encoding",
                "auto, or an encoding such as windows-31j",
                name -> Charset.forName(name).name()),
        source.is("input.date-order", "auto")
            ? null
            : source.choice("input.date-order", DateOrder.class),
        source.is("input.decimal-mark", "auto")
            ? null
            : source.choice("input.decimal-mark", DecimalMark.class),
        source.is("input.time-zone", "auto")
            ? null
            : source.parsed("input.time-zone", "auto, or a zone such as Asia/Tokyo", ZoneId::of),
        columns);
  }
}
