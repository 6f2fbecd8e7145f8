package dev.tenkan.internal.risk;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * A book's risk without its vectors, small enough for the driver.
 *
 * @param grossValue longs plus shorts
 */
public record BookRisk(
    int positions,
    double marketValue,
    double grossValue,
    Map<Measure, List<Tail>> tails,
    List<NotableScenario> notable)
    implements Serializable {

  /**
   * One measure's tail at one confidence.
   *
   * @param comonotonic the sums of the positions' own VaR and ES
   * @param filledShare of the positions' history, each weighted by its own VaR
   */
  public record Tail(TailRisk risk, TailWeights weights, TailRisk comonotonic, double filledShare)
      implements Serializable {}

  /** Takes the place of the confidence in the settings. */
  public Tail tail(Measure measure, int level) {
    return Objects.requireNonNull(tails.get(measure)).get(level);
  }

  public static BookRisk of(PositionSum<VarFigure> sum, ScenarioPlan plan) {
    VarSettings var = plan.var();
    Map<Measure, List<Tail>> tails = new TreeMap<>();
    for (VarFigure figure : sum.figures()) {
      if (figure instanceof Measure measure && var.methods().contains(measure.method())) {
        double[] pnl = pnl(sum, measure);
        double[] own = sum.get(new VarFigure.OwnTail(measure));
        List<Tail> all = new ArrayList<>();
        for (double confidence : var.confidences()) {
          all.add(
              new Tail(
                  TailRisk.of(pnl, confidence),
                  TailWeights.of(pnl, confidence),
                  new TailRisk(own[2 * all.size()], own[2 * all.size() + 1], null, null),
                  own[own.length - 1] == 0 ? 0 : own[own.length - 2] / own[own.length - 1]));
        }
        tails.put(measure, all);
      }
    }
    return new BookRisk(
        sum.positions(), sum.marketValue(), sum.grossValue(), tails, NotableScenario.of(sum, plan));
  }

  /**
   * With one factor moving, a sum has only its worst scenarios, and a tail's weights go by their
   * places.
   */
  static double[] pnl(PositionSum<VarFigure> sum, Measure measure) {
    return measure.isOneFactor()
        ? TailValues.padded(sum.get(measure), sum.get(new Measure(measure.method(), null)).length)
        : sum.get(measure);
  }
}
