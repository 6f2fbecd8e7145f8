package dev.tenkan.internal.jobs.io.table;

import dev.tenkan.internal.jobs.config.InputFormat;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/**
 * Reads Parquet files and the tables of lakes through Spark. Data whose {@code date} is outside the
 * range is skipped.
 */
record TypedFiles<T>(
    SparkSession spark,
    InputFormat format,
    DateRange range,
    FileRows.Use use,
    RowParser.Maker<T> parsers) {
  /** One RDD for each schema. These may differ, as they do in a growing lake. */
  List<JavaRDD<T>> parquet(List<DataFile> files) {
    Configuration hadoop = spark.sparkContext().hadoopConfiguration();
    List<ParquetSchema> schemas =
        files.parallelStream().map(file -> ParquetSchema.of(file, hadoop)).toList();
    Map<ParquetSchema, List<DataFile>> bySchema = new LinkedHashMap<>();
    for (int i = 0; i < files.size(); i++) {
      bySchema.computeIfAbsent(schemas.get(i), key -> new ArrayList<>()).add(files.get(i));
    }
    return bySchema.entrySet().stream()
        .map(alike -> parquet(alike.getKey(), alike.getValue()))
        .toList();
  }

  private JavaRDD<T> parquet(ParquetSchema schema, List<DataFile> files) {
    Map<String, RowParser<T>> byFile =
        parsers(
            files,
            use.withIndexNamed(schema.names(), schema::holdsDates),
            file -> new Path(file.uri()).toUri().toString());
    Dataset<Row> data =
        spark
            .read()
            .schema(schema.neededBy(byFile.values().iterator().next(), spark))
            // The paths are files, not patterns, and the parser reads their folders.
            .option("__globPaths__", false)
            .option("recursiveFileLookup", true)
            .parquet(files.stream().map(DataFile::uri).toArray(String[]::new));
    return rows(
        data,
        schema.names(),
        byFile,
        List.of(functions.col("_metadata.file_path"), functions.col("_metadata.row_index")),
        schema.nanoseconds());
  }

  /** Takes all the files of each snapshot, or none. */
  List<JavaRDD<T>> lakes(List<DataFile> files) {
    List<JavaRDD<T>> tables = new ArrayList<>();
    files.stream()
        .collect(
            Collectors.groupingBy(
                file -> Objects.requireNonNull(file.snapshot()),
                LinkedHashMap::new,
                Collectors.toList()))
        .forEach(
            (snapshot, own) -> {
              Dataset<Row> data = snapshot.read(spark);
              List<String> names = List.of(data.columns());
              tables.add(
                  rows(
                      data,
                      names,
                      parsers(own, names, DataFile::uri),
                      snapshot.fileAndRow(data),
                      Map.of()));
            });
    return tables;
  }

  private Map<String, RowParser<T>> parsers(
      List<DataFile> files, List<String> names, Function<DataFile, String> nameOf) {
    Map<String, RowParser<T>> byFile = new LinkedHashMap<>();
    files.forEach(file -> byFile.put(nameOf.apply(file), parsers.make(file, names)));
    return byFile;
  }

  private JavaRDD<T> rows(
      Dataset<Row> whole,
      List<String> names,
      Map<String, RowParser<T>> byFile,
      List<org.apache.spark.sql.Column> fileAndRow,
      Map<Integer, Boolean> nanoseconds) {
    RowParser<T> any = byFile.values().iterator().next();
    Dataset<Row> data = whole;
    if (any.soughtPlace().isPresent()) {
      int place = any.soughtPlace().getAsInt();
      data = data.where(place < 0 ? functions.lit(false) : named(names.get(place)).isNotNull());
    }
    List<org.apache.spark.sql.Column> wanted = new ArrayList<>();
    for (String name : names) {
      if (any.isTheDate(wanted.size())
          && whole.schema().apply(name).dataType().equals(DataTypes.DateType)) {
        data = data.where(within(named(name)));
      }
      wanted.add(any.kindAt(wanted.size()) == null ? functions.lit(null) : named(name));
    }
    wanted.addAll(fileAndRow);
    Dataset<Row> chosen = data.select(wanted.toArray(org.apache.spark.sql.Column[]::new));
    TypedRows<T> reader =
        new TypedRows<>(
            byFile,
            names,
            Stream.of(chosen.schema().fields()).map(StructField::dataType).toList(),
            nanoseconds,
            format);
    return chosen.queryExecution().toRdd().toJavaRDD().mapPartitions(reader::parsed);
  }

  /** A row without a date is kept, as bad. */
  private org.apache.spark.sql.Column within(org.apache.spark.sql.Column date) {
    var fromFirst =
        range.first().equals(LocalDate.MIN) ? functions.lit(true) : date.geq(range.first());
    var toLast = range.last().equals(LocalDate.MAX) ? functions.lit(true) : date.leq(range.last());
    return date.isNull().or(fromFirst.and(toLast));
  }

  static org.apache.spark.sql.Column named(String name) {
    return functions.col("`" + name.replace("`", "``") + "`");
  }
}
