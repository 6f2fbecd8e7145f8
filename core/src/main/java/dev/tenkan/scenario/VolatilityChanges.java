package dev.tenkan.scenario;

import dev.tenkan.pricing.Calibrator;

/** How a change of volatility is measured, and applied. */
public enum VolatilityChanges {
  DIFFERENCE,
  LOG;

  double between(double before, double after) {
    return this == LOG ? StrictMath.log(after / before) : after - before;
  }

  /** The shocked volatility, floored at 1%, or at today's if that was quoted lower. */
  public double apply(double volatility, double shock) {
    double shocked = this == LOG ? volatility * Math.exp(shock) : volatility + shock;
    return Math.max(shocked, Math.min(volatility, Calibrator.LOWEST_VOLATILITY));
  }
}
