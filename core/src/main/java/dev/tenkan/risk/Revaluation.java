package dev.tenkan.risk;

import dev.tenkan.Internal;
import dev.tenkan.history.Exposure;
import dev.tenkan.instrument.Revaluer;
import dev.tenkan.market.FactorKind;
import dev.tenkan.market.FactorMoves;
import dev.tenkan.problem.NumericalException;
import dev.tenkan.scenario.ScenarioBlock;
import dev.tenkan.scenario.Scenarios;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Revalues instruments in every scenario of some measures.
 *
 * @param horizonDate the date to which instruments age when all factors move; the valuation date
 *     for no passage of time
 * @param trials by which each instrument may choose a quicker revaluer; null for none
 * @param inFull the methods that take no quicker one
 */
@Internal
public record Revaluation(
    List<Measure> measures,
    LocalDate horizonDate,
    @Nullable ScenarioBlock trials,
    Set<Measure.Method> inFull) {
  private static final Set<FactorKind> ROLLED_BACK =
      Set.of(FactorKind.VOL, FactorKind.RATES, FactorKind.CREDIT);

  /**
   * The P&amp;L of one unit, by measure and then by scenario, for the methods that the set has.
   *
   * @throws NumericalException if any scenario has no finite price
   */
  public Map<Measure, double[]> unitPnl(Exposure exposure, ScenarioSet set) {
    return unitPnl(exposure, set, List.of());
  }

  /**
   * The same, with only estimates for the {@link #screened} measures. {@link ScreenedPnl} prices
   * their tails.
   */
  public Map<Measure, double[]> unitPnlToScreen(Exposure exposure, ScenarioSet set) {
    return unitPnl(exposure, set, exposure.mark().revaluer().isCostly() ? screened() : List.of());
  }

  /**
   * The parts of a breakdown that take a rollback for every scenario, and of which only tails are
   * used.
   */
  public List<Measure> screened() {
    return measures.stream()
        .filter(
            measure ->
                trials != null && measure.alone() != null && ROLLED_BACK.contains(measure.alone()))
        .toList();
  }

  private Map<Measure, double[]> unitPnl(
      Exposure exposure, ScenarioSet set, List<Measure> estimated) {
    Revaluer revaluer = exposure.mark().revaluer();
    Map<Scenarios, FactorMoves> shocked = new HashMap<>();
    Map<Measure, double[]> pnl = new TreeMap<>();
    FactorMoves tried = trials == null ? null : set.moves(trials, exposure.factors());
    Map<String, Revaluer> byFactor = new HashMap<>();
    for (Measure measure : measures) {
      Scenarios scenarios = set.of(measure.method());
      if (scenarios != null) {
        FactorMoves moves =
            shocked.computeIfAbsent(scenarios, key -> set.moves(scenarios, exposure.factors()));
        FactorKind alone = measure.alone();
        Optional<double[]> estimate =
            tried != null && alone != null && estimated.contains(measure)
                ? PnlEstimate.of(revaluer, tried.only(alone), moves)
                : Optional.empty();
        if (estimate.isPresent()) {
          pnl.put(measure, estimate.get());
          continue;
        }
        Revaluer chosen =
            tried == null
                    || measure.method() == Measure.Method.DELTA
                    || inFull.contains(measure.method())
                ? revaluer
                : byFactor.computeIfAbsent(
                    measure.factor(), key -> quickest(revaluer, alone, tried));
        pnl.put(measure, NumericalException.requireFinite(pnl(measure, chosen, moves)));
      }
    }
    return pnl;
  }

  /** The stock alone is nearly free, as scenarios then share their rollbacks. */
  private static Revaluer quickest(Revaluer full, @Nullable FactorKind alone, FactorMoves trials) {
    return FactorKind.STOCK.equals(alone)
        ? full
        : full.quickestFor(alone == null ? trials : trials.only(alone));
  }

  private double[] pnl(Measure measure, Revaluer revaluer, FactorMoves moves) {
    FactorKind alone = measure.alone();
    if (measure.method() == Measure.Method.DELTA) {
      return revaluer.deltaPnl(moves.only(FactorKind.STOCK));
    }
    return alone == null ? revaluer.pnlAgedTo(horizonDate, moves) : revaluer.pnl(moves.only(alone));
  }
}
