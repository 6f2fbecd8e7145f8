package dev.tenkan.scenario;

import java.util.Arrays;

/** Some scenarios of one method. */
public abstract sealed class Scenarios permits PastScenarios, ScenarioBlock {
  Scenarios() {}

  public abstract int size();

  /** A factor's change over the horizon in each scenario, in a new array. */
  public final double[] shocks(RiskFactor factor) {
    double[] shocks = factor.isStill() ? new double[size()] : shocksAsQuoted(factor);
    if (factor.isInverted()) {
      Arrays.setAll(shocks, scenario -> -shocks[scenario]);
    }
    return shocks;
  }

  abstract double[] shocksAsQuoted(RiskFactor factor);
}
