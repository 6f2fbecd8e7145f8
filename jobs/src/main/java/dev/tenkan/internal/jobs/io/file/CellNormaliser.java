package dev.tenkan.internal.jobs.io.file;

import dev.tenkan.internal.jobs.config.InputFormat;
import dev.tenkan.internal.jobs.config.InputFormat.DateOrder;
import dev.tenkan.internal.jobs.config.InputFormat.DecimalMark;
import dev.tenkan.internal.problem.Names;
import dev.tenkan.internal.problem.UnusableInputException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites one file's dates and numbers in their plain form. What is neither is left as it is, for
 * its reader to refuse.
 */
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
    PERCENT,
    /** A number that may be written as 204.02M. */
    AMOUNT,
    /** Years, which may be written as 3M. */
    TENOR,
    /** A number in a unit that is not known. */
    ANY_NUMBER;

    public boolean isTime() {
      return this == DATE || this == TIME;
    }

    boolean isNumber() {
      return this != TEXT && this != DATE && this != TIME;
    }
  }

  /** The cell leaves the whole file in doubt; the message says why. */
  private static final class DoubtException extends Exception {
    DoubtException(String cause) {
      super(cause, null, false, false);
    }
  }

  private final String file;
  private final InputFormat format;
  private final List<String> names;
  private final List<Kind> kinds;
  private final char delimiter;
  private final MissingValues missing;
  private final FileDialect head;
  private final Supplier<FileDialect> whole;

  /** For columns of an unknown unit, whether their numbers so far have had a percent sign. */
  private final @Nullable Boolean[] inPercent;

  /** The whole file is looked at only if its first rows leave a cell in doubt. */
  CellNormaliser(FileTable table, List<Kind> kinds, FileDialect head, Supplier<FileDialect> whole) {
    this(
        table.file(),
        table.names(),
        table.titles(),
        kinds,
        table.kind().delimiter(table.way()),
        head,
        whole);
  }

  private CellNormaliser(
      TabularFile file,
      List<String> names,
      List<String> titles,
      List<Kind> kinds,
      char delimiter,
      FileDialect head,
      Supplier<FileDialect> whole) {
    this.file = file.name();
    format = file.format();
    this.names = names;
    this.kinds = kinds;
    inPercent = new Boolean[kinds.size()];
    this.delimiter = delimiter;
    missing = new MissingValues(format.missing(), titles);
    this.head = head;
    this.whole = whole;
  }

  /** For a file whose cells have types, so that text in them is rare. */
  public static CellNormaliser ofTyped(TabularFile file, List<String> names, List<Kind> kinds) {
    FileDialect none = new FileDialect();
    return new CellNormaliser(file, names, List.of(), kinds, '\0', none, () -> none);
  }

  /** In place. */
  public void rewrite(@Nullable Object[] cells, long line) {
    for (int i = 0; i < Math.min(cells.length, kinds.size()); i++) {
      // Impala does not mark its strings as such.
      Object cell =
          cells[i] instanceof DualCell dual
              ? dual.in(kinds.get(i))
              : cells[i] instanceof byte[] bytes
                  ? new String(bytes, StandardCharsets.UTF_8)
                  : cells[i];
      try {
        cells[i] = cell == null || missing.has(cell) ? null : plain(cell, i);
      } catch (DoubtException e) {
        throw new UnusableInputException(
            "%s line %d, column %s: '%s' %s"
                .formatted(file, line, names.get(i), cell, e.getMessage()),
            e);
      }
    }
  }

  private @Nullable Object plain(Object cell, int place) throws DoubtException {
    Kind kind = kinds.get(place);
    if (!kind.isNumber()) {
      return kind == Kind.TEXT ? cell : date(cell, kind);
    }
    if (kind == Kind.ANY_NUMBER) {
      requireOneUnit(cell, place);
    }
    if (!(cell instanceof String text)) {
      return cell;
    }
    OptionalDouble years =
        kind == Kind.TENOR && !isPlain(text) ? Tenors.years(text) : OptionalDouble.empty();
    if (years.isPresent()) {
      return years.getAsDouble();
    }
    String number = number(text, kind);
    return missing.has(number) ? null : number;
  }

  /** 0.05 among 3.79% and 1.20% may be either unit. */
  private void requireOneUnit(Object cell, int place) throws DoubtException {
    boolean isPercent = cell instanceof String text && text.indexOf('%') >= 0;
    Boolean before = inPercent[place];
    if (Objects.equals(before, isPercent)
        || !StringUtils.containsAny(cell.toString(), "123456789")) {
      return;
    } else if (before != null) {
      throw new DoubtException(
          "is in a column that has numbers both with and without a percent sign; write them all one way");
    }
    inPercent[place] = isPercent;
  }

  private String number(String text, Kind kind) throws DoubtException {
    if (head.decimalMark() == DecimalMark.POINT
        && format.decimalMark() != DecimalMark.COMMA
        && isPlain(text)) {
      return text;
    }
    NumberText number = NumberText.of(text, kind);
    String withPoint = number.withPoint();
    String withComma = number.withComma();
    if (withComma == null || withComma.equals(withPoint)) {
      return Objects.requireNonNullElse(withPoint, text);
    } else if (withPoint == null) {
      return Stream.<Supplier<@Nullable DecimalMark>>of(
                      head::decimalMark, () -> whole.get().decimalMark(), format::decimalMark)
                  .map(Supplier::get)
                  .filter(Objects::nonNull)
                  .findFirst()
                  .orElse(DecimalMark.COMMA)
              == DecimalMark.COMMA
          ? withComma
          : text;
    }
    return decimalMark(StringUtils.containsAny(text, ",，")) == DecimalMark.COMMA
        ? withComma
        : withPoint;
  }

  private static boolean isPlain(String text) {
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if ((next < '0' || next > '9') && next != '.' && (next != '-' || i > 0)) {
        return false;
      }
    }
    return true;
  }

  /** For a number that has two readings. */
  private DecimalMark decimalMark(boolean hasComma) throws DoubtException {
    DecimalMark set = format.decimalMark();
    // Semicolons are what decimal commas bring. Otherwise 1.234 is what it seems.
    boolean isUsual = !hasComma && delimiter != ';' && set == null;
    DecimalMark shown =
        head.decimalMark() != null || isUsual ? head.decimalMark() : whole.get().decimalMark();
    if (set != null && shown != null && set != shown) {
      throw new DoubtException(
          "is in doubt, as input.decimal-mark is %s and the file's other numbers have a decimal %s; change the setting, or import this file by itself"
              .formatted(Names.of(set), Names.of(shown)));
    } else if (set != null) {
      return set;
    } else if (shown == null && !isUsual && delimiter != ',') {
      throw twoReadings("input.decimal-mark to point or comma");
    }
    return Objects.requireNonNullElse(shown, DecimalMark.POINT);
  }

  private static DoubtException twoReadings(String setting) {
    return new DoubtException(
        "can be read in more than one way, and the file does not show which; set " + setting);
  }

  private Object date(Object cell, Kind kind) throws DoubtException {
    ZoneId zone = format.zone();
    if (cell instanceof Long nanos && kind == Kind.DATE && Math.abs(nanos) > 1e15) {
      return date(Instant.EPOCH.plusNanos(nanos), kind);
    } else if (cell instanceof Instant instant && zone != null) {
      return local(LocalDateTime.ofInstant(instant, zone), kind);
    } else if (cell instanceof Instant instant
        && instant.equals(instant.truncatedTo(ChronoUnit.DAYS))) {
      return LocalDate.ofInstant(instant, ZoneOffset.UTC);
    } else if (cell instanceof Temporal || (kind == Kind.TIME && cell instanceof Number)) {
      return cell;
    }
    String text =
        cell instanceof Double number && number == Math.rint(number)
            ? Long.toString(number.longValue())
            : cell.toString();
    return dateIn(text, kind);
  }

  /** A regression's times may lie within a day. */
  private static Temporal local(LocalDateTime time, Kind kind) {
    return kind == Kind.DATE || time.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? time.toLocalDate()
        : time;
  }

  private Object dateIn(String text, Kind kind) throws DoubtException {
    if (text.length() == 10 && text.charAt(4) == '-' && text.charAt(7) == '-') {
      return text;
    }
    OffsetTime time = DateText.zonedTime(text).orElse(null);
    if (time != null && written(text) instanceof LocalDate day) {
      return local(
          day.atTime(time)
              .atZoneSameInstant(Objects.requireNonNullElse(format.zone(), time.getOffset()))
              .toLocalDateTime(),
          kind);
    } else if (kind == Kind.TIME && text.strip().matches("[\\d.]{1,8}|.*:.*")) {
      return text;
    }
    return SERIAL_DAY.matcher(text).matches()
        ? LocalDate.of(1899, 12, 30).plusDays((long) Double.parseDouble(text))
        : written(text);
  }

  private Object written(String text) throws DoubtException {
    Map<DateOrder, LocalDate> readings = DateText.readings(text);
    DateOrder set = format.dateOrder();
    LocalDate asSet = set == null ? null : DateText.in(set, text);
    if (asSet != null) {
      return asSet;
    } else if (readings.isEmpty()) {
      return text;
    } else if (set != null) {
      throw new DoubtException(
          "contradicts input.date-order, which is "
              + Names.of(set)
              + "; change the setting, or import this file by itself");
    }
    for (Supplier<Set<DateOrder>> clue :
        List.<Supplier<Set<DateOrder>>>of(
            readings::keySet,
            () -> head.dateOrders,
            () -> whole.get().dateOrders,
            () -> format.usualOrder() == null ? Set.of() : Set.of(format.usualOrder()))) {
      List<LocalDate> left =
          clue.get().stream().map(readings::get).filter(Objects::nonNull).distinct().toList();
      if (left.size() == 1) {
        return left.get(0);
      }
    }
    throw twoReadings("input.date-order to dmy, mdy or ymd");
  }
}
