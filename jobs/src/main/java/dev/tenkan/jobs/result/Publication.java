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
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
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

  /** Up to this size the parts of a table are joined, as one file can be replaced in one step. */
  private static final long MOST_JOINED_BYTES = 1 << 25;

  public static final String PAGE = "report.html";

  /** Makes a page of the tables as a run will leave them. */
  public interface Page {
    String render(StoredTables tables, LocalDate date, Consumer<String> warnings)
        throws IOException;

    default String file() {
      return PAGE;
    }
  }

  private final SparkSession spark;
  private final Destination destination;
  private final Folder out;
  private final LocalDate date;
  private final String job;
  private final Staging staging;
  private final Consumer<String> progress;
  private final Map<ResultTable, StagedTable> staged = new EnumMap<>(ResultTable.class);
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
    plan(StagedTable.of(ResultTable.of(type), rows.map(RowCodec::encode), out, staging));
  }

  public <R extends ResultRow> void stage(Class<R> type, List<R> rows) throws IOException {
    plan(
        StagedTable.of(
            ResultTable.of(type), rows.stream().map(RowCodec::encode).toList(), out, staging));
  }

  public void stage(Collection<Problem> problems) throws IOException {
    stage(ProblemRow.class, problems.stream().map(problem -> ProblemRow.of(problem, job)).toList());
  }

  /** A file of text, by its path from the output folder. */
  public void stage(String name, String text) throws IOException {
    Path path = staging.scratch();
    try (OutputStream file = out.fs().create(path)) {
      file.write(text.getBytes(StandardCharsets.UTF_8));
    }
    staging.replace(name, path);
  }

  /** Likewise, for spreadsheets. The first row is the header. */
  public void stageCsv(String name, List<List<String>> rows) throws IOException {
    Path path = staging.scratch();
    try (CsvOutput csv = CsvOutput.forSpreadsheets(out.fs(), path, rows.get(0))) {
      rows.stream().skip(1).forEach(csv::write);
    }
    staging.replace(name, path);
  }

  public Map<String, Long> rowCounts() {
    return Collections.unmodifiableMap(rowCounts);
  }

  /** Moves every table and any page into place, and the run's record last. */
  public void publish(RunRow run, @Nullable Page page) throws IOException {
    Path stagedPage = staging.scratch();
    if (page != null) {
      staging.replace(page.file(), stagedPage);
    }
    stage(RunRow.class, List.of(run));
    if (page != null) {
      String html =
          page.render(
              new StoredTables(spark, destination, new StoredTables.Staged(date, job, staged)),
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
    plan(StagedTable.of(table, rows.toJavaRDD().map(RowCodec::plain), out, staging));
  }

  /** Plans to put a written table in its place. */
  private void plan(StagedTable written) throws IOException {
    ResultTable table = written.table();
    rowCounts.put(table.toString(), written.count());
    staged.put(table, written);
    if (destination.withCsv()) {
      Path csv = staging.scratch();
      written.writeCsv(spark, out.fs(), csv, date);
      staging.replace("csv/" + table + ".csv", csv);
    }
    String partition = StoredTables.partition(table, date);
    ParquetParts parts = new ParquetParts(out, written.files());
    if (destination.catalog() != null) {
      staging.replace(
          CatalogStore.target(destination.catalog(), table, date, job), written.folder());
    } else if (table.isKeptByJob()) {
      staging.replace(partition + "/" + job + ".parquet", parts.asOne(staging.scratch()));
    } else if (out.renamesFolders()
        && (written.bytes() > MOST_JOINED_BYTES
            || (out.fs().exists(out.resolve(partition))
                && out.visibleIn(out.resolve(partition)).size() > 1))) {
      staging.replaceFolder(partition, written.folder());
    } else {
      staging.replaceAllIn(partition, "part-0.parquet", parts.asOne(staging.scratch()));
    }
  }
}
