package dev.tenkan.internal.jobs.var;

import dev.tenkan.internal.history.Exposure;
import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.price.Marked;
import dev.tenkan.internal.jobs.run.InputContext;
import dev.tenkan.internal.jobs.run.SparkStages;
import dev.tenkan.internal.jobs.spark.Cached;
import dev.tenkan.internal.jobs.spark.Shared;
import dev.tenkan.internal.problem.Outcome;
import dev.tenkan.internal.risk.Book;
import dev.tenkan.internal.risk.Breakdown;
import dev.tenkan.internal.risk.Holders;
import dev.tenkan.internal.risk.Holdings;
import dev.tenkan.internal.risk.InstrumentRisk;
import dev.tenkan.internal.risk.Measure;
import dev.tenkan.internal.risk.PositionSum;
import dev.tenkan.internal.risk.ScenarioPlan;
import dev.tenkan.internal.risk.ScreenedPnl;
import dev.tenkan.internal.risk.VarEngine;
import dev.tenkan.internal.risk.VarFigure;
import dev.tenkan.internal.risk.VarSettings;
import dev.tenkan.internal.scenario.CorrelationRoot;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/**
 * Takes some holdings from their marks to their P&amp;L in every scenario, one horizon at a time.
 */
final class ScenarioRun {
  private final InputContext context;
  private final LoadedMarket market;
  private final Shared<VarEngine> engine;

  private final Correlations correlations;

  /** What the scenarios of every horizon are made from. */
  record Measured(JavaRDD<Exposure> exposures, @Nullable CorrelationRoot root) {}

  /**
   * Refuses what it cannot do, before any bond is priced. Takes the instruments whose markets set
   * the sample dates.
   */
  ScenarioRun(InputContext context, LoadedMarket market, Holdings holdings, Set<String> sampled)
      throws IOException {
    this.context = context;
    this.market = market;
    VarSettings var = context.settings().var();
    Holders holders = new Holders(holdings.byInstrument(), context.settings().currency());
    VarEngine day =
        VarEngine.on(market.date(), var, holders, market.quotedDates(sampled), market.calendars());
    var.window().check(day.samples(), day.date(), context::report);
    context.record().sampled(day.samples());
    correlations = new Correlations(context);
    var.horizons()
        .days()
        .forEach(horizon -> context.record().ran(day.plan(horizon, null).approximations()));
    engine = Shared.of(context.spark(), day);
  }

  Shared<VarEngine> engine() {
    return engine;
  }

  Measured measure(JavaRDD<Marked> marked) {
    JavaRDD<Exposure> exposures = HistoryStage.run(marked, market, engine, context);
    return new Measured(exposures, correlations.root(exposures, context::report));
  }

  Shared<ScenarioPlan> plan(Measured measured, int horizon) {
    return Shared.of(context.spark(), engine.value().plan(horizon, measured.root));
  }

  JavaRDD<InstrumentRisk> revalue(
      Measured measured, Shared<ScenarioPlan> plan, List<Measure> measures) {
    Shared<VarEngine> day = engine;
    BreakdownStage.Done priced =
        new BreakdownStage(plan, measures, day)
            .run(
                SparkStages.settle(
                    new RevaluationStage(plan, measures)
                        .run(measured.exposures, context.tasks())
                        .map(one -> one.then(ScreenedPnl::id, pnl -> summable(pnl, day.value()))),
                    StorageLevel.MEMORY_AND_DISK(),
                    context::report),
                context::report);
    Shared<Breakdown.Asked> asked = priced.asked();
    JavaRDD<InstrumentRisk> risks =
        SparkStages.settle(
            new FullLatticeStage(plan, day)
                .run(priced.instruments(), context)
                .map(
                    one ->
                        Outcome.of(
                            one.id(),
                            warnings ->
                                InstrumentRisk.of(
                                    one,
                                    asked.value(),
                                    day.value().holders(),
                                    plan.value().var()))),
            StorageLevel.MEMORY_AND_DISK(),
            context::report);
    Cached.release(priced.instruments());
    return risks;
  }

  /**
   * An amount that is too large to add up fails here, while the fault is still one instrument's.
   */
  private static ScreenedPnl summable(ScreenedPnl one, VarEngine day) {
    day.holders().positions(one.exposure().mark(), one.pnl());
    return one;
  }

  /** Each book's sums, with all factors moving. */
  JavaPairRDD<Book, PositionSum<VarFigure>> sums(Measured measured, int horizon) {
    return SumStage.byBook(
        revalue(measured, plan(measured, horizon), Measure.of(context.settings().var().methods())));
  }
}
