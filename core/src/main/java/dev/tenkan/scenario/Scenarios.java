package dev.tenkan.scenario;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/** Some scenarios of one method. */
public abstract sealed class Scenarios permits PastScenarios, ScenarioBlock {
  Scenarios() {}

  public abstract int size();

  /** A factor's change over the horizon in each scenario, in a new array. */
  public final double[] shocks(RiskFactor factor) {
    return shocks(List.of(factor))[0];
  }

  /** The same for several, which is quicker than one by one. */
  public final double[][] shocks(List<RiskFactor> factors) {
    Iterator<double[]> moving =
        shocksAsQuoted(factors.stream().filter(factor -> !factor.isStill()).toList()).iterator();
    double[][] all = new double[factors.size()][];
    for (int i = 0; i < all.length; i++) {
      double[] shocks = factors.get(i).isStill() ? new double[size()] : moving.next();
      if (factors.get(i).isInverted()) {
        Arrays.setAll(shocks, scenario -> -shocks[scenario]);
      }
      all[i] = shocks;
    }
    return all;
  }

  abstract List<double[]> shocksAsQuoted(List<RiskFactor> factors);
}
