package dev.tenkan.risk;

import dev.tenkan.Internal;
import dev.tenkan.history.Exposure;
import dev.tenkan.instrument.Revaluer;
import dev.tenkan.market.FactorMoves;
import dev.tenkan.problem.NumericalException;
import java.util.Objects;

/**
 * Reprices instruments in full in one book's tail, to check what a quicker lattice gave. It belongs
 * to one thread.
 */
@Internal
public final class TailRepricing {
  private final ScenarioPlan plan;
  private final Measure.Method method;
  private final int[] tail;
  private final ScenarioSet set;

  public TailRepricing(ScenarioPlan plan, Measure.Method method, int[] tail) {
    this.plan = plan;
    this.method = method;
    this.tail = tail.clone();
    set = plan.scenarios(plan.draw(method.isDrawn() ? tail : new int[0]), !method.isDrawn());
  }

  /** Of one unit, in each scenario of the tail. */
  public double[] pnl(Exposure exposure, Revaluer full) {
    FactorMoves moves = set.moves(Objects.requireNonNull(set.of(method)), exposure.factors());
    return NumericalException.requireFinite(
        full.pnlAgedTo(plan.horizonDate(), method.isDrawn() ? moves : moves.at(tail)));
  }
}
