package dev.tenkan.internal.jobs.backtest;

import dev.tenkan.internal.backtest.ForecastDate;
import dev.tenkan.internal.history.Exposure;
import dev.tenkan.internal.history.GapFilling;
import dev.tenkan.internal.history.InstrumentHistory;
import dev.tenkan.internal.instrument.InstrumentModel;
import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.run.InputContext;
import dev.tenkan.internal.jobs.run.SparkStages;
import dev.tenkan.internal.jobs.spark.Batches;
import dev.tenkan.internal.jobs.spark.Shared;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.jobs.var.Correlations;
import dev.tenkan.internal.jobs.var.GapStage;
import dev.tenkan.internal.market.CurveHistory;
import dev.tenkan.internal.problem.Outcome;
import dev.tenkan.internal.problem.UnusableInputException;
import dev.tenkan.internal.risk.Book;
import dev.tenkan.internal.risk.Contribution;
import dev.tenkan.internal.risk.Measure;
import dev.tenkan.internal.risk.Revaluation;
import dev.tenkan.internal.risk.ScenarioPlan;
import dev.tenkan.internal.risk.TailRisk;
import dev.tenkan.internal.risk.VarEngine;
import dev.tenkan.internal.risk.VarFigure;
import dev.tenkan.internal.scenario.CorrelationRoot;
import dev.tenkan.internal.scenario.ScenarioBlock;
import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** Spreads the steps of each date's {@link VarEngine} over the cluster, many dates at once. */
final class Forecasts {
  /** The draws that one task holds: 400 MB. */
  private static final long MOST_DRAWS = 50_000_000;

  /** One book on one date. */
  record Key(LocalDate date, Book book) implements Serializable {}

  /** One instrument on one date. */
  private record Dated(ForecastDate day, Exposure instrument) {}

  private final InputContext context;
  private final LoadedMarket market;
  private final Correlations correlations;

  Forecasts(InputContext context, LoadedMarket market) throws IOException {
    this.context = context;
    this.market = market;
    correlations = new Correlations(context);
  }

  /** A date's matrix is large, so then one is made at a time. */
  int datesAtOnce() {
    return correlations.isWanted() ? 1 : 20;
  }

  Map<Key, Map<Measure, List<TailRisk>>> of(
      JavaRDD<InstrumentModel> models,
      JavaPairRDD<InstrumentModel, ForecastDate> held,
      Shared<List<ForecastDate>> days,
      DatedProblems noted) {
    Shared<Map<LocalDate, GapFilling>> fillings =
        Shared.of(context.spark(), fillings(models, days));
    Shared<CurveHistory> curves = market.curves();
    JavaRDD<Dated> instruments =
        held.flatMap(
            one -> {
              ForecastDate day = one._2();
              String id = one._1().id();
              GapFilling filling = Objects.requireNonNull(fillings.value().get(day.date()));
              return noted
                  .attempt(
                      day.date(), id, warnings -> day.history(one._1(), curves.value(), warnings))
                  .stream()
                  .flatMap(
                      history -> day.engine().exposures(history, filling, curves.value()).stream())
                  .flatMap(exposure -> noted.valueOf(day.date(), id, exposure).stream())
                  .map(instrument -> new Dated(day, instrument))
                  .iterator();
            });
    CorrelationRoot root =
        correlations.root(instruments.map(Dated::instrument), noted.on(days.value().get(0).date()));
    Map<LocalDate, ScenarioPlan> byDate = new HashMap<>();
    for (ForecastDate day : days.value()) {
      ScenarioPlan plan = day.engine().plan(day.engine().var().horizonDays(), root);
      if ((long) plan.drawn() * plan.drawsInAScenario() > MOST_DRAWS) {
        throw new UnusableInputException(
            "with this history a backtest takes at most "
                + MOST_DRAWS / plan.drawsInAScenario()
                + " var.scenarios");
      }
      byDate.put(day.date(), plan);
    }
    Shared<Map<LocalDate, ScenarioPlan>> plans = Shared.of(context.spark(), byDate);
    List<Double> confidences = context.settings().var().confidences();
    JavaPairRDD<Key, Contribution<VarFigure>> positions =
        instruments.mapPartitionsToPair(some -> new Revaluations(plans.value(), noted).all(some));
    Map<Key, Map<Measure, List<TailRisk>>> risks =
        Wire.collectAsMap(
            SparkStages.sumByKey(positions, context.spark().defaultParallelism())
                .mapValues(sum -> VarEngine.figures(sum, confidences)));
    List.of(fillings, plans).forEach(Shared::unpersist);
    return risks;
  }

  private Map<LocalDate, GapFilling> fillings(
      JavaRDD<InstrumentModel> models, Shared<List<ForecastDate>> days) {
    Shared<CurveHistory> curves = market.curves();
    JavaPairRDD<LocalDate, InstrumentHistory> universe =
        models.flatMapToPair(
            model ->
                days.value().stream()
                    .filter(day -> day.isInUniverse(model))
                    .flatMap(
                        day ->
                            Outcome.of(
                                model.id(),
                                warnings -> day.history(model, curves.value(), warnings))
                                .optional()
                                .map(history -> new Tuple2<>(day.date(), history))
                                .stream())
                    .iterator());
    return GapStage.byDate(
        universe, market, days.value().stream().map(ForecastDate::engine).toList());
  }

  /** One task's revaluations. Dates with as many periods have the same draws. */
  private static final class Revaluations {
    private final Map<LocalDate, ScenarioPlan> plans;
    private final DatedProblems noted;
    private final Map<Integer, ScenarioBlock> blocks = new HashMap<>();

    private final Map<LocalDate, Revaluation> revaluations = new HashMap<>();

    Revaluations(Map<LocalDate, ScenarioPlan> plans, DatedProblems noted) {
      this.plans = plans;
      this.noted = noted;
    }

    Iterator<Tuple2<Key, Contribution<VarFigure>>> all(Iterator<Dated> instruments) {
      // An instrument's dates follow one another, so this many have a few instruments on each.
      return Batches.flatMap(
          instruments,
          Revaluation.DRAWN_AT_ONCE * plans.size(),
          some ->
              some.stream().collect(Collectors.groupingBy(one -> one.day.date())).values().stream()
                  .flatMap(onADate -> of(onADate).stream())
                  .toList());
    }

    /** Takes instruments of one date. */
    private List<Tuple2<Key, Contribution<VarFigure>>> of(List<Dated> some) {
      ForecastDate day = some.get(0).day;
      ScenarioPlan plan = Objects.requireNonNull(plans.get(day.date()));
      List<Supplier<Map<Measure, double[]>>> pnl =
          revaluations
              .computeIfAbsent(
                  day.date(),
                  key ->
                      new Revaluation(
                          plan,
                          Measure.of(plan.var().methods()),
                          blocks.computeIfAbsent(
                              plan.periods(), periods -> plan.draw(0, plan.drawn())),
                          true))
              .unitPnl(some.stream().map(Dated::instrument).toList());
      return IntStream.range(0, some.size())
          .mapToObj(
              i ->
                  noted.attempt(
                      day.date(),
                      some.get(i).instrument.id(),
                      warnings ->
                          day.holders().positions(some.get(i).instrument.mark(), pnl.get(i).get())))
          .flatMap(positions -> positions.orElse(List.of()).stream())
          .map(position -> new Tuple2<>(new Key(day.date(), position.book()), position.amounts()))
          .toList();
    }
  }
}
