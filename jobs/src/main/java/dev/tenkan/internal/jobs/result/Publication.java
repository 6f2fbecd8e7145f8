package dev.tenkan.internal.jobs.result;

import dev.tenkan.internal.jobs.io.store.CsvOutput;
import dev.tenkan.internal.jobs.io.store.FileStore;
import dev.tenkan.internal.jobs.io.store.Folder;
import dev.tenkan.internal.jobs.io.store.LockPolicy;
import dev.tenkan.internal.jobs.io.store.ParquetParts;
import dev.tenkan.internal.jobs.io.store.SharedFolder;
import dev.tenkan.internal.jobs.io.store.Staging;
import dev.tenkan.internal.jobs.io.store.Turn;
import dev.tenkan.internal.problem.Problem;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** One run's results. Nothing is visible in the output folder before {@link #publish}. */
public final class Publication implements ResultSink, AutoCloseable {
  /** These write or read the book of a date, so they take turns. */
  private static final Set<String> OF_THE_BOOK =
      Set.of("nightly", "price", "var", "stress", "report", "what-if", "hedge", "reverse-stress");

  /** Up to this size the parts of a table are joined, as one file can be replaced in one step. */
  private static final long MOST_JOINED_BYTES = 1 << 25;

  private final SparkSession spark;
  private final Destination destination;
  private final Folder out;
  private final LocalDate date;
  private final String job;
  private final Staging staging;
  private final LockPolicy lockPolicy;
  private final Map<ResultTable, StagedTable> staged = new EnumMap<>(ResultTable.class);
  private final Set<ResultTable> withdrawn = EnumSet.noneOf(ResultTable.class);
  private final Map<String, Long> rowCounts = new LinkedHashMap<>();
  private final List<String> files = new ArrayList<>();
  private final List<RestatementRow> restated = new ArrayList<>();
  private @Nullable Page page;
  private boolean isPageWanted;

  /** Waits for any other run that writes the same rows. */
  public Publication(
      SparkSession spark,
      Destination destination,
      LocalDate date,
      String job,
      LockPolicy lockPolicy)
      throws IOException {
    this.spark = spark;
    this.destination = destination;
    this.date = date;
    this.job = job;
    this.lockPolicy = lockPolicy;
    out = destination.folder();
    staging =
        new Staging(
            out,
            (OF_THE_BOOK.contains(job) ? "risk" : job) + "-" + date,
            CatalogStore.of(spark, out),
            lockPolicy);
  }

  /** Refuses a folder that the executors cannot write to. */
  public void requireShared() throws IOException {
    SharedFolder.check(spark, out, staging);
  }

  @Override
  public <R extends ResultRow> void stage(Class<R> type, JavaRDD<R> rows) throws IOException {
    add(StagedTable.of(ResultTable.of(type), rows.map(RowCodec::encode), out, staging));
  }

  @Override
  public <R extends ResultRow> void stage(Class<R> type, List<R> rows) throws IOException {
    add(
        StagedTable.of(
            ResultTable.of(type), rows.stream().map(RowCodec::encode).toList(), out, staging));
  }

  public void stage(ResultTable table, Dataset<Row> rows) throws IOException {
    add(StagedTable.of(table, rows.toJavaRDD().map(RowCodec::plain), out, staging));
  }

  public void stage(Collection<Problem> problems) throws IOException {
    stage(ProblemRow.class, problems.stream().map(problem -> ProblemRow.of(problem, job)).toList());
  }

  /** A file of text that only this job writes, by its path from the output folder. */
  public void stage(String name, String text) throws IOException {
    files.add(name);
    staging.write(name, text);
  }

  /** Likewise, for spreadsheets. The first row is the header. */
  public void stageCsv(String name, List<List<String>> rows) throws IOException {
    Path path = staging.scratch();
    try (CsvOutput csv = CsvOutput.forSpreadsheets(out.fs(), path, rows.get(0))) {
      rows.stream().skip(1).forEach(csv::write);
    }
    files.add(name);
    staging.replace(name, path);
  }

  /** A page that is not wanted is still written where it would otherwise be out of date. */
  public void stage(Page shown, boolean isWanted) throws IOException {
    if (isWanted && out.has(shown.file()) && !shown.isIn(out, "")) {
      throw Archive.foreign(out, shown.file());
    }
    page = shown;
    isPageWanted = isWanted;
  }

  /** Moves a stored table of this date to the revisions, unless the run writes it anew. */
  public void withdraw(ResultTable table) throws IOException {
    if (!staged.containsKey(table) && stored().has(table, date)) {
      withdrawn.add(table);
    }
  }

  private void add(StagedTable written) {
    rowCounts.put(written.table().toString(), written.count());
    staged.put(written.table(), written);
    withdrawn.remove(written.table());
  }

  /** As this run will leave them. */
  public StoredTables tables() {
    return new StoredTables(
        spark, destination, new StoredTables.Staged(date, job, staged, withdrawn));
  }

  /** Reads the stored tables while no run of any date changes them. */
  public <T> T readStored(IOFunction<StoredTables, T> reading) throws IOException {
    return staging.inTurn(() -> reading.apply(stored()));
  }

  public Set<String> written() {
    return rowCounts.keySet();
  }

  public Set<ResultTable> withdrawn() {
    return withdrawn;
  }

  /** Once it is published, the figures that this run changed. */
  public List<RestatementRow> restated() {
    return restated;
  }

  /** Puts everything in place as the job's next revision, and the run's record last. */
  // The turn is only held.
  @SuppressWarnings("try")
  public void publish(RunRecord record, boolean isComplete, int earlierKept) throws IOException {
    // On S3, Delta loses commits unless one driver writes at a time, whichever --out each has.
    Folder lake = destination.catalog() == null ? null : destination.catalog().folder(spark);
    try (Turn ofLake =
        lake == null || lake.path().equals(out.path())
            ? null
            : Turn.await(lake, new FileStore(lake), lockPolicy)) {
      staging.commit(() -> plan(record, isComplete, earlierKept));
    }
  }

  private void plan(RunRecord record, boolean isComplete, int earlierKept) throws IOException {
    Revisions revisions = new Revisions(stored(), date);
    Archive archive = new Archive(staging, out, revisions, job, earlierKept);
    for (ResultTable table : ResultTable.values()) {
      // No table of the job's last revision stays beside the new ones. Only firm-value has two
      // uses.
      if (!table.isKeptByJob()
          && !job.equals("firm-value")
          && revisions.writerOf(table, job).filter(run -> run.job().equals(job)).isPresent()) {
        withdraw(table);
      }
    }
    Instant now = revisions.nextInstant();
    restate(record.toRow(isComplete, rowCounts, archive.revision(), now), revisions);
    stage(RunRow.class, List.of(record.toRow(isComplete, rowCounts, archive.revision(), now)));
    for (String name : files) {
      if (out.has(name) && !stored().latestByJob(ResultTable.RUNS).containsKey(job)) {
        throw Archive.foreign(out, name);
      }
      archive.keep(name);
    }
    if (page != null && (isPageWanted || page.isIn(out, date.toString()))) {
      archive.keep(page.file());
      staging.write(page.file(), page.render(tables(), date, lockPolicy.progress()));
    }
    CsvFolder csv = new CsvFolder(out, stored(), date, job);
    List<ResultTable> changed =
        Stream.concat(withdrawn.stream(), staged.keySet().stream()).toList();
    if (destination.withCsv()
        || changed.stream().anyMatch(table -> Uncheck.get(() -> csv.shows(table)))) {
      csv.plan(staged, withdrawn, staging, archive);
    }
    for (ResultTable table : changed) {
      archive.keep(table, filesOf(table, revisions));
      plan(table);
    }
  }

  /** The job's earlier restatements stay, so that a plain retry does not hide them. */
  private void restate(RunRow run, Revisions revisions) throws IOException {
    restated.addAll(Restatements.of(run, date, revisions, stored(), tables()));
    List<RestatementRow> rows = new ArrayList<>(restated);
    if (stored().has(ResultTable.RESTATEMENTS, date)) {
      stored()
          .forEachReadable(
              ResultTable.RESTATEMENTS,
              date,
              row -> rows.add(RowCodec.decode(row, RestatementRow.class)));
      rows.removeIf(row -> !row.job().equals(job));
    }
    if ((run.number() > 1 && Restatements.canBeMadeBy(run)) || !rows.isEmpty()) {
      stage(RestatementRow.class, rows);
    }
  }

  /** With the stored rows that this run replaces. */
  private List<FileStatus> filesOf(ResultTable table, Revisions revisions) throws IOException {
    if (destination.catalog() != null) {
      Path copy = staging.scratch();
      if (table != ResultTable.PNL_VECTORS) {
        CatalogStore.of(spark, out)
            .backUp(CatalogStore.target(destination.catalog(), table, date, job), copy);
      }
      return out.fs().exists(copy) ? out.visibleIn(copy) : List.of();
    }
    String partition = StoredTables.partition(table, date);
    List<FileStatus> found = new ArrayList<>();
    for (FileStatus file : out.visibleIn(partition)) {
      String name = file.getPath().getName();
      if (table.isKeptByJob() && !name.equals(job + ".parquet")) {
        continue;
      } else if (revisions.isEmpty()
          || !(table.isKeptByJob() || name.matches("part-\\d+\\.parquet"))) {
        throw Archive.foreign(out, partition + "/" + name);
      }
      found.add(file);
    }
    return found;
  }

  /** Plans to put a written table in its place, or to remove one that is withdrawn. */
  private void plan(ResultTable table) throws IOException {
    StagedTable written = staged.get(table);
    String partition = StoredTables.partition(table, date);
    if (destination.catalog() != null) {
      String target = CatalogStore.target(destination.catalog(), table, date, job);
      if (written == null) {
        staging.remove(target);
      } else {
        staging.replace(target, written.folder());
      }
      return;
    } else if (written == null) {
      staging.removeAllIn(partition);
      return;
    }
    ParquetParts parts = new ParquetParts(out, written.files());
    if (table.isKeptByJob()) {
      staging.replace(partition + "/" + job + ".parquet", parts.asOne(staging.scratch()));
    } else if (out.renamesFolders()
        && (written.bytes() > MOST_JOINED_BYTES || out.visibleIn(partition).size() > 1)) {
      staging.replaceFolder(partition, written.folder());
    } else {
      staging.replaceAllIn(partition, "part-0.parquet", parts.asOne(staging.scratch()));
    }
  }

  private StoredTables stored() {
    return new StoredTables(spark, destination);
  }

  @Override
  public void close() throws IOException {
    staging.close();
  }
}
