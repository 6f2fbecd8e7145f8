package dev.tenkan.internal.jobs.var;

import dev.tenkan.internal.jobs.run.SparkStages;
import dev.tenkan.internal.jobs.spark.Cached;
import dev.tenkan.internal.jobs.spark.Shared;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.problem.Outcome;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.risk.Book;
import dev.tenkan.internal.risk.Breakdown;
import dev.tenkan.internal.risk.Measure;
import dev.tenkan.internal.risk.PositionSum;
import dev.tenkan.internal.risk.ScenarioPlan;
import dev.tenkan.internal.risk.ScreenedPnl;
import dev.tenkan.internal.risk.TailScreen;
import dev.tenkan.internal.risk.VarEngine;
import dev.tenkan.internal.risk.VarFigure;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/** Takes a {@link Breakdown} through its rounds. */
record BreakdownStage(Shared<ScenarioPlan> plan, List<Measure> measures, Shared<VarEngine> engine)
    implements Serializable {
  /** The instruments, which are cached in place of those that were given. */
  record Done(JavaRDD<ScreenedPnl> instruments, Shared<Breakdown.Asked> asked) {}

  Done run(JavaRDD<ScreenedPnl> whole, Consumer<Problem> problems) {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(whole.context());
    if (breakdown().measures().isEmpty()) {
      return new Done(whole, Shared.of(spark, new Breakdown.Asked(Map.of())));
    }
    JavaPairRDD<Book, PositionSum<VarFigure>> estimates =
        Cached.rdd(
            SparkStages.sumByBook(whole.flatMap(one -> breakdown().estimates(one).iterator())),
            StorageLevel.MEMORY_AND_DISK());
    Map<Book, Map<Measure, TailScreen>> screens =
        Wire.collectAsMap(estimates.mapValues(sum -> breakdown().first(sum)));
    JavaRDD<ScreenedPnl> earlier = whole;
    while (true) {
      Shared<Breakdown.Asked> asked = Shared.of(spark, new Breakdown.Asked(screens));
      List<Problem> failures = new ArrayList<>();
      JavaRDD<ScreenedPnl> priced =
          SparkStages.settle(
              earlier.mapPartitions(some -> priced(some, asked.value())),
              StorageLevel.MEMORY_AND_DISK(),
              failures::add);
      if (!failures.isEmpty()) {
        // The books' estimates have an instrument that is now left out.
        failures.forEach(problems);
        Set<List<String>> left = new HashSet<>(Wire.collect(priced.map(ScreenedPnl::key)));
        return run(whole.filter(one -> left.contains(one.key())), problems);
      }
      Map<Book, Map<Measure, TailScreen>> wider = widened(priced, estimates, asked);
      if (wider.values().stream().allMatch(Map::isEmpty)) {
        List.of(whole, earlier, estimates.values()).forEach(Cached::release);
        return new Done(priced, asked);
      }
      asked
          .value()
          .byBook()
          .forEach(
              (book, kept) ->
                  kept.forEach(wider.computeIfAbsent(book, key -> new HashMap<>())::putIfAbsent));
      screens = wider;
      earlier = priced;
    }
  }

  private Breakdown breakdown() {
    return new Breakdown(plan.value(), measures, engine.value().holders());
  }

  /**
   * An amount that is too large to add up fails here, while the fault is still one instrument's.
   */
  private Iterator<Outcome<ScreenedPnl>> priced(
      Iterator<ScreenedPnl> instruments, Breakdown.Asked asked) {
    Breakdown breakdown = breakdown();
    UnaryOperator<ScreenedPnl> pricing = breakdown.pricing(asked);
    return IteratorUtils.transformedIterator(
        instruments,
        one ->
            Outcome.of(
                one.id(),
                warnings -> {
                  ScreenedPnl priced = pricing.apply(one);
                  breakdown.priced(priced, asked);
                  return priced;
                }));
  }

  private Map<Book, Map<Measure, TailScreen>> widened(
      JavaRDD<ScreenedPnl> instruments,
      JavaPairRDD<Book, PositionSum<VarFigure>> estimates,
      Shared<Breakdown.Asked> asked) {
    Shared<Map<Book, PositionSum<VarFigure>>> priced =
        Shared.of(
            JavaSparkContext.fromSparkContext(instruments.context()),
            Wire.collectAsMap(
                SparkStages.sumByBook(
                    instruments.flatMap(
                        one -> breakdown().priced(one, asked.value()).iterator()))));
    return Wire.collectAsMap(
        estimates.mapToPair(
            book ->
                new Tuple2<>(
                    book._1(),
                    Breakdown.widened(
                        Objects.requireNonNull(asked.value().byBook().get(book._1())),
                        book._2(),
                        Objects.requireNonNull(priced.value().get(book._1()))))));
  }
}
