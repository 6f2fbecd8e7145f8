package dev.tenkan.internal.jobs.backtest;

import dev.tenkan.internal.backtest.ForecastDate;
import dev.tenkan.internal.backtest.Verdict;
import dev.tenkan.internal.instrument.InstrumentModel;
import dev.tenkan.internal.instrument.Realised;
import dev.tenkan.internal.jobs.load.Instruments;
import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.result.BacktestDayRow;
import dev.tenkan.internal.jobs.result.PnlExplainRow;
import dev.tenkan.internal.jobs.run.SparkStages;
import dev.tenkan.internal.jobs.run.StageContext;
import dev.tenkan.internal.jobs.spark.Cached;
import dev.tenkan.internal.jobs.spark.Shared;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.market.CurveHistory;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.risk.Book;
import dev.tenkan.internal.risk.Contribution;
import dev.tenkan.internal.risk.Holdings;
import dev.tenkan.internal.risk.Measure;
import dev.tenkan.internal.risk.Portfolio;
import dev.tenkan.internal.risk.PositionSum;
import dev.tenkan.internal.risk.TailRisk;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Backtests some dates together: the unit that is saved, and from which a run resumes. */
final class BacktestBatch {
  /** What is added up over a book's positions. */
  private enum Figure {
    PNL,
    MATURED,
    CALLED,
    UNQUOTED,
    RESUMED
  }

  private final StageContext context;
  private final LoadedMarket market;
  private final NavigableMap<LocalDate, Holdings> snapshots;
  private final Forecasts forecasts;
  private final Instruments instruments;

  BacktestBatch(
      StageContext context,
      LoadedMarket market,
      NavigableMap<LocalDate, Holdings> snapshots,
      Forecasts forecasts,
      Instruments instruments) {
    this.context = context;
    this.market = market;
    this.snapshots = snapshots;
    this.forecasts = forecasts;
    this.instruments = instruments;
  }

  void run(List<ForecastDate> dates, BacktestCheckpoints checkpoints) throws IOException {
    Shared<List<ForecastDate>> days = Shared.of(context.spark(), List.copyOf(dates));
    DatedProblems noted = new DatedProblems(context.spark());
    JavaPairRDD<InstrumentModel, ForecastDate> held = held(days);
    Map<Forecasts.Key, Map<Measure, List<TailRisk>>> risks =
        forecasts.of(instruments.models(), held, days, noted);
    JavaRDD<PnlExplainRow> lines =
        Cached.rdd(realised(held, noted), StorageLevel.MEMORY_AND_DISK());
    Map<Forecasts.Key, PositionSum<Figure>> sums =
        Wire.collectAsMap(
            SparkStages.sumByKey(
                lines.mapToPair(
                    line ->
                        new Tuple2<>(
                            new Forecasts.Key(
                                line.date(), new Book(line.portfolio(), line.currency())),
                            amounts(line))),
                1));
    List<BacktestDayRow> rows = new ArrayList<>();
    for (ForecastDate day : dates) {
      rows.addAll(rowsOf(day, risks, sums, noted.on(day.date())));
    }
    List<PnlExplainRow> totals =
        sums.entrySet().stream()
            .map(
                sum ->
                    PnlExplainRow.ofBook(
                        sum.getKey().date(),
                        sum.getKey().book(),
                        sum.getValue().marketValue(),
                        sum.getValue().get(Figure.PNL)))
            .toList();
    checkpoints.save(
        dates.get(0).date(),
        rows,
        Wire.parallelize(context.spark(), totals, 1).union(lines),
        noted.firstOfEachKind());
    Cached.release(lines);
  }

  /**
   * Each instrument with each date on which it is held. Few instruments are also spread by date.
   */
  private JavaPairRDD<InstrumentModel, ForecastDate> held(Shared<List<ForecastDate>> days) {
    Set<String> ids =
        days.value().stream()
            .flatMap(day -> day.holders().byInstrument().keySet().stream())
            .collect(Collectors.toSet());
    int slices =
        Math.max(1, Math.min(days.value().size(), context.tasks() / Math.max(1, ids.size())));
    JavaRDD<Tuple2<InstrumentModel, Integer>> sliced =
        instruments
            .models()
            .filter(model -> ids.contains(model.id()))
            .flatMap(
                model ->
                    IntStream.range(0, slices)
                        .mapToObj(slice -> new Tuple2<>(model, slice))
                        .iterator());
    return (slices == 1 ? sliced : Wire.repartition(sliced, context.tasks()))
        .flatMapToPair(
            part ->
                IntStream.range(0, days.value().size())
                    .filter(i -> i % slices == part._2())
                    .mapToObj(days.value()::get)
                    .filter(day -> day.holders().hold(part._1().id()))
                    .map(day -> new Tuple2<>(part._1(), day))
                    .iterator());
  }

  /** Of the positions that are in the forecast, and of those whose value returns after a halt. */
  private JavaRDD<PnlExplainRow> realised(
      JavaPairRDD<InstrumentModel, ForecastDate> held, DatedProblems noted) {
    Map<LocalDate, Set<String>> unvalued = noted.unvalued();
    Shared<CurveHistory> curves = market.curves();
    return held.flatMap(
        one -> {
          ForecastDate day = one._2();
          InstrumentModel model = one._1();
          boolean isForecast = !unvalued.getOrDefault(day.date(), Set.of()).contains(model.id());
          List<PnlExplainRow> rows = new ArrayList<>();
          synchronized (model) {
            day.realised(
                model,
                curves.value(),
                isForecast,
                noted.on(day.end()),
                (position, unit) ->
                    rows.add(
                        PnlExplainRow.of(
                            day.date(),
                            position.portfolio(),
                            model.id(),
                            unit.times(position.quantity()))));
          }
          return rows.iterator();
        });
  }

  private List<BacktestDayRow> rowsOf(
      ForecastDate day,
      Map<Forecasts.Key, Map<Measure, List<TailRisk>>> risks,
      Map<Forecasts.Key, PositionSum<Figure>> sums,
      Consumer<Problem> problems) {
    Holdings holdings =
        market.book().tree(day.date()).nest(snapshots.floorEntry(day.date()).getValue());
    instruments.problems().stream()
        .filter(problem -> problem.id() != null && day.holders().hold(problem.id()))
        .forEach(problems);
    holdings.problems().forEach(problems);
    instruments.unknown().stream()
        .filter(day.holders()::hold)
        .map(holdings::unknown)
        .forEach(problems);
    Map<Book, PositionSum<Figure>> books = new HashMap<>();
    sums.forEach(
        (key, sum) -> {
          if (key.date().equals(day.date())) {
            books.put(key.book(), sum);
          }
        });
    List<BacktestDayRow> rows = new ArrayList<>();
    for (Portfolio<PositionSum<Figure>> portfolio :
        Portfolio.all(holdings, books, BacktestBatch::forecast, problems)) {
      for (Measure measure : Measure.of(context.settings().var().methods())) {
        Measure.Method method = measure.method();
        portfolio
            .byCurrency()
            .forEach(
                (currency, sum) -> {
                  Book book = new Book(portfolio.name(), currency);
                  List<TailRisk> risk =
                      risks
                          .getOrDefault(new Forecasts.Key(day.date(), book), Map.of())
                          .get(measure);
                  rows.add(
                      row(
                          day,
                          book,
                          method,
                          risk == null ? null : risk.get(0),
                          sum,
                          portfolio.unvalued()));
                });
        if (portfolio.byCurrency().isEmpty()) {
          rows.add(emptyRow(day, portfolio, method));
        }
      }
    }
    return rows;
  }

  private static Contribution<Figure> amounts(PnlExplainRow position) {
    return new Contribution<Figure>(1, position.marketValue())
        .perPosition(Figure.PNL, position.parts())
        .perPosition(Figure.MATURED, position.status() == Realised.Status.MATURED ? 1 : 0)
        .perPosition(Figure.CALLED, position.status() == Realised.Status.CALLED ? 1 : 0)
        .perPosition(
            Figure.UNQUOTED,
            position.status() == Realised.Status.UNQUOTED
                    || position.status() == Realised.Status.UNPAID
                ? 1
                : 0)
        .perPosition(Figure.RESUMED, position.status() == Realised.Status.RESUMED ? 1 : 0);
  }

  /** How many of the positions are in the forecast. */
  private static int forecast(PositionSum<Figure> sum) {
    return sum.positions() - (int) sum.get(Figure.RESUMED)[0];
  }

  private static BacktestDayRow row(
      ForecastDate day,
      Book book,
      Measure.Method method,
      @Nullable TailRisk risk,
      PositionSum<Figure> sum,
      int unvalued) {
    Verdict.Day test =
        new Verdict.Day(
            risk == null ? Double.NaN : risk.valueAtRisk(),
            risk == null ? Double.NaN : risk.expectedShortfall(),
            sum.get(Figure.PNL)[0]);
    return new BacktestDayRow(
        day.date(),
        book.portfolio(),
        method,
        test.valueAtRisk(),
        test.expectedShortfall(),
        test.pnl(),
        risk == null ? null : test.isException(),
        book.currency(),
        day.end(),
        sum.marketValue(),
        forecast(sum),
        unvalued,
        (int) sum.get(Figure.MATURED)[0],
        (int) sum.get(Figure.CALLED)[0],
        (int) sum.get(Figure.UNQUOTED)[0]);
  }

  /** A portfolio of which nothing could be valued has no figures, but it does not vanish. */
  private static BacktestDayRow emptyRow(
      ForecastDate day, Portfolio<?> portfolio, Measure.Method method) {
    return new BacktestDayRow(
        day.date(),
        portfolio.name(),
        method,
        Double.NaN,
        Double.NaN,
        Double.NaN,
        null,
        null,
        day.end(),
        Double.NaN,
        0,
        portfolio.unvalued(),
        0,
        0,
        0);
  }
}
