package dev.tenkan.liquidity;

import java.io.Serializable;

/**
 * One bond's liquidity stress.
 *
 * @param stateRatio the stressed σ²/V over the current one
 * @param unitPrice the spread that the market asks for one point of gap
 */
public record LiquidityShock(
    double gap, double stateRatio, double exponent, double unitPrice, double stressedUnitPrice)
    implements Serializable {
  /** Equation 5-5. */
  public double stressedGap() {
    return gap * StrictMath.pow(stateRatio, exponent);
  }

  /** Equation 5-6. */
  public double spreadChange() {
    return Math.max(0, stressedGap() - gap) * unitPrice
        + Math.max(0, stressedUnitPrice - unitPrice) * stressedGap();
  }
}
