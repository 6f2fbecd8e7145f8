package dev.tenkan.risk;

import dev.tenkan.Internal;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A book's risk without its vectors, small enough for the driver.
 *
 * @param grossValue longs plus shorts
 */
@Internal
public record BookRisk(
    int positions,
    double marketValue,
    double grossValue,
    Map<Measure, Tail> tails,
    List<NotableScenario> notable)
    implements Serializable {

  /**
   * One measure's tail.
   *
   * @param comonotonic the sums of the positions' own VaR and ES
   */
  public record Tail(TailRisk risk, int[] scenarios, TailRisk comonotonic)
      implements Serializable {}

  public static BookRisk of(PositionSum<VarFigure> sum, VarSettings var) {
    double confidence = var.confidence();
    Map<Measure, Tail> tails = new TreeMap<>();
    for (VarFigure figure : sum.figures()) {
      if (figure instanceof VarFigure.Pnl vector
          && var.methods().contains(vector.measure().method())) {
        double[] pnl = sum.get(vector);
        double[] own = sum.get(new VarFigure.OwnTail(vector.measure()));
        tails.put(
            vector.measure(),
            new Tail(
                TailRisk.of(pnl, confidence),
                TailRisk.tailScenarios(pnl, confidence),
                new TailRisk(own[0], own[1], null, null)));
      }
    }
    return new BookRisk(
        sum.positions(), sum.marketValue(), sum.grossValue(), tails, NotableScenario.of(sum, var));
  }
}
