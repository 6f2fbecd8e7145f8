package dev.tenkan.pricing;

import dev.tenkan.bond.DayCondition;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.internal.pricing.lattice.Credit;
import dev.tenkan.internal.pricing.rights.Accrued;
import dev.tenkan.internal.pricing.rights.CallValue;
import dev.tenkan.internal.pricing.rights.CashFlows;
import dev.tenkan.internal.pricing.rights.DayOdds;
import dev.tenkan.internal.pricing.rights.RightsAtTime;
import dev.tenkan.internal.pricing.rights.RightsSchedule;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.apache.commons.math3.distribution.NormalDistribution;

/**
 * Prices a bond whose call is counting days. A lattice with the equivalent trigger is right far
 * below it. Nearer, the premium is that of the parity which has as far to go to the equivalent
 * trigger as today's has, on average, to the call; see {@link DayOdds}.
 */
final class CountedCallValuer extends Valuer {
  private static final double ROOT_DAY = 1 / Math.sqrt(DayCondition.TRADING_DAYS_PER_YEAR);

  /** Theta averages over so many cells on each side, of this many daily standard deviations. */
  private static final int CELLS = 40;

  private static final double CELL = 0.125;

  private final Valuer lattice;
  private final ResolvedBond.CountedCall call;
  private final double shift;
  private final RightsAtTime today;
  private final double cash;

  /** Whether a call brings more than parity. */
  private final boolean isRich;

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
    distanceLeft =
        call.opensIn() > call.condition().window()
            ? odds.distanceLeft(
                bond().yearsTo(call.earliest()) * DayCondition.TRADING_DAYS_PER_YEAR)
            : odds.distanceLeft(call.daysMet(), call.opensIn());
    double[] knots = distanceLeft.getKnots();
    nearest = knots[0];
    furthest = knots[knots.length - 1];
    certain = CashFlows.certain(bond());
    today = new RightsSchedule(bond()).on(bond().date());
    isRich = today.callValue(0) != null;
    cash =
        Stream.of(today.redemptions)
            .filter(RightsAtTime.Redemption::isCall)
            .mapToDouble(right -> right.cash(Accrued.on(bond(), bond().date())))
            .min()
            .orElse(0);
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
    double[] uncalled = isRich ? lattice.dirtyPrices(scenarios) : prices;
    double[] coupons = certain.presentValues(scenarios);
    double yieldLost = -Math.expm1(-scenarios.base().stockYield() * yearsToConversion);
    for (int i = 0; i < prices.length; i++) {
      double parity = scenarios.parity(i);
      // The root makes up for the drift of log-parity, which the random walk lacks.
      double premium = prices[i] - proceeds(alike[i], 0, scenarios, i);
      // The nearer the call, the more the lattice has the holder in shares while the days still
      // run.
      double nearness =
          yieldLost > 0 || isRich
              ? Math.max(
                  0,
                  Math.min(
                      1,
                      Math.log(alike[i] / call.trigger())
                          / (shift * scenarios.volatility(i) * ROOT_DAY)))
              : 0;
      prices[i] =
          proceeds(parity, nearness * bond().yearsTo(call.earliest()), scenarios, i)
              + premium * Math.sqrt(parity / alike[i])
              + coupons[i]
              - parity * yieldLost * nearness;
      if (isRich && premium < -RightsAtTime.ROUNDING * parity) {
        // The call would cost the issuer more than the bond is worth.
        prices[i] = uncalled[i] + coupons[i];
      }
    }
    return prices;
  }

  /** What a call brings, on average, after some time. */
  private double proceeds(double parity, double years, MarketScenarios scenarios, int scenario) {
    CallValue called =
        isRich
            ? today.callValue(
                (double) bond().date().toEpochDay() + years * ResolvedBond.DAYS_PER_YEAR)
            : null;
    if (called == null) {
      return parity;
    }
    CallValue.Market market = CallValue.Market.today(scenarios, scenario);
    double deviation = market.volatility() * Math.sqrt(years);
    double sum = 0;
    double weights = 0;
    for (int point = years == 0 ? 0 : -8; point <= (years == 0 ? 0 : 8); point++) {
      double weight = Math.exp(-point * point / 8.0);
      sum +=
          weight
              * called.of(
                  parity
                      * Math.exp(
                          (market.rate() - market.stockYield()) * years
                              + deviation * (point - deviation) / 2),
                  cash,
                  market);
      weights += weight;
    }
    return Math.max(parity, sum / weights * Math.exp(-market.rate() * years));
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

  /**
   * Near the trigger, a calendar day brings the next close nearer, which leaves the stock less time
   * to move before that close counts or fails to.
   */
  @Override
  double theta(MarketState market, double price) {
    double deviation = market.volatility() * ROOT_DAY;
    double place = Math.log(market.parity() / call.trigger()) / deviation;
    if (call.opensIn() > 0 || (call.daysMet() == 0 && place < -CELLS * CELL)) {
      return super.theta(market, price);
    }
    double rate = market.curve().rateAt(0);
    double drift =
        (rate - market.stockYield()) / DayCondition.TRADING_DAYS_PER_YEAR / deviation
            - deviation / 2;
    double left = 1 - DayCondition.TRADING_DAYS_PER_YEAR / ResolvedBond.DAYS_PER_YEAR;
    NormalDistribution today = new NormalDistribution(null, place + drift, 1);
    NormalDistribution tomorrow =
        new NormalDistribution(null, place + drift * left, Math.sqrt(left));
    double change = rate * price / ResolvedBond.DAYS_PER_YEAR;
    for (int side = -1; side <= 1; side += 2) {
      boolean counts = side > 0;
      // No cell lies across the trigger.
      double[] lows =
          IntStream.range(-CELLS, CELLS)
              .mapToDouble(cell -> (Math.rint(place / CELL) + cell) * CELL)
              .filter(low -> low >= 0 == counts)
              .toArray();
      double[] closes =
          Arrays.stream(lows)
              .map(low -> call.trigger() * Math.exp((low + CELL / 2) * deviation))
              .toArray();
      double[] prices =
          lows.length == 0
              ? lows
              : dayOlder(bond().afterCloseAt(closes[0]))
                  .dirtyPrices(new MarketScenarios(market, lows.length).parities(closes));
      for (int i = 0; i < lows.length; i++) {
        change +=
            (prices[i] - price)
                * (tomorrow.probability(lows[i], lows[i] + CELL)
                    - today.probability(lows[i], lows[i] + CELL));
      }
    }
    return change;
  }

  @Override
  Optional<Valuer> recovering(ResolvedBond other, Credit.Hazard hazard) {
    return lattice.recovering(other, hazard).map(shared -> new CountedCallValuer(shared, call));
  }

  @Override
  Valuer dayOlder(ResolvedBond tomorrow) {
    ResolvedBond.CountedCall still = tomorrow.countedCall();
    Valuer older = lattice.dayOlder(tomorrow);
    return still == null ? older : new CountedCallValuer(older, still);
  }
}
