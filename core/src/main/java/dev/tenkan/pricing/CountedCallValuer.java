package dev.tenkan.pricing;

import dev.tenkan.bond.DayCondition;
import dev.tenkan.bond.ResolvedBond;
import java.time.LocalDate;
import java.util.Objects;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;

/**
 * Prices a bond whose call is counting days. A lattice with the equivalent trigger is right far
 * below it. Nearer, the premium is that of the parity which has as far to go to the equivalent
 * trigger as today's has, on average, to the call; see {@link DayOdds}.
 */
final class CountedCallValuer extends Valuer {
  private static final double ROOT_DAY = 1 / Math.sqrt(DayCondition.TRADING_DAYS_PER_YEAR);

  private final Valuer lattice;
  private final ResolvedBond.CountedCall call;
  private final double shift;
  private final PolynomialSplineFunction distanceLeft;
  private final double nearest;
  private final double furthest;
  private final double yearsToConversion;

  /** Coupons that come before any call can, which the lattice therefore leaves out. */
  private final CashFlows certain;

  CountedCallValuer(Valuer lattice, ResolvedBond.CountedCall call) {
    super(lattice.bond());
    this.lattice = lattice;
    this.call = call;
    DayOdds odds = DayOdds.of(call.condition());
    shift = odds.shift();
    distanceLeft = odds.distanceLeft(call.daysMet(), call.opensIn());
    double[] knots = distanceLeft.getKnots();
    nearest = knots[0];
    furthest = knots[knots.length - 1];
    certain = CashFlows.certain(bond());
    LocalDate opens = Objects.requireNonNull(bond().terms().conversion()).start();
    yearsToConversion = opens.isAfter(bond().date()) ? bond().yearsTo(opens) : 0;
  }

  @Override
  public double[] dirtyPrices(MarketScenarios scenarios) {
    scenarios.requireLiveStock();
    double[] alike = new double[scenarios.size()];
    for (int i = 0; i < alike.length; i++) {
      alike[i] = parityAlike(scenarios.parity(i), scenarios.volatility(i) * ROOT_DAY);
    }
    double[] prices = lattice.dirtyPrices(scenarios.withParities(alike));
    double[] coupons = certain.presentValues(scenarios);
    double yieldLost = -Math.expm1(-scenarios.base().stockYield() * yearsToConversion);
    for (int i = 0; i < prices.length; i++) {
      double parity = scenarios.parity(i);
      // The root makes up for the drift of log-parity, which the random walk lacks.
      prices[i] = parity + (prices[i] - alike[i]) * Math.sqrt(parity / alike[i]) + coupons[i];
      if (yieldLost > 0) {
        // The nearer the call, the more the lattice has the holder in shares before conversion
        // opens.
        double nearness =
            Math.log(alike[i] / call.trigger()) / (shift * scenarios.volatility(i) * ROOT_DAY);
        prices[i] -= parity * yieldLost * Math.max(0, Math.min(1, nearness));
      }
    }
    return prices;
  }

  private double parityAlike(double parity, double dailyDeviation) {
    double place = Math.log(parity / call.trigger()) / dailyDeviation;
    if (place <= nearest) {
      return parity;
    }
    double left = place >= furthest ? 0 : Math.max(0, distanceLeft.value(place));
    return call.trigger() * Math.exp((shift - left) * dailyDeviation);
  }

  @Override
  Curvature curvature(MarketState market) {
    double parity = market.parity();
    double bump = parity * market.volatility() * ROOT_DAY;
    double[] prices =
        dirtyPrices(
            new MarketScenarios(market, 3)
                .parities(new double[] {parity - bump, parity, parity + bump}));
    return new Curvature(
        prices[1],
        (prices[2] - prices[0]) / (2 * bump),
        (prices[2] - 2 * prices[1] + prices[0]) / (bump * bump));
  }

  @Override
  Valuer dayOlder(ResolvedBond tomorrow) {
    ResolvedBond.CountedCall still = tomorrow.countedCall();
    Valuer older = lattice.dayOlder(tomorrow);
    return still == null ? older : new CountedCallValuer(older, still);
  }
}
