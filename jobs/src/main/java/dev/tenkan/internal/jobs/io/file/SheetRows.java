package dev.tenkan.internal.jobs.io.file;

import com.github.pjfanning.xlsx.impl.StreamingCell;
import dev.tenkan.internal.problem.UnusableInputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.jspecify.annotations.Nullable;

/** One sheet of a workbook. A formula gives the value that was saved with it. */
final class SheetRows implements RowSource {
  private final TabularFile file;
  private final IOSupplier<Workbook> source;
  private final Workbook workbook;
  private final int sheet;
  private final Iterator<Row> rows;
  private MergedCells merged = new MergedCells(List.of());
  private int columns;

  private SheetRows(TabularFile file, IOSupplier<Workbook> source, Workbook workbook, int sheet) {
    this.file = file;
    this.source = source;
    this.workbook = workbook;
    this.sheet = sheet;
    rows = workbook.getSheetAt(sheet).rowIterator();
  }

  /** Null past the last sheet. */
  static @Nullable SheetRows open(
      TabularFile file, FileKind kind, int sheet, Configuration hadoop) {
    IOSupplier<Workbook> source = () -> Workbooks.open(file, kind, hadoop);
    try {
      Workbook workbook = source.get();
      if (sheet < workbook.getNumberOfSheets()) {
        return new SheetRows(file, source, workbook, sheet);
      }
      workbook.close();
      return null;
    } catch (IOException | RuntimeException e) {
      throw unreadable(file, e);
    }
  }

  @Override
  public void expect(int width) {
    columns = width;
    // Merged cells are listed after the last row.
    try (Workbook again = source.get()) {
      Sheet whole = again.getSheetAt(sheet);
      whole.rowIterator().forEachRemaining(row -> {});
      merged =
          new MergedCells(
              whole.getMergedRegions().stream()
                  .map(
                      range ->
                          new MergedCells.Span(
                              Math.max(0, range.getFirstColumn()),
                              range.getFirstRow() + 1L,
                              range.getLastRow() + 1L))
                  .toList());
    } catch (IOException | RuntimeException e) {
      throw unreadable(file, e);
    }
  }

  @Override
  public @Nullable Line next() {
    try {
      while (rows.hasNext()) {
        Row row = rows.next();
        NavigableMap<Integer, Object> filled = new TreeMap<>();
        for (Cell cell : row) {
          // A sheet's cells cannot slip into other columns, so those beside the table are no part
          // of it.
          if (cell.getColumnIndex() < (columns > 0 ? columns : MOST_COLUMNS)) {
            Optional.ofNullable(value(cell))
                .ifPresent(value -> filled.put(cell.getColumnIndex(), value));
          }
        }
        if (!filled.isEmpty()) {
          @Nullable Object[] cells = new Object[columns > 0 ? columns : filled.lastKey() + 1];
          filled.forEach((place, value) -> cells[place] = value);
          merged.fill(row.getRowNum() + 1L, cells);
          return new Line(row.getRowNum() + 1L, cells, null);
        }
      }
      return null;
    } catch (RuntimeException e) {
      throw unreadable(file, e);
    }
  }

  private static @Nullable Object value(Cell cell) {
    boolean isFormula = cell.getCellType() == CellType.FORMULA;
    CellType type = isFormula ? cell.getCachedFormulaResultType() : cell.getCellType();
    if (isFormula
        && cell instanceof StreamingCell
        && (type == CellType.NUMERIC || type == CellType.BLANK)
        && cell.getStringCellValue().isEmpty()) {
      // A formula that was never calculated must not pass for an empty cell.
      return "=" + cell.getCellFormula();
    }
    return switch (type) {
      case NUMERIC -> shown(cell);
      case STRING -> StringUtils.defaultIfBlank(cell.getStringCellValue(), null);
      case BOOLEAN -> Boolean.toString(cell.getBooleanCellValue());
      case ERROR ->
          cell instanceof StreamingCell
              ? cell.getStringCellValue().replaceFirst("^[^#]*", "")
              : FormulaError.forInt(cell.getErrorCellValue()).getString();
      default -> null;
    };
  }

  /**
   * A number as it shows, where that matters: a date, a percentage, or a code with leading zeros.
   */
  private static Object shown(Cell cell) {
    double number = cell.getNumericCellValue();
    CellStyle style = cell.getCellStyle();
    if (style == null || !Double.isFinite(number)) {
      return number;
    }
    int id = style.getDataFormat();
    String pattern = StringUtils.defaultString(style.getDataFormatString());
    String symbols = pattern.replaceAll("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].", "");
    boolean isEastAsianDate = (id >= 27 && id <= 31) || (id >= 50 && id <= 58);
    if ((isEastAsianDate || DateUtil.isADateFormat(id, symbols))
        && DateUtil.isValidExcelDate(number)) {
      LocalDateTime time = cell.getLocalDateTimeCellValue();
      return time.toLocalTime().equals(LocalTime.MIDNIGHT) ? time.toLocalDate() : time;
    } else if (symbols.contains("%")) {
      return BigDecimal.valueOf(number).round(new MathContext(15)).movePointRight(2).toPlainString()
          + "%";
    }
    return symbols.matches("00+") && number >= 0 && number < 1e18 && number == Math.rint(number)
        ? StringUtils.leftPad(Long.toString((long) number), symbols.length(), '0')
        : number;
  }

  private static UnusableInputException unreadable(TabularFile file, Exception cause) {
    return file.unreadable(" as a workbook", cause);
  }

  @Override
  public void close() {
    try {
      workbook.close();
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }
}
