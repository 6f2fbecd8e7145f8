package dev.tenkan.internal.risk;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.numbers.arrays.Selection;
import org.jspecify.annotations.Nullable;

/**
 * The tail of a P&amp;L distribution, with losses positive.
 *
 * @param valueAtRisk the k-th largest loss, k = ⌈n (1 − confidence)⌉
 * @param expectedShortfall the mean of the n (1 − confidence) largest losses, the last counted in
 *     part
 * @param low the lower end of a 95% interval for the VaR; null if the scenarios are too few for one
 * @param high the upper end, likewise
 */
public record TailRisk(
    double valueAtRisk, double expectedShortfall, @Nullable Double low, @Nullable Double high)
    implements Serializable {

  public static List<TailRisk> of(double[] pnl, List<Double> confidences) {
    return confidences.stream().map(confidence -> of(pnl, confidence)).toList();
  }

  public static TailRisk of(double[] pnl, double confidence) {
    int count = tailSize(pnl.length, confidence);

    // The number of losses beyond the true VaR is binomial, whatever their distribution.
    BinomialDistribution beyond = new BinomialDistribution(null, pnl.length, 1 - confidence);
    int highRank = beyond.inverseCumulativeProbability(0.025);
    int lowRank = lowRank(beyond);
    double[] sorted = worst(pnl, depth(pnl.length, count, lowRank));
    double size = exactTailSize(pnl.length, confidence).doubleValue();
    return new TailRisk(
        loss(sorted[count - 1]),
        loss((Arrays.stream(sorted, 0, count).sum() - (count - size) * sorted[count - 1]) / size),
        lowRank > pnl.length ? null : loss(sorted[lowRank - 1]),
        highRank < 1 ? null : loss(sorted[highRank - 1]));
  }

  /** How many of the worst scenarios the figures read. */
  static int depth(int scenarios, double confidence) {
    return depth(
        scenarios,
        tailSize(scenarios, confidence),
        lowRank(new BinomialDistribution(null, scenarios, 1 - confidence)));
  }

  private static int depth(int scenarios, int tailSize, int lowRank) {
    return Math.min(scenarios, Math.max(tailSize, lowRank));
  }

  private static int lowRank(BinomialDistribution beyond) {
    return beyond.inverseCumulativeProbability(0.975) + 1;
  }

  /**
   * With the error of a variance that has so many degrees of freedom, which is independent of the
   * draws'.
   */
  TailRisk widened(double degrees) {
    // Wilson and Hilferty (1931): the cube root of a chi-squared number is nearly normal.
    double ninth = 2 / (9 * degrees);
    double size = Math.abs(valueAtRisk);
    double under = size * (1 - Math.pow(1 - ninth + 1.96 * Math.sqrt(ninth), -1.5));
    double over = size * (Math.pow(Math.max(0.1, 1 - ninth - 1.96 * Math.sqrt(ninth)), -1.5) - 1);
    return new TailRisk(
        valueAtRisk,
        expectedShortfall,
        low == null ? null : valueAtRisk - Math.hypot(valueAtRisk - low, under),
        high == null ? null : valueAtRisk + Math.hypot(high - valueAtRisk, over));
  }

  /** For a position of some size, which is not negative. */
  public TailRisk times(double size) {
    return new TailRisk(
        size * valueAtRisk + 0.0,
        size * expectedShortfall + 0.0,
        low == null ? null : size * low + 0.0,
        high == null ? null : size * high + 0.0);
  }

  /** The k, in decimal arithmetic: in doubles, 10,000 × (1 − 0.99) rounds up to 101. */
  public static int tailSize(int scenarios, double confidence) {
    if (scenarios < 1 || !(confidence > 0 && confidence < 1)) {
      throw new IllegalArgumentException(scenarios + " scenarios at confidence " + confidence);
    }
    return exactTailSize(scenarios, confidence).setScale(0, RoundingMode.CEILING).intValueExact();
  }

  static BigDecimal exactTailSize(int scenarios, double confidence) {
    return BigDecimal.ONE
        .subtract(BigDecimal.valueOf(confidence))
        .multiply(BigDecimal.valueOf(scenarios));
  }

  static int[] worstScenarios(double[] pnl, int count) {
    int[] tail = new int[count];
    double edge = worst(pnl, tail.length)[tail.length - 1];
    int ties = count;
    for (double value : pnl) {
      ties -= value < edge ? 1 : 0;
    }
    int found = 0;
    for (int scenario = 0; found < tail.length; scenario++) {
      if (pnl[scenario] < edge || (pnl[scenario] == edge && ties-- > 0)) {
        tail[found++] = scenario;
      }
    }
    return tail;
  }

  /** Some of the least values, in order. */
  static double[] worst(double[] pnl, int count) {
    double[] least = new double[Math.min(pnl.length, 4 * count + 64)];
    double edge = Double.POSITIVE_INFINITY;
    int found = 0;
    for (double value : pnl) {
      if (!Double.isFinite(value)) {
        throw new IllegalArgumentException("a scenario's P&L is not a finite number");
      } else if (value < edge) {
        if (found == least.length) {
          Selection.select(least, count - 1);
          edge = least[count - 1];
          found = count;
        }
        least[found++] = value;
      }
    }
    Selection.select(least, 0, found, count - 1);
    Arrays.sort(least, 0, count);
    return Arrays.copyOf(least, count);
  }

  /** Subtracts, because negating would give -0.0. */
  private static double loss(double pnl) {
    return 0 - pnl;
  }
}
