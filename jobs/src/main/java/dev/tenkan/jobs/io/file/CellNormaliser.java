package dev.tenkan.jobs.io.file;

import dev.tenkan.Internal;
import dev.tenkan.jobs.config.InputFormat;
import dev.tenkan.jobs.config.InputFormat.DateOrder;
import dev.tenkan.jobs.config.InputFormat.DecimalMark;
import dev.tenkan.problem.UnusableInputException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites one file's dates and numbers in their plain form. What is neither is left as it is, for
 * its reader to refuse.
 */
@Internal
public final class CellNormaliser {
  /** Excel's numbers for the days from 1954 to 2119. */
  private static final Pattern SERIAL_DAY = Pattern.compile("[2-7]\\d{4}(\\.\\d+)?");

  /** What a column holds. */
  public enum Kind {
    TEXT,
    DATE,
    /** Dates, or any other labels of time. */
    TIME,
    NUMBER,
    PERCENT;

    public static Kind ofNumbers(String column) {
      return column.toLowerCase(Locale.ROOT).endsWith("pct") ? PERCENT : NUMBER;
    }

    boolean isNumber() {
      return this == NUMBER || this == PERCENT;
    }
  }

  private final String file;
  private final InputFormat format;
  private final List<String> names;
  private final List<Kind> kinds;
  private final char delimiter;
  private final FileDialect head;
  private final Supplier<FileDialect> whole;

  /** The whole file is looked at only if its first rows leave a cell in doubt. */
  CellNormaliser(
      String file,
      InputFormat format,
      List<String> names,
      List<Kind> kinds,
      char delimiter,
      FileDialect head,
      Supplier<FileDialect> whole) {
    this.file = file;
    this.format = format;
    this.names = names;
    this.kinds = kinds;
    this.delimiter = delimiter;
    this.head = head;
    this.whole = whole;
  }

  /** For a file whose cells have types, so that text in them is rare. */
  public static CellNormaliser ofTyped(
      String file, InputFormat format, List<String> names, List<Kind> kinds) {
    FileDialect none = new FileDialect();
    return new CellNormaliser(file, format, names, kinds, '\0', none, () -> none);
  }

  /** In place. */
  public void rewrite(@Nullable Object[] cells, long line) {
    for (int i = 0; i < Math.min(cells.length, kinds.size()); i++) {
      Object cell = cells[i];
      Kind kind = kinds.get(i);
      if (cell == null || kind == Kind.TEXT) {
        continue;
      }
      Object plain =
          kind.isNumber()
              ? (cell instanceof String text ? number(text, kind) : cell)
              : date(cell, kind);
      if (plain == null) {
        throw new UnusableInputException(
            "%s line %d, column %s: '%s' can be read in more than one way, and the file does not show which; set %s"
                .formatted(
                    file,
                    line,
                    names.get(i),
                    cell,
                    kind.isNumber()
                        ? "input.decimal-mark to point or comma"
                        : "input.date-order to dmy, mdy or ymd"));
      }
      cells[i] = plain;
    }
  }

  /** Null where it is in doubt. */
  private @Nullable Object number(String text, Kind kind) {
    if (head.decimalMark() == DecimalMark.POINT && isPlain(text)) {
      return text;
    }
    NumberText number = NumberText.of(text, kind == Kind.PERCENT);
    if (number.withComma() == null || number.withComma().equals(number.withPoint())) {
      return Objects.requireNonNullElse(number.withPoint(), text);
    }
    DecimalMark mark =
        decimalMark(text.contains(",") || text.contains("，"), number.withPoint() == null);
    return mark == null
        ? null
        : mark == DecimalMark.COMMA
            ? number.withComma()
            : Objects.requireNonNullElse(number.withPoint(), text);
  }

  private static boolean isPlain(String text) {
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if ((next < '0' || next > '9') && next != '.' && next != '-') {
        return false;
      }
    }
    return true;
  }

  private @Nullable DecimalMark decimalMark(boolean hasComma, boolean hasOneReading) {
    // Semicolons are what decimal commas bring. Otherwise 1.234 is what it seems.
    boolean isUsual =
        !hasComma && !hasOneReading && delimiter != ';' && format.decimalMark() == null;
    DecimalMark shown =
        head.decimalMark() != null || isUsual ? head.decimalMark() : whole.get().decimalMark();
    if (shown != null || format.decimalMark() != null) {
      return shown == null ? format.decimalMark() : shown;
    }
    return hasOneReading
        ? DecimalMark.COMMA
        : isUsual || delimiter == ',' ? DecimalMark.POINT : null;
  }

  /** Null where it is in doubt. */
  private @Nullable Object date(Object cell, Kind kind) {
    if (cell instanceof Long nanos && kind == Kind.DATE && Math.abs(nanos) > 1e15) {
      return date(Instant.EPOCH.plusNanos(nanos), kind);
    } else if (cell instanceof Instant instant && kind == Kind.DATE && format.zone() != null) {
      return instant.atZone(format.zone()).toLocalDate();
    } else if (cell instanceof Temporal
        || cell instanceof byte[]
        || (kind == Kind.TIME && cell instanceof Number)) {
      return cell;
    }
    String text =
        cell instanceof Double number && number == Math.rint(number)
            ? Long.toString(number.longValue())
            : cell.toString();
    return dateIn(text, kind);
  }

  private @Nullable Object dateIn(String text, Kind kind) {
    boolean isIso = text.length() == 10 && text.charAt(4) == '-' && text.charAt(7) == '-';
    if (isIso || (kind == Kind.TIME && text.matches("[\\d.]{1,8}|.*:.*"))) {
      return text;
    }
    return SERIAL_DAY.matcher(text).matches()
        ? LocalDate.of(1899, 12, 30).plusDays((long) Double.parseDouble(text))
        : written(text);
  }

  private @Nullable Object written(String text) {
    Map<DateOrder, LocalDate> readings = DateText.readings(text);
    if (readings.isEmpty()) {
      return text;
    }
    for (Supplier<Set<DateOrder>> clue :
        List.<Supplier<Set<DateOrder>>>of(
            readings::keySet,
            () -> head.dateOrders,
            () -> whole.get().dateOrders,
            () -> format.dateOrder() == null ? Set.of() : Set.of(format.dateOrder()))) {
      List<LocalDate> left =
          clue.get().stream().map(readings::get).filter(Objects::nonNull).distinct().toList();
      if (left.size() == 1) {
        return left.get(0);
      }
    }
    return null;
  }
}
