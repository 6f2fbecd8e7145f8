package dev.tenkan.internal.risk;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;

/**
 * One unit's P&amp;L in just those of a measure's scenarios that some tail may read.
 *
 * @param size how many scenarios the measure has
 * @param values in order of scenario
 */
public record TailValues(int size, BitSet scenarios, double[] values) implements Serializable {
  /** What stands for a scenario that is in no tail. */
  private static final double UNREAD = Double.MAX_VALUE;

  static TailValues of(double[] pnl, BitSet scenarios) {
    return new TailValues(
        pnl.length, scenarios, scenarios.stream().mapToDouble(i -> pnl[i]).toArray());
  }

  /**
   * In every scenario, of which only the worst mean anything.
   *
   * @param side 1 for long, −1 for short
   */
  double[] held(int side) {
    double[] pnl = padded(new double[0], size);
    int scenario = -1;
    for (double value : values) {
      scenario = scenarios.nextSetBit(scenario + 1);
      pnl[scenario] = side * value;
    }
    return pnl;
  }

  /** Takes some of its scenarios, in order. */
  double[] at(int[] wanted) {
    double[] found = new double[wanted.length];
    for (int i = 0, place = 0, known = scenarios.nextSetBit(0); i < wanted.length; i++) {
      for (; known != wanted[i]; place++) {
        known = scenarios.nextSetBit(known + 1);
        Objects.checkIndex(known, size);
      }
      found[i] = values[place];
    }
    return found;
  }

  /** The P&amp;L in a book's worst scenarios, followed by as many others as the measure has. */
  static double[] padded(double[] worst, int size) {
    double[] pnl = Arrays.copyOf(worst, size);
    Arrays.fill(pnl, worst.length, size, UNREAD);
    return pnl;
  }
}
