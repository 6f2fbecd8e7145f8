package dev.tenkan.scenario;

import java.io.Serializable;

/**
 * The past changes of one thing that moves prices, oldest first and without gaps.
 *
 * @param name the same wherever the factor appears
 * @param isInverted whether it acts with the opposite sign, as an exchange rate seen from its other
 *     side
 */
public record RiskFactor(String name, double[] changes, boolean isInverted)
    implements Serializable {
  public RiskFactor(String name, double[] changes) {
    this(name, changes, false);
  }

  public RiskFactor inverted() {
    return new RiskFactor(name, changes, !isInverted);
  }

  boolean isStill() {
    for (double change : changes) {
      if (change != 0) {
        return false;
      }
    }
    return true;
  }
}
