package dev.tenkan.internal.jobs.io.store;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.JulianFields;
import org.apache.commons.math3.util.ResizableDoubleArray;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** One column of one row group, as texts, numbers, dates and times, or as vectors of doubles. */
final class ParquetColumn extends PrimitiveConverter {
  private final ColumnDescriptor column;
  private final @Nullable LogicalTypeAnnotation meaning;
  private final ColumnReader reader;

  /** The cell of each entry of the dictionary, so that equal cells are one object. */
  private @Nullable Object[] known = new Object[0];

  private @Nullable Object cell;

  ParquetColumn(ColumnDescriptor column, PageReadStore pages) {
    this.column = column;
    meaning = column.getPrimitiveType().getLogicalTypeAnnotation();
    reader =
        new ColumnReaderImpl(column, new Pages(column, pages.getPageReader(column)), this, null);
  }

  /**
   * R's nanoparquet names a plain encoding for levels that a column does not have, and the library
   * would then look for them.
   */
  private record Pages(ColumnDescriptor column, PageReader stored) implements PageReader {
    @Override
    public DictionaryPage readDictionaryPage() {
      return stored.readDictionaryPage();
    }

    @Override
    public long getTotalValueCount() {
      return stored.getTotalValueCount();
    }

    @Override
    public DataPage readPage() {
      DataPage next = stored.readPage();
      return next instanceof DataPageV1 page
          ? new DataPageV1(
              page.getBytes(),
              page.getValueCount(),
              page.getUncompressedSize(),
              page.getStatistics(),
              column.getMaxRepetitionLevel() == 0 ? Encoding.RLE : page.getRlEncoding(),
              column.getMaxDefinitionLevel() == 0 ? Encoding.RLE : page.getDlEncoding(),
              page.getValueEncoding())
          : next;
    }
  }

  @Nullable Object next() {
    if (column.getMaxRepetitionLevel() > 0) {
      return vector();
    }
    cell = null;
    if (hasValue()) {
      reader.writeCurrentValueToConverter();
    }
    reader.consume();
    return cell;
  }

  private boolean hasValue() {
    return reader.getCurrentDefinitionLevel() == column.getMaxDefinitionLevel();
  }

  private double @Nullable [] vector() {
    boolean isNull = reader.getCurrentDefinitionLevel() == 0;
    ResizableDoubleArray values = new ResizableDoubleArray();
    do {
      if (hasValue()) {
        values.addElement(reader.getDouble());
      }
      reader.consume();
    } while (reader.getCurrentRepetitionLevel() > 0);
    return isNull ? null : values.getElements();
  }

  @Override
  public boolean hasDictionarySupport() {
    return column.getMaxRepetitionLevel() == 0;
  }

  @Override
  public void setDictionary(Dictionary dictionary) {
    known = new Object[dictionary.getMaxId() + 1];
    for (int id = 0; id < known.length; id++) {
      switch (column.getPrimitiveType().getPrimitiveTypeName()) {
        case INT32 -> addInt(dictionary.decodeToInt(id));
        case INT64 -> addLong(dictionary.decodeToLong(id));
        case FLOAT -> addFloat(dictionary.decodeToFloat(id));
        case DOUBLE -> addDouble(dictionary.decodeToDouble(id));
        default -> addBinary(dictionary.decodeToBinary(id));
      }
      known[id] = cell;
    }
  }

  @Override
  public void addValueFromDictionary(int id) {
    cell = known[id];
  }

  @Override
  public void addBoolean(boolean value) {
    cell = value;
  }

  @Override
  public void addFloat(float value) {
    cell = value;
  }

  @Override
  public void addDouble(double value) {
    cell = value;
  }

  @Override
  public void addInt(int value) {
    if (meaning instanceof LogicalTypeAnnotation.DateLogicalTypeAnnotation) {
      cell = LocalDate.ofEpochDay(value);
    } else if (meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation) {
      addLong(value);
    } else if (isUnsigned()) {
      cell = Integer.toUnsignedLong(value);
    } else {
      cell = value;
    }
  }

  @Override
  public void addLong(long value) {
    if (meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal) {
      cell = BigDecimal.valueOf(value, decimal.getScale());
    } else if (meaning instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation time) {
      Instant instant = Instant.EPOCH.plus(value, ChronoUnit.valueOf(time.getUnit().name()));
      LocalDateTime local = LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
      boolean isDay = local.toLocalTime().equals(LocalTime.MIDNIGHT);
      cell = time.isAdjustedToUTC() ? instant : isDay ? local.toLocalDate() : local;
    } else {
      cell =
          value < 0 && isUnsigned()
              ? new BigDecimal(Long.toUnsignedString(value))
              : Long.valueOf(value);
    }
  }

  private boolean isUnsigned() {
    return meaning instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation whole
        && !whole.isSigned();
  }

  /** Impala does not mark its texts as such. */
  @Override
  public void addBinary(Binary value) {
    if (meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal) {
      cell = new BigDecimal(new BigInteger(value.getBytes()), decimal.getScale());
    } else if (column.getPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.INT96) {
      NanoTime time = NanoTime.fromBinary(value);
      cell =
          LocalDate.EPOCH
              .with(JulianFields.JULIAN_DAY, time.getJulianDay())
              .atStartOfDay()
              .toInstant(ZoneOffset.UTC)
              .plus(Duration.ofNanos(time.getTimeOfDayNanos()));
    } else {
      cell = value.toStringUsingUTF8();
    }
  }
}
