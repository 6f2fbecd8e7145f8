package dev.tenkan.table;

import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;

/** The rows of CSV and Parquet files as one RDD. Every file's columns are checked at once. */
final class FileRows {
  private FileRows() {}

  /** The range only saves reading: the parser still sees some rows outside it. */
  static <T> JavaRDD<T> read(
      SparkSession spark, List<DataFile> files, DateRange range, RowParser.Maker<T> parsers) {
    JavaRDD<T> rows = csv(spark, only(DataFile.Format.CSV, files), parsers);
    for (JavaRDD<T> more :
        ParquetFiles.read(spark, only(DataFile.Format.PARQUET, files), range, parsers)) {
      rows = rows.union(more);
    }
    return rows;
  }

  private static List<DataFile> only(DataFile.Format format, List<DataFile> files) {
    return files.stream().filter(file -> file.format() == format).toList();
  }

  private static <T> JavaRDD<T> csv(
      SparkSession spark, List<DataFile> files, RowParser.Maker<T> parsers) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    if (files.isEmpty()) {
      return context.emptyRDD();
    }
    Configuration hadoop = context.hadoopConfiguration();
    List<RowParser<T>> headers = new ArrayList<>();
    for (DataFile file : files) {
      try (CsvFile csv = new CsvFile(file, hadoop)) {
        headers.add(parsers.make(file, csv.columnNames()));
      }
    }
    Broadcast<SerializableConfiguration> shared =
        context.broadcast(new SerializableConfiguration(hadoop));
    return context
        .parallelize(headers, Math.min(headers.size(), 4 * context.defaultParallelism()))
        .flatMap(
            header -> {
              CsvFile csv = new CsvFile(header.file(), shared.value().value());
              TaskContext.get()
                  .addTaskCompletionListener((TaskCompletionListener) task -> csv.close());
              return csv.rows(header);
            });
  }
}
