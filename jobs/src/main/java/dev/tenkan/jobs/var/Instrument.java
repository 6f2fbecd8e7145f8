package dev.tenkan.jobs.var;

import dev.tenkan.risk.Exposure;
import dev.tenkan.scenario.ExactSum;
import java.io.Serializable;

/** A held instrument that is ready to be revalued. */
public record Instrument(String id, String currency, Exposure exposure) implements Serializable {

  /** Roughly how long it takes, against a plain convertible. */
  double cost() {
    Exposure local =
        exposure instanceof Exposure.Translated translated ? translated.local() : exposure;
    if (local instanceof Exposure.Bond bond && bond.today().bond().isConvertible()) {
      // Each of three or four measures is a rollback for every scenario.
      double measures = bond.today().status().isFromMarket() ? 1 : 0.75;
      return measures
          * (1
              + 0.1 * Math.min(3, bond.today().bond().rights().size())
              + bond.today().bond().jumps().size());
    }
    return 0.05;
  }

  /** Throws if a position is too large for an exact sum. */
  public void requireSummable(double quantity, double[] unitPnl) {
    double largest = Math.abs(exposure.unitValue());
    for (double pnl : unitPnl) {
      largest = Math.max(largest, Math.abs(pnl));
    }
    if (!(largest * Math.abs(quantity) < ExactSum.LIMIT)) {
      throw new ArithmeticException(
          "an amount of " + largest * Math.abs(quantity) + " is too large to add up");
    }
  }
}
