package dev.tenkan.internal.jobs.io.table;

import dev.tenkan.internal.jobs.config.InputFormat;
import dev.tenkan.internal.jobs.io.file.CellNormaliser;
import dev.tenkan.internal.jobs.io.file.TabularFile;
import dev.tenkan.internal.problem.UnusableInputException;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Parses rows as Spark holds them, which takes half the time of its Row. Each ends with its file
 * and its place there.
 *
 * @param nanoseconds as {@link ParquetSchema#nanoseconds}
 */
record TypedRows<T>(
    Map<String, RowParser<T>> byFile,
    List<String> names,
    List<DataType> types,
    Map<Integer, Boolean> nanoseconds,
    InputFormat format)
    implements Serializable {
  private record Source<T>(
      UTF8String name,
      RowParser<T> parser,
      List<CellNormaliser.Kind> kinds,
      CellNormaliser spelling) {}

  Iterator<T> parsed(Iterator<InternalRow> rows) {
    Map<String, Source<T>> sources = new HashMap<>();
    return new Iterator<>() {
      private Iterator<T> ahead = Collections.emptyIterator();
      private @Nullable Source<T> source;

      @Override
      public boolean hasNext() {
        while (!ahead.hasNext() && rows.hasNext()) {
          InternalRow row = rows.next();
          UTF8String file = row.getUTF8String(names.size());
          if (source == null || !source.name.equals(file)) {
            source = sources.computeIfAbsent(file.toString(), TypedRows.this::source);
          }
          ahead = parse(row, source).iterator();
        }
        return ahead.hasNext();
      }

      @Override
      public T next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return ahead.next();
      }
    };
  }

  private Source<T> source(String file) {
    RowParser<T> parser = byFile.get(file);
    if (parser == null) {
      throw new UnusableInputException(
          "the table of " + file + " changed while it was read; run again");
    }
    List<CellNormaliser.Kind> kinds = parser.kinds(names.size());
    return new Source<>(
        UTF8String.fromString(file),
        parser,
        kinds,
        CellNormaliser.ofTyped(
            new TabularFile(parser.file().uri(), parser.file().name(), format), names, kinds));
  }

  private List<T> parse(InternalRow row, Source<T> source) {
    @Nullable Object[] cells = new Object[names.size()];
    for (int place = 0; place < cells.length; place++) {
      Object cell = row.isNullAt(place) ? null : cell(row, place, source);
      cells[place] =
          cell instanceof Long nanos
                  && nanoseconds.containsKey(place)
                  && source.kinds.get(place).isTime()
              ? time(nanos, Objects.requireNonNull(nanoseconds.get(place)))
              : cell;
    }
    long line = row.getLong(cells.length + 1) + 1;
    source.spelling.rewrite(cells, line);
    return source.parser.parse(cells, line, null);
  }

  private Object cell(InternalRow row, int place, Source<T> source) {
    DataType type = types.get(place);
    if (type instanceof DoubleType) {
      return row.getDouble(place);
    } else if (type instanceof DateType) {
      return LocalDate.ofEpochDay(row.getInt(place));
    } else if (type instanceof TimestampType || type instanceof TimestampNTZType) {
      Instant instant = Instant.EPOCH.plus(row.getLong(place), ChronoUnit.MICROS);
      return type instanceof TimestampType
          ? instant
          : LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
    }
    Object cell = row.get(place, type);
    if (cell instanceof Number || cell instanceof Boolean || cell instanceof byte[]) {
      return cell;
    } else if (cell instanceof UTF8String) {
      return cell.toString();
    } else if (cell instanceof Decimal decimal) {
      return decimal.toJavaBigDecimal();
    }
    throw new UnusableInputException(
        "%s, column %s: it holds %s, and not one text, number or date in each row"
            .formatted(source.parser.file().name(), names.get(place), type.simpleString()));
  }

  /** A local time has its date whatever the zone. */
  private Temporal time(long nanos, boolean isInUtc) {
    Instant instant = Instant.EPOCH.plusNanos(nanos);
    LocalDateTime local = LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
    boolean isMidnight = local.toLocalTime().equals(LocalTime.MIDNIGHT);
    return isInUtc && (format.zone() != null || !isMidnight)
        ? instant
        : isMidnight ? local.toLocalDate() : local;
  }
}
