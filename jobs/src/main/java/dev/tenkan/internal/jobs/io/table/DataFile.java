package dev.tenkan.internal.jobs.io.table;

import dev.tenkan.internal.problem.UnusableInputException;
import java.io.Serializable;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * One file of a table.
 *
 * @param name its path from the data folder, for messages
 * @param partitions the {@code key=value} folders above it
 * @param snapshot that it is read through, if it is a file of a table of Iceberg, Delta or Hudi
 */
public record DataFile(
    String uri,
    String name,
    Format format,
    Map<String, String> partitions,
    @Nullable LakeSnapshot snapshot)
    implements Serializable {

  public enum Format {
    TEXT_OR_WORKBOOK,
    PARQUET,
    LAKE
  }

  /** A text file or a workbook, with values for columns that it may lack. */
  public static DataFile saved(String uri, String name, Map<String, String> columns) {
    return new DataFile(uri, name, Format.TEXT_OR_WORKBOOK, columns, null);
  }

  /** Its own column of dates, or its folder's, comes first. */
  DataFile asOf(LocalDate date) {
    Map<String, String> dated = new HashMap<>(partitions);
    dated.putIfAbsent("date", date.toString());
    return new DataFile(uri, name, format, dated, snapshot);
  }

  long bytes(Configuration hadoop) {
    Path path = new Path(uri);
    return Uncheck.get(() -> path.getFileSystem(hadoop).getFileStatus(path).getLen());
  }

  /** The dates that its folders promise. A folder that names no date promises nothing. */
  DateRange dates() {
    String date = partitions.get("date");
    String month = partitions.get("month");
    String year = partitions.get("year");
    try {
      if (date != null) {
        return new DateRange(LocalDate.parse(date), LocalDate.parse(date));
      } else if (month != null) {
        YearMonth named =
            year == null || month.contains("-")
                ? YearMonth.parse(month)
                : Year.parse(year).atMonth(Integer.parseInt(month));
        return new DateRange(named.atDay(1), named.atEndOfMonth());
      } else if (year != null) {
        return new DateRange(Year.parse(year).atDay(1), Year.parse(year).atMonth(12).atDay(31));
      }
      return DateRange.ALL;
    } catch (DateTimeException | NumberFormatException e) {
      return DateRange.ALL;
    }
  }

  UnusableInputException unreadableType(String column, String type) {
    return new UnusableInputException(
        "%s, column %s: its type is %s, and not one text, number or date in each row"
            .formatted(name, column, type));
  }
}
