package dev.tenkan.jobs.result;

import dev.tenkan.Internal;
import dev.tenkan.jobs.io.store.CsvOutput;
import dev.tenkan.jobs.io.store.Folder;
import dev.tenkan.jobs.io.store.ParquetParts;
import dev.tenkan.jobs.io.store.SharedFolder;
import dev.tenkan.jobs.io.store.Staging;
import dev.tenkan.problem.Problem;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** One run's results. Nothing is visible in the output folder before {@link #publish}. */
@Internal
public final class Publication implements AutoCloseable {
  private static final Set<String> SHARING_PRICES =
      Set.of("nightly", "price", "var", "stress", "report");

  private static final long ONE_ROW_GROUP_BYTES = 1 << 20;

  public static final String PAGE = "report.html";

  /** Makes a page of the tables as a run will leave them. */
  public interface Page {
    String render(StoredTables tables, LocalDate date, Consumer<String> warnings)
        throws IOException;
  }

  private final SparkSession spark;
  private final Destination destination;
  private final Folder out;
  private final LocalDate date;
  private final String job;
  private final Staging staging;
  private final Consumer<String> progress;
  private final Map<ResultTable, List<FileStatus>> stagedFiles = new EnumMap<>(ResultTable.class);
  private final Map<String, Long> rowCounts = new LinkedHashMap<>();

  /** Waits for any other run that writes the same rows. */
  public Publication(
      SparkSession spark,
      Destination destination,
      LocalDate date,
      String job,
      Staging.LockPolicy lockPolicy)
      throws IOException {
    this.spark = spark;
    this.destination = destination;
    this.date = date;
    this.job = job;
    progress = lockPolicy.progress();
    out = destination.folder();
    staging =
        new Staging(
            out,
            (SHARING_PRICES.contains(job) ? "risk" : job) + "-" + date,
            CatalogStore.of(spark, out),
            lockPolicy);
  }

  /** Refuses a folder that the executors cannot write to. */
  public void requireShared() throws IOException {
    SharedFolder.check(spark, out, staging);
  }

  public <R extends ResultRow> void stage(Class<R> type, JavaRDD<R> rows) throws IOException {
    stage(ResultTable.of(type), RowCodec.frame(spark, type, rows));
  }

  /** Rows that are on the driver need no shuffle to come to one task. */
  public <R extends ResultRow> void stage(Class<R> type, List<R> rows) throws IOException {
    stageAsOneTask(ResultTable.of(type), RowCodec.frame(spark, type, rows).coalesce(1));
  }

  public void stage(Collection<Problem> problems) throws IOException {
    stage(ProblemRow.class, problems.stream().map(problem -> ProblemRow.of(problem, job)).toList());
  }

  public Map<String, Long> rowCounts() {
    return Collections.unmodifiableMap(rowCounts);
  }

  /** Moves every table and any page into place, and the run's record last. */
  public void publish(RunRow run, @Nullable Page page) throws IOException {
    Path stagedPage = staging.scratch();
    if (page != null) {
      staging.replace(PAGE, stagedPage);
    }
    stage(RunRow.class, List.of(run));
    if (page != null) {
      String html =
          page.render(
              new StoredTables(spark, destination, new StoredTables.Staged(date, job, stagedFiles)),
              date,
              progress);
      try (OutputStream file = out.fs().create(stagedPage)) {
        file.write(html.getBytes(StandardCharsets.UTF_8));
      }
    }
    staging.commit();
  }

  @Override
  public void close() throws IOException {
    staging.close();
  }

  public void stage(ResultTable table, Dataset<Row> rows) throws IOException {
    if (!isLarge(table)) {
      stageAsOneTask(table, rows.repartition(1));
      return;
    }
    Path staged = staging.scratch();
    // Nothing in a vector repeats or compresses.
    rows.write()
        .options(
            table == ResultTable.PNL_VECTORS
                ? Map.of("parquet.enable.dictionary", "false", "compression", "none")
                : Map.<String, String>of())
        .parquet(staged.toString());
    plan(table, staged);
  }

  /** These are too large for one task, so they are stored in no order. */
  private static boolean isLarge(ResultTable table) {
    return table == ResultTable.PNL_VECTORS || table == ResultTable.PNL_EXPLAIN;
  }

  private void stageAsOneTask(ResultTable table, Dataset<Row> rows) throws IOException {
    Path staged = staging.scratch();
    rows.sortWithinPartitions(table.order()).write().parquet(staged.toString());
    plan(table, staged);
  }

  /** Plans to put a written table in its place. */
  private void plan(ResultTable table, Path staged) throws IOException {
    ParquetParts parts = ParquetParts.in(out, staged);
    rowCounts.put(table.toString(), parts.rows());
    stagedFiles.put(table, parts.files());
    if (destination.withCsv()) {
      stageCsv(table, parts.files());
    }
    String partition = StoredTables.partition(table, date);
    if (destination.catalog() != null) {
      staging.replace(CatalogStore.target(destination.catalog(), table, date, job), staged);
    } else if (table.isKeptByJob()) {
      staging.replace(partition + "/" + job + ".parquet", parts.asOne(staging.scratch()));
    } else {
      staging.replaceAllIn(partition, "part-0.parquet", parts.asOne(staging.scratch()));
    }
  }

  private void stageCsv(ResultTable table, List<FileStatus> files) throws IOException {
    Dataset<Row> stored = StoredTables.read(spark, table, files);
    Path staged = staging.scratch();
    List<String> header = new ArrayList<>(List.of(stored.columns()));
    header.add("as_of");
    try (CsvOutput csv = CsvOutput.forSpreadsheets(out.fs(), staged, header)) {
      // Spark reads a file of one row group in its order.
      boolean isInOrder = !isLarge(table) && files.get(0).getLen() < ONE_ROW_GROUP_BYTES;
      for (Iterator<Row> rows =
              (isInOrder ? stored : stored.orderBy(table.order())).toLocalIterator();
          rows.hasNext(); ) {
        Row row = rows.next();
        List<@Nullable Object> cells = new ArrayList<>();
        for (int i = 0; i < row.size(); i++) {
          cells.add(
              row.get(i) instanceof scala.collection.Seq<?> list
                  ? list.mkString("[", ",", "]")
                  : row.get(i));
        }
        cells.add(date);
        csv.write(cells);
      }
    }
    staging.replace("csv/" + table + ".csv", staged);
  }
}
