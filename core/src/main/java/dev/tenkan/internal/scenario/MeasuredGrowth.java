package dev.tenkan.internal.scenario;

import dev.tenkan.internal.market.FactorHistory;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Lets changes grow with the horizon as fast as their history shows. The variance ratio of Lo and
 * MacKinlay (1988), VR, is the variance of q periods over q times that of one: 1 for a random walk,
 * and 1/q for pure noise. With e its standard error, it is drawn towards the random walk's as in
 * James and Stein (1961):
 *
 * <pre>ln VR × max(0, 1 − (z e / ln VR)²)</pre>
 *
 * <p>Past q periods the variance goes on at the same slope, as that of a walk with noise does.
 */
public final class MeasuredGrowth {
  /** The z of a quote's own moves, and that of a stock's. */
  private static final double DOUBT = 1.5;

  private static final double DOUBT_IF_TRADED = 3;

  /** History must be this many times as long as the lag that it is to judge. */
  private static final int FEWEST_SPANS = 8;

  private static final int LONGEST_LAG = 10;

  private MeasuredGrowth() {}

  /**
   * With changes that the root of the horizon then takes to their measured size. Scaling it again
   * changes nothing.
   */
  public static FactorHistory scaled(FactorHistory factor, double horizonPeriods) {
    double[] changes = factor.changes().clone();
    for (FactorHistory.Part part : factor.parts()) {
      double extra =
          Math.sqrt(
                  ratio(part.evidence(), horizonPeriods, part.isTraded() ? DOUBT_IF_TRADED : DOUBT))
              - 1;
      Arrays.setAll(changes, t -> changes[t] + extra * part.changes()[t]);
    }
    return factor.withChanges(changes).withParts(List.of());
  }

  /** The variance over the horizon, as a share of a random walk's. */
  private static double ratio(double[] withGaps, double horizonPeriods, double doubt) {
    double[] changes = Arrays.stream(withGaps).filter(change -> !Double.isNaN(change)).toArray();
    int count = changes.length;
    int lag =
        (int) Math.min(Math.ceil(horizonPeriods), Math.min(LONGEST_LAG, count / FEWEST_SPANS));
    double mean = StatUtils.mean(changes);
    Arrays.setAll(changes, t -> changes[t] - mean);
    double squares = StatUtils.sumSq(changes);
    if (lag < 2 || !(squares > 1e-24)) {
      return 1;
    }
    double sums = 0;
    for (int first = 0; first + lag <= count; first++) {
      sums += Math.pow(StatUtils.sum(changes, first, lag), 2);
    }
    double measured =
        sums / (lag * (count - lag + 1.0) * (1 - (double) lag / count)) / (squares / (count - 1));
    double log = StrictMath.log(Math.max(1.0 / lag, measured));
    double kept =
        StrictMath.exp(
            log
                * Math.max(
                    0, 1 - doubt * doubt * variance(changes, squares, lag) / (log * log + 1e-300)));
    return (1 + (horizonPeriods - 1) * (lag * kept - 1) / (lag - 1)) / horizonPeriods;
  }

  /** Of a random walk's ratio. It allows for changing volatility, so one outlier proves little. */
  private static double variance(double[] changes, double squares, int lag) {
    double variance = 0;
    for (int apart = 1; apart < lag; apart++) {
      double products = 0;
      for (int t = apart; t < changes.length; t++) {
        products += Math.pow(changes[t] * changes[t - apart], 2);
      }
      variance += Math.pow(2.0 * (lag - apart) / lag, 2) * products / (squares * squares);
    }
    // Moves that are far apart would otherwise seem to prove any ratio.
    return Math.max(variance, 2.0 * (2 * lag - 1) * (lag - 1) / (3.0 * lag * changes.length));
  }
}
