package dev.tenkan.table;

import dev.tenkan.problem.UnusableInputException;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/** Reads Parquet files through Spark. Their schemas may differ, as they do in a growing lake. */
final class ParquetFiles {
  private ParquetFiles() {}

  /** One RDD for each schema. Row groups with a {@code date} outside the range are skipped. */
  static <T> List<JavaRDD<T>> read(
      SparkSession spark, List<DataFile> files, DateRange range, RowParser.Maker<T> parsers) {
    Configuration hadoop = spark.sparkContext().hadoopConfiguration();
    List<MessageType> schemas = files.parallelStream().map(file -> schema(file, hadoop)).toList();
    Map<MessageType, List<RowParser<T>>> bySchema = new LinkedHashMap<>();
    for (int i = 0; i < files.size(); i++) {
      List<String> names = schemas.get(i).getFields().stream().map(f -> f.getName()).toList();
      bySchema
          .computeIfAbsent(schemas.get(i), key -> new ArrayList<>())
          .add(parsers.make(files.get(i), names));
    }
    return bySchema.values().stream().map(headers -> rows(spark, headers, range)).toList();
  }

  private static MessageType schema(DataFile file, Configuration hadoop) {
    try (ParquetFileReader reader =
        ParquetFileReader.open(HadoopInputFile.fromPath(new Path(file.uri()), hadoop))) {
      return reader.getFileMetaData().getSchema();
    } catch (IOException | RuntimeException e) {
      throw new UnusableInputException(
          "cannot read " + file.name() + " as Parquet: " + e.getMessage(), e);
    }
  }

  private static <T> JavaRDD<T> rows(
      SparkSession spark, List<RowParser<T>> headers, DateRange range) {
    Dataset<Row> data =
        spark
            .read()
            // The paths are files, not patterns, and the parser reads their folders.
            .option("__globPaths__", false)
            .option("recursiveFileLookup", true)
            .parquet(headers.stream().map(header -> header.file().uri()).toArray(String[]::new));
    List<org.apache.spark.sql.Column> wanted = new ArrayList<>();
    for (StructField field : data.schema().fields()) {
      String name = Header.normalised(field.name());
      var column = functions.col("`" + field.name().replace("`", "``") + "`");
      wanted.add(headers.get(0).needs(wanted.size()) ? column : functions.lit(null));
      if (name.equals("date") && field.dataType().equals(DataTypes.DateType)) {
        data = data.where(within(column, range));
      }
    }
    int width = wanted.size();
    wanted.add(functions.col("_metadata.file_path"));
    wanted.add(functions.col("_metadata.row_index"));
    Map<String, RowParser<T>> byUri = new HashMap<>();
    headers.forEach(header -> byUri.put(new Path(header.file().uri()).toUri().toString(), header));
    return data.select(wanted.toArray(org.apache.spark.sql.Column[]::new))
        .toJavaRDD()
        .map(
            row -> {
              Object[] cells = new Object[width];
              Arrays.setAll(cells, row::get);
              RowParser<T> header = Objects.requireNonNull(byUri.get(row.getString(width)));
              return header.parse(cells, row.getLong(width + 1) + 1, null);
            })
        .filter(Objects::nonNull);
  }

  /** Lets Parquet skip the row groups of other dates. A row without a date is kept, as bad. */
  private static org.apache.spark.sql.Column within(
      org.apache.spark.sql.Column date, DateRange range) {
    var fromFirst =
        range.first().equals(LocalDate.MIN) ? functions.lit(true) : date.geq(range.first());
    var toLast = range.last().equals(LocalDate.MAX) ? functions.lit(true) : date.leq(range.last());
    return date.isNull().or(fromFirst.and(toLast));
  }
}
