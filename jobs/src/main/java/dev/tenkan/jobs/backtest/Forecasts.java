package dev.tenkan.jobs.backtest;

import dev.tenkan.jobs.load.Holdings;
import dev.tenkan.jobs.load.LoadedMarket;
import dev.tenkan.jobs.run.Book;
import dev.tenkan.jobs.run.Job;
import dev.tenkan.jobs.run.Outcome;
import dev.tenkan.jobs.var.Correlations;
import dev.tenkan.jobs.var.GapFilling;
import dev.tenkan.jobs.var.Instrument;
import dev.tenkan.jobs.var.InstrumentHistory;
import dev.tenkan.jobs.var.Peers;
import dev.tenkan.jobs.var.ScenarioPlan;
import dev.tenkan.problem.UnusableInputException;
import dev.tenkan.risk.Measure;
import dev.tenkan.risk.ScenarioSet;
import dev.tenkan.risk.TailRisk;
import dev.tenkan.scenario.CorrelationRoot;
import dev.tenkan.scenario.ExactSum;
import dev.tenkan.scenario.ScenarioBlock;
import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.collections4.iterators.LazyIteratorChain;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** The VaR of every book on some dates, made as the {@code var} job makes it. */
final class Forecasts {
  /** The draws that one task holds: 400 MB. */
  private static final long MOST_DRAWS = 50_000_000;

  /** One book on one date. */
  record Key(LocalDate date, Book book) implements Serializable {}

  /** One instrument on one date. */
  private record Dated(ForecastDate day, Instrument instrument) {}

  private final Job job;
  private final LoadedMarket market;
  private final Correlations correlations;

  Forecasts(Job job, LoadedMarket market) throws IOException {
    this.job = job;
    this.market = market;
    correlations = new Correlations(job);
  }

  /** A date's matrix is large, so then one is made at a time. */
  int datesAtOnce() {
    return correlations.isWanted() ? 1 : 20;
  }

  Map<Key, Map<Measure, TailRisk>> of(
      JavaRDD<Track> tracks,
      JavaPairRDD<Track, ForecastDate> held,
      Broadcast<List<ForecastDate>> days,
      DatedProblems findings) {
    Broadcast<Map<LocalDate, GapFilling>> fillings =
        job.spark().broadcast(fillings(tracks, days, findings));
    JavaRDD<Dated> instruments =
        held.flatMap(
            one ->
                findings
                    .attempt(
                        one._2().date(),
                        one._1().id(),
                        warnings ->
                            Objects.requireNonNull(fillings.value().get(one._2().date()))
                                .complete(one._1().history(one._2(), warnings), warnings))
                    .map(instrument -> new Dated(one._2(), instrument))
                    .stream()
                    .iterator());
    CorrelationRoot root =
        correlations.root(
            instruments.map(Dated::instrument), findings.on(days.value().get(0).date()));
    Map<LocalDate, ScenarioPlan> byDate = new HashMap<>();
    for (ForecastDate day : days.value()) {
      ScenarioPlan plan =
          new ScenarioPlan(job.settings(), day.date(), day.samples().periods(), root);
      if ((long) plan.drawn() * plan.drawsInAScenario() > MOST_DRAWS) {
        throw new UnusableInputException(
            "with this history a backtest takes at most "
                + MOST_DRAWS / plan.drawsInAScenario()
                + " var.scenarios");
      }
      byDate.put(day.date(), plan);
    }
    Broadcast<Map<LocalDate, ScenarioPlan>> plans = job.spark().broadcast(byDate);
    double confidence = job.settings().var().confidence();
    Map<Key, Map<Measure, TailRisk>> risks = new HashMap<>();
    instruments
        .mapPartitionsToPair(some -> new Revaluer(plans.value(), findings).all(some))
        .combineByKey(
            first -> new ExactSum(first._2().length).add(first._2(), first._1()),
            (sum, more) -> sum.add(more._2(), more._1()),
            ExactSum::merge,
            job.spark().defaultParallelism())
        .mapValues(sum -> TailRisk.of(sum.toArray(), confidence))
        .collectAsMap()
        .forEach(
            (key, risk) ->
                risks.computeIfAbsent(key._1(), book -> new TreeMap<>()).put(key._2(), risk));
    List.of(fillings, plans).forEach(Broadcast::unpersist);
    return risks;
  }

  private Map<LocalDate, GapFilling> fillings(
      JavaRDD<Track> tracks, Broadcast<List<ForecastDate>> days, DatedProblems findings) {
    JavaPairRDD<LocalDate, InstrumentHistory> universe =
        tracks.flatMapToPair(
            track ->
                days.value().stream()
                    .filter(day -> track instanceof Track.OfBond bond && bond.isInUniverse(day))
                    .flatMap(
                        day ->
                            Stream.ofNullable(
                                    Outcome.of(track.id(), warnings -> track.history(day, warnings))
                                        .value())
                                .map(history -> new Tuple2<>(day.date(), history)))
                    .iterator());
    Map<LocalDate, Peers> peers =
        Peers.byDate(
            universe,
            market,
            job.spark()
                .broadcast(
                    days.value().stream()
                        .collect(Collectors.toMap(ForecastDate::date, ForecastDate::samples))));
    Map<LocalDate, GapFilling> fillings = new HashMap<>();
    for (ForecastDate day : days.value()) {
      fillings.put(
          day.date(),
          GapFilling.of(
              market,
              job.settings(),
              day.date(),
              day.samples(),
              Objects.requireNonNull(peers.get(day.date())),
              day.holders().keySet(),
              findings.on(day.date())));
    }
    return fillings;
  }

  /** One task's revaluations. Dates with as many periods have the same draws. */
  private static final class Revaluer {
    private final Map<LocalDate, ScenarioPlan> plans;
    private final DatedProblems findings;
    private final Map<Integer, ScenarioBlock> blocks = new HashMap<>();
    private final Map<LocalDate, ScenarioSet> sets = new HashMap<>();

    Revaluer(Map<LocalDate, ScenarioPlan> plans, DatedProblems findings) {
      this.plans = plans;
      this.findings = findings;
    }

    /** Each position's quantity, and the P&amp;L of one unit. */
    Iterator<Tuple2<Tuple2<Key, Measure>, Tuple2<Double, double[]>>> all(
        Iterator<Dated> instruments) {
      return new LazyIteratorChain<>() {
        @Override
        protected @Nullable Iterator<Tuple2<Tuple2<Key, Measure>, Tuple2<Double, double[]>>>
            nextIterator(int count) {
          return instruments.hasNext() ? of(instruments.next()).iterator() : null;
        }
      };
    }

    private List<Tuple2<Tuple2<Key, Measure>, Tuple2<Double, double[]>>> of(Dated one) {
      LocalDate date = one.day.date();
      ScenarioPlan plan = Objects.requireNonNull(plans.get(date));
      ScenarioSet scenarios =
          sets.computeIfAbsent(
              date,
              key ->
                  plan.scenarios(
                      blocks.computeIfAbsent(plan.periods(), periods -> plan.draw(0, plan.drawn())),
                      true));
      return findings
          .attempt(
              date,
              one.instrument.id(),
              warnings -> {
                Map<Measure, double[]> unitPnl =
                    plan.revaluation(Measure.of(plan.settings().var().methods(), false))
                        .unitPnl(one.instrument.exposure(), scenarios);
                List<Tuple2<Tuple2<Key, Measure>, Tuple2<Double, double[]>>> parts =
                    new ArrayList<>();
                for (Holdings.Position position : one.day.positionsIn(one.instrument.id())) {
                  Key key =
                      new Key(date, new Book(position.portfolio(), one.instrument.currency()));
                  unitPnl.forEach(
                      (measure, pnl) -> {
                        one.instrument.requireSummable(position.quantity(), pnl);
                        parts.add(
                            new Tuple2<>(
                                new Tuple2<>(key, measure),
                                new Tuple2<>(position.quantity(), pnl)));
                      });
                }
                return parts;
              })
          .orElse(List.of());
    }
  }
}
