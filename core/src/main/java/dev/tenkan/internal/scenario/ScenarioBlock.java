package dev.tenkan.internal.scenario;

import dev.tenkan.internal.market.FactorHistory;
import dev.tenkan.internal.math.NormalStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;

/**
 * Some Monte Carlo scenarios. A scenario is a random mix of the past periods, the same mix for
 * every factor. Shocks thus have exactly the sample covariance, however many factors there are, and
 * no matrix is ever formed. Given a correlation's root, it is a mix of its columns.
 *
 * <p>With R the changes about their means, T periods by N factors, z a vector of T standard normal
 * numbers, and H the horizon in periods,
 *
 * <pre>shock = Rᵀ z √(H / (T − 1))</pre>
 *
 * <p>This takes the place of the Cholesky step in Ootake, Oda and Yoshiba (1998), section 2(3).
 */
public final class ScenarioBlock extends Scenarios {
  /** Their sums stay in the first-level cache while the periods stream past. */
  private static final int CACHED_SCENARIOS = 1024;

  /** Periods in one pass, which loads and stores each sum. */
  private static final int AT_ONCE = 4;

  private final MonteCarlo model;
  private final @Nullable CorrelationRoot root;
  private final int[] numbers;

  /** By period or column, and then by scenario. */
  private final double[][] draws;

  /** Of each scenario: the root of the horizon, and the fat tail that all its factors share. */
  private final double[] scales;

  /**
   * Draws scenarios {@code first} to {@code first + size - 1}.
   *
   * @param horizonPeriods the horizon over the length of a sampling period
   */
  public ScenarioBlock(
      MonteCarlo model,
      @Nullable CorrelationRoot root,
      int first,
      int size,
      int periods,
      double horizonPeriods) {
    this(model, root, IntStream.range(first, first + size).toArray(), periods, horizonPeriods);
  }

  /** Draws the scenarios of some numbers. */
  public ScenarioBlock(
      MonteCarlo model,
      @Nullable CorrelationRoot root,
      int[] numbers,
      int periods,
      double horizonPeriods) {
    int size = numbers.length;
    if (periods < 2) {
      throw new IllegalArgumentException("a covariance needs 2 periods or more, not " + periods);
    }
    this.model = model;
    this.root = root;
    this.numbers = numbers.clone();
    draws = new double[root == null ? periods : root.size()][size];
    scales = new double[size];
    for (int scenario = 0; scenario < size; scenario++) {
      ZigguratSampler normals = NormalStream.quick(model.seed(), numbers[scenario]);
      for (double[] period : draws) {
        period[scenario] = normals.sample();
      }
      scales[scenario] = Math.sqrt(horizonPeriods * varianceMultiple(normals));
    }
  }

  /** Scenarios that are given as mixes of the past periods, in place of random ones. */
  public ScenarioBlock(MonteCarlo weights, double[][] mixes, double horizonPeriods) {
    model = new MonteCarlo(weights.seed(), weights.decay(), null, 0);
    root = null;
    numbers = new int[mixes.length];
    draws = new Array2DRowRealMatrix(mixes, false).transpose().getData();
    scales = new double[mixes.length];
    Arrays.fill(scales, Math.sqrt(horizonPeriods));
  }

  /** Its mean is 1, so Student's t keeps the covariance. */
  private double varianceMultiple(ZigguratSampler normals) {
    Integer degrees = model.degrees();
    return degrees == null
        ? 1
        : (degrees - 2)
            / DoubleStream.generate(normals::sample).limit(degrees).map(x -> x * x).sum();
  }

  @Override
  public int size() {
    return scales.length;
  }

  @Override
  List<double[]> shocksOfMoving(List<FactorHistory> factors) {
    List<double[]> loadings = factors.stream().map(this::loadings).toList();
    double[][] sums = new double[factors.size()][size()];
    for (int start = 0; start < size(); start += CACHED_SCENARIOS) {
      int end = Math.min(size(), start + CACHED_SCENARIOS);
      for (int t = 0; t < draws.length; t += AT_ONCE) {
        for (int i = 0; i < sums.length; i++) {
          add(loadings.get(i), t, sums[i], start, end);
        }
      }
    }
    return IntStream.range(0, sums.length)
        .mapToObj(i -> finished(factors.get(i), sums[i]))
        .toList();
  }

  private double[] loadings(FactorHistory factor) {
    return root == null
        ? model.deviations(factor.changes())
        : MathArrays.scale(deviation(factor), root.row(factor.id().name()));
  }

  private double deviation(FactorHistory factor) {
    return Math.sqrt(StatUtils.sumSq(model.deviations(factor.changes())));
  }

  private double[] finished(FactorHistory factor, double[] shocks) {
    if (model.shrinkage() > 0) {
      double deviation = deviation(factor);
      long ownSeed = model.seed() ^ NormalStream.keyOf(factor.id().name());
      Arrays.setAll(
          shocks,
          scenario ->
              Math.sqrt(1 - model.shrinkage()) * shocks[scenario]
                  + Math.sqrt(model.shrinkage())
                      * deviation
                      * NormalStream.quick(ownSeed, numbers[scenario]).sample());
    }
    return MathArrays.ebeMultiply(shocks, scales);
  }

  /**
   * Adds some periods from the first, in order. The row of a correlation's root ends at the
   * diagonal.
   */
  private void add(double[] weights, int first, double[] shocks, int start, int end) {
    if (first + AT_ONCE <= weights.length) {
      addFour(weights, first, shocks, start, end);
      return;
    }
    for (int t = first; t < weights.length; t++) {
      double[] period = draws[t];
      for (int scenario = start; scenario < end; scenario++) {
        shocks[scenario] += weights[t] * period[scenario];
      }
    }
  }

  private void addFour(double[] weights, int first, double[] shocks, int start, int end) {
    double a = weights[first];
    double b = weights[first + 1];
    double c = weights[first + 2];
    double d = weights[first + 3];
    double[] one = draws[first];
    double[] two = draws[first + 1];
    double[] three = draws[first + 2];
    double[] four = draws[first + 3];
    for (int i = start; i < end; i++) {
      shocks[i] = shocks[i] + a * one[i] + b * two[i] + c * three[i] + d * four[i];
    }
  }
}
