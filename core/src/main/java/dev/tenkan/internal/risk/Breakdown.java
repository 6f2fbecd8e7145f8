package dev.tenkan.internal.risk;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * With one factor moving, only tails are reported, so only they are priced and kept: each
 * position's and each book's. Books are asked until no {@link TailScreen} wants more, which usually
 * takes one round.
 *
 * @param measures those with one factor
 */
public record Breakdown(ScenarioPlan plan, List<Measure> measures, Holders holders) {
  /** What each book has asked for so far. */
  public record Asked(Map<Book, Map<Measure, TailScreen>> byBook) implements Serializable {
    int[] scenarios(Book book, Measure measure) {
      return Objects.requireNonNull(Objects.requireNonNull(byBook.get(book)).get(measure))
          .scenarios();
    }
  }

  public Breakdown {
    measures = measures.stream().filter(Measure::isOneFactor).toList();
  }

  /** In every scenario, before any tail is priced. */
  public List<PositionPnl> estimates(ScreenedPnl one) {
    return holders.positions(
        one.exposure().mark(),
        (book, measure) -> Objects.requireNonNull(one.pnl().get(measure)),
        measures);
  }

  /** What a book asks for first, from the sum of its {@link #estimates}. */
  public Map<Measure, TailScreen> first(PositionSum<VarFigure> estimates) {
    Map<Measure, TailScreen> screens = new HashMap<>();
    measures.forEach(
        measure ->
            screens.put(measure, TailScreen.of(estimates.get(measure), plan.var().confidences())));
    return screens;
  }

  /** Prices one instrument where books ask for it. The function belongs to one thread. */
  public UnaryOperator<ScreenedPnl> pricing(Asked asked) {
    TailPricing pricing = new TailPricing(plan, measures);
    return one -> {
      List<PositionPnl> held = holders.positions(one.exposure().mark(), Map.of());
      return pricing.of(
          one,
          held.stream()
              .map(position -> position.amounts().quantity() < 0 ? -1 : 1)
              .collect(Collectors.toCollection(TreeSet::new)),
          measure ->
              held.stream()
                  .flatMapToInt(
                      position -> Arrays.stream(asked.scenarios(position.book(), measure))));
    };
  }

  /** Each in the scenarios that its book has asked for. */
  public List<PositionPnl> priced(ScreenedPnl one, Asked asked) {
    return holders.positions(
        one.exposure().mark(),
        (book, measure) ->
            Objects.requireNonNull(one.tails().get(measure)).at(asked.scenarios(book, measure)),
        measures);
  }

  /** The screens of a book that must be wider, given the sum of what was {@link #priced}. */
  public static Map<Measure, TailScreen> widened(
      Map<Measure, TailScreen> screens,
      PositionSum<VarFigure> estimates,
      PositionSum<VarFigure> priced) {
    Map<Measure, TailScreen> wider = new HashMap<>();
    screens.forEach(
        (measure, screen) -> {
          double[] pnl = estimates.get(measure);
          double[] found = priced.get(measure);
          for (int i = 0; i < found.length; i++) {
            pnl[screen.scenarios()[i]] = found[i];
          }
          screen.widened(pnl).ifPresent(more -> wider.put(measure, more));
        });
    return wider;
  }
}
