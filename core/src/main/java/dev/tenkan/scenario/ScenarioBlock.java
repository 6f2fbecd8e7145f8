package dev.tenkan.scenario;

import java.util.Arrays;

/**
 * A run of consecutive Monte Carlo scenarios. A scenario is a random mix of the past periods, the
 * same mix for every factor. Shocks thus have exactly the sample covariance, however many factors
 * there are, and no matrix is ever formed.
 */
public final class ScenarioBlock {
  /** By period and then by scenario. */
  private final double[][] draws;

  private final double scale;

  /**
   * Draws scenarios {@code first} to {@code first + size - 1}.
   *
   * @param horizonPeriods the horizon over the length of a sampling period
   */
  public ScenarioBlock(long seed, int first, int size, int periods, double horizonPeriods) {
    if (periods < 2) {
      throw new IllegalArgumentException("a covariance needs 2 periods or more, not " + periods);
    }
    scale = Math.sqrt(horizonPeriods / (periods - 1));
    draws = new double[periods][size];
    for (int scenario = 0; scenario < size; scenario++) {
      NormalStream normals = new NormalStream(seed, (long) first + scenario);
      for (double[] period : draws) {
        period[scenario] = normals.next();
      }
    }
  }

  public int size() {
    return draws[0].length;
  }

  /** A factor's change over the horizon in each scenario, from its past changes. */
  public double[] shocks(double[] changes) {
    if (changes.length != draws.length) {
      throw new IllegalArgumentException(changes.length + " changes for " + draws.length);
    }
    double mean = Arrays.stream(changes).sum() / changes.length;
    double[] shocks = new double[size()];
    for (int t = 0; t < changes.length; t++) {
      double weight = (changes[t] - mean) * scale;
      double[] period = draws[t];
      for (int scenario = 0; scenario < shocks.length; scenario++) {
        shocks[scenario] += weight * period[scenario];
      }
    }
    return shocks;
  }
}
