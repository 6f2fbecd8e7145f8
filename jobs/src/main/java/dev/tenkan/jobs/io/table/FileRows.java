package dev.tenkan.jobs.io.table;

import dev.tenkan.jobs.config.InputFormat;
import dev.tenkan.jobs.io.file.FileTable;
import dev.tenkan.jobs.io.file.FileTableReader;
import dev.tenkan.jobs.io.file.TabularFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.commons.collections4.ListUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;
import scala.Tuple2;

/**
 * Reads files of any format as one RDD. Every file's columns are checked at once.
 *
 * @param range only saves reading: the parser still sees some rows outside it
 * @param isColumn tells a header from a title above it
 */
record FileRows<T>(
    SparkSession spark,
    InputFormat format,
    DateRange range,
    Predicate<String> isColumn,
    RowParser.Maker<T> parsers) {
  JavaRDD<T> read(List<DataFile> files) {
    JavaRDD<T> rows = saved(only(DataFile.Format.TEXT_OR_WORKBOOK, files));
    TypedFiles<T> typed = new TypedFiles<>(spark, format, range, parsers);
    for (JavaRDD<T> more :
        ListUtils.union(
            typed.parquet(only(DataFile.Format.PARQUET, files)),
            typed.iceberg(only(DataFile.Format.ICEBERG, files)))) {
      rows = rows.union(more);
    }
    return rows;
  }

  private static List<DataFile> only(DataFile.Format wanted, List<DataFile> files) {
    return files.stream().filter(file -> file.format() == wanted).toList();
  }

  private JavaRDD<T> saved(List<DataFile> files) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());

    Configuration hadoop = context.hadoopConfiguration();
    List<Tuple2<FileTable, RowParser<T>>> tables = new ArrayList<>();
    for (DataFile file : files) {
      FileTable table =
          FileTable.find(
              new TabularFile(file.uri(), file.name(), format),
              hadoop,
              names -> (int) names.stream().distinct().filter(isColumn).count());
      RowParser<T> parser = parsers.make(file, table.names());
      if (parser.soughtPlace().orElse(0) >= 0) {
        tables.add(new Tuple2<>(table, parser));
      }
    }
    if (tables.isEmpty()) {
      return context.emptyRDD();
    }
    Broadcast<SerializableConfiguration> shared =
        context.broadcast(new SerializableConfiguration(hadoop));
    return context
        .parallelize(tables, Math.min(tables.size(), 4 * context.defaultParallelism()))
        .flatMap(
            table -> {
              RowParser<T> parser = table._2();
              FileTableReader rows =
                  table._1().rows(parser.kinds(table._1().names().size()), shared.value().value());
              TaskContext.get()
                  .addTaskCompletionListener((TaskCompletionListener) task -> rows.close());
              return rows.stream()
                  .map(
                      line ->
                          line.isNote()
                              ? parser.note(line)
                              : parser.parse(line.cells(), line.number(), line.defect()))
                  .filter(Objects::nonNull)
                  .iterator();
            });
  }
}
