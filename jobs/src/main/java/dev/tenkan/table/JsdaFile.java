package dev.tenkan.table;

import com.opengamma.strata.basics.ReferenceData;
import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendarIds;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** One day of the JSDA's reference quotes. Fields are numbered from 1, as in descriptions of it. */
final class JsdaFile {
  static final List<Column> QUOTE_COLUMNS =
      List.of(
          Column.DATE,
          Column.BOND_ID,
          Column.PRICE,
          Column.YIELD_PCT,
          Column.YIELD_HIGH_PCT,
          Column.YIELD_LOW_PCT,
          Column.DEALERS);

  private static final int FIELDS = 29;
  private static final int PUBLISHED = 1;
  private static final int CODE = 3;
  private static final int NAME = 4;
  private static final int MATURITY = 5;
  private static final int COUPON = 6;
  private static final int MEAN_YIELD = 7;
  private static final int MEAN_PRICE = 8;
  private static final int DEALERS = 21;
  private static final int YIELD_OF_HIGHEST_PRICE = 22;
  private static final int YIELD_OF_LOWEST_PRICE = 24;

  private static final double NO_COUPON = 99.999;
  private static final double NO_YIELD = 999.999;
  private static final double NO_PRICE = 999.99;
  private static final HolidayCalendar TOKYO =
      HolidayCalendarIds.JPTO.resolve(ReferenceData.standard());

  private JsdaFile() {}

  /** A bond whose maturity is empty or all nines has none, and so can have no row. */
  static List<InputRow> bonds(PublishedFile file) {
    var maker =
        file.rowMaker(
            InputTable.BONDS,
            List.of(
                Column.BOND_ID,
                Column.NAME,
                Column.CURRENCY,
                Column.MATURITY_DATE,
                Column.COUPON_PCT,
                Column.DAY_COUNT));
    return lines(file)
        .filter(line -> !line.cells().get(MATURITY - 1).matches("9*"))
        .map(
            line ->
                maker.apply(
                    line,
                    Arrays.asList(
                        code(line),
                        line.cells().get(NAME - 1),
                        "JPY",
                        date(line, MATURITY),
                        number(line, COUPON, Column.COUPON_PCT, NO_COUPON),
                        "NL/365")))
        .toList();
  }

  /** A file is dated the business day after its quotes. */
  static List<InputRow> quotes(PublishedFile file) {
    var maker = file.rowMaker(InputTable.BOND_QUOTES, QUOTE_COLUMNS);
    return lines(file)
        .map(
            line ->
                maker.apply(
                    line,
                    Arrays.asList(
                        TOKYO.previous(date(line, PUBLISHED)),
                        code(line),
                        number(line, MEAN_PRICE, Column.PRICE, NO_PRICE),
                        number(line, MEAN_YIELD, Column.YIELD_PCT, NO_YIELD),
                        number(line, YIELD_OF_LOWEST_PRICE, Column.YIELD_HIGH_PCT, NO_YIELD),
                        number(line, YIELD_OF_HIGHEST_PRICE, Column.YIELD_LOW_PCT, NO_YIELD),
                        number(line, DEALERS, Column.DEALERS, Double.NaN))))
        .toList();
  }

  private static Stream<PublishedFile.Line> lines(PublishedFile file) {
    file.lines().forEach(line -> line.requireCells(FIELDS));
    return file.lines().stream();
  }

  /** A spreadsheet drops the leading zeros. */
  private static String code(PublishedFile.Line line) {
    return line.cell(
        CODE - 1,
        "field " + CODE,
        text -> {
          if (!text.matches("[0-9A-Z]{1,9}")) {
            throw new Cells.BadCellException(text, "is not a code of 9 digits");
          }
          return StringUtils.leftPad(text, 9, '0');
        });
  }

  private static LocalDate date(PublishedFile.Line line, int field) {
    return line.cell(
        field - 1,
        "field " + field,
        text -> {
          String digits = text.replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3");
          if (!digits.matches("\\d{4}[-/].*")) {
            throw new Cells.BadCellException(text, "is not a date as YYYYMMDD");
          }
          return CurveFile.japaneseDate(digits);
        });
  }

  private static @Nullable Double number(
      PublishedFile.Line line, int field, Column column, double missing) {
    double value =
        line.cell(
            field - 1,
            "field " + field,
            text ->
                text.matches("-*") || Cells.number(text) == missing
                    ? Double.NaN
                    : Cells.number(column, text));
    return Double.isNaN(value) ? null : value;
  }
}
