package dev.tenkan.internal.jobs.var;

import dev.tenkan.internal.history.Exposure;
import dev.tenkan.internal.history.GapFilling;
import dev.tenkan.internal.history.InstrumentHistory;
import dev.tenkan.internal.history.Peers;
import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.price.Marked;
import dev.tenkan.internal.jobs.run.MoveStore;
import dev.tenkan.internal.jobs.run.SparkStages;
import dev.tenkan.internal.jobs.run.StageContext;
import dev.tenkan.internal.jobs.spark.Shared;
import dev.tenkan.internal.market.CurveHistory;
import dev.tenkan.internal.problem.Outcome;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.risk.VarEngine;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;

/** Measures the past changes of every factor that moves a held instrument. */
final class HistoryStage {
  private HistoryStage() {}

  static JavaRDD<Exposure> run(
      JavaRDD<Marked> instruments,
      LoadedMarket market,
      Shared<VarEngine> engine,
      StageContext context) {
    Consumer<Problem> problems = context::report;
    MoveStore store = context.moves();
    Shared<CurveHistory> curves = market.curves();
    JavaRDD<InstrumentHistory> held =
        SparkStages.settle(
            measure(
                instruments.filter(one -> engine.value().holders().hold(one.id())),
                engine,
                curves,
                store),
            problems);
    GapFilling filling =
        held.filter(history -> engine.value().needsPeers(history)).count() == 0
            ? engine.value().filling(Peers.NONE, curves.value())
            : fromPeers(held, instruments, market, engine, store);
    return SparkStages.settle(
        held.flatMap(
            history -> engine.value().exposures(history, filling, curves.value()).iterator()),
        problems);
  }

  private static GapFilling fromPeers(
      JavaRDD<InstrumentHistory> held,
      JavaRDD<Marked> instruments,
      LoadedMarket market,
      Shared<VarEngine> engine,
      MoveStore store) {
    LocalDate date = market.date();
    JavaRDD<InstrumentHistory> others =
        measure(
                instruments.filter(one -> !engine.value().holders().hold(one.id())),
                engine,
                market.curves(),
                store)
            .flatMap(outcome -> outcome.optional().stream().iterator());
    return Objects.requireNonNull(
        GapStage.byDate(held.union(others).keyBy(history -> date), market, List.of(engine.value()))
            .get(date));
  }

  private static JavaRDD<Outcome<InstrumentHistory>> measure(
      JavaRDD<Marked> instruments,
      Shared<VarEngine> engine,
      Shared<CurveHistory> curves,
      MoveStore store) {
    return store.map(
        instruments,
        Marked::model,
        one ->
            Outcome.of(
                one.id(),
                warnings -> {
                  VarEngine day = engine.value();
                  one.model().doubtfulEvents(day.samples().date(0), day.date()).forEach(warnings);
                  return day.history(one.model(), one.mark(), curves.value());
                }));
  }
}
