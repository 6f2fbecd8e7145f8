package dev.tenkan.internal.risk;

import dev.tenkan.internal.history.Exposure;
import dev.tenkan.internal.instrument.Revaluer;
import dev.tenkan.internal.market.FactorHistory;
import dev.tenkan.internal.market.FactorMoves;
import dev.tenkan.internal.problem.NumericalException;
import dev.tenkan.internal.scenario.ScenarioBlock;
import java.util.List;

/**
 * Reprices instruments in one tail of the random scenarios, in place of an estimate or to check a
 * quicker lattice. It belongs to one thread.
 */
final class TailRepricing {
  private final ScenarioPlan plan;
  private final ScenarioBlock tail;
  private final ScenarioSet set;

  TailRepricing(ScenarioPlan plan, int[] scenarios) {
    this.plan = plan;
    tail = plan.draw(scenarios);
    set = plan.scenarios(tail, false);
  }

  /** Of one unit, in each scenario of the tail. */
  public double[] pnl(Exposure exposure, Revaluer full) {
    return NumericalException.requireFinite(
        full.pnlAgedTo(plan.horizonDate(exposure.mark()), moves(exposure.factors())));
  }

  FactorMoves moves(List<FactorHistory> factors) {
    return set.moves(tail, factors);
  }
}
