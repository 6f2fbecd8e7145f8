package dev.tenkan.valuation;

import dev.tenkan.bond.Clause;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.bond.Window;
import dev.tenkan.instrument.PnlExplain;
import dev.tenkan.instrument.Realised;
import dev.tenkan.market.ChangeScale;
import dev.tenkan.market.CurveHistory;
import dev.tenkan.market.FactorKind;
import dev.tenkan.market.StockRecord;
import dev.tenkan.pricing.Calibration;
import dev.tenkan.pricing.MarketState;
import dev.tenkan.pricing.Valuer;
import dev.tenkan.problem.Outcome;
import dev.tenkan.problem.Problem;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** Follows one bond from a mark to the end of a horizon, and explains its P&amp;L. */
final class BondHorizon {
  private final BondModel model;
  private final CurveHistory curves;
  private final Calibration from;
  private final LocalDate lastDay;

  /** The horizon's end, or the bond's last day if that is earlier. */
  private final LocalDate end;

  private final double stockGrowth;

  /** Of the stock's currency, in the bond's. */
  private final double fxGrowth;

  BondHorizon(BondModel model, CurveHistory curves, Calibration from, LocalDate horizon) {
    this.model = model;
    this.curves = curves;
    this.from = from;
    lastDay = model.spec().terms().lastDayAsOf(horizon);
    end = Collections.min(List.of(horizon, lastDay));
    LocalDate start = from.bond().date();
    StockRecord stock = model.record.stock();
    stockGrowth = stock == null ? 1 : stock.growth(start, end);
    String stockCurrency = model.record.stockCurrency();
    fxGrowth =
        curves.fx().rate(stockCurrency, model.spec().currency(), end)
            / curves.fx().rate(stockCurrency, model.spec().currency(), start);
  }

  Realised realised(Consumer<Problem> warnings) {
    BondSpec spec = model.spec();
    if (end.equals(lastDay)) {
      return unit(
          end.equals(spec.terms().maturity()) ? Realised.Status.MATURED : Realised.Status.CALLED,
          toRedemption());
    }
    List<BondQuote> quotes = model.record.until(end).valuingQuotes();
    BondQuote latest = quotes.get(quotes.size() - 1);
    if (latest.date().isAfter(from.bond().date())) {
      Outcome<PnlExplain> explained =
          Outcome.of(spec.id(), ignored -> toMark(model.mark(curves, end, ignored).calibration()));
      if (explained.value() != null) {
        return unit(Realised.Status.QUOTED, explained.value());
      }
      warnings.accept(explained.problems().get(0).asWarning());
      if (latest.price() != null) {
        double accrued = spec.isQuotedDirty() ? from.bond().accruedOn(latest.date()) : 0;
        return unit(Realised.Status.QUOTED, toPrice(latest.price() - accrued));
      }
    }
    return unit(Realised.Status.UNQUOTED, toPrice(from.cleanValue()));
  }

  private Realised unit(Realised.Status status, PnlExplain pnl) {
    return new Realised(
        status,
        model.spec().currency(),
        from.dirtyValue() / BondMark.FACE,
        pnl.times(1 / BondMark.FACE));
  }

  /** Each part is the repriced change with one factor alone at its value of the end. */
  private PnlExplain toMark(Calibration to) {
    ResolvedBond bond = from.bond();
    MarketState market = from.market();
    BondChange own = BondChange.between(from, to, true, model.pricer, ChangeScale.DIFFERENCE);

    Valuer valuer = model.pricer.valuer(bond);
    ToDoubleFunction<MarketState> alone =
        moved -> moved.equals(market) ? 0 : valuer.dirtyPrice(moved) - from.dirtyModelPrice();
    LocalDate aged = bond.ageableUntil(end);
    return new PnlExplain(
        to.dirtyValue() + bond.couponsPaidBy(end) - from.dirtyValue(),
        Map.of(
            FactorKind.STOCK,
            alone.applyAsDouble(market.withParity(market.parity() * stockGrowth)),
            FactorKind.VOL,
            alone.applyAsDouble(market.withVolatility(market.volatility() + own.volatility())),
            FactorKind.RATES,
            alone.applyAsDouble(market.withCurve(to.market().curve())),
            FactorKind.CREDIT,
            alone.applyAsDouble(market.withSpread(to.market().spread())),
            FactorKind.FX,
            alone.applyAsDouble(market.withParity(market.parity() * fxGrowth)),
            FactorKind.BASIS,
            own.basis() * from.cleanValue()),
        model.pricer.dirtyPrice(bond.agedTo(aged), market)
            + bond.couponsPaidBy(aged)
            - from.dirtyModelPrice());
  }

  /** To a clean price that has no calibration, so that only interest is explained. */
  private PnlExplain toPrice(double cleanPrice) {
    ResolvedBond bond = from.bond();
    double interest = bond.accruedOn(end) + bond.couponsPaidBy(end) - bond.accrued();
    return new PnlExplain(cleanPrice - from.cleanValue() + interest, Map.of(), interest);
  }

  /** To the bond's last day, on which the holder takes the better of cash and shares. */
  private PnlExplain toRedemption() {
    DoubleUnaryOperator proceeds =
        growth -> proceeds(from.bond(), lastDay, from.market().parity() * growth);
    double unmoved = proceeds.applyAsDouble(1);
    return new PnlExplain(
        proceeds.applyAsDouble(stockGrowth * fxGrowth) - from.dirtyValue(),
        Map.of(
            FactorKind.STOCK,
            proceeds.applyAsDouble(stockGrowth) - unmoved,
            FactorKind.FX,
            proceeds.applyAsDouble(fxGrowth) - unmoved,
            FactorKind.BASIS,
            0 - from.basis()),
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
}
