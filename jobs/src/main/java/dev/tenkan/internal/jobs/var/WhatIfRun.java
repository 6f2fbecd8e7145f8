package dev.tenkan.internal.jobs.var;

import static org.apache.spark.sql.functions.col;

import dev.tenkan.internal.jobs.config.Settings;
import dev.tenkan.internal.jobs.console.VarSummary;
import dev.tenkan.internal.jobs.io.store.Folder;
import dev.tenkan.internal.jobs.io.table.InputTable;
import dev.tenkan.internal.jobs.io.table.TableScan;
import dev.tenkan.internal.jobs.load.Instruments;
import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.load.MarketLoader;
import dev.tenkan.internal.jobs.price.ValuedBook;
import dev.tenkan.internal.jobs.result.HedgeTradeRow;
import dev.tenkan.internal.jobs.result.PnlVectorRow;
import dev.tenkan.internal.jobs.result.Publication;
import dev.tenkan.internal.jobs.result.ResultTable;
import dev.tenkan.internal.jobs.result.RowCodec;
import dev.tenkan.internal.jobs.result.RunRow;
import dev.tenkan.internal.jobs.result.VarRow;
import dev.tenkan.internal.jobs.result.WhatIfRow;
import dev.tenkan.internal.jobs.run.Job;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.problem.NumericalException;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.problem.UnusableInputException;
import dev.tenkan.internal.risk.Book;
import dev.tenkan.internal.risk.Contribution;
import dev.tenkan.internal.risk.Holdings;
import dev.tenkan.internal.risk.Measure;
import dev.tenkan.internal.risk.PositionSum;
import dev.tenkan.internal.risk.TailRisk;
import dev.tenkan.internal.risk.VarEngine;
import dev.tenkan.internal.risk.VarFigure;
import dev.tenkan.internal.risk.VarSettings;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.collections4.SetUtils;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.IOSupplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/**
 * One run of {@code what-if} or {@code hedge}: adds some trades to the stored P&amp;L vectors of a
 * date.
 */
public final class WhatIfRun {
  private record Key(Book book, Measure.Method method, int horizon) {}

  /**
   * Stages the limits of the portfolios that trade, and gives their summary. Takes every
   * portfolio's VaR after the trades.
   */
  public interface Limits {
    String stage(
        Job job,
        Holdings trades,
        List<VarRow> risks,
        IOSupplier<LoadedMarket> market,
        Publication publication)
        throws IOException;
  }

  private interface Question {
    String stage(WhatIfRun run, Publication publication) throws IOException;
  }

  private @Nullable LoadedMarket loaded;
  private final Job job;
  private final StoredVar stored;
  private final VarSettings var;
  private final Map<Key, PositionSum<VarFigure>> before = new HashMap<>();
  private final Map<Key, PositionSum<VarFigure>> after = new HashMap<>();

  private WhatIfRun(Job job, StoredVar stored) {
    this.job = job;
    this.stored = stored;
    var = job.settings().var();
  }

  /**
   * Takes the settings of the run that stored the VaR, but for how files are read and how Spark
   * runs.
   */
  public static void run(Job asked, Folder tradesFile, Limits limits) throws IOException {
    onStoredVar(
        asked,
        job -> {
          Holdings trades =
              TradeRows.proposed(
                  job,
                  TableScan.at(
                      job.session(),
                      job.settings().format(),
                      InputTable.POSITIONS,
                      tradesFile,
                      job.watch()),
                  tradesFile.toString());
          return (run, publication) -> {
            Holdings nested = run.stored.tree().withParents(trades);
            run.add(nested);
            List<WhatIfRow> rows = run.rows();
            publication.stage(WhatIfRow.class, rows);
            return VarSummary.ofTrades(rows)
                + limits.stage(
                    job,
                    nested,
                    run.stored.after(nested, rows, job.problems()),
                    () -> run.load(trades.byInstrument().keySet()),
                    publication);
          };
        });
  }

  /** Likewise, for {@code hedge}. */
  public static void run(Job asked, HedgeQuestion question) throws IOException {
    onStoredVar(
        asked,
        job ->
            (run, publication) -> {
              ReverseStressPart.require(
                  question.portfolio(),
                  run.stored.portfolios().stream()
                      .map(VarRow::portfolio)
                      .collect(Collectors.toSet()));
              job.record().given("hedge", Map.of(question.portfolio(), question.instruments()));
              run.add(question.units(run.stored.tree()), question.portfolio());
              Measure measure = new Measure(HedgeQuestion.method(run.var), null);
              Map<Book, double[]> pnl = new HashMap<>();
              run.after.forEach(
                  (key, sum) -> {
                    if (key.method == measure.method() && key.horizon == run.var.horizonDays()) {
                      pnl.put(key.book, sum.get(measure));
                    }
                  });
              List<HedgeTradeRow> rows = question.answer(pnl, run.var, job.problems());
              publication.stage(HedgeTradeRow.class, rows);
              return VarSummary.ofHedge(rows);
            });
  }

  private static void onStoredVar(Job asked, IOFunction<Job, Question> reading) throws IOException {
    NavigableSet<LocalDate> dates = asked.stored().dates(ResultTable.VAR);
    LocalDate date = asked.date() != null ? asked.date() : dates.floor(LocalDate.MAX);
    if (date == null || !dates.contains(date)) {
      throw new UnusableInputException(
          "%s has no VaR%s; run var or nightly first"
              .formatted(asked.out(), date == null ? "" : " of " + date));
    }
    RunRow writer = StoredVar.writerOf(asked.stored(), date);
    if (Settings.hasRetiredModel(writer.settings())) {
      throw new UnusableInputException(
          "the VaR of %s was made with pricing.hazard-exponent, which is gone; run var for that date again"
              .formatted(date));
    }
    Job job =
        asked.with(
            Settings.recorded(writer.settings()).runAs(asked.settings()),
            asked.isOnSamples() ? writer.data() : null);
    Question question = reading.apply(job);
    job.publish(
        date,
        publication -> {
          // Only now can no other run change this date.
          StoredVar stored = StoredVar.read(job.stored(), date);
          if (!stored.run().equals(writer)) {
            throw new IOException("the VaR of " + date + " has just been replaced; run it again");
          }
          return question.stage(new WhatIfRun(job, stored), publication);
        });
    asked.adopt(job);
  }

  /** Takes any further portfolios whose vectors are wanted. */
  private void add(Holdings trades, String... further) throws IOException {
    Set<String> portfolios = new TreeSet<>(trades.portfolios());
    portfolios.addAll(List.of(further));
    stored.warnOf(portfolios, job::report);
    Dataset<Row> vectors = job.stored().rows(ResultTable.PNL_VECTORS, stored.date());
    RowCodec.collect(
            vectors.where(
                col("instrument_id").isNull().and(col("portfolio").isInCollection(portfolios))),
            PnlVectorRow.class)
        .forEach(
            row ->
                List.of(before, after)
                    .forEach(sums -> add(sums, keyOf(row, row.portfolio()), row.pnl(), 1)));
    Map<String, VarRow> sources = new HashMap<>();
    stored.positions().stream()
        .filter(
            row ->
                var.outputs().positionVectors()
                    && Math.abs(row.quantity()) > 0
                    && trades.byInstrument().containsKey(row.instrumentId()))
        .filter(row -> isInCurrencyOfAll(row, trades))
        .forEach(row -> sources.putIfAbsent(row.instrumentId(), row));
    Map<String, List<Holdings.Position>> fresh = new TreeMap<>(trades.byInstrument());
    fresh.keySet().removeAll(sources.keySet());
    if (fresh.isEmpty()) {
      compareInput();
    }
    boolean isWhole =
        !fresh.isEmpty() && reprice(trades, new Holdings(fresh, Map.of(), List.of()), portfolios);
    if (!isWhole && !sources.isEmpty()) {
      List<String> keys =
          sources.values().stream()
              .map(row -> row.portfolio() + "\t" + row.instrumentId())
              .toList();
      for (PnlVectorRow row :
          RowCodec.collect(
              vectors.where(
                  functions
                      .concat_ws("\t", col("portfolio"), col("instrument_id"))
                      .isInCollection(keys)),
              PnlVectorRow.class)) {
        double held = Objects.requireNonNull(sources.get(row.instrumentId())).quantity();
        Objects.requireNonNull(trades.byInstrument().get(row.instrumentId()))
            .forEach(
                trade ->
                    add(after, keyOf(row, trade.portfolio()), row.pnl(), trade.quantity() / held));
      }
    }
  }

  private List<WhatIfRow> rows() {
    return SetUtils.union(before.keySet(), after.keySet()).stream()
        .sorted(
            Comparator.comparing((Key key) -> key.book.portfolio())
                .thenComparing(key -> key.book.currency())
                .thenComparing(Key::horizon)
                .thenComparing(Key::method))
        .flatMap(key -> var.confidences().stream().map(confidence -> row(key, confidence)))
        .toList();
  }

  /** A stored vector serves only trades that are reported in the same way. */
  private boolean isInCurrencyOfAll(VarRow row, Holdings trades) {
    String own = stored.run().given("currencies").get(row.portfolio());
    return Objects.requireNonNull(trades.byInstrument().get(row.instrumentId())).stream()
        .allMatch(trade -> Objects.equals(trade.currency(), own));
  }

  /** Where nothing is repriced, the figures do without the input. */
  private void compareInput() throws IOException {
    try {
      if (!job.isOnSamples()) {
        load(Set.of());
      }
    } catch (UnusableInputException e) {
      job.report(
          Code.OUT_OF_DATE.warning(
              null, "the input cannot be compared with that of the stored VaR: " + e.getMessage()));
    }
  }

  private LoadedMarket load(Set<String> further) throws IOException {
    if (loaded != null) {
      return loaded;
    }
    LoadedMarket market = job.loader().load(stored.date(), MarketLoader.Need.HISTORY, further);
    loaded = market;
    job.read(market);
    Set<String> changed = job.record().differencesFrom(stored.run()).tables();
    if (!changed.isEmpty()) {
      job.report(
          Code.OUT_OF_DATE.warning(
              null,
              "the input has changed since the VaR was stored (%s), and these figures start from the stored book; run var or nightly again"
                  .formatted(String.join(", ", changed))));
    }
    return market;
  }

  /**
   * Reprices what is new. If that changes the scenarios themselves, it reprices the portfolios
   * whole, and says so.
   */
  private boolean reprice(Holdings trades, Holdings fresh, Set<String> portfolios)
      throws IOException {
    Set<String> all = SetUtils.union(stored.instruments(), trades.byInstrument().keySet());
    LoadedMarket market = load(all);
    boolean isWhole =
        var.draws().correlation() != VarSettings.Correlation.IMPLICIT
            || !market.quotedDates(all).equals(market.quotedDates(stored.instruments()));
    Holdings wanted =
        isWhole ? stored.tree().inCurrencies(stored.holdings()).beside("", trades) : fresh;
    Set<String> ids = wanted.byInstrument().keySet();
    Consumer<Problem> ofTrades =
        problem -> {
          if (fresh.byInstrument().containsKey(Objects.requireNonNullElse(problem.id(), ""))) {
            job.report(problem);
          }
        };
    Instruments instruments = job.instruments(market, all);
    Stream.concat(market.problems().stream(), instruments.problems().stream()).forEach(ofTrades);
    instruments.unknown().stream()
        .filter(ids::contains)
        .forEach(id -> job.report(wanted.unknown(id)));
    job.progress("Repricing %,d instruments".formatted(ids.size()));
    ScenarioRun run = new ScenarioRun(job, market, wanted, all);
    ScenarioRun.Measured measured =
        run.measure(ValuedBook.marks(instruments.models(), market, ofTrades));
    if (isWhole) {
      after.clear();
    }
    for (int horizon : var.horizons().days()) {
      Wire.collectAsMap(
              run.sums(measured, horizon).filter(sum -> portfolios.contains(sum._1().portfolio())))
          .forEach(
              (book, sum) ->
                  Measure.of(var.methods())
                      .forEach(
                          measure ->
                              add(
                                  after,
                                  new Key(book, measure.method(), horizon),
                                  sum.get(measure),
                                  1)));
    }
    return isWhole;
  }

  private Key keyOf(PnlVectorRow row, String portfolio) {
    return new Key(
        new Book(portfolio, row.currency()),
        row.method(),
        Objects.requireNonNullElse(row.horizonDays(), var.horizonDays()));
  }

  private static void add(
      Map<Key, PositionSum<VarFigure>> sums, Key key, double[] pnl, double weight) {
    Measure measure = new Measure(key.method, null);
    PositionSum<VarFigure> sum = sums.computeIfAbsent(key, absent -> new PositionSum<>());
    if (sum.positions() > 0 && sum.get(measure).length != pnl.length) {
      throw new UnusableInputException(
          "the input no longer gives the stored scenarios; run var again");
    }
    try {
      sum.add(new Contribution<VarFigure>(weight, 0).perUnit(measure, pnl));
    } catch (NumericalException e) {
      throw new UnusableInputException(
          "in a trade for " + key.book.portfolio() + ", " + e.getMessage());
    }
  }

  private WhatIfRow row(Key key, double confidence) {
    TailRisk from = figure(before.get(key), confidence);
    TailRisk to = figure(after.get(key), confidence);
    return new WhatIfRow(
        key.book.portfolio(),
        key.method,
        confidence,
        key.horizon,
        from.valueAtRisk(),
        to.valueAtRisk(),
        from.expectedShortfall(),
        to.expectedShortfall(),
        key.book.currency());
  }

  /** A portfolio that is not there has no risk. */
  private static TailRisk figure(@Nullable PositionSum<VarFigure> sum, double confidence) {
    return sum == null
        ? TailRisk.of(new double[1], confidence)
        : VarEngine.figures(sum, List.of(confidence)).values().iterator().next().get(0);
  }
}
