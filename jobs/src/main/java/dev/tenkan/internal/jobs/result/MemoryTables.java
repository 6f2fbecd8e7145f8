package dev.tenkan.internal.jobs.result;

import dev.tenkan.internal.jobs.spark.Wire;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.GenericRowWithSchema;
import org.apache.spark.sql.types.StructType;

/**
 * Tables that are never published. Their rows stay where they were made until they are asked for.
 */
public final class MemoryTables implements ResultSink {
  private final JavaSparkContext spark;
  private final Map<ResultTable, JavaRDD<ResultRow>> tables = new EnumMap<>(ResultTable.class);

  public MemoryTables(JavaSparkContext spark) {
    this.spark = spark;
  }

  @Override
  public <R extends ResultRow> void stage(Class<R> type, JavaRDD<R> rows) {
    tables.put(ResultTable.of(type), rows.map(row -> row));
  }

  @Override
  public <R extends ResultRow> void stage(Class<R> type, List<R> rows) {
    stage(type, Wire.parallelize(spark, rows, 1));
  }

  public boolean has(ResultTable table) {
    return tables.containsKey(table);
  }

  /** On the driver, in the table's order. */
  public List<Row> rows(ResultTable table) {
    StructType schema = table.schema();
    return Wire.collect(Objects.requireNonNull(tables.get(table))).stream()
        .map(row -> withSchema(row, schema))
        .sorted(table.comparator())
        .toList();
  }

  private static Row withSchema(ResultRow record, StructType schema) {
    Row row = RowCodec.encode(record);
    return new GenericRowWithSchema(
        IntStream.range(0, row.size()).mapToObj(row::get).toArray(), schema);
  }

  public Dataset<Row> frame(SparkSession session, ResultTable table) {
    return session.createDataFrame(
        Objects.requireNonNull(tables.get(table)).map(RowCodec::encode), table.schema());
  }
}
