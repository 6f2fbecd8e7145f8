package dev.tenkan.table;

import dev.tenkan.problem.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;

/**
 * A table's rows in a range of dates. Every file's columns are checked; no row is read yet.
 *
 * @param files how many may hold those dates
 * @param warnings about whole files and columns
 */
public record TableScan(
    InputTable table, JavaRDD<InputRow> rows, int files, List<Problem> warnings) {

  static TableScan of(SparkSession spark, TableFiles source, DateRange range) {
    InputTable table = source.table();
    boolean isDated = table.indexOf(Column.DATE) >= 0;
    List<DataFile> needed =
        source.files().stream().filter(file -> !isDated || file.dates().overlaps(range)).toList();
    // An unknown column is reported once, not for each of a thousand daily files.
    Map<String, Problem> unknown = new HashMap<>();
    Consumer<Header> note =
        header -> header.unknownColumns().forEach(p -> unknown.putIfAbsent(p.message(), p));
    JavaRDD<InputRow> rows = csv(spark, table, only(DataFile.Format.CSV, needed), range, note);
    for (JavaRDD<InputRow> more :
        ParquetFiles.read(spark, table, only(DataFile.Format.PARQUET, needed), range, note)) {
      rows = rows.union(more);
    }
    List<Problem> warnings = new ArrayList<>(source.ignored());
    warnings.addAll(unknown.values());
    return new TableScan(table, rows, needed.size(), warnings);
  }

  public TableScan keeping(Function<InputRow, Boolean> wanted) {
    return new TableScan(table, rows.filter(wanted), files, warnings);
  }

  private static List<DataFile> only(DataFile.Format format, List<DataFile> files) {
    return files.stream().filter(file -> file.format() == format).toList();
  }

  private static JavaRDD<InputRow> csv(
      SparkSession spark,
      InputTable table,
      List<DataFile> files,
      DateRange range,
      Consumer<Header> checked) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    if (files.isEmpty()) {
      return context.emptyRDD();
    }
    Configuration hadoop = context.hadoopConfiguration();
    List<Header> headers = new ArrayList<>();
    for (DataFile file : files) {
      try (CsvFile csv = new CsvFile(file, hadoop)) {
        headers.add(new Header(table, file, csv.columnNames()));
      }
    }
    headers.forEach(checked);
    Broadcast<SerializableConfiguration> shared =
        context.broadcast(new SerializableConfiguration(hadoop));
    return context
        .parallelize(headers, Math.min(headers.size(), 4 * context.defaultParallelism()))
        .flatMap(
            header -> {
              CsvFile csv = new CsvFile(header.file(), shared.value().value());
              TaskContext.get()
                  .addTaskCompletionListener((TaskCompletionListener) task -> csv.close());
              return csv.rows(header, range);
            });
  }
}
