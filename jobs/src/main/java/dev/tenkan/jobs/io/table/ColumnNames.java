package dev.tenkan.jobs.io.table;

import dev.tenkan.jobs.config.InputFormat;
import dev.tenkan.jobs.config.Suggestions;
import dev.tenkan.problem.Names;
import dev.tenkan.problem.UnusableInputException;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Matches a file's headers to a table's columns, whatever their case and spacing, or as the
 * settings map them.
 */
final class ColumnNames {
  private static final Pattern NO_LETTER = Pattern.compile("[^\\p{L}\\p{N}]");

  private final Map<String, String> byKey = new HashMap<>();
  private final Map<String, String> mapped;

  ColumnNames(InputTable table, InputFormat format) {
    mapped = format.columns().getOrDefault(table.toString(), Map.of());
    table.columnNames().forEach(name -> byKey.put(key(name), name));
    mapped.forEach((name, header) -> byKey.put(key(header), name));
  }

  /** Refuses a mapping that names no table or column. */
  static void check(InputFormat format) {
    format
        .columns()
        .forEach(
            (name, columns) -> {
              InputTable table =
                  Stream.of(InputTable.values())
                      .filter(one -> one.toString().equals(name))
                      .findFirst()
                      .orElseThrow(
                          () ->
                              new UnusableInputException(
                                  "input.columns has no table "
                                      + name
                                      + "; the tables are "
                                      + Names.list(InputTable.class)));
              for (String column : columns.keySet()) {
                if (!table.columnNames().contains(column)) {
                  throw new UnusableInputException(
                      "input.columns.%s has no column %s; the nearest known one is %s"
                          .formatted(
                              name, column, Suggestions.nearest(column, table.columnNames())));
                }
              }
            });
  }

  /** The form in which two spellings of one header are equal. */
  static String key(String header) {
    return NO_LETTER
        .matcher(
            Normalizer.normalize(header, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replace("%", "pct"))
        .replaceAll("");
  }

  boolean isKnown(String header) {
    return byKey.containsKey(key(header));
  }

  /**
   * Each header as its column, or else as it is. A mapped header takes the place of the column's
   * own.
   */
  List<String> of(List<String> headers) {
    Set<String> keys = headers.stream().map(ColumnNames::key).collect(Collectors.toSet());
    return headers.stream()
        .map(
            header -> {
              String name = byKey.getOrDefault(key(header), header.strip());
              String instead = mapped.get(name);
              return instead != null
                      && keys.contains(key(instead))
                      && !key(header).equals(key(instead))
                  ? ""
                  : name;
            })
        .toList();
  }
}
