package dev.tenkan.internal.jobs.result;

import dev.tenkan.internal.problem.Names;
import java.lang.reflect.RecordComponent;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.lang3.ClassUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.GenericRowWithSchema;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Turns the records of result tables into Spark's schemas and rows, and back. Spark's own encoders
 * do not take Java's records.
 */
public final class RowCodec {
  private static final Map<Class<?>, DataType> TYPES =
      Map.of(
          String.class,
          DataTypes.StringType,
          Double.class,
          DataTypes.DoubleType,
          Integer.class,
          DataTypes.IntegerType,
          Long.class,
          DataTypes.LongType,
          Boolean.class,
          DataTypes.BooleanType,
          LocalDate.class,
          DataTypes.DateType,
          double[].class,
          DataTypes.createArrayType(DataTypes.DoubleType));

  private static final ClassValue<List<RecordComponent>> COLUMNS =
      new ClassValue<>() {
        @Override
        protected List<RecordComponent> computeValue(Class<?> type) {
          return List.of(type.getRecordComponents());
        }
      };

  private RowCodec() {}

  static StructType schema(Class<? extends ResultRow> type) {
    StructType schema = new StructType();
    for (RecordComponent column : COLUMNS.get(type)) {
      Class<?> cell =
          column.getType().isEnum()
              ? String.class
              : ClassUtils.primitiveToWrapper(column.getType());
      schema = schema.add(name(column), Objects.requireNonNull(TYPES.get(cell), column.getName()));
    }
    return schema;
  }

  public static <R extends ResultRow> Dataset<Row> frame(
      SparkSession spark, Class<R> type, List<R> rows) {
    return spark.createDataFrame(rows.stream().map(RowCodec::encode).toList(), schema(type));
  }

  public static <R extends ResultRow> Dataset<Row> frame(
      SparkSession spark, Class<R> type, JavaRDD<R> rows) {
    return spark.createDataFrame(rows.map(RowCodec::encode), schema(type));
  }

  /** Brings rows of a table's schema to the driver. */
  public static <R extends ResultRow> List<R> collect(Dataset<Row> rows, Class<R> type) {
    return rows.collectAsList().stream().map(row -> decode(plain(row), type)).toList();
  }

  static Row encode(ResultRow record) {
    return RowFactory.create(cells(record));
  }

  public static List<String> names(Class<? extends ResultRow> type) {
    return COLUMNS.get(type).stream().map(RowCodec::name).toList();
  }

  private static String name(RecordComponent column) {
    return column.getName().replace("_", "").replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
  }

  /** In the order of its {@link #names}, with null for an empty one. */
  public static @Nullable Object[] cells(ResultRow record) {
    List<RecordComponent> columns = COLUMNS.get(record.getClass());
    @Nullable Object[] cells = new Object[columns.size()];
    for (int i = 0; i < cells.length; i++) {
      try {
        Object value = columns.get(i).getAccessor().invoke(record);
        cells[i] =
            value instanceof Enum<?> constant
                ? Names.of(constant)
                : value instanceof Double number && !Double.isFinite(number) ? null : value;
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(e);
      }
    }
    return cells;
  }

  public static <R extends ResultRow> R decode(Row row, Class<R> type) {
    Class<?>[] types =
        COLUMNS.get(type).stream().map(RecordComponent::getType).toArray(Class<?>[]::new);
    @Nullable Object[] values = new Object[types.length];
    Arrays.setAll(values, i -> value(row, i, types[i]));
    try {
      return type.getConstructor(types).newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static @Nullable Object value(Row row, int column, Class<?> type) {
    if (row.isNullAt(column)) {
      return type == double.class ? Double.NaN : null;
    } else if (type.isEnum()) {
      return Stream.of(type.getEnumConstants())
          .filter(constant -> Names.of((Enum<?>) constant).equals(row.get(column)))
          .findFirst()
          .orElseThrow();
    }
    return row.get(column);
  }

  /** A row of Spark's, with each vector as a {@code double[]}, as the driver's own rows have it. */
  public static Row plain(Row row) {
    @Nullable Object[] cells = new Object[row.size()];
    Arrays.setAll(
        cells,
        i ->
            row.get(i) instanceof scala.collection.Seq<?>
                ? row.<Double>getList(i).stream().mapToDouble(value -> value).toArray()
                : row.get(i));
    return new GenericRowWithSchema(cells, row.schema());
  }
}
