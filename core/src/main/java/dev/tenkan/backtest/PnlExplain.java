package dev.tenkan.backtest;

import dev.tenkan.bond.Clause;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.bond.Window;
import dev.tenkan.pricing.Calibration;
import dev.tenkan.pricing.MarketState;
import dev.tenkan.pricing.Pricer;
import dev.tenkan.pricing.Valuer;
import dev.tenkan.scenario.BondChange;
import dev.tenkan.scenario.VolatilityChanges;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * A realised P&amp;L, and the part of it that each factor would have made alone. Of a share, or of
 * 100 of face.
 */
public record PnlExplain(
    double total,
    double stock,
    double volatility,
    double rates,
    double credit,
    double currency,
    double basis,
    double carry)
    implements Serializable {
  public static PnlExplain ofStock(double close, double growth) {
    double pnl = close * (growth - 1);
    return new PnlExplain(pnl, pnl, 0, 0, 0, 0, 0, 0);
  }

  /**
   * Between two calibrations, coupons included.
   *
   * @param fxGrowth of the stock's currency, in the bond's
   */
  public static PnlExplain ofBond(
      Pricer pricer, Calibration from, Calibration to, double stockGrowth, double fxGrowth) {
    ResolvedBond bond = from.bond();
    MarketState market = from.market();
    BondChange own = BondChange.between(from, to, true, pricer, VolatilityChanges.DIFFERENCE);
    Valuer valuer = pricer.valuer(bond);
    ToDoubleFunction<MarketState> alone =
        moved -> moved.equals(market) ? 0 : valuer.dirtyPrice(moved) - from.dirtyModelPrice();
    LocalDate aged = bond.ageableUntil(to.bond().date());
    return new PnlExplain(
        to.dirtyValue() + bond.couponsPaidBy(to.bond().date()) - from.dirtyValue(),
        alone.applyAsDouble(market.withParity(market.parity() * stockGrowth)),
        alone.applyAsDouble(market.withVolatility(market.volatility() + own.volatility())),
        alone.applyAsDouble(market.withCurve(to.market().curve())),
        alone.applyAsDouble(market.withSpread(to.market().spread())),
        alone.applyAsDouble(market.withParity(market.parity() * fxGrowth)),
        own.basis() * from.cleanValue(),
        pricer.dirtyPrice(bond.agedTo(aged), market)
            + bond.couponsPaidBy(aged)
            - from.dirtyModelPrice());
  }

  /** To a clean price that has no calibration, so that only interest is explained. */
  public static PnlExplain ofPrice(Calibration from, LocalDate end, double cleanPrice) {
    ResolvedBond bond = from.bond();
    double interest = bond.accruedOn(end) + bond.couponsPaidBy(end) - bond.accrued();
    return new PnlExplain(cleanPrice - from.cleanValue() + interest, 0, 0, 0, 0, 0, 0, interest);
  }

  /** To the bond's last day, on which the holder takes the better of cash and shares. */
  public static PnlExplain ofRedemption(
      Calibration from, LocalDate lastDay, double stockGrowth, double fxGrowth) {
    DoubleUnaryOperator proceeds =
        growth -> proceeds(from.bond(), lastDay, from.market().parity() * growth);
    double unmoved = proceeds.applyAsDouble(1);
    return new PnlExplain(
        proceeds.applyAsDouble(stockGrowth * fxGrowth) - from.dirtyValue(),
        proceeds.applyAsDouble(stockGrowth) - unmoved,
        0,
        0,
        0,
        proceeds.applyAsDouble(fxGrowth) - unmoved,
        0 - from.basis(),
        unmoved - from.dirtyModelPrice());
  }

  private static double proceeds(ResolvedBond bond, LocalDate lastDay, double parity) {
    Clause.Called call = bond.terms().calledBy(lastDay).orElse(null);
    double earlierCoupons = bond.couponsPaidBy(lastDay.minusDays(1));
    double interest = bond.couponsPaidBy(lastDay) - earlierCoupons + bond.accruedOn(lastDay);
    Clause.Mandatory mandatory = bond.mandatory();
    if (call == null && mandatory != null) {
      return earlierCoupons + interest + mandatory.proceeds(parity);
    }
    Window conversion = bond.terms().conversion();
    boolean converts =
        conversion != null
            && !conversion.end().isBefore(bond.date())
            && !conversion.start().isAfter(lastDay);
    return earlierCoupons
        + Math.max(
            converts ? parity : 0, interest + (call == null ? bond.redemption() : call.price()));
  }

  /** In another currency, whose price of this one moved from one rate to another. */
  public PnlExplain translated(double value, double rate, double endRate) {
    double exchange = (value + total) * (endRate - rate);
    PnlExplain local = times(rate);
    return new PnlExplain(
        local.total + exchange,
        local.stock,
        local.volatility,
        local.rates,
        local.credit,
        local.currency + exchange,
        local.basis,
        local.carry);
  }

  /** Adding 0 turns a short position's -0.0 into 0.0. */
  public PnlExplain times(double factor) {
    DoubleUnaryOperator scaled = part -> part * factor + 0.0;
    return new PnlExplain(
        scaled.applyAsDouble(total),
        scaled.applyAsDouble(stock),
        scaled.applyAsDouble(volatility),
        scaled.applyAsDouble(rates),
        scaled.applyAsDouble(credit),
        scaled.applyAsDouble(currency),
        scaled.applyAsDouble(basis),
        scaled.applyAsDouble(carry));
  }

  /** Factors that moved together, and changes of terms such as a new conversion price. */
  public double unexplained() {
    return total - (stock + volatility + rates + credit + currency + basis + carry);
  }
}
