package dev.tenkan.risk;

import dev.tenkan.Internal;
import dev.tenkan.history.Exposure;
import dev.tenkan.instrument.Revaluer;
import dev.tenkan.market.FactorKind;
import dev.tenkan.market.FactorMoves;
import dev.tenkan.problem.NumericalException;
import dev.tenkan.scenario.Scenarios;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Revalues instruments in every scenario of some measures.
 *
 * @param horizonDate the date to which instruments age when all factors move; the valuation date
 *     for no passage of time
 */
@Internal
public record Revaluation(List<Measure> measures, LocalDate horizonDate) implements Serializable {
  /**
   * The P&amp;L of one unit, by measure and then by scenario, for the methods that the set has.
   *
   * @throws NumericalException if any scenario has no finite price
   */
  public Map<Measure, double[]> unitPnl(Exposure exposure, ScenarioSet set) {
    Revaluer revaluer = exposure.mark().revaluer();
    Map<Scenarios, FactorMoves> shocked = new HashMap<>();
    Map<Measure, double[]> pnl = new TreeMap<>();
    for (Measure measure : measures) {
      Scenarios scenarios = set.of(measure.method());
      if (scenarios != null) {
        FactorMoves moves =
            shocked.computeIfAbsent(scenarios, key -> set.moves(scenarios, exposure.factors()));
        pnl.put(measure, NumericalException.requireFinite(pnl(measure, revaluer, moves)));
      }
    }
    return pnl;
  }

  private double[] pnl(Measure measure, Revaluer revaluer, FactorMoves moves) {
    FactorKind alone = measure.alone();
    if (measure.method() == Measure.Method.DELTA) {
      return revaluer.deltaPnl(moves.only(FactorKind.STOCK));
    }
    return alone == null ? revaluer.pnlAgedTo(horizonDate, moves) : revaluer.pnl(moves.only(alone));
  }
}
