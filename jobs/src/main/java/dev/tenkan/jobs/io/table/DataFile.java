package dev.tenkan.jobs.io.table;

import dev.tenkan.Internal;
import java.io.Serializable;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One file of a table.
 *
 * @param name its path from the data folder, for messages
 * @param partitions the {@code key=value} folders above it
 * @param snapshot that it is read through, if it is a file of an Iceberg table
 */
@Internal
public record DataFile(
    String uri,
    String name,
    Format format,
    Map<String, String> partitions,
    @Nullable IcebergSnapshot snapshot)
    implements Serializable {

  public enum Format {
    TEXT_OR_WORKBOOK,
    PARQUET,
    ICEBERG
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
}
