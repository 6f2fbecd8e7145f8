package dev.tenkan.internal.jobs.io.table;

import dev.tenkan.bond.BondTerms;
import dev.tenkan.internal.jobs.io.file.DateText;
import dev.tenkan.internal.jobs.io.file.MissingValues;
import dev.tenkan.internal.market.MinorUnits;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads one cell, which is plain text or a typed value. */
public final class Cells {

  private static final Pattern FAILED_FORMULA =
      Pattern.compile("(?i)#(N/A( .*)?|NAME\\?|(REF|VALUE|DIV/0|NULL|NUM|SPILL|CALC)!)");

  /** Nothing is joined or grouped by these. */
  private static final Set<Column> LABELS = Set.of(Column.NAME, Column.ISSUE_TYPE, Column.RATING);

  private static final Pattern ISO_DATE = Pattern.compile("\\d\\d\\d\\d-\\d\\d-\\d\\d");
  private static final char UNDECODABLE = '\uFFFD';

  /** The cell cannot be used; the message says why. */
  public static final class BadCellException extends Exception {
    public BadCellException(Object cell, String cause) {
      super("'" + StringUtils.abbreviate(cell.toString(), 60) + "' " + cause, null, false, false);
    }
  }

  private Cells() {}

  static boolean isEmpty(@Nullable Object cell) {
    return cell == null || (cell instanceof String text && text.isBlank());
  }

  public static String text(Column column, Object cell) throws BadCellException {
    // A name may have been wrapped in its cell.
    String text =
        column == Column.PORTFOLIO || column == Column.PARENT || column == Column.REFERENCE
            ? label(cell).replaceAll("[ \\r]*\\n[ \\r\\n]*", " ")
            : label(cell);
    boolean isProse = column == Column.NAME || column == Column.ISSUER;
    if (!isProse && hasControl(text)) {
      throw new BadCellException(text, "has a line break or a control character");
    }
    if (text.startsWith("#")
        && !LABELS.contains(column)
        && FAILED_FORMULA.matcher(text).matches()) {
      throw new BadCellException(text, "is a spreadsheet's error, and no name");
    }
    // A spreadsheet keeps leading zeros as ="001".
    String code =
        isProse || !text.startsWith("=\"") ? text : StringUtils.strip(text.substring(1), "\"");
    return column.type == Column.Type.CODE
        ? MinorUnits.inUpperCase(Normalizer.normalize(code, Normalizer.Form.NFKC))
        : isProse ? code : StringUtils.replaceChars(code, "０１２３４５６７８９", "0123456789");
  }

  private static boolean hasControl(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isISOControl(text.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  static String label(Object cell) throws BadCellException {
    if (cell instanceof Integer || cell instanceof Long) {
      return cell.toString();
    }
    String text =
        cell instanceof BigDecimal code
            ? code.stripTrailingZeros().toPlainString()
            : cell.toString();
    if (text.indexOf(UNDECODABLE) >= 0) {
      throw new BadCellException(text, "has bytes that are not of the file's encoding");
    }
    if (cell instanceof Double number && Double.isFinite(number)) {
      // A column of numeric codes with blanks is often stored as doubles.
      text = BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    return StringUtils.strip(Normalizer.normalize(text, Normalizer.Form.NFC).strip(), " \u00a0");
  }

  /** A maturity, or the end of a right, may be {@code perpetual}. */
  static LocalDate date(Column column, Object cell) throws BadCellException {
    boolean mayNeverCome =
        column == Column.MATURITY_DATE
            || column == Column.END_DATE
            || column == Column.CONVERSION_END;
    return mayNeverCome && cell.toString().strip().equalsIgnoreCase("perpetual")
        ? BondTerms.PERPETUAL
        : date(cell);
  }

  public static LocalDate date(Object cell) throws BadCellException {
    if (cell instanceof LocalDate date) {
      return inRange(date);
    } else if (cell instanceof LocalDateTime time) {
      return inRange(time.toLocalDate());
    } else if (cell instanceof Instant instant) {
      LocalDateTime time = LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
      if (!time.toLocalTime().equals(LocalTime.MIDNIGHT)) {
        throw new BadCellException(
            instant, "has a date that depends on the time zone; set input.time-zone");
      }
      return date(time);
    }
    String text = cell.toString().strip();

    if (ISO_DATE.matcher(text).matches()) {
      return day(
          cell,
          Integer.parseInt(text, 0, 4, 10),
          Integer.parseInt(text, 5, 7, 10),
          Integer.parseInt(text, 8, 10, 10));
    }
    // Only a folder's name comes here in another form.
    Set<LocalDate> readings = Set.copyOf(DateText.readings(cell.toString()).values());
    if (readings.size() == 1) {
      return inRange(readings.iterator().next());
    }
    throw new BadCellException(cell, "is not a date, such as 2026-03-31");
  }

  private static LocalDate day(Object cell, int year, int month, int day) throws BadCellException {
    try {
      return inRange(LocalDate.of(year, month, day));
    } catch (DateTimeException e) {
      throw new BadCellException(cell, "is not a day of the calendar");
    }
  }

  public static double number(Object cell) throws BadCellException {
    double value =
        cell instanceof Double number
            ? number
            : cell instanceof Long || cell instanceof Integer
                ? ((Number) cell).doubleValue()
                : parse(cell);
    if (!Double.isFinite(value)) {
      throw new BadCellException(cell, "is not a number");
    }
    return value;
  }

  public static double number(Column column, Object cell) throws BadCellException {
    double value = TypedValues.number(column, cell);
    if (column != Column.QUANTITY
        && column != Column.LIMIT
        && column != Column.NAV
        && MissingValues.isLikeCode(value)) {
      throw new BadCellException(
          cell, "looks like a code for no value; if it is one, add it to input.missing");
    } else if (column.type == Column.Type.WHOLE && value != Math.rint(value)) {
      throw new BadCellException(cell, "is not a whole number");
    } else if (column.type == Column.Type.POSITIVE && value <= 0) {
      throw new BadCellException(cell, "must be above 0");
    } else if (value < column.least) {
      throw new BadCellException(cell, "must be at least " + (long) column.least);
    } else if (value > column.most) {
      throw new BadCellException(cell, "must be at most " + (long) column.most);
    }
    return value + 0.0; // Makes -0.0 equal to 0.0 in keys.
  }

  private static double parse(Object cell) throws BadCellException {
    try {
      // Double.parseDouble would also take "1d", "0x1p3" and "Infinity".
      String text = cell.toString().strip();
      return hasOnlyNumerals(text) ? Double.parseDouble(text) : Double.NaN;
    } catch (NumberFormatException e) {
      throw new BadCellException(cell, "is not a number");
    }
  }

  private static boolean hasOnlyNumerals(String text) {
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if ((next < '0' || next > '9') && ".+-eE".indexOf(next) < 0) {
        return false;
      }
    }
    return true;
  }

  private static LocalDate inRange(LocalDate date) throws BadCellException {
    if (date.getYear() < 1800 || date.getYear() > 9999) {
      throw new BadCellException(date, "is not in the years 1800 to 9999");
    }
    return date;
  }
}
