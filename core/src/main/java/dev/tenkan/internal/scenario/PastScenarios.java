package dev.tenkan.internal.scenario;

import dev.tenkan.internal.market.FactorHistory;
import dev.tenkan.internal.math.RobustSize;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * One scenario for each past period, scaled to the horizon by the root of time.
 *
 * <p>Filtering follows Hull and White (1998). With x the changes, λ the decay, and T the last
 * period,
 *
 * <pre>
 * y(t) = x(t), but at most 4 √v(t) in size
 * v(t + 1) = λ v(t) + (1 − λ) y(t)²
 * w        = the larger of v(T + 1) and 3/4 v(T + 1) + 1/4 v(1)
 * shock(t) = x(t) k, where k = √(w / v(t)), from 1/3 to 3
 * </pre>
 *
 * <p>The variance v(1) is that of the whole window. An outlier is not multiplied: where k is over
 * 1, the shock is the larger of x(t) and k y(t).
 */
public final class PastScenarios extends Scenarios {
  private static final double MOST_DEVIATIONS = 4;
  private static final double MOST_SCALE = 3;

  /** A calm ends sooner than the filter can learn, so it is believed only in part. */
  private static final double WINDOW_WEIGHT = 0.25;

  private final int periods;
  private final double scale;
  private final int span;
  private final @Nullable Double decay;

  private PastScenarios(int periods, double horizonPeriods, @Nullable Double decay, int span) {
    this.span = span;
    this.periods = periods;
    this.decay = decay;
    scale = Math.sqrt(horizonPeriods);
  }

  public static PastScenarios asTheyWere(int periods, double horizonPeriods) {
    return new PastScenarios(periods, horizonPeriods, null, 1);
  }

  /** Each change is rescaled from the factor's volatility before it to its latest. */
  public static PastScenarios filtered(int periods, double horizonPeriods, double decay) {
    return new PastScenarios(periods, horizonPeriods, decay, 1);
  }

  /** One scenario for each run of so many periods, with their changes added up and not scaled. */
  public PastScenarios overlapping(int length) {
    return length == 1 ? this : new PastScenarios(periods, 1, decay, length);
  }

  @Override
  public int size() {
    return periods - span + 1;
  }

  @Override
  List<double[]> shocksOfMoving(List<FactorHistory> factors) {
    return factors.stream().map(this::shocksOf).toList();
  }

  private double[] shocksOf(FactorHistory factor) {
    double[] shocks = decay == null ? factor.changes().clone() : rescaled(factor.changes(), decay);
    MathArrays.scaleInPlace(scale, shocks);
    return span == 1
        ? shocks
        : IntStream.range(0, size())
            .mapToDouble(first -> StatUtils.sum(shocks, first, span))
            .toArray();
  }

  /**
   * A change of exactly 0 is a stale quote, or a move that another factor carried: no observation.
   */
  private static double[] rescaled(double[] changes, double decay) {
    double cap = MOST_DEVIATIONS * RobustSize.deviation(Arrays.stream(changes));
    double variance =
        Arrays.stream(changes)
            .filter(change -> change != 0)
            .map(change -> Math.min(change * change, cap * cap))
            .average()
            .orElse(0);
    double[] deviations = new double[changes.length];
    for (int t = 0; t < changes.length; t++) {
      deviations[t] = Math.sqrt(variance);
      if (changes[t] != 0) {
        variance =
            decay * variance
                + (1 - decay)
                    * Math.min(
                        changes[t] * changes[t], MOST_DEVIATIONS * MOST_DEVIATIONS * variance);
      }
    }
    double window = deviations[0] * deviations[0];
    variance += WINDOW_WEIGHT * Math.max(0, window - variance);
    double[] shocks = new double[changes.length];
    for (int t = 0; t < changes.length; t++) {
      double scale =
          Math.max(1 / MOST_SCALE, Math.min(MOST_SCALE, Math.sqrt(variance) / deviations[t]));
      double size = Math.abs(changes[t]);
      shocks[t] =
          size == 0
              ? 0
              : Math.copySign(
                  scale <= 1
                      ? scale * size
                      : Math.max(size, scale * Math.min(size, MOST_DEVIATIONS * deviations[t])),
                  changes[t]);
    }
    return shocks;
  }
}
