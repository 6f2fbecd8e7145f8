package dev.tenkan.internal.risk;

import dev.tenkan.internal.history.Exposure;
import dev.tenkan.internal.instrument.Revaluer;
import dev.tenkan.internal.market.FactorHistory;
import dev.tenkan.internal.market.FactorKind;
import dev.tenkan.internal.market.FactorMoves;
import dev.tenkan.internal.problem.NumericalException;
import dev.tenkan.internal.scenario.ScenarioBlock;
import dev.tenkan.internal.scenario.Scenarios;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Revalues instruments in the scenarios of some measures. It belongs to one thread. */
public final class Revaluation {
  private static final Set<FactorKind> ROLLED_BACK =
      Set.of(FactorKind.STOCK, FactorKind.VOL, FactorKind.RATES, FactorKind.CREDIT);

  /** So many instruments share one pass over the draws, which come from memory. */
  public static final int DRAWN_AT_ONCE = 8;

  private final ScenarioPlan plan;
  private final List<Measure> measures;
  private final ScenarioBlock block;
  private final ScenarioSet set;
  private final ScenarioBlock trials;

  /** Takes some random scenarios, with or without all the historical ones. */
  public Revaluation(
      ScenarioPlan plan, List<Measure> measures, ScenarioBlock block, boolean withPast) {
    this.plan = plan;
    this.measures = measures;
    this.block = block;
    set = plan.scenarios(block, withPast);
    trials = plan.trials();
  }

  /**
   * The parts of a breakdown that take a rollback for every scenario, and of which only tails are
   * used.
   */
  static List<Measure> screened(ScenarioPlan plan, List<Measure> measures) {
    return measures.stream()
        .filter(measure -> measure.alone() != null && ROLLED_BACK.contains(measure.alone()))
        .filter(measure -> plan.approximation(measure.method()) != Approximation.NONE)
        .toList();
  }

  /**
   * Draws some instruments' moves, and gives for each, when it is asked, the P&amp;L of one unit by
   * measure and then by scenario. Where that is costly, a {@link #screened} measure gets only an
   * estimate, whose tails a {@link Breakdown} prices. Asking throws a {@link NumericalException} if
   * any scenario has no finite price.
   */
  public List<Supplier<Map<Measure, double[]>>> unitPnl(List<Exposure> exposures) {
    List<List<FactorHistory>> factors =
        exposures.stream().map(one -> one.factors().stream().map(plan::scaled).toList()).toList();
    List<FactorMoves> drawn = set.movesOfEach(block, factors);
    return IntStream.range(0, exposures.size())
        .<Supplier<Map<Measure, double[]>>>mapToObj(
            i -> () -> unitPnl(exposures.get(i), factors.get(i), drawn.get(i)))
        .toList();
  }

  private Map<Measure, double[]> unitPnl(
      Exposure exposure, List<FactorHistory> factors, FactorMoves drawn) {
    Revaluer full = exposure.mark().revaluer();
    List<Measure> estimated = full.isCostly() ? screened(plan, measures) : List.of();
    Map<Scenarios, FactorMoves> shocked = new HashMap<>(Map.of(block, drawn));
    Function<Scenarios, FactorMoves> moves =
        some -> shocked.computeIfAbsent(some, key -> set.moves(some, factors));
    Map<String, Revaluer> byFactor = new HashMap<>();
    Map<Measure, double[]> pnl = new TreeMap<>();
    for (Measure measure : measures) {
      Scenarios scenarios = set.of(measure.method());
      if (scenarios == null) {
        continue;
      }
      FactorKind alone = measure.alone();
      Optional<double[]> estimate =
          alone != null && estimated.contains(measure)
              ? PnlEstimate.of(full, moves.apply(trials).only(alone), moves.apply(scenarios))
              : Optional.empty();
      pnl.put(
          measure,
          estimate.orElseGet(
              () -> {
                Revaluer chosen =
                    plan.isCoarse(measure)
                        ? byFactor.computeIfAbsent(
                            measure.factor(),
                            key ->
                                full.quickestFor(
                                    alone == null
                                        ? moves.apply(trials)
                                        : moves.apply(trials).only(alone)))
                        : full;
                return NumericalException.requireFinite(
                    pnl(
                        measure,
                        plan.horizonDate(exposure.mark()),
                        chosen,
                        moves.apply(scenarios)));
              }));
    }
    return pnl;
  }

  private static double[] pnl(
      Measure measure, LocalDate horizon, Revaluer revaluer, FactorMoves moves) {
    FactorKind alone = measure.alone();
    if (measure.method() == Measure.Method.DELTA) {
      return revaluer.deltaPnl(moves.only(FactorKind.STOCK));
    }
    return alone == null ? revaluer.pnlAgedTo(horizon, moves) : revaluer.pnl(moves.only(alone));
  }
}
