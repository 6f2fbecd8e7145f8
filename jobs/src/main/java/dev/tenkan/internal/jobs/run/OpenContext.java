package dev.tenkan.internal.jobs.run;

import dev.tenkan.internal.jobs.config.Settings;
import dev.tenkan.internal.jobs.io.table.DataFolder;
import dev.tenkan.internal.jobs.io.table.DataSource;
import dev.tenkan.internal.jobs.io.table.InputWatch;
import dev.tenkan.internal.jobs.io.table.LoadedTable;
import dev.tenkan.internal.jobs.load.InstrumentSource;
import dev.tenkan.internal.jobs.load.Instruments;
import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.result.RunRecord;
import dev.tenkan.internal.problem.Problem;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The context of a book that a program has opened. It reads input, and stores nothing. */
public final class OpenContext implements InputContext {
  private final SparkSession session;
  private final DataSource source;
  private final @Nullable LocalDate date;
  private final Settings settings;
  private final Consumer<String> progress;
  private final InputWatch watch;
  private final RunRecord record;
  private final NavigableSet<Problem> problems = new TreeSet<>(Problem.ORDER);
  private @Nullable DataFolder data;

  public OpenContext(
      SparkSession session,
      DataSource source,
      @Nullable LocalDate date,
      Settings settings,
      Consumer<String> progress) {
    this.session = session;
    this.source = source;
    this.date = date;
    this.settings = settings;
    this.progress = progress;
    watch = new InputWatch(session.sparkContext().hadoopConfiguration());
    record = new RunRecord(name(), new RunRecord.Build("", null), settings);
  }

  @Override
  public String name() {
    return "open";
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public JavaSparkContext spark() {
    return JavaSparkContext.fromSparkContext(session.sparkContext());
  }

  @Override
  public RunRecord record() {
    return record;
  }

  @Override
  public MoveStore moves() {
    return MoveStore.NONE;
  }

  @Override
  public void progress(String message) {
    progress.accept(message);
  }

  @Override
  public synchronized void report(Problem problem) {
    problems.add(problem);
  }

  @Override
  public void reportPast(Problem problem) {
    report(problem.asWarning());
  }

  @Override
  public SparkSession session() {
    return session;
  }

  @Override
  public InputWatch watch() {
    return watch;
  }

  @Override
  public @Nullable LocalDate date() {
    return date;
  }

  @Override
  public DataFolder openData() throws IOException {
    if (data == null) {
      progress("Reading " + source);
      data = new DataFolder(session, source, settings.format(), watch);
    }
    return data;
  }

  @Override
  public Instruments instruments(LoadedMarket market, Set<String> held) {
    return Instruments.of(InstrumentSource.BUILT_IN, market, settings.valuation(), held);
  }

  @Override
  public void read(List<LoadedTable> tables) throws IOException {
    watch.check();
  }

  public synchronized List<Problem> problems() {
    return List.copyOf(problems);
  }

  /** Forgets all others, such as those of trades that were only thought of. */
  public synchronized void keepOnly(List<Problem> kept) {
    problems.clear();
    problems.addAll(kept);
  }
}
