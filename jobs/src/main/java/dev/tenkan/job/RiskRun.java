package dev.tenkan.job;

import dev.tenkan.input.Market;
import dev.tenkan.input.MarketLoader;
import dev.tenkan.output.Console;
import dev.tenkan.output.Publication;
import dev.tenkan.output.ResultTable;
import dev.tenkan.output.RunRecord;
import dev.tenkan.output.Summary;
import dev.tenkan.output.VarRow;
import dev.tenkan.problem.Problem;
import dev.tenkan.settings.Settings;
import dev.tenkan.storage.Folder;
import dev.tenkan.table.DataFolder;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** One run of {@code price}, {@code var} or {@code nightly}, from files to published tables. */
public final class RiskRun {
  private static final int TASKS_PER_CORE = 4;

  /**
   * What the user asked for.
   *
   * @param date null for the last quoted date
   */
  public record Request(
      String job,
      boolean withVar,
      Folder data,
      Folder out,
      @Nullable LocalDate date,
      boolean csv,
      Settings settings) {}

  private final SparkSession session;
  private final JavaSparkContext spark;
  private final Request request;
  private final Settings settings;
  private final Console console;
  private final RunRecord record;
  private final int tasks;

  /** A set, because many bonds raise the same warning about their currency. */
  private final NavigableSet<Problem> problems = new TreeSet<>(Problem.ORDER);

  public RiskRun(SparkSession session, Request request, String version, Console console) {
    this.session = session;
    this.request = request;
    this.console = console;
    spark = JavaSparkContext.fromSparkContext(session.sparkContext());
    settings = request.settings();
    record = new RunRecord(request.job(), version, settings);
    tasks =
        Objects.requireNonNullElse(
            settings.partitions(), TASKS_PER_CORE * spark.defaultParallelism());
  }

  /** Runs, and tells whether everything could be valued. */
  public boolean run() throws IOException {
    console.progress("Reading " + request.data());
    Market market =
        new MarketLoader(spark, new DataFolder(session, request.data()), settings, tasks)
            .load(request.date(), request.withVar());
    problems.addAll(market.problems());
    HistoryStage history =
        request.withVar() ? new HistoryStage(market, settings, problems::add) : null;
    record.read(market.tables());
    console.progress(Summary.ofInput(market.tables()));

    try (Publication publication =
        new Publication(session, request.out(), market.date(), request.job(), request.csv())) {
      console.progress(
          "Pricing the %,d bonds of %s".formatted(market.universe().size(), market.date()));
      PriceStage prices = PriceStage.run(market, settings, problems::add);
      publication.stage(
          ResultTable.PRICES, spark.parallelize(prices.rows(), 1).map(row -> row.toRow()));
      record.finished("price");
      List<VarRow> portfolios =
          history == null ? List.of() : measureRisk(market, history, prices, publication);

      boolean complete = problems.stream().noneMatch(Problem::isError);
      publication.stage(problems);
      publication.publish(record.toRow(complete, prices.kernel(), publication.rowCounts()));
      console.print(
          new Summary(
                  market.date(),
                  market.universe().size(),
                  prices.rows(),
                  prices.kernel(),
                  portfolios,
                  problems)
              .text());
      console.progress(
          "Wrote " + String.join(", ", publication.rowCounts().keySet()) + " to " + request.out());
      return complete;
    }
  }

  private List<VarRow> measureRisk(
      Market market, HistoryStage history, PriceStage prices, Publication publication)
      throws IOException {
    problems.addAll(market.holdings().problems());
    console.progress("Measuring %d past changes of each risk factor".formatted(history.periods()));
    JavaRDD<Instrument> instruments = history.run(prices.bonds());
    record.finished("history");

    console.progress(
        "Revaluing %,d instruments in %,d scenarios"
            .formatted(instruments.count(), settings.var().scenarios()));
    JavaRDD<InstrumentRisk> risks =
        new RevaluationStage(settings, market.date(), history.periods())
            .run(instruments, market.holdings(), tasks, problems::add);
    record.finished("revalue");

    console.progress("Adding up portfolios");
    SumStage sums = SumStage.run(risks, market.holdings(), settings.var(), problems::add);
    publication.stage(ResultTable.VAR, sums.rows().map(row -> row.toRow()));
    publication.stage(ResultTable.PNL_VECTORS, sums.vectors().map(row -> row.toRow()));
    record.finished("sum_and_write");
    return sums.portfolioRows();
  }
}
