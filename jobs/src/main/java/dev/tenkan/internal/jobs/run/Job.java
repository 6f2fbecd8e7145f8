package dev.tenkan.internal.jobs.run;

import dev.tenkan.internal.jobs.config.Settings;
import dev.tenkan.internal.jobs.console.Console;
import dev.tenkan.internal.jobs.console.RunSummary;
import dev.tenkan.internal.jobs.io.store.Folder;
import dev.tenkan.internal.jobs.io.store.LockPolicy;
import dev.tenkan.internal.jobs.io.table.DataFolder;
import dev.tenkan.internal.jobs.io.table.DataSource;
import dev.tenkan.internal.jobs.io.table.InputWatch;
import dev.tenkan.internal.jobs.io.table.LoadedTable;
import dev.tenkan.internal.jobs.load.InstrumentSource;
import dev.tenkan.internal.jobs.load.Instruments;
import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.result.Destination;
import dev.tenkan.internal.jobs.result.FailureRow;
import dev.tenkan.internal.jobs.result.Page;
import dev.tenkan.internal.jobs.result.Publication;
import dev.tenkan.internal.jobs.result.ResultTable;
import dev.tenkan.internal.jobs.result.Revisions;
import dev.tenkan.internal.jobs.result.RunRecord;
import dev.tenkan.internal.jobs.result.StoredTables;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.problem.UnusableInputException;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** One run of any job that publishes results: what was asked, and what went wrong on the way. */
public final class Job implements InputContext {

  /**
   * What the user asked for.
   *
   * @param isOnSamples whether --data was left out
   * @param date null for the job's default
   * @param sources of the kinds of instrument that can be held
   */
  public record Request(
      String name,
      RunRecord.Build build,
      DataSource data,
      boolean isOnSamples,
      Destination out,
      @Nullable LocalDate date,
      Settings settings,
      List<InstrumentSource> sources) {}

  /** What a run has put in place. */
  public record Published(
      String job, Destination destination, LocalDate date, Set<String> tables) {}

  /** Stages a job's own tables, and gives its summary for the console. */
  public interface Work {
    String stage(Publication publication) throws IOException;
  }

  private final SparkSession session;
  private final Request request;
  private final Console console;
  private final RunRecord record;
  private final InputWatch watch;
  private @Nullable DataFolder data;
  private @Nullable MoveStore moves;
  private @Nullable Published published;
  private @Nullable LocalDate workingOn;
  private @Nullable Page page;
  private boolean isPageWanted;

  /** A set, because many bonds raise the same warning about their currency. */
  private final NavigableSet<Problem> problems = new TreeSet<>(Problem.ORDER);

  public Job(SparkSession session, Request request, Console console) {
    this(session, request, console, new InputWatch(session.sparkContext().hadoopConfiguration()));
  }

  private Job(SparkSession session, Request request, Console console, InputWatch watch) {
    this.watch = watch;
    this.session = session;
    this.request = request;
    this.console = console;
    record = new RunRecord(request.name(), request.build(), request.settings());
  }

  @Override
  public String name() {
    return request.name();
  }

  @Override
  public SparkSession session() {
    return session;
  }

  @Override
  public JavaSparkContext spark() {
    return JavaSparkContext.fromSparkContext(session.sparkContext());
  }

  @Override
  public Settings settings() {
    return request.settings();
  }

  public Folder out() {
    return request.out().folder();
  }

  @Override
  public InputWatch watch() {
    return watch;
  }

  /** What earlier runs have published, without anything that a killed one left half done. */
  public StoredTables stored() throws IOException {
    return new StoredTables(session, request.out()).settled(lockPolicy());
  }

  private LockPolicy lockPolicy() {
    return settings().lockPolicy(this::progress);
  }

  /** Whether --data was left out. */
  public boolean isOnSamples() {
    return request.isOnSamples;
  }

  /**
   * The same job with other settings, whose problems are its own.
   *
   * @param location of its input, or null for the same
   */
  public Job with(Settings other, @Nullable String location) {
    Job job =
        new Job(
            session,
            new Request(
                request.name,
                request.build,
                location == null ? request.data : DataSource.at(location, session),
                location == null && request.isOnSamples,
                request.out,
                request.date,
                other,
                request.sources),
            console,
            watch);
    job.data = location == null ? data : null;
    job.moves = moves;
    return job;
  }

  @Override
  public MoveStore moves() {
    if (moves == null) {
      moves = Uncheck.get(() -> MoveStore.in(out(), spark()));
    }
    return moves;
  }

  @Override
  public RunRecord record() {
    return record;
  }

  @Override
  public @Nullable LocalDate date() {
    return request.date();
  }

  /** For a job that reads no dated table. */
  public LocalDate dateOrToday() {
    return Objects.requireNonNullElse(request.date(), LocalDate.now(ZoneOffset.UTC));
  }

  @Override
  public DataFolder openData() throws IOException {
    if (data == null) {
      progress("Reading " + request.data());
      if (request.data instanceof DataSource.InFolder place) {
        // An import may be under way there.
        new StoredTables(session, new Destination(place.folder(), null, false))
            .settled(lockPolicy());
      }
      data = new DataFolder(session, request.data(), settings().format(), watch);
    }
    return data;
  }

  @Override
  public Instruments instruments(LoadedMarket market, Set<String> held) {
    return Instruments.of(request.sources(), market, settings().valuation(), held);
  }

  @Override
  public void read(List<LoadedTable> tables) throws IOException {
    watch.check();
    record.read(request.data.location(), tables);
    progress(RunSummary.ofInput(tables));
    if (request.isOnSamples) {
      refuseToMixWithOtherData();
    }
  }

  /** Likewise, for the market of one date. */
  public void read(LoadedMarket market) throws IOException {
    read(market.tablesRead());
    record.readHistory(market);
  }

  /** The samples must not take the place of real results because --data was forgotten. */
  private void refuseToMixWithOtherData() throws IOException {
    StoredTables stored = stored();
    for (LocalDate date : stored.dates(ResultTable.RUNS).descendingSet()) {
      if (new Revisions(stored, date).runs().stream().anyMatch(record::isOfOtherDataThan)) {
        throw new UnusableInputException(
            "%s holds results of other input than the samples, as of %s; give --data, or another --out"
                .formatted(request.out, date));
      }
    }
  }

  @Override
  public void progress(String message) {
    console.progress(message);
  }

  @Override
  public synchronized void report(Problem problem) {
    problems.add(problem);
  }

  @Override
  public void reportPast(Problem problem) {
    if (!problems.contains(
        new Problem(
            Problem.Severity.ERROR,
            problem.code(),
            problem.origin(),
            problem.id(),
            problem.message()))) {
      problems.add(problem.asWarning());
    }
  }

  public @Nullable Published published() {
    return published;
  }

  /** Takes over the problems and the results of the same job under other settings. */
  public void adopt(Job other) {
    problems.addAll(other.problems);
    published = other.published;
  }

  /** Leaves a row in the table of failures. A refusal does not make a folder that is not there. */
  public void recordFailure(Exception failure, int exitStatus, boolean isRefusal) {
    try {
      if (published == null && (!isRefusal || out().fs().exists(out().path()))) {
        new FailureRow(
                name(),
                request.build().version(),
                Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
                exitStatus,
                Console.printable(ExceptionUtils.getRootCauseMessage(failure)))
            .addTo(out(), Objects.requireNonNullElse(workingOn, dateOrToday()));
      }
    } catch (IOException | RuntimeException e) {
      failure.addSuppressed(e);
    }
  }

  /** Whether everything could be valued. */
  public boolean isComplete() {
    return problems.stream().noneMatch(Problem::isError);
  }

  public synchronized List<Problem> problems() {
    return List.copyOf(problems);
  }

  /** Has a page published with the tables: always, or only to keep one of this date up to date. */
  public void withPage(Page shown, boolean isWanted) {
    page = shown;
    isPageWanted = isWanted;
  }

  /** Publishes the work's tables with the problems and the run's record, or nothing. */
  public void publish(LocalDate date, Work work) throws IOException {
    workingOn = date;
    try (Publication publication =
        new Publication(session, request.out(), date, name(), lockPolicy())) {
      publication.requireShared();
      if (page != null) {
        publication.stage(page, isPageWanted);
      }
      String summary = work.stage(publication);
      watch.check();
      publication.stage(problems);
      publication.publish(record, isComplete(), settings().keptRevisions());
      published = new Published(name(), request.out(), date, new TreeSet<>(publication.written()));
      console.print(
          summary
              + RunSummary.ofProblems(problems)
              + RunSummary.ofRestatements(publication.restated()));
      progress("Wrote " + String.join(", ", publication.written()) + " to " + request.out());
      if (page != null && isPageWanted) {
        progress("The report is " + out() + "/" + page.file());
      }
    }
  }
}
