package dev.tenkan.internal.jobs.io.table;

import dev.tenkan.internal.jobs.config.InputFormat;
import dev.tenkan.internal.jobs.io.file.CellNormaliser;
import dev.tenkan.internal.jobs.io.file.DateText;
import dev.tenkan.internal.jobs.io.file.FileTable;
import dev.tenkan.internal.jobs.io.file.TabularFile;
import dev.tenkan.internal.jobs.io.store.ParquetFile;
import dev.tenkan.internal.jobs.spark.Batches;
import dev.tenkan.internal.jobs.spark.Shared;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.problem.Problem;
import java.io.Closeable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.Strings;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;

/**
 * Reads files of any format, as one RDD or on the driver. Every file's columns are checked at once.
 *
 * @param range only saves reading: the parser still sees some rows outside it
 * @param isColumn tells a header from a title above it
 */
record FileRows<T>(
    Configuration hadoop,
    InputFormat format,
    DateRange range,
    Use use,
    Predicate<String> isColumn,
    RowParser.Maker<T> parsers,
    Consumer<Problem> warnings) {
  private static final long BYTES_IN_A_PART = 1 << 22;

  /** With more, scanning the text would outweigh reading its cells. */
  private static final int MOST_PARTS = 8;

  private static final int MOST_SHARES_IN_A_TASK = 32;

  /** What the files are read as. */
  enum Use {
    UNDATED,
    DATED,
    /**
     * A table of the user's own, whose times may be months or years, and which may be one of
     * several in its file.
     */
    REGRESSION;

    /**
     * Calls pandas' unnamed index {@code date}, if it holds dates and no other column is called so.
     */
    List<String> withIndexNamed(List<String> names, IntPredicate holdsDates) {
      List<String> named = new ArrayList<>(names);
      if (this != UNDATED && names.stream().map(ColumnNames::key).noneMatch("date"::equals)) {
        IntStream.range(0, names.size())
            .filter(
                place ->
                    names.get(place).equals("__index_level_0__")
                        || (place == 0 && names.get(0).matches("|Unnamed: 0")))
            .filter(holdsDates)
            .findFirst()
            .ifPresent(place -> named.set(place, "date"));
      }
      return named;
    }

    private boolean isTime(String cell) {
      return DateText.isDate(cell)
          || (this == REGRESSION && cell.matches("(18|19|20)\\d\\d(-?[01]\\d|[Qq][1-4])?"));
    }
  }

  /** Takes no lake. */
  List<T> readOnDriver(List<DataFile> files) {
    List<T> rows = new ArrayList<>();
    for (Share<T> share : shares(files, 1)) {
      List<Closeable> opened = new ArrayList<>();
      try {
        share.rows(hadoop, opened::add).forEachRemaining(rows::add);
      } finally {
        opened.forEach(IOUtils::closeQuietly);
      }
    }
    return rows;
  }

  JavaRDD<T> read(SparkSession spark, List<DataFile> files) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    JavaRDD<T> rows = onExecutors(context, shares(files, context.defaultParallelism()));
    for (JavaRDD<T> more : LakeRows.of(spark, files, this)) {
      rows = rows.union(more);
    }
    return rows;
  }

  private JavaRDD<T> onExecutors(JavaSparkContext context, List<Share<T>> shares) {
    if (shares.isEmpty()) {
      return context.emptyRDD();
    }
    Shared<SerializableConfiguration> shared =
        Shared.of(context, new SerializableConfiguration(hadoop));
    int tasks = Math.max(4 * context.defaultParallelism(), shares.size() / MOST_SHARES_IN_A_TASK);
    return Wire.parallelize(context, shares, Math.min(shares.size(), tasks))
        .mapPartitions(
            some -> {
              List<Closeable> opened = new ArrayList<>();
              Runnable close = () -> opened.forEach(IOUtils::closeQuietly);
              TaskContext.get()
                  .addTaskCompletionListener((TaskCompletionListener) task -> close.run());
              return Batches.flatten(
                  some,
                  share -> {
                    close.run();
                    opened.clear();
                    return share.rows(shared.value().value(), opened::add);
                  });
            });
  }

  /** None for a file that lacks what is sought. */
  private List<Share<T>> shares(List<DataFile> files, int cores) {
    // An object store is slow to open each file.
    Iterator<ParquetFile.Footer> footers =
        files.parallelStream()
            .filter(file -> file.format() == DataFile.Format.PARQUET)
            .map(file -> ParquetShare.footer(file, hadoop))
            .toList()
            .iterator();
    List<Share<T>> shares = new ArrayList<>();
    for (DataFile file : files) {
      shares.addAll(
          switch (file.format()) {
            case TEXT_OR_WORKBOOK -> ofLines(file, parts(file, cores));
            case PARQUET -> ParquetShare.of(file, footers.next(), this);
            case LAKE -> List.of();
          });
    }
    return shares;
  }

  RowParser<T> parser(DataFile file, List<String> names, IntPredicate holdsDates) {
    return parsers.make(file, use.withIndexNamed(names, holdsDates));
  }

  private List<Share<T>> ofLines(DataFile file, int parts) {
    boolean hasSections = use == Use.REGRESSION;
    FileTable table =
        FileTable.find(
                new TabularFile(file.uri(), file.name(), format),
                hadoop,
                names -> (int) names.stream().distinct().filter(isColumn).count())
            .section(hasSections ? format.section() : 1, hadoop);
    RowParser<T> parser =
        parser(
            table.asOf().map(file::asOf).orElse(file),
            table.names(),
            place -> firstCells(table, place).limit(1).anyMatch(use::isTime));
    checkZone(table, parser);
    return IntStream.range(0, parser.soughtPlace().orElse(0) < 0 ? 0 : parts)
        .<Share<T>>mapToObj(part -> new Share.OfLines<>(table, parser, hasSections, part, parts))
        .toList();
  }

  private int parts(DataFile file, int cores) {
    long bytes = Strings.CI.endsWithAny(file.name(), ".csv", ".tsv") ? file.bytes(hadoop) : 0;
    return (int) Math.min(Math.min(MOST_PARTS, cores), 1 + bytes / BYTES_IN_A_PART);
  }

  private static Stream<String> firstCells(FileTable table, int place) {
    return table.firstRows().stream().filter(row -> place < row.size()).map(row -> row.get(place));
  }

  /** Tokyo's midnight is 15:00 of the day before in UTC. */
  private void checkZone(FileTable table, RowParser<T> parser) {
    if (format.zone() == null
        && IntStream.range(0, table.names().size())
            .filter(place -> parser.kindAt(place) == CellNormaliser.Kind.DATE)
            .anyMatch(place -> firstCells(table, place).anyMatch(DateText::isInUtcByDay))) {
      warnings.accept(
          Code.DOUBTFUL_DATE.warning(
              null,
              "the dates of "
                  + table.file().name()
                  + " are times in UTC, which may fall on another day in their market; set input.time-zone"));
    }
  }
}
