package dev.tenkan.jobs.backtest;

import dev.tenkan.backtest.PnlExplain;
import dev.tenkan.backtest.Verdict;
import dev.tenkan.jobs.load.CurveHistory;
import dev.tenkan.jobs.load.Holdings;
import dev.tenkan.jobs.load.LoadedMarket;
import dev.tenkan.jobs.result.Publication;
import dev.tenkan.jobs.run.Book;
import dev.tenkan.jobs.run.HeldStock;
import dev.tenkan.jobs.run.Job;
import dev.tenkan.jobs.run.Portfolio;
import dev.tenkan.problem.Names;
import dev.tenkan.problem.Problem;
import dev.tenkan.risk.Measure;
import dev.tenkan.risk.TailRisk;
import dev.tenkan.scenario.ExactSum;
import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/** Backtests some dates together: the unit that is saved, and from which a run resumes. */
final class BacktestBatch {
  private static final int VALUE = 0;
  private static final int PNL = 1;
  private static final int POSITIONS = 2;
  private static final int FIRST_FATE = 3;
  private static final List<Realised.Fate> COUNTED =
      List.of(Realised.Fate.MATURED, Realised.Fate.CALLED, Realised.Fate.UNQUOTED);

  /** One position over one horizon. */
  private record Line(LocalDate date, String portfolio, String id, Realised realised)
      implements Serializable {
    Row toRow() {
      PnlExplain pnl = realised.pnl();
      return Publication.row(
          date,
          portfolio,
          id,
          realised.currency(),
          Names.of(realised.fate()),
          realised.value(),
          pnl.total(),
          pnl.stock(),
          pnl.volatility(),
          pnl.rates(),
          pnl.credit(),
          pnl.currency(),
          pnl.basis(),
          pnl.carry(),
          pnl.unexplained());
    }

    ExactSum figures() {
      double[] figures =
          DoubleStream.concat(
                  DoubleStream.of(realised.value(), realised.pnl().total(), 1),
                  COUNTED.stream().mapToDouble(fate -> fate == realised.fate() ? 1 : 0))
              .toArray();
      return new ExactSum(figures.length).add(figures, 1);
    }
  }

  private final Job job;
  private final LoadedMarket market;
  private final NavigableMap<LocalDate, Holdings> snapshots;
  private final Forecasts forecasts;
  private final JavaRDD<Track> tracks;
  private final Set<String> tracked;

  BacktestBatch(
      Job job,
      LoadedMarket market,
      NavigableMap<LocalDate, Holdings> snapshots,
      Forecasts forecasts,
      JavaRDD<Track> tracks) {
    this.job = job;
    this.market = market;
    this.snapshots = snapshots;
    this.forecasts = forecasts;
    this.tracks = tracks;
    tracked = new HashSet<>(tracks.map(Track::id).collect());
  }

  void run(List<ForecastDate> dates, BacktestCheckpoints checkpoints) throws IOException {
    Broadcast<List<ForecastDate>> days = job.spark().broadcast(List.copyOf(dates));
    DatedProblems findings = new DatedProblems(job.spark());
    JavaPairRDD<Track, ForecastDate> held = held(days);
    Map<Forecasts.Key, Map<Measure, TailRisk>> risks = forecasts.of(tracks, held, days, findings);
    JavaRDD<Line> lines = realised(held, findings).persist(StorageLevel.MEMORY_AND_DISK());
    Map<Forecasts.Key, ExactSum> sums =
        new HashMap<>(
            lines
                .mapToPair(
                    line ->
                        new Tuple2<>(
                            new Forecasts.Key(
                                line.date, new Book(line.portfolio, line.realised.currency())),
                            line.figures()))
                .reduceByKey(ExactSum::merge, 1)
                .collectAsMap());
    List<Row> rows = new ArrayList<>();
    for (ForecastDate day : dates) {
      rows.addAll(rowsOf(day, risks, sums, findings.on(day.date())));
    }
    checkpoints.save(
        dates.get(0).date(), rows, lines.map(line -> line.toRow()), findings.firstOfEachKind());
    lines.unpersist(false);
  }

  /**
   * Each instrument with each date on which it is held. Few instruments are also spread by date.
   */
  private JavaPairRDD<Track, ForecastDate> held(Broadcast<List<ForecastDate>> days) {
    Set<String> ids =
        days.value().stream()
            .flatMap(day -> day.holders().keySet().stream())
            .collect(Collectors.toSet());
    int slices = Math.max(1, Math.min(days.value().size(), job.tasks() / Math.max(1, ids.size())));
    JavaPairRDD<Track, Integer> sliced =
        tracks
            .filter(track -> ids.contains(track.id()))
            .flatMapToPair(
                track ->
                    IntStream.range(0, slices)
                        .mapToObj(slice -> new Tuple2<>(track, slice))
                        .iterator());
    return (slices == 1 ? sliced : sliced.repartition(job.tasks()))
        .flatMapToPair(
            part ->
                IntStream.range(0, days.value().size())
                    .filter(i -> i % slices == part._2())
                    .mapToObj(days.value()::get)
                    .filter(day -> day.holders().containsKey(part._1().id()))
                    .map(day -> new Tuple2<>(part._1(), day))
                    .iterator());
  }

  /** Of just the positions that are in the forecast. */
  private JavaRDD<Line> realised(JavaPairRDD<Track, ForecastDate> held, DatedProblems findings) {
    Map<LocalDate, Set<String>> unvalued = findings.unvalued();
    Broadcast<CurveHistory> curves = market.curves();
    String reported = job.settings().var().currency();
    return held.flatMap(
        one -> {
          ForecastDate day = one._2();
          String id = one._1().id();
          if (unvalued.getOrDefault(day.date(), Set.of()).contains(id)) {
            return Collections.emptyIterator();
          }
          Realised unit =
              one._1()
                  .realised(day, curves.value().fx(), findings.on(day.end()))
                  .reportedIn(reported, curves.value().fx(), day);
          return day.positionsIn(id).stream()
              .map(
                  position ->
                      new Line(
                          day.date(), position.portfolio(), id, unit.times(position.quantity())))
              .iterator();
        });
  }

  private List<Row> rowsOf(
      ForecastDate day,
      Map<Forecasts.Key, Map<Measure, TailRisk>> risks,
      Map<Forecasts.Key, ExactSum> sums,
      Consumer<Problem> problems) {
    Holdings holdings = snapshots.floorEntry(day.date()).getValue();
    holdings.problems().forEach(problems);
    day.holders()
        .forEach(
            (id, positions) -> {
              if (!tracked.contains(id) && !market.catalog().contains(id)) {
                problems.accept(HeldStock.unknown(id).at(positions.get(0).origin()));
              }
            });
    Map<Book, ExactSum> books = new HashMap<>();
    sums.forEach(
        (key, sum) -> {
          if (key.date().equals(day.date())) {
            books.put(key.book(), sum);
          }
        });
    List<Row> rows = new ArrayList<>();
    for (Portfolio<ExactSum> portfolio :
        Portfolio.all(holdings, books, sum -> (int) sum.get(POSITIONS), problems)) {
      for (Measure measure : Measure.of(job.settings().var().methods(), false)) {
        String method = Names.of(measure.method());
        portfolio
            .byCurrency()
            .forEach(
                (currency, sum) -> {
                  Book book = new Book(portfolio.name(), currency);
                  TailRisk risk =
                      Objects.requireNonNull(risks.get(new Forecasts.Key(day.date(), book)))
                          .get(measure);
                  rows.add(
                      row(
                          day,
                          book,
                          method,
                          Objects.requireNonNull(risk),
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

  private static Row row(
      ForecastDate day, Book book, String method, TailRisk risk, ExactSum sum, int unvalued) {
    Verdict.Day test = new Verdict.Day(risk.valueAtRisk(), risk.expectedShortfall(), sum.get(PNL));
    return Publication.row(
        day.date(),
        book.portfolio(),
        method,
        test.valueAtRisk(),
        test.expectedShortfall(),
        test.pnl(),
        test.isException(),
        book.currency(),
        day.end(),
        sum.get(VALUE),
        (int) sum.get(POSITIONS),
        unvalued,
        (int) sum.get(FIRST_FATE),
        (int) sum.get(FIRST_FATE + 1),
        (int) sum.get(FIRST_FATE + 2));
  }

  /** A portfolio of which nothing could be valued has no figures, but it does not vanish. */
  private static Row emptyRow(ForecastDate day, Portfolio<?> portfolio, String method) {
    return Publication.row(
        day.date(),
        portfolio.name(),
        method,
        null,
        null,
        null,
        null,
        null,
        day.end(),
        null,
        0,
        portfolio.unvalued(),
        0,
        0,
        0);
  }
}
