package dev.tenkan.valuation;

import dev.tenkan.Internal;
import dev.tenkan.pricing.Calibration;
import dev.tenkan.pricing.MarketState;
import dev.tenkan.pricing.Pricer;
import java.io.Serializable;

/**
 * What happened to a bond in one period beside the moves of its stock and the curve. With V its
 * value, P its clean price, and M the model's price at the period's end, the share of its price
 * that they leave unexplained is
 *
 * <pre>(V₁ − M₁(σ₀) − basis₀) / P₀</pre>
 *
 * @param volatilityBefore NaN unless the market set the volatility at both ends
 * @param unexplained that share; a straight bond's is at its spread of the start
 * @param basis what is left of it once volatility, or a straight bond's spread, has moved too
 */
@Internal
public record BondMove(
    double volatilityBefore,
    double volatilityAfter,
    double credit,
    double unexplained,
    double basis)
    implements Serializable {
  static final BondMove GAP =
      new BondMove(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  static BondMove between(Calibration from, Calibration to, Pricer pricer) {
    boolean isConvertible = to.bond().isConvertible();
    boolean hasVolatility = from.status().isFromMarket() && to.status().isFromMarket();
    MarketState unmoved =
        isConvertible
            ? to.market().withVolatility(from.market().volatility())
            : to.market().withSpread(from.market().spread());
    double unexplained =
        left(
            from,
            to,
            unmoved.equals(to.market())
                ? to.dirtyModelPrice()
                : pricer.dirtyPrice(to.bond(), unmoved));
    return new BondMove(
        hasVolatility ? from.market().volatility() : Double.NaN,
        to.market().volatility(),
        to.market().spread() - from.market().spread(),
        unexplained,
        hasVolatility || !isConvertible ? left(from, to, to.dirtyModelPrice()) : unexplained);
  }

  private static double left(Calibration from, Calibration to, double explained) {
    double left = to.dirtyValue() - explained - from.basis();
    // What is smaller is the solver's noise.
    return Math.abs(left) < 1e-8 ? 0 : left / from.cleanValue();
  }

  BondMove withCredit(double other) {
    return new BondMove(volatilityBefore, volatilityAfter, other, unexplained, basis);
  }

  boolean isGap() {
    return Double.isNaN(unexplained);
  }

  /** NaN unless the market set the volatility at both ends. */
  public double volatilityChange() {
    return volatilityAfter - volatilityBefore;
  }
}
