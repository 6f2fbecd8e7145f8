package dev.tenkan.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.chrono.JapaneseDate;
import java.time.chrono.JapaneseEra;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A government's par yields: a row for each date, and a column for each tenor. */
final class CurveFile {
  private static final Pattern TENOR =
      Pattern.compile(
          "(\\d{1,3}(?:\\.\\d{1,3})?) ?(?:(年|y|yr|years?)|mo|months?)", Pattern.CASE_INSENSITIVE);
  private static final Pattern ERA_DATE =
      Pattern.compile("([SHR])(\\d\\d?)\\.(\\d\\d?)\\.(\\d\\d?)");
  private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)");
  private static final Pattern MONTH_FIRST = Pattern.compile("(\\d\\d?)/(\\d\\d?)/(\\d{4}|\\d\\d)");
  private static final Map<String, String> ERAS = Map.of("S", "Showa", "H", "Heisei", "R", "Reiwa");
  private static final Set<String> MISSING = Set.of("", "-", "N/A");

  /** The Treasury's series start in this year. */
  private static final int FIRST_SHORT_YEAR = 1962;

  private CurveFile() {}

  static List<InputRow> rows(
      PublishedFile file, String currency, PublishedFile.CellReader<LocalDate> dates) {
    // The Ministry's file has a title above its header.
    PublishedFile.Line header =
        file.lines().stream()
            .limit(3)
            .filter(line -> line.cells().size() > 1 && TENOR.matcher(line.cells().get(1)).matches())
            .findFirst()
            .orElseThrow(
                () ->
                    file.lines()
                        .get(0)
                        .refusal(
                            ": no header with tenors, such as 1年 or 1 Mo, is here or just below"));
    List<String> names = header.cells().stream().takeWhile(cell -> !cell.isEmpty()).toList();
    header.requireCells(names.size());
    // Only the Treasury has tenors in months, or writes Yr.
    if (names.get(1).toLowerCase(Locale.ROOT).matches(".*(mo|yr).*") != currency.equals("USD")) {
      throw header.refusal(
          ": this is the other publisher's header; mof is for Japan's yields, and ust for those of the US");
    }
    List<Double> tenors =
        IntStream.range(1, names.size())
            .mapToObj(place -> header.cell(place, "column " + (place + 1), CurveFile::tenor))
            .toList();
    var maker =
        file.rowMaker(
            InputTable.CURVES,
            List.of(Column.DATE, Column.CURRENCY, Column.TENOR_YEARS, Column.PAR_YIELD_PCT));
    List<InputRow> rows = new ArrayList<>();
    for (PublishedFile.Line line : file.lines()) {
      if (line.number() <= header.number() || isNote(line)) {
        continue;
      }
      line.requireCells(names.size());
      LocalDate date = line.cell(0, "column " + names.get(0), dates);
      for (int place = 1; place < names.size(); place++) {
        if (!MISSING.contains(line.cells().get(place))) {
          double rate =
              line.cell(
                  place,
                  "column " + names.get(place),
                  text -> Cells.number(Column.PAR_YIELD_PCT, text));
          rows.add(maker.apply(line, List.of(date, currency, tenors.get(place - 1), rate)));
        }
      }
    }
    return rows;
  }

  private static boolean isNote(PublishedFile.Line line) {
    return !line.cells().get(0).matches("[A-Z]?\\d.*")
        && line.cells().stream().skip(1).noneMatch(cell -> cell.matches("-?[\\d.]+"));
  }

  private static double tenor(String text) throws Cells.BadCellException {
    Matcher tenor = TENOR.matcher(text);
    if (!tenor.matches()) {
      throw new Cells.BadCellException(text, "is not a tenor");
    }
    return Double.parseDouble(tenor.group(1)) / (tenor.group(2) == null ? 12 : 1);
  }

  /** R8.3.31, or 2026/3/31 as in the English edition. */
  static LocalDate japaneseDate(String text) throws Cells.BadCellException {
    Matcher parts = ERA_DATE.matcher(text);
    if (!parts.matches()) {
      return yearFirst(text, "R8.3.31");
    }
    try {
      return LocalDate.from(
          JapaneseDate.of(
              JapaneseEra.valueOf(ERAS.get(parts.group(1))),
              part(parts, 2),
              part(parts, 3),
              part(parts, 4)));
    } catch (DateTimeException e) {
      throw new Cells.BadCellException(text, "is not a day of that era");
    }
  }

  static LocalDate americanDate(String text) throws Cells.BadCellException {
    Matcher parts = MONTH_FIRST.matcher(text);
    if (!parts.matches()) {
      return yearFirst(text, "3/31/26");
    }
    int year = part(parts, 3);
    return day(
        text,
        year > 99 ? year : FIRST_SHORT_YEAR + Math.floorMod(year - FIRST_SHORT_YEAR, 100),
        part(parts, 1),
        part(parts, 2));
  }

  private static LocalDate yearFirst(String text, String example) throws Cells.BadCellException {
    Matcher parts = YEAR_FIRST.matcher(text);
    if (!parts.matches()) {
      throw new Cells.BadCellException(text, "is not a date such as " + example);
    }
    return day(text, part(parts, 1), part(parts, 2), part(parts, 3));
  }

  private static LocalDate day(String text, int year, int month, int day)
      throws Cells.BadCellException {
    try {
      return LocalDate.of(year, month, day);
    } catch (DateTimeException e) {
      throw new Cells.BadCellException(text, "is not a day of the calendar");
    }
  }

  private static int part(Matcher parts, int group) {
    return Integer.parseInt(parts.group(group));
  }
}
