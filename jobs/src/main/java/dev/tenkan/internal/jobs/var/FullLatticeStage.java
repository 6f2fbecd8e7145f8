package dev.tenkan.internal.jobs.var;

import dev.tenkan.internal.jobs.run.SparkStages;
import dev.tenkan.internal.jobs.run.StageContext;
import dev.tenkan.internal.jobs.spark.Shared;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.risk.Book;
import dev.tenkan.internal.risk.PositionPnl;
import dev.tenkan.internal.risk.ScenarioPlan;
import dev.tenkan.internal.risk.ScreenedPnl;
import dev.tenkan.internal.risk.TailCheck;
import dev.tenkan.internal.risk.VarEngine;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** Makes the {@link TailCheck}, and reprices in full the instruments of each book that fails it. */
record FullLatticeStage(Shared<ScenarioPlan> plan, Shared<VarEngine> engine)
    implements Serializable {
  JavaRDD<ScreenedPnl> run(JavaRDD<ScreenedPnl> quick, StageContext context) {
    if (!TailCheck.isNeeded(plan.value())) {
      return quick;
    }
    Map<Book, Double> errors = errors(quick, context);
    Set<Book> failed =
        errors.keySet().stream()
            .filter(book -> Objects.requireNonNull(errors.get(book)) > TailCheck.TOLERANCE)
            .collect(Collectors.toSet());
    context.progress(
        failed.isEmpty()
            ? String.format(
                Locale.ROOT,
                "On the full lattice, the tails differ by at most %.2f%% of a VaR",
                100 * errors.values().stream().mapToDouble(error -> error).max().orElse(0))
            : "The full lattice gives another tail for %,d of the portfolios, which are repriced on it"
                .formatted(failed.size()));
    if (failed.isEmpty()) {
      return quick;
    }
    JavaRDD<ScreenedPnl> full =
        SparkStages.settle(
            new RevaluationStage(
                    Shared.of(context.spark(), plan.value().inFull()), List.of(TailCheck.MEASURE))
                .run(
                    quick
                        .filter(
                            one ->
                                positions(one).stream()
                                    .anyMatch(held -> failed.contains(held.book())))
                        .map(ScreenedPnl::exposure),
                    context.tasks()),
            context::report);
    return Wire.cogroup(
            quick.keyBy(ScreenedPnl::key), full.keyBy(ScreenedPnl::key), context.tasks())
        .values()
        .map(both -> both._2().stream().reduce(both._1().get(0), ScreenedPnl::with));
  }

  private Map<Book, Double> errors(JavaRDD<ScreenedPnl> quick, StageContext context) {
    Shared<Map<Book, TailCheck.Tail>> tails =
        Shared.of(
            context.spark(),
            Wire.collectAsMap(
                SparkStages.sumByBook(quick.flatMap(one -> positions(one).iterator()))
                    .mapValues(sum -> TailCheck.Tail.of(sum, plan.value()))));
    JavaRDD<PositionPnl> repriced =
        quick.mapPartitions(
            some -> {
              TailCheck check =
                  new TailCheck(plan.value(), tails.value(), engine.value().holders());
              List<PositionPnl> positions = new ArrayList<>();
              some.forEachRemaining(one -> positions.addAll(check.positions(one.exposure())));
              return positions.iterator();
            });
    return Wire.collectAsMap(
        SparkStages.sumByBook(repriced)
            .mapToPair(
                sum ->
                    new Tuple2<>(
                        sum._1(),
                        Objects.requireNonNull(tails.value().get(sum._1())).error(sum._2()))));
  }

  private List<PositionPnl> positions(ScreenedPnl one) {
    return engine
        .value()
        .holders()
        .positions(
            one.exposure().mark(),
            Map.of(TailCheck.MEASURE, Objects.requireNonNull(one.pnl().get(TailCheck.MEASURE))));
  }
}
