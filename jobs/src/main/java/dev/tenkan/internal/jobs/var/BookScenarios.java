package dev.tenkan.internal.jobs.var;

import dev.tenkan.internal.instrument.Mark;
import dev.tenkan.internal.jobs.price.ValuedBook;
import dev.tenkan.internal.jobs.run.SparkStages;
import dev.tenkan.internal.jobs.spark.Shared;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.market.ChangeScale;
import dev.tenkan.internal.market.CurveHistory;
import dev.tenkan.internal.market.FactorId;
import dev.tenkan.internal.market.FactorKind;
import dev.tenkan.internal.market.FactorMoves;
import dev.tenkan.internal.problem.NumericalException;
import dev.tenkan.internal.problem.Outcome;
import dev.tenkan.internal.problem.UnusableInputException;
import dev.tenkan.internal.risk.Book;
import dev.tenkan.internal.risk.Contribution;
import dev.tenkan.internal.risk.Holders;
import dev.tenkan.internal.stress.UniformMove;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.math3.util.MathArrays;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * A book's P&amp;L in scenarios that are no run's own: mixes of the past, uniform moves, or a
 * caller's.
 */
public final class BookScenarios {
  private enum Figure {
    PNL
  }

  /** Gives the moves of one instrument's factors. A task makes its own. */
  interface Moves<T> extends Serializable {
    Function<T, FactorMoves> start();
  }

  interface MarkOf<T> extends Function<T, Mark>, Serializable {}

  private final ValuedBook book;
  private final Shared<Holders> holders;
  private final JavaRDD<Mark> marks;

  public BookScenarios(ValuedBook book) {
    this.book = book;
    Shared<Holders> shared = Shared.of(book.context().spark(), book.holders());
    holders = shared;
    Shared<CurveHistory> curves = book.market().curves();
    LocalDate date = book.market().date();
    marks =
        SparkStages.settle(
            book.instruments()
                .flatMap(
                    one ->
                        shared
                            .value()
                            .inEachCurrency(
                                one.mark(),
                                (reported, warnings) ->
                                    reported.of(one.mark(), curves.value(), date, warnings))
                            .iterator()),
            StorageLevel.MEMORY_AND_DISK(),
            book.context()::report);
  }

  /** Each book's P&amp;L where the factors of some names move. */
  public Map<Book, double[]> pnl(Map<String, double[]> named) {
    int scenarios =
        named.values().stream()
            .mapToInt(moves -> moves.length)
            .max()
            .orElseThrow(() -> new UnusableInputException("the scenarios move no factor"));
    Map<FactorId, double[]> changes = new HashMap<>();
    FactorNames names = new FactorNames(book.market());
    named.forEach(
        (name, moves) -> {
          if (moves.length < scenarios || !Arrays.stream(moves).allMatch(Double::isFinite)) {
            throw new UnusableInputException(
                name + " needs a number in every scenario; 0 is no move");
          }
          if (changes.put(
                  names.of(name), names.isInverse(name) ? MathArrays.scale(-1, moves) : moves)
              != null) {
            throw new UnusableInputException(name + " is given twice");
          }
        });
    Shared<Map<FactorId, double[]>> shared = Shared.of(book.context().spark(), changes);
    return pnl(
        marks,
        mark -> mark,
        () ->
            mark -> {
              Map<FactorId, FactorMoves.Column> columns = new HashMap<>();
              shared
                  .value()
                  .forEach(
                      (id, moves) -> {
                        if (id instanceof FactorId.Rate || mark.factors().contains(id)) {
                          boolean isReturn =
                              id instanceof FactorId.Fx || id.kind().equals(FactorKind.STOCK);
                          columns.put(
                              id,
                              isReturn
                                  ? new FactorMoves.Column(
                                      ChangeScale.LOG,
                                      Arrays.stream(moves).map(Math::exp).toArray())
                                  : new FactorMoves.Column(ChangeScale.DIFFERENCE, moves));
                        }
                      });
              return new FactorMoves(scenarios, columns);
            });
  }

  Map<Book, double[]> pnl(UniformMove kind, double[] sizes) {
    return pnl(marks, mark -> mark, () -> mark -> kind.on(mark, sizes));
  }

  <T> Map<Book, double[]> pnl(JavaRDD<T> instruments, MarkOf<T> markOf, Moves<T> moves) {
    Shared<Holders> shared = holders;
    JavaPairRDD<Book, Contribution<Figure>> positions =
        instruments
            .coalesce(book.context().spark().defaultParallelism())
            .mapPartitionsToPair(
                some -> {
                  Function<T, FactorMoves> moved = moves.start();
                  List<Tuple2<Book, Contribution<Figure>>> all = new ArrayList<>();
                  some.forEachRemaining(
                      one -> {
                        Mark mark = markOf.apply(one);
                        Outcome<List<Tuple2<Book, Contribution<Figure>>>> held =
                            Outcome.of(
                                mark.profile().id(),
                                warnings -> {
                                  double[] pnl =
                                      NumericalException.requireFinite(
                                          mark.revaluer().pnl(moved.apply(one)));
                                  return shared.value().of(mark).stream()
                                      .map(
                                          holder ->
                                              new Tuple2<>(
                                                  new Book(holder.portfolio(), mark.currency()),
                                                  new Contribution<Figure>(holder.quantity(), 0)
                                                      .perUnit(Figure.PNL, pnl)))
                                      .toList();
                                });
                        all.addAll(
                            held.optional()
                                .orElseThrow(
                                    () ->
                                        new UnusableInputException(
                                            "a scenario cannot be priced: "
                                                + held.problems().get(0))));
                      });
                  return all.iterator();
                });
    return Wire.collectAsMap(
        SparkStages.sumByKey(positions, 1).mapValues(sum -> sum.get(Figure.PNL)));
  }
}
