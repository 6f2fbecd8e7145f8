package dev.tenkan.jobs.var;

import dev.tenkan.risk.Measure;
import dev.tenkan.risk.TailRisk;
import java.io.Serializable;
import java.util.Map;

/**
 * A book's risk without its vectors, small enough for the driver.
 *
 * @param grossValue longs plus shorts
 */
record BookRisk(int positions, double marketValue, double grossValue, Map<Measure, Tail> tails)
    implements Serializable {

  /**
   * One measure's tail.
   *
   * @param comonotonic the sums of the positions' own VaR and ES
   */
  record Tail(TailRisk risk, int[] scenarios, TailRisk comonotonic) implements Serializable {}
}
