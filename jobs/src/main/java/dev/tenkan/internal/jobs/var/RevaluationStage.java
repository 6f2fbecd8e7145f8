package dev.tenkan.internal.jobs.var;

import dev.tenkan.internal.history.Exposure;
import dev.tenkan.internal.jobs.spark.Batches;
import dev.tenkan.internal.jobs.spark.Shared;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.problem.Outcome;
import dev.tenkan.internal.problem.UnvaluedException;
import dev.tenkan.internal.risk.Measure;
import dev.tenkan.internal.risk.Revaluation;
import dev.tenkan.internal.risk.ScenarioPlan;
import dev.tenkan.internal.risk.ScreenedPnl;
import dev.tenkan.internal.risk.VarSettings;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;

/**
 * Reprices every held instrument in every scenario. Each task draws the scenarios that it needs.
 */
final class RevaluationStage implements Serializable {
  /**
   * An instrument's P&amp;L in one block of scenarios. The first block has the historical ones too.
   */
  private record Piece(Exposure exposure, int firstScenario, Outcome<Map<Measure, double[]>> pnl)
      implements Serializable {
    List<String> key() {
      return List.of(exposure.id(), exposure.mark().currency());
    }
  }

  private final VarSettings var;
  private final List<Measure> measures;
  private final Shared<ScenarioPlan> scenarios;

  RevaluationStage(Shared<ScenarioPlan> scenarios, List<Measure> measures) {
    this.scenarios = scenarios;
    var = scenarios.value().var();
    this.measures = measures;
  }

  JavaRDD<Outcome<ScreenedPnl>> run(JavaRDD<Exposure> instruments, int tasks) {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(instruments.context());
    Map<String, Double> costs =
        Wire.collectAsMap(
            instruments.keyBy(Exposure::id).mapValues(exposure -> exposure.mark().cost()));
    WorkPlan made =
        WorkPlan.of(costs, tasks, scenarios.value().drawn(), scenarios.value().drawsInAScenario());
    Shared<WorkPlan> plan = Shared.of(spark, made);

    JavaPairRDD<Integer, Exposure> byTask =
        instruments.flatMapToPair(
            one ->
                IntStream.range(0, plan.value().blocks())
                    .mapToObj(block -> new Tuple2<>(plan.value().task(one.id(), block), one))
                    .iterator());
    // An integer's hash is itself, so each task number is one partition.
    JavaRDD<Piece> pieces =
        Wire.partitionBy(byTask, new HashPartitioner(made.tasks()))
            .values()
            .mapPartitionsWithIndex((task, group) -> revalue(group, plan.value(), task), false);
    JavaRDD<List<Piece>> whole =
        made.blocks() == 1
            ? pieces.map(List::of)
            : Wire.groupByKey(pieces.keyBy(Piece::key), made.groups()).values();
    return whole.map(this::join);
  }

  private Iterator<Piece> revalue(Iterator<Exposure> group, WorkPlan plan, int task) {
    int first = plan.firstScenario(plan.blockOf(task));
    int size = plan.firstScenario(plan.blockOf(task) + 1) - first;
    Revaluation revaluation =
        new Revaluation(
            scenarios.value(),
            measures,
            scenarios.value().draw(first, size),
            plan.blockOf(task) == 0);
    return Batches.flatMap(
        group,
        Revaluation.DRAWN_AT_ONCE,
        some -> {
          List<Supplier<Map<Measure, double[]>>> pnl = revaluation.unitPnl(some);
          return IntStream.range(0, some.size())
              .mapToObj(
                  i ->
                      new Piece(
                          some.get(i),
                          first,
                          Outcome.of(some.get(i).id(), warnings -> pnl.get(i).get())))
              .toList();
        });
  }

  /** An instrument that failed in any block is left out of all. */
  private Outcome<ScreenedPnl> join(Iterable<Piece> pieces) {
    Exposure exposure = pieces.iterator().next().exposure();
    return Outcome.of(
        exposure.id(),
        warnings -> {
          Map<Measure, double[]> pnl = new TreeMap<>();
          for (Piece piece : pieces) {
            Map<Measure, double[]> part = piece.pnl().value();
            if (part == null) {
              throw new UnvaluedException(piece.pnl().problems().get(0));
            }
            part.forEach(
                (measure, values) -> {
                  double[] all =
                      pnl.computeIfAbsent(
                          measure,
                          key ->
                              new double
                                  [measure.method().isDrawn()
                                      ? var.draws().scenarios()
                                      : values.length]);
                  System.arraycopy(values, 0, all, piece.firstScenario(), values.length);
                });
          }
          return new ScreenedPnl(exposure, pnl);
        });
  }
}
