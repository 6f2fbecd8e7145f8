package dev.tenkan.pricing;

import dev.tenkan.Internal;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.internal.pricing.lattice.Credit;
import dev.tenkan.internal.pricing.rights.CashFlows;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * One bond, prepared by a {@link Pricer}. It keeps working memory, so it belongs to one thread. A
 * price depends on its own market alone, never on the other scenarios or on earlier calls.
 */
public abstract sealed class Valuer
    permits BlendValuer,
        CountedCallValuer,
        DoubtedPutValuer,
        LatticeValuer,
        SimpleValuer,
        StraightBondValuer,
        TwoFactorValuer {
  static final double VOL_POINT = 0.01;
  static final double BASIS_POINT = 1e-4;

  /**
   * Bumps of so many points step over the lattice's roughness, and convexity cancels between sides.
   */
  static final int POINTS = 10;

  /** A price and its first two derivatives in parity. */
  @Internal
  public record Curvature(double price, double delta, double gamma) {}

  private final ResolvedBond bond;

  Valuer(ResolvedBond bond) {
    this.bond = bond;
  }

  public final ResolvedBond bond() {
    return bond;
  }

  /** Prices with accrued interest, one for each scenario. */
  public abstract double[] dirtyPrices(MarketScenarios scenarios);

  public final double dirtyPrice(MarketState market) {
    return dirtyPrices(new MarketScenarios(market, 1))[0];
  }

  /** The dirty value of the coupons and the redemption alone, discounted with the spread. */
  public final double dirtyBondFloor(MarketState market) {
    return CashFlows.promised(bond).presentValues(new MarketScenarios(market, 1))[0];
  }

  /** The change in price for one point of volatility. */
  public final double vega(MarketState market) {
    if (!bond.isConvertible()) {
      return 0;
    }
    double volatility = market.volatility();
    double bump = Math.min(VOL_POINT, volatility / 2);
    double[] prices =
        dirtyPrices(
            new MarketScenarios(market, 2)
                .volatilities(new double[] {volatility - bump, volatility + bump}));
    return (prices[1] - prices[0]) / (2 * bump) * VOL_POINT;
  }

  /** The change in price for one point of parity. */
  public final double delta(MarketState market) {
    return curvature(market).delta();
  }

  public final Greeks greeks(MarketState market) {
    Curvature today = curvature(market);

    double bump = POINTS * BASIS_POINT;
    double[][] shifts = new double[market.curve().size()][];
    Arrays.fill(shifts, new double[] {bump, -bump, 0, 0});
    double spread = market.spread();
    double[] bumped =
        dirtyPrices(
            new MarketScenarios(market, 4)
                .rateShifts(shifts)
                .spreads(new double[] {spread, spread, spread + bump, spread - bump}));
    double rho = bumped[0] - bumped[1];
    double cs01 = bumped[2] - bumped[3];
    LocalDate tomorrow = bond.date().plusDays(1);
    Double theta =
        bond.ageableUntil(tomorrow).equals(tomorrow) ? theta(market, today.price()) : null;
    return new Greeks(
        today.delta(), today.gamma(), vega(market), rho / (2 * POINTS), cs01 / (2 * POINTS), theta);
  }

  /** The {@link #greeks} at each of some parities. */
  @Internal
  public List<Greeks> greeks(MarketState market, double[] parities) {
    return Arrays.stream(parities).mapToObj(parity -> greeks(market.withParity(parity))).toList();
  }

  /** For a bond that can be aged by a day, from its price today. */
  double theta(MarketState market, double price) {
    LocalDate tomorrow = bond.date().plusDays(1);
    return dayOlder(bond.agedTo(tomorrow)).dirtyPrice(market)
        + bond.couponsPaidBy(tomorrow)
        - price;
  }

  abstract Curvature curvature(MarketState market);

  /** For the same bond but for its recovery, if that can share this one's working memory. */
  Optional<Valuer> recovering(ResolvedBond other, Credit.Hazard hazard) {
    return Optional.empty();
  }

  /** A valuer of tomorrow's bond whose numerical error is the same as this one's. */
  abstract Valuer dayOlder(ResolvedBond tomorrow);
}
