package dev.tenkan.internal.valuation;

import dev.tenkan.bond.Clause;
import dev.tenkan.bond.IssuerOutlook;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.internal.market.CreditLink;
import dev.tenkan.internal.pricing.calibration.LaneSolver;
import dev.tenkan.pricing.Calibration;
import dev.tenkan.pricing.Calibrator;
import dev.tenkan.pricing.IvStatus;
import dev.tenkan.pricing.MarketScenarios;
import dev.tenkan.pricing.MarketState;
import dev.tenkan.pricing.Model;
import dev.tenkan.pricing.Pricer;
import dev.tenkan.pricing.Valuer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * Fits a convertible's quote on one path from dear to cheap. It starts at the reference volatility
 * and the stated spread. A dearer quote raises the volatility. A cheaper one lowers it to its
 * floor, and then widens the spread. Where that has no more effect, the recovery gives way, and
 * last the chance that a put is paid. What is beyond either end is basis.
 *
 * <p>The path does not depend on the quote, and each leg stops before the price turns back. So
 * nothing jumps as the quote moves along it.
 */
final class QuotePath {
  /** The lattice's roughness, by which a flat price may seem to turn back. */
  private static final double ROUGHNESS = 0.002;

  /** In points of price: a widening that brings less is not taken, unless it brings ever more. */
  private static final double LEAST_WIDENING = 0.1;

  /** Likewise: a quote says nothing of a recovery or a put that is worth less. */
  private static final double LEAST_CONCESSION = 0.5;

  private static final double WIDER_WITHOUT_PUTS = 0.03;

  private static final int AT_ONCE = 4;

  private final Pricer pricer;
  private final double quote;

  /** The point that has been reached. */
  private Valuer valuer;

  private MarketState market;
  private double price = Double.NaN;

  /**
   * The places at which one leg is priced. The first is its start, and the last only shows whether
   * the price goes on.
   *
   * @param direction 1 where the price should rise, and −1 where it should fall
   * @param least the change of price for which a notch is always taken, by its width
   */
  private record Leg(double[] notches, int direction, DoubleUnaryOperator least, double slack) {}

  private QuotePath(Pricer pricer, Valuer valuer, MarketState start, double quote) {
    this.pricer = pricer;
    this.valuer = valuer;
    this.market = start;
    this.quote = quote;
  }

  /** Takes the floor as a share of the start's volatility. */
  static Calibration fit(
      Pricer pricer, Valuer valuer, MarketState start, double floor, double dirtyQuote) {
    QuotePath path = new QuotePath(pricer, valuer, start, dirtyQuote);
    IvStatus status = path.walk(floor);
    return new Calibration(path.valuer.bond(), path.market, status, path.price, dirtyQuote, false);
  }

  private IvStatus walk(double floor) {
    if (raiseVolatility()) {
      return IvStatus.SOLVED;
    } else if (price < quote) {
      return IvStatus.ABOVE_RANGE;
    } else if (lowerVolatility(floor)) {
      return IvStatus.SOLVED;
    }
    // An open put holds the price up, so the spread and the recovery may only act after it.
    return widen() || lowerRecovery() || doubtPuts() || lowerRecovery()
        ? IvStatus.SPREAD_IMPLIED
        : IvStatus.BELOW_RANGE;
  }

  private boolean raiseVolatility() {
    double highest = Calibrator.HIGHEST_VOLATILITY;
    DoubleStream rising =
        DoubleStream.iterate(
            market.volatility(), at -> at < highest, at -> at + Math.max(0.05, at / 4));
    double[] notches =
        DoubleStream.concat(rising, DoubleStream.of(highest, 1.25 * highest)).toArray();
    return moveVolatility(
        new Leg(notches, 1, width -> 100 * width * Calibrator.LEAST_VEGA, ROUGHNESS));
  }

  private boolean lowerVolatility(double floor) {
    double start = market.volatility();
    double lowest = Math.max(floor * start, Math.min(start, Calibrator.LOWEST_VOLATILITY));
    double third = (start - lowest) / 3;
    return third > 0
        && moveVolatility(
            new Leg(
                new double[] {start, start - third, lowest + third, lowest, 0.9 * lowest},
                -1,
                width -> 0,
                ROUGHNESS));
  }

  private boolean moveVolatility(Leg leg) {
    return follow(
        leg,
        tried -> valuer.dirtyPrices(new MarketScenarios(market, tried.length).volatilities(tried)),
        market::withVolatility);
  }

  /** By 1%, and then by half as much again each time. */
  private boolean widen() {
    double start = market.spread();
    double[] notches =
        DoubleStream.iterate(
                0, extra -> start + extra < CreditLink.WIDEST_SPREAD, extra -> 1.5 * extra + 0.01)
            .map(extra -> start + extra)
            .toArray();
    return follow(
        new Leg(notches, -1, width -> LEAST_WIDENING, -1e-6),
        tried -> valuer.dirtyPrices(new MarketScenarios(market, tried.length).spreads(tried)),
        market::withSpread);
  }

  /** Goes to the quote, and says so, or else to the leg's end. */
  private boolean follow(Leg leg, UnaryOperator<double[]> prices, DoubleFunction<MarketState> at) {
    LaneSolver solver = new LaneSolver(prices, quote);
    double[] notches = leg.notches;
    List<LaneSolver.Point> points = new ArrayList<>();
    if (!Double.isNaN(price)) {
      points.add(new LaneSolver.Point(notches.length == 0 ? 0 : notches[0], price - quote));
    }
    double lastGain = 0;
    for (int notch = 0; notch + 2 < notches.length; notch++) {
      if (points.size() < notch + 3) {
        points.addAll(
            List.of(
                solver.evaluate(
                    Arrays.copyOfRange(
                        notches,
                        points.size(),
                        Math.min(notches.length, points.size() + AT_ONCE)))));
      }
      LaneSolver.Point from = points.get(notch);
      LaneSolver.Point to = points.get(notch + 1);
      price = quote + from.excess();
      double gain = leg.direction * (to.excess() - from.excess());
      double nextGain = leg.direction * (points.get(notch + 2).excess() - to.excess());
      double least = Math.min(lastGain, leg.least.applyAsDouble(Math.abs(to.at() - from.at())));
      if (leg.direction * from.excess() >= 0 || gain < least - leg.slack || nextGain < -leg.slack) {
        return from.excess() == 0;
      } else if (leg.direction * to.excess() >= 0) {
        LaneSolver.Root root =
            from.at() < to.at() ? solver.between(from, to) : solver.between(to, from);
        market = at.apply(root.at());
        price = quote + root.excess();
        return true;
      }
      market = at.apply(to.at());
      price = quote + to.excess();
      lastGain = gain;
    }
    return false;
  }

  /** At the same rate of default, so the spread widens too. */
  private boolean lowerRecovery() {
    ResolvedBond bond = valuer.bond();
    MarketState start = market;
    double recovery = pricer.recovery(bond);
    return pricer.model() == Model.HAZARD
        && recovery > 0
        && start.spread() > 0
        && concede(
            kept -> bond.issuer().recovering(kept * recovery),
            kept -> start.withSpread(start.spread() * (1 - kept * recovery) / (1 - recovery)));
  }

  /** A put may be worth little, and still keep any spread from acting, so that widens too. */
  private boolean doubtPuts() {
    ResolvedBond bond = valuer.bond();
    MarketState start = market;
    return bond.rights().stream().anyMatch(Clause.Put.class::isInstance)
        && concede(
            kept -> bond.issuer().payingPuts(kept),
            kept -> start.withSpread(start.spread() + (1 - kept) * WIDER_WITHOUT_PUTS));
  }

  /** Lowers the share that the holder keeps of something. When that is gone, the spread goes on. */
  private boolean concede(
      DoubleFunction<IssuerOutlook> outlooks, DoubleFunction<MarketState> markets) {
    DoubleUnaryOperator priceAt =
        kept -> pricer.valuer(valuer, outlooks.apply(kept)).dirtyPrice(markets.apply(kept));
    double whole = price;
    double none = priceAt.applyAsDouble(0);
    if (whole - none < LEAST_CONCESSION) {
      return false;
    }
    double share =
        none >= quote
            ? 0
            : new BrentSolver(1e-12, 1e-12, 1e-9)
                .solve(
                    200,
                    kept ->
                        (kept == 0 ? none : kept == 1 ? whole : priceAt.applyAsDouble(kept))
                            - quote,
                    0,
                    1,
                    (quote - none) / (whole - none));
    valuer = pricer.valuer(valuer, outlooks.apply(share));
    market = markets.apply(share);
    price = share == 0 ? none : valuer.dirtyPrice(market);
    return none <= quote || widen();
  }
}
