package dev.tenkan.jobs.io.table;

import dev.tenkan.jobs.config.InputFormat;
import dev.tenkan.jobs.io.file.CellNormaliser;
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
import java.util.function.Function;
import org.apache.commons.collections4.IteratorUtils;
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

/**
 * Reads Parquet files and Iceberg tables through Spark. Data whose {@code date} is outside the
 * range is skipped.
 */
record TypedFiles<T>(
    SparkSession spark, InputFormat format, DateRange range, RowParser.Maker<T> parsers) {
  /** One RDD for each schema. These may differ, as they do in a growing lake. */
  List<JavaRDD<T>> parquet(List<DataFile> files) {
    Configuration hadoop = spark.sparkContext().hadoopConfiguration();
    List<MessageType> schemas = files.parallelStream().map(file -> schema(file, hadoop)).toList();
    Map<MessageType, List<DataFile>> bySchema = new LinkedHashMap<>();
    for (int i = 0; i < files.size(); i++) {
      bySchema.computeIfAbsent(schemas.get(i), key -> new ArrayList<>()).add(files.get(i));
    }
    return bySchema.values().stream()
        .map(
            alike ->
                rows(
                    spark
                        .read()
                        // The paths are files, not patterns, and the parser reads their folders.
                        .option("__globPaths__", false)
                        .option("recursiveFileLookup", true)
                        .parquet(alike.stream().map(DataFile::uri).toArray(String[]::new)),
                    alike,
                    "_metadata.file_path",
                    "_metadata.row_index",
                    file -> new Path(file.uri()).toUri().toString()))
        .toList();
  }

  /** Takes all the files of one snapshot, or none. */
  List<JavaRDD<T>> iceberg(List<DataFile> files) {
    return files.isEmpty()
        ? List.of()
        : List.of(
            rows(
                Objects.requireNonNull(files.get(0).snapshot()).read(spark),
                files,
                "_file",
                "_pos",
                DataFile::uri));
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

  private JavaRDD<T> rows(
      Dataset<Row> whole,
      List<DataFile> files,
      String fileColumn,
      String rowColumn,
      Function<DataFile, String> nameOf) {
    List<String> names = List.of(whole.columns());
    Map<String, RowParser<T>> byFile = new HashMap<>();
    files.forEach(file -> byFile.put(nameOf.apply(file), parsers.make(file, names)));
    RowParser<T> any = byFile.values().iterator().next();
    Dataset<Row> data = whole;
    if (any.soughtPlace().isPresent()) {
      int place = any.soughtPlace().getAsInt();
      data = data.where(place < 0 ? functions.lit(false) : named(names.get(place)).isNotNull());
    }
    List<org.apache.spark.sql.Column> wanted = new ArrayList<>();
    for (StructField field : whole.schema().fields()) {
      var column = named(field.name());
      if (any.isTheDate(wanted.size()) && field.dataType().equals(DataTypes.DateType)) {
        data = data.where(within(column));
      }
      wanted.add(any.kindAt(wanted.size()) == null ? functions.lit(null) : column);
    }
    int width = names.size();
    wanted.addAll(List.of(functions.col(fileColumn), functions.col(rowColumn)));
    List<CellNormaliser.Kind> kinds = any.kinds(width);
    InputFormat settings = format;
    return data.select(wanted.toArray(org.apache.spark.sql.Column[]::new))
        .toJavaRDD()
        .mapPartitions(
            some -> {
              Map<RowParser<T>, CellNormaliser> spellings = new HashMap<>();
              return IteratorUtils.transformedIterator(
                  some,
                  row -> {
                    Object[] cells = new Object[width];
                    Arrays.setAll(cells, row::get);
                    RowParser<T> parser = Objects.requireNonNull(byFile.get(row.getString(width)));
                    long line = row.getLong(width + 1) + 1;
                    spellings
                        .computeIfAbsent(
                            parser,
                            key ->
                                CellNormaliser.ofTyped(
                                    parser.file().name(), settings, names, kinds))
                        .rewrite(cells, line);
                    return parser.parse(cells, line, null);
                  });
            })
        .filter(Objects::nonNull);
  }

  /** A row without a date is kept, as bad. */
  private org.apache.spark.sql.Column within(org.apache.spark.sql.Column date) {
    var fromFirst =
        range.first().equals(LocalDate.MIN) ? functions.lit(true) : date.geq(range.first());
    var toLast = range.last().equals(LocalDate.MAX) ? functions.lit(true) : date.leq(range.last());
    return date.isNull().or(fromFirst.and(toLast));
  }

  private static org.apache.spark.sql.Column named(String name) {
    return functions.col("`" + name.replace("`", "``") + "`");
  }
}
