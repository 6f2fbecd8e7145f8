package dev.tenkan.internal.risk;

import dev.tenkan.internal.scenario.ScenarioBlock;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Prices the tails of the screened measures, each position's and each book's, in place of their
 * estimates. Books are asked until no {@link TailScreen} wants more, which usually takes one round.
 */
public record Breakdown(ScenarioPlan plan, List<Measure> screened, Holders holders) {
  public List<PositionPnl> positions(ScreenedPnl one) {
    return holders.positions(
        one.exposure().mark(),
        (book, measure) -> Objects.requireNonNull(one.pnl().get(measure)),
        screened);
  }

  /**
   * What a book asks for, from the sum of its {@link #positions}. Empty once it is done.
   *
   * @param last what it asked for in the round before; null in the first
   */
  public Map<Measure, TailScreen> next(
      PositionSum<VarFigure> sum, @Nullable Map<Measure, TailScreen> last) {
    Map<Measure, TailScreen> next = new HashMap<>();
    if (last == null) {
      screened.forEach(
          measure -> next.put(measure, TailScreen.of(sum.get(measure), plan.var().confidences())));
    } else {
      last.forEach(
          (measure, screen) ->
              screen.widened(sum.get(measure)).ifPresent(wider -> next.put(measure, wider)));
    }
    return next;
  }

  /** Prices one instrument where books ask for it. The function belongs to one thread. */
  public UnaryOperator<ScreenedPnl> pricing(Map<Book, Map<Measure, TailScreen>> asked) {
    ScenarioBlock trials = plan.trials();
    ScenarioSet past = plan.scenarios(trials, true);
    return one -> {
      List<PositionPnl> held = holders.positions(one.exposure().mark(), Map.of());
      return one.withTails(
          plan,
          past,
          trials,
          held.stream()
              .map(position -> position.amounts().quantity() < 0 ? -1 : 1)
              .collect(Collectors.toCollection(TreeSet::new)),
          measure ->
              held.stream()
                  .flatMap(
                      position ->
                          Stream.ofNullable(
                              asked.getOrDefault(position.book(), Map.of()).get(measure)))
                  .flatMapToInt(screen -> Arrays.stream(screen.scenarios())));
    };
  }
}
