package dev.tenkan.var;

import dev.tenkan.input.Holdings;
import dev.tenkan.job.Outcome;
import dev.tenkan.market.BusinessDays;
import dev.tenkan.problem.Problem;
import dev.tenkan.problem.UnvaluedException;
import dev.tenkan.risk.Measure;
import dev.tenkan.risk.Revaluation;
import dev.tenkan.scenario.ScenarioBlock;
import dev.tenkan.settings.Settings;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/**
 * Reprices every held instrument in every scenario. Each task draws the scenarios that it needs.
 */
final class RevaluationStage implements Serializable {
  private static final long serialVersionUID = 1L;

  /** An instrument's P&amp;L in one block of scenarios. */
  private record Piece(
      Instrument instrument, int firstScenario, Outcome<Map<Measure, double[]>> pnl)
      implements Serializable {}

  private final Settings.Var var;
  private final Revaluation revaluation;
  private final int periods;

  RevaluationStage(Settings settings, LocalDate date, int periods) {
    var = settings.var();
    this.periods = periods;
    LocalDate horizon = var.timeDecay() ? BusinessDays.shift(date, var.horizonDays()) : date;
    revaluation = new Revaluation(settings.pricer(), var.measures(), var.volChanges(), horizon);
  }

  JavaRDD<InstrumentRisk> run(
      JavaRDD<Instrument> instruments, Holdings holdings, int tasks, Consumer<Problem> problems) {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(instruments.context());
    Map<String, Double> costs =
        instruments.keyBy(Instrument::id).mapValues(Instrument::cost).collectAsMap();
    WorkPlan made = WorkPlan.of(costs, tasks, var.scenarios(), periods);
    Broadcast<WorkPlan> plan = spark.broadcast(made);
    Broadcast<Map<String, List<Holdings.Position>>> holders =
        spark.broadcast(holdings.byInstrument());
    JavaRDD<Piece> pieces =
        instruments
            .flatMapToPair(
                instrument ->
                    IntStream.range(0, plan.value().blocks())
                        .mapToObj(
                            block ->
                                new Tuple2<>(plan.value().task(instrument.id(), block), instrument))
                        .iterator())
            // An integer's hash is itself, so each task number is one partition.
            .partitionBy(new HashPartitioner(made.tasks()))
            .values()
            .mapPartitionsWithIndex((task, group) -> revalue(group, plan.value(), task), false);
    JavaRDD<Iterable<Piece>> whole =
        made.blocks() == 1
            ? pieces.map(List::of)
            : pieces.groupBy(piece -> piece.instrument().id(), made.groups()).values();
    return Outcome.settle(whole.map(parts -> join(parts, holders.value())), problems);
  }

  private Iterator<Piece> revalue(Iterator<Instrument> group, WorkPlan plan, int task) {
    int first = plan.firstScenario(plan.blockOf(task));
    int size = plan.firstScenario(plan.blockOf(task) + 1) - first;
    double horizonPeriods = (double) var.horizonDays() / var.sampling().businessDays();
    ScenarioBlock block = new ScenarioBlock(var.seed(), first, size, periods, horizonPeriods);
    return IteratorUtils.transformedIterator(
        group,
        instrument ->
            new Piece(
                instrument,
                first,
                Outcome.of(
                    instrument.id(),
                    warnings -> revaluation.unitPnl(instrument.exposure(), block))));
  }

  /** An instrument that failed in any block is left out of all. */
  private Outcome<InstrumentRisk> join(
      Iterable<Piece> pieces, Map<String, List<Holdings.Position>> holders) {
    Instrument instrument = pieces.iterator().next().instrument();
    return Outcome.of(
        instrument.id(),
        warnings -> {
          Map<Measure, double[]> pnl = new EnumMap<>(Measure.class);
          for (Piece piece : pieces) {
            Map<Measure, double[]> part = piece.pnl().value();
            if (part == null) {
              throw new UnvaluedException(piece.pnl().problems().get(0));
            }
            part.forEach(
                (measure, values) -> {
                  double[] all = pnl.computeIfAbsent(measure, key -> new double[var.scenarios()]);
                  System.arraycopy(values, 0, all, piece.firstScenario(), values.length);
                });
          }
          return InstrumentRisk.of(
              instrument,
              pnl,
              Objects.requireNonNull(holders.get(instrument.id())),
              var.confidence());
        });
  }
}
