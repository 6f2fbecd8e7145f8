package dev.tenkan.internal.jobs.io.table;

import dev.tenkan.internal.jobs.config.InputFormat;
import dev.tenkan.internal.jobs.io.file.CellNormaliser;
import dev.tenkan.internal.jobs.io.file.TabularFile;
import dev.tenkan.internal.jobs.spark.Batches;
import dev.tenkan.internal.problem.UnusableInputException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table of a lake, or a view, through Spark. Data whose {@code date} is outside the range
 * is skipped.
 */
record LakeRows<T>(Map<String, RowParser<T>> byFile, List<String> names, InputFormat format)
    implements Serializable {
  /** Of those files that are a lake's, which must be all of each snapshot's, or none. */
  static <T> List<JavaRDD<T>> of(SparkSession spark, List<DataFile> files, FileRows<T> reading) {
    List<JavaRDD<T>> tables = new ArrayList<>();
    files.stream()
        .filter(file -> file.format() == DataFile.Format.LAKE)
        .collect(
            Collectors.groupingBy(
                file -> Objects.requireNonNull(file.snapshot()),
                LinkedHashMap::new,
                Collectors.toList()))
        .forEach(
            (snapshot, own) -> {
              Dataset<Row> data = snapshot.read(spark);
              List<String> names = List.of(data.columns());
              Map<String, RowParser<T>> byFile = new LinkedHashMap<>();
              own.forEach(file -> byFile.put(file.uri(), reading.parsers().make(file, names)));
              tables.add(
                  new LakeRows<>(byFile, names, reading.format())
                      .rows(data, snapshot, reading.range()));
            });
    return tables;
  }

  private JavaRDD<T> rows(Dataset<Row> whole, LakeSnapshot snapshot, DateRange range) {
    RowParser<T> any = byFile.values().iterator().next();
    Dataset<Row> data = whole;
    if (any.soughtPlace().isPresent()) {
      int place = any.soughtPlace().getAsInt();
      data = data.where(place < 0 ? functions.lit(false) : named(names.get(place)).isNotNull());
    }
    List<org.apache.spark.sql.Column> wanted = new ArrayList<>();
    for (String name : names) {
      DataType type = whole.schema().apply(name).dataType();
      boolean isRead = any.kindAt(wanted.size()) != null;
      if (isRead && type.typeName().matches("array|map|struct|variant|interval.*")) {
        throw any.file().unreadableType(name, type.simpleString());
      } else if (any.isTheDate(wanted.size()) && type.equals(DataTypes.DateType)) {
        data = data.where(within(named(name), range));
      }
      // A caller's own session may give dates as those of java.sql.
      wanted.add(
          !isRead
              ? functions.lit(null)
              : type.equals(DataTypes.DateType)
                  ? named(name).cast(DataTypes.StringType)
                  : named(name));
    }
    wanted.addAll(snapshot.fileAndRow(whole));
    return data.select(wanted.toArray(org.apache.spark.sql.Column[]::new))
        .toJavaRDD()
        .mapPartitions(this::parsed);
  }

  /** A row without a date is kept, as bad. */
  private static org.apache.spark.sql.Column within(
      org.apache.spark.sql.Column date, DateRange range) {
    var fromFirst =
        range.first().equals(LocalDate.MIN) ? functions.lit(true) : date.geq(range.first());
    var toLast = range.last().equals(LocalDate.MAX) ? functions.lit(true) : date.leq(range.last());
    return date.isNull().or(fromFirst.and(toLast));
  }

  static org.apache.spark.sql.Column named(String name) {
    return functions.col("`" + name.replace("`", "``") + "`");
  }

  /** Each row ends with its file and its place there. */
  private Iterator<T> parsed(Iterator<Row> rows) {
    Map<String, CellNormaliser> spellings = new HashMap<>();
    return Batches.flatten(
        rows,
        row -> {
          String file = row.getString(names.size());
          RowParser<T> parser = byFile.get(file);
          if (parser == null) {
            throw new UnusableInputException(
                "the table of " + file + " changed while it was read; run again");
          }
          @Nullable Object[] cells = new Object[names.size()];
          Arrays.setAll(cells, row::get);
          long line = row.getLong(cells.length + 1) + 1;
          spellings
              .computeIfAbsent(
                  file,
                  key ->
                      CellNormaliser.ofTyped(
                          new TabularFile(file, parser.file().name(), format),
                          names,
                          parser.kinds(cells.length)))
              .rewrite(cells, line);
          return parser.parse(cells, line, null).iterator();
        });
  }
}
