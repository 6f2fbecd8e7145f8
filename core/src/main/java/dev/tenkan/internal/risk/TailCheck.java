package dev.tenkan.internal.risk;

import dev.tenkan.internal.history.Exposure;
import dev.tenkan.internal.instrument.Revaluer;
import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * Reprices each book's coarse tail on the full lattice, to see that it gives the same VaR and ES.
 * It takes the highest confidence, whose tail is the shortest. It belongs to one thread.
 */
public final class TailCheck {
  /** As a share of its VaR. A book that is further off is repriced in full. */
  public static final double TOLERANCE = 0.003;

  /** Of a book's gross value. A perfect hedge has a VaR of nothing but rounding. */
  private static final double NEGLIGIBLE = 1e-6;

  /** The only one whose scenarios may be coarse. */
  public static final Measure MEASURE = new Measure(Measure.Method.MONTE_CARLO, null);

  private final ScenarioPlan plan;
  private final Map<Book, Tail> tails;
  private final Holders holders;
  private final Map<Book, TailRepricing> repricings = new HashMap<>();

  /** One book's, on the coarse lattices. */
  public record Tail(TailRisk risk, TailWeights weights) implements Serializable {
    public static Tail of(PositionSum<VarFigure> sum, ScenarioPlan plan) {
      double confidence = Collections.max(plan.var().confidences());
      return new Tail(
          TailRisk.of(sum.get(MEASURE), confidence), TailWeights.of(sum.get(MEASURE), confidence));
    }

    /** As a share of its VaR, from the sum of its {@link #positions}. */
    public double error(PositionSum<VarFigure> sum) {
      double[] full = sum.get(MEASURE);
      double error =
          Math.max(
              Math.abs(
                  MathArrays.linearCombination(weights.weights(), full) + risk.expectedShortfall()),
              Math.abs(StatUtils.max(full) + risk.valueAtRisk()));
      return error <= NEGLIGIBLE * sum.grossValue() ? 0 : error / Math.abs(risk.valueAtRisk());
    }
  }

  public TailCheck(ScenarioPlan plan, Map<Book, Tail> tails, Holders holders) {
    this.plan = plan;
    this.tails = tails;
    this.holders = holders;
  }

  public static boolean isNeeded(ScenarioPlan plan) {
    return plan.approximations().get(MEASURE.method()) == Approximation.COARSE;
  }

  /** Each in the tail of its own book. */
  public List<PositionPnl> positions(Exposure exposure) {
    Revaluer full = exposure.mark().revaluer();
    return holders.positions(
        exposure.mark(),
        (book, measure) ->
            repricings
                .computeIfAbsent(
                    book,
                    key ->
                        new TailRepricing(
                            plan, Objects.requireNonNull(tails.get(book)).weights.scenarios()))
                .pnl(exposure, full),
        List.of(MEASURE));
  }
}
