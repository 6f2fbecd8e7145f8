package dev.tenkan.valuation;

import dev.tenkan.market.ChangeScale;
import dev.tenkan.pricing.Calibration;
import dev.tenkan.pricing.IvStatus;
import dev.tenkan.pricing.Pricer;
import java.io.Serializable;

/**
 * The change of a bond's own risk factors in one period, with NaN for a gap. Each price move is
 * carried once: by volatility where the market set it at both ends, and otherwise by basis. With V
 * the bond's value, P its clean price, and M the model's price at the period's end, the change of
 * basis is
 *
 * <pre>(V₁ − M₁(σ) − basis₀) / P₀</pre>
 *
 * <p>where σ is the volatility at the end if that carries the move, and else the one at the start.
 *
 * @param basis the move that nothing else explains, as a share of the clean price
 */
record BondChange(double volatility, double credit, double basis) implements Serializable {
  /**
   * Between two calibrations.
   *
   * @param volatilityMoves false if the bond to which it will be applied has no volatility from the
   *     market
   */
  public static BondChange between(
      Calibration from,
      Calibration to,
      boolean volatilityMoves,
      Pricer pricer,
      ChangeScale measure) {
    boolean moved = volatilityMoves && from.status().isFromMarket() && to.status().isFromMarket();
    double before = from.market().volatility();
    double explained =
        moved || to.status() == IvStatus.NOT_APPLICABLE
            ? to.dirtyModelPrice()
            : pricer.dirtyPrice(to.bond(), to.market().withVolatility(before));
    double unexplained = to.dirtyValue() - explained - from.basis();
    return new BondChange(
        moved ? measure.between(before, to.market().volatility()) : 0,
        to.market().spread() - from.market().spread(),
        // What is smaller is the solver's noise.
        Math.abs(unexplained) < 1e-8 ? 0 : unexplained / from.cleanValue());
  }

  /** A factor that the bond does not have today has no gaps. */
  public static BondChange gapOf(Calibration today) {
    return new BondChange(
        today.status().isFromMarket() ? Double.NaN : 0,
        Double.NaN,
        today.bond().isConvertible() ? Double.NaN : 0);
  }

  BondChange withCreditIfMissing(double other) {
    return Double.isNaN(credit) ? new BondChange(volatility, other, basis) : this;
  }
}
