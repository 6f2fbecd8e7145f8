package dev.tenkan.internal.valuation.marks;

import dev.tenkan.internal.instrument.InstrumentProfile;
import dev.tenkan.internal.market.FactorId;
import dev.tenkan.internal.market.FactorKind;
import dev.tenkan.internal.market.FactorMoves;
import dev.tenkan.pricing.Calibration;
import dev.tenkan.pricing.Calibrator;
import dev.tenkan.pricing.IvStatus;
import dev.tenkan.pricing.MarketState;
import org.apache.commons.math3.util.MathArrays;

/** A bond's own market after some moves, by scenario. */
record MovedMarket(
    BondMark mark, FactorMoves moves, double[] parities, double[] volatilities, double[] spreads) {
  /** A lattice needs a live stock, and this parity is worth nothing in any price. */
  private static final double LEAST_PARITY = 1e-6;

  /** Volatility is floored at 1%, or at today's if that was quoted lower. */
  static MovedMarket of(BondMark mark, FactorMoves moves) {
    double volatility = mark.calibration().market().volatility();
    return new MovedMarket(
        mark,
        moves,
        parities(mark, moves),
        atLeast(
            moves.levels(mark.own(FactorKind.VOL), volatility),
            Math.min(volatility, Calibrator.LOWEST_VOLATILITY)),
        spreads(mark, moves));
  }

  private static double[] parities(BondMark mark, FactorMoves moves) {
    InstrumentProfile.Stock stock = mark.profile().stock();
    if (stock == null) {
      return new double[moves.size()];
    }
    double parity = mark.calibration().market().parity();
    return atLeast(
        MathArrays.ebeMultiply(
            moves.levels(FactorId.of(FactorKind.STOCK, stock.id()), parity),
            moves.fxGrowth(stock.currency(), mark.currency())),
        Math.min(LEAST_PARITY, parity));
  }

  /**
   * Where a quote implies it, or the stock drives it, a spread is a chance of default, which cannot
   * be negative.
   */
  private static double[] spreads(BondMark mark, FactorMoves moves) {
    Calibration today = mark.calibration();
    double[] spreads =
        mark.profile().link().spreads(mark.spread(), mark.own(FactorKind.CREDIT), moves);
    return today.status() == IvStatus.SPREAD_IMPLIED
            || (today.bond().isConvertible() && mark.profile().link().exists())
        ? atLeast(spreads, Math.min(0, mark.spread()))
        : spreads;
  }

  private static double[] atLeast(double[] levels, double least) {
    for (int i = 0; i < levels.length; i++) {
      levels[i] = Math.max(levels[i], least);
    }
    return levels;
  }

  /**
   * What a lattice's bias is fitted to: the changes of parity and volatility, their products, that
   * of the spread and its square, and that of the rate.
   */
  double[][] drivers() {
    MarketState today = mark.calibration().market();
    double[] parity = less(parities, today.parity());
    double[] volatility = less(volatilities, today.volatility());
    double[] spread = less(spreads, today.spread());
    return new double[][] {
      parity,
      volatility,
      MathArrays.ebeMultiply(parity, parity),
      MathArrays.ebeMultiply(parity, volatility),
      MathArrays.ebeMultiply(volatility, volatility),
      spread,
      MathArrays.ebeMultiply(spread, spread),
      moves.rateShifts(mark.currency(), today.curve()).apply(mark.lifeYears())
    };
  }

  private static double[] less(double[] levels, double today) {
    double[] changes = new double[levels.length];
    for (int i = 0; i < changes.length; i++) {
      changes[i] = levels[i] - today;
    }
    return changes;
  }
}
