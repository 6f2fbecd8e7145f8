package dev.tenkan.internal.valuation.marks;

import dev.tenkan.bond.BondTerms;
import dev.tenkan.bond.Circumstances;
import dev.tenkan.bond.Clause;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.pricing.Calibration;
import dev.tenkan.pricing.MarketState;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What holding a bond earns. With c a year's coupon, V its value, S parity, Δ delta, r the short
 * rate, q the dividend yield and b the cost of borrow,
 *
 * <pre>
 * break-even = (clean price − S) / (c − q S)
 * carry      = (c − r (V − Δ S) − (q + b) Δ S) / V
 * </pre>
 *
 * <p>A figure that it lacks is NaN.
 */
public record BondIncome(
    double yieldPct, double yieldToPutPct, double breakevenYears, double carryPct) {
  /** Takes its delta, with the link's. */
  public static BondIncome of(Calibration today, double delta) {
    ResolvedBond bond = today.bond();
    MarketState market = today.market();
    double coupon = bond.coupons().isEmpty() ? 0 : bond.coupons().get(0).annualPct();
    double parity = bond.isConvertible() ? market.parity() : 0;
    double premium = today.cleanValue() - parity;
    double dividendYield = dividendYield(bond, parity);
    double advantage = coupon - dividendYield * parity;
    double borrow = market.stockYield() - bond.circumstances().dividendYield();
    double hedge = delta * parity;
    return new BondIncome(
        bond.mandatory() == null ? Yields.fromDirtyPrice(bond, today.dirtyValue()) : Double.NaN,
        toPut(bond, today.dirtyValue()),
        !bond.isConvertible()
            ? Double.NaN
            : premium <= 0 ? 0 : advantage > 0 ? premium / advantage : Double.NaN,
        100
            * (coupon
                - market.curve().rateAt(0) * (today.dirtyValue() - hedge)
                - (dividendYield + borrow) * hedge)
            / today.dirtyValue());
  }

  /** Cash dividends take the place of the yield, as they do in a price. */
  private static double dividendYield(ResolvedBond bond, double parity) {
    List<Circumstances.Dividend> cash = bond.circumstances().dividends();
    return cash.isEmpty() || parity == 0
        ? bond.circumstances().dividendYield()
        : cash.stream()
                .filter(one -> !one.exDate().isAfter(bond.date().plusYears(1)))
                .mapToDouble(Circumstances.Dividend::points)
                .sum()
            / parity;
  }

  /** To the next day on which it can be put whatever the stock does. */
  private static double toPut(ResolvedBond bond, double value) {
    Clause.EarlyRedemption put =
        bond.rights().stream()
            .filter(
                right ->
                    right instanceof Clause.Put
                        && right.trigger() == null
                        && right.window().start().isAfter(bond.date()))
            .min(Comparator.comparing(right -> right.window().start()))
            .orElse(null);
    if (put == null) {
      return Double.NaN;
    }
    LocalDate day = put.window().start();
    BondTerms terms = bond.terms();
    int frequency = terms.couponFrequency();
    return Yields.solved(
        rate -> {
          ToDoubleFunction<LocalDate> discount =
              paid -> Math.pow(1 + rate / frequency, -frequency * terms.years(bond.date(), paid));
          return (terms.priceOn(put, day) + bond.accruedOn(day)) * discount.applyAsDouble(day)
              + bond.coupons().stream()
                  .filter(one -> !one.end().isAfter(day))
                  .mapToDouble(one -> one.amount() * discount.applyAsDouble(one.end()))
                  .sum()
              - value;
        });
  }
}
