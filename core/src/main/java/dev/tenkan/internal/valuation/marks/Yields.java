package dev.tenkan.internal.valuation.marks;

import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.market.TenorCurve;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Yields to maturity, compounded as coupons are paid. NaN where none gives the price. */
public final class Yields {
  private static final double LOWEST = -0.5;
  private static final double HIGHEST = 9;

  private Yields() {}

  public static double fromDirtyPrice(ResolvedBond bond, double price) {
    return solved(yield -> bond.dirtyPriceFromYield(yield) - price);
  }

  static double solved(UnivariateFunction excess) {
    return excess.value(LOWEST) > 0 && excess.value(HIGHEST) < 0
        ? 100 * new BrentSolver(1e-14, 1e-13).solve(500, excess, LOWEST, HIGHEST, 0.01)
        : Double.NaN;
  }

  /** Of a government bond with the same payments. */
  public static double riskFree(ResolvedBond bond, TenorCurve curve) {
    double price = bond.redemption() * curve.discountFactor(bond.yearsTo(bond.maturity()));
    for (ResolvedBond.Coupon coupon : bond.coupons()) {
      price += coupon.amount() * curve.discountFactor(bond.yearsTo(coupon.end()));
    }
    return fromDirtyPrice(bond, price);
  }
}
