package dev.tenkan.jobs.result;

import dev.tenkan.Internal;
import dev.tenkan.jobs.io.store.Folder;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.commons.lang3.Strings;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** The result tables of one destination, as they are stored or as a run is about to leave them. */
@Internal
public final class StoredTables {
  private static final String PARTITION = "as_of=";

  /** What a run has written aside. */
  record Staged(LocalDate date, String job, Map<ResultTable, List<FileStatus>> files) {}

  private final SparkSession spark;
  private final Destination destination;
  private final Folder out;
  private final @Nullable Staged staged;

  public StoredTables(SparkSession spark, Destination destination) {
    this(spark, destination, null);
  }

  StoredTables(SparkSession spark, Destination destination, @Nullable Staged staged) {
    this.spark = spark;
    this.destination = destination;
    this.staged = staged;
    out = destination.folder();
  }

  /** Where one date's rows are, from the output folder. */
  static String partition(ResultTable table, LocalDate date) {
    return table + "/" + PARTITION + date;
  }

  public static Dataset<Row> read(SparkSession spark, ResultTable table, List<FileStatus> files) {
    return spark
        .read()
        .schema(table.schema())
        .option("__globPaths__", false)
        .option("recursiveFileLookup", true)
        .parquet(files.stream().map(file -> file.getPath().toString()).toArray(String[]::new));
  }

  public NavigableSet<LocalDate> dates(ResultTable table) throws IOException {
    NavigableSet<LocalDate> dates = storedDates(table);
    if (staged != null && staged.files.containsKey(table)) {
      dates.add(staged.date);
    }
    return dates;
  }

  /** The rows of one of a table's {@link #dates}. */
  public Dataset<Row> rows(ResultTable table, LocalDate date) throws IOException {
    List<FileStatus> files =
        staged != null && staged.date.equals(date) ? staged.files.get(table) : null;
    if (staged == null || files == null) {
      return stored(table, date);
    }
    Dataset<Row> own = read(spark, table, files);
    return table.isKeptByJob() && storedDates(table).contains(date)
        ? own.unionByName(stored(table, date).where(functions.col("job").notEqual(staged.job)))
        : own;
  }

  /** The stored rows of several dates, with the column {@code as_of}. */
  public Dataset<Row> rows(ResultTable table, List<LocalDate> dates) {
    return destination.catalog() != null
        ? spark.table(inCatalog(table)).where(functions.col("as_of").isInCollection(dates))
        : spark
            .read()
            .schema(table.schema().add("as_of", DataTypes.DateType))
            .option("__globPaths__", false)
            .option("basePath", out.resolve(table.toString()).toString())
            .parquet(
                dates.stream()
                    .map(date -> out.resolve(partition(table, date)).toString())
                    .toArray(String[]::new));
  }

  public Dataset<Row> none(ResultTable table) {
    return spark.createDataFrame(List.<Row>of(), table.schema());
  }

  /** The run that last wrote a table for a date. */
  public Optional<RunRow> writerOf(ResultTable table, LocalDate date) throws IOException {
    return !dates(ResultTable.RUNS).contains(date)
        ? Optional.empty()
        : RowCodec.collect(rows(ResultTable.RUNS, date), RunRow.class).stream()
            .filter(run -> run.rowCounts().contains("\"" + table + "\""))
            .max(
                Comparator.comparing(
                    run ->
                        Instant.parse(run.startedAt())
                            .plusMillis(Math.round(1000 * run.seconds()))));
  }

  /** For a table that several jobs write, each one's latest stored date. */
  public Map<String, LocalDate> latestByJob(ResultTable table) throws IOException {
    Map<String, LocalDate> latest = new TreeMap<>();
    NavigableSet<LocalDate> dates = storedDates(table);
    if (destination.catalog() != null && !dates.isEmpty()) {
      spark
          .table(inCatalog(table))
          .groupBy("job")
          .agg(functions.max("as_of"))
          .collectAsList()
          .forEach(row -> latest.put(row.getString(0), row.getLocalDate(1)));
      return latest;
    }
    for (LocalDate date : dates) {
      for (FileStatus file : out.visibleIn(out.resolve(partition(table, date)))) {
        latest.put(Strings.CS.removeEnd(file.getPath().getName(), ".parquet"), date);
      }
    }
    return latest;
  }

  private Dataset<Row> stored(ResultTable table, LocalDate date) throws IOException {
    return destination.catalog() == null
        ? read(spark, table, out.visibleIn(out.resolve(partition(table, date))))
        : spark.table(inCatalog(table)).where(functions.col("as_of").equalTo(date)).drop("as_of");
  }

  private NavigableSet<LocalDate> storedDates(ResultTable table) throws IOException {
    NavigableSet<LocalDate> dates = new TreeSet<>();
    Path folder = out.resolve(table.toString());
    if (destination.catalog() != null) {
      if (spark.catalog().tableExists(inCatalog(table))) {
        spark
            .table(inCatalog(table))
            .select("as_of")
            .distinct()
            .collectAsList()
            .forEach(row -> dates.add(row.getLocalDate(0)));
      }
    } else if (out.fs().exists(folder)) {
      out.visibleIn(folder).stream()
          .map(entry -> entry.getPath().getName())
          .filter(name -> name.matches(PARTITION + "\\d{4}-\\d\\d-\\d\\d"))
          .forEach(name -> dates.add(LocalDate.parse(name.substring(PARTITION.length()))));
    }
    return dates;
  }

  private String inCatalog(ResultTable table) {
    return Objects.requireNonNull(destination.catalog()).child(table.toString()).sql();
  }
}
