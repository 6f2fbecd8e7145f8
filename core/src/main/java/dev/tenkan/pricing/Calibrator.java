package dev.tenkan.pricing;

import dev.tenkan.bond.ResolvedBond;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;

/** Fits a bond's volatility, or a straight bond's spread, to its quote. */
public final class Calibrator {
  public static final double LOWEST_VOLATILITY = 0.01;
  public static final double HIGHEST_VOLATILITY = 2;

  /** Under this vega, a price's last digit would move the volatility by whole points. */
  private static final double LEAST_VEGA = 0.02;

  private static final double LOWEST_SPREAD = -5;
  private static final double HIGHEST_SPREAD = 500;

  private Calibrator() {}

  /** Takes the market as it is. A quote's distance from the model becomes basis. */
  public static Calibration asGiven(
      Valuer valuer, MarketState market, @Nullable Double dirtyQuote) {
    IvStatus status = valuer.bond().isConvertible() ? IvStatus.GIVEN : IvStatus.NOT_APPLICABLE;
    return at(valuer, market, status, dirtyQuote, false);
  }

  /**
   * Finds the volatility of a convertible, or the spread of a straight bond, that gives the quote.
   *
   * @param market holds the volatility or spread to use where none fits; among several volatilities
   *     that fit, the one nearest to it is taken
   */
  public static Calibration toPrice(Valuer valuer, MarketState market, double dirtyQuote) {
    return valuer.bond().isConvertible()
        ? impliedVolatility(valuer, market, dirtyQuote)
        : impliedSpread(valuer, market, dirtyQuote);
  }

  private static Calibration impliedVolatility(Valuer valuer, MarketState market, double quote) {
    VolatilitySearch search = new VolatilitySearch(valuer, market, quote);
    if (search.roots() == 0) {
      IvStatus status = search.isModelAbove() ? IvStatus.BELOW_RANGE : IvStatus.ABOVE_RANGE;
      return at(valuer, market, status, quote, false);
    }
    MarketState implied = market.withVolatility(search.rootNearest(market.volatility()));
    return Math.abs(valuer.vega(implied)) < LEAST_VEGA
        ? at(valuer, market, IvStatus.NOT_IDENTIFIED, quote, false)
        : at(valuer, implied, IvStatus.SOLVED, quote, search.roots() > 1);
  }

  private static Calibration impliedSpread(Valuer valuer, MarketState market, double quote) {
    ResolvedBond bond = valuer.bond();
    // The bounds keep every discount factor within the range of a double.
    double life = Math.max(1, bond.yearsTo(bond.maturity()));
    double lowest = LOWEST_SPREAD / life;
    double highest = HIGHEST_SPREAD / life;
    UnivariateFunction excess = spread -> valuer.dirtyPrice(market.withSpread(spread)) - quote;
    boolean fits = excess.value(lowest) > 0 && excess.value(highest) < 0;
    double spread =
        fits ? new BrentSolver(1e-14, 1e-14).solve(500, excess, lowest, highest) : market.spread();
    return asGiven(valuer, market.withSpread(spread), quote);
  }

  private static Calibration at(
      Valuer valuer, MarketState market, IvStatus status, @Nullable Double quote, boolean several) {
    return new Calibration(
        valuer.bond(), market, status, valuer.dirtyPrice(market), quote, several);
  }
}
