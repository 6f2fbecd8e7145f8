package dev.tenkan.internal.jobs.result;

import dev.tenkan.internal.instrument.Sensitivities;
import dev.tenkan.internal.market.CreditLink;
import dev.tenkan.internal.valuation.BondModel;
import dev.tenkan.internal.valuation.DefaultedBondModel;
import dev.tenkan.internal.valuation.marks.BondIncome;
import dev.tenkan.internal.valuation.marks.BondMark;
import dev.tenkan.internal.valuation.marks.LinkGreeks;
import dev.tenkan.internal.valuation.records.BondSpec;
import dev.tenkan.pricing.Calibration;
import dev.tenkan.pricing.Calibrator;
import dev.tenkan.pricing.Greeks;
import dev.tenkan.pricing.IvStatus;
import dev.tenkan.pricing.MarketScenarios;
import dev.tenkan.pricing.MarketState;
import dev.tenkan.pricing.Model;
import dev.tenkan.pricing.Pricer;
import dev.tenkan.pricing.Valuer;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A row of {@code prices}. One bond on one date, with clean prices per 100 of face. */
public record PriceRow(
    String bondId,
    double marketPrice,
    double modelPrice,
    double accrued,
    double parity,
    double premiumPct,
    double bondFloor,
    double volPct,
    double impliedVolPct,
    IvStatus ivStatus,
    double basis,
    double spreadBp,
    double delta,
    double gamma,
    double vega,
    double rho,
    double cs01,
    @Nullable Double theta,
    String currency,
    LocalDate quoteDate,
    Model model,
    double defaultLoss,
    @Nullable String name,
    double referenceVolPct,
    double cheapness,
    double yieldPct,
    double yieldToPutPct,
    double breakevenYears,
    double carryPct)
    implements ResultRow {

  /** Fits the bond again on the finer lattice, and works out its Greeks there. */
  public static PriceRow of(BondModel bond, BondMark mark) {
    Calibration today = bond.refined(mark);
    Valuer valuer = bond.finePricer().valuer(today.bond());
    return of(
        bond,
        mark,
        today,
        valuer,
        valuer.greeks(today.market()),
        today.bond().isConvertible() && !mark.profile().isLinkedToOtherStock()
            ? LinkGreeks.of(mark.profile(), valuer, today.market())
            : new LinkGreeks(0, 0));
  }

  /** A convertible that has no price, at other parities that leave its terms as they are. */
  public static List<PriceRow> along(BondModel bond, BondMark mark, double[] parities) {
    Calibration today = mark.calibration();
    Valuer valuer = bond.finePricer().valuer(today.bond());
    MarketState market = today.market();
    double[] prices =
        valuer.dirtyPrices(new MarketScenarios(market, parities.length).parities(parities));
    List<Greeks> greeks = valuer.greeks(market, parities);
    List<LinkGreeks> links =
        LinkGreeks.of(
            mark.profile().isLinkedToOtherStock() ? CreditLink.NONE : mark.profile().link(),
            valuer,
            market,
            parities);
    return IntStream.range(0, parities.length)
        .mapToObj(
            i ->
                of(
                    bond,
                    mark,
                    new Calibration(
                        today.bond(),
                        market.withParity(parities[i]),
                        today.status(),
                        prices[i],
                        null,
                        false),
                    valuer,
                    greeks.get(i),
                    links.get(i)))
        .toList();
  }

  private static PriceRow of(
      BondModel bond,
      BondMark mark,
      Calibration today,
      Valuer valuer,
      Greeks greeks,
      LinkGreeks link) {
    BondSpec spec = bond.spec();
    Pricer pricer = bond.finePricer();
    MarketState market = today.market();
    boolean isConvertible = today.bond().isConvertible();
    double accrued = today.bond().accrued();
    double parity = isConvertible ? market.parity() : Double.NaN;
    IvStatus status = status(bond, today, greeks);
    double volPct = isConvertible ? asQuoted(100 * market.volatility()) : Double.NaN;
    double delta = isConvertible ? greeks.delta() + link.delta() / parity : 0;
    BondIncome income = BondIncome.of(today, delta);
    return new PriceRow(
        spec.id(),
        today.dirtyQuote() == null ? Double.NaN : asQuoted(today.cleanValue()),
        today.dirtyModelPrice() - accrued,
        accrued,
        parity,
        100 * (today.cleanValue() / parity - 1),
        valuer.dirtyBondFloor(market) - accrued,
        volPct,
        status == IvStatus.SOLVED ? volPct : impliedBesideQuoted(valuer, today),
        status,
        today.basis(),
        asQuoted(10_000 * market.spread()),
        delta,
        isConvertible ? greeks.gamma() + link.gamma() / (parity * parity) : 0,
        greeks.vega(),
        greeks.rho(),
        mark.isRiskFree() ? 0 : greeks.cs01(),
        greeks.theta(),
        spec.currency(),
        mark.quoteDate(),
        pricer.model(),
        pricer.model() == Model.HAZARD
            ? Math.max(0, today.dirtyValue() - pricer.valueOnDefault(mark.statedBond(), market))
            : Double.NaN,
        spec.name(),
        isConvertible ? asQuoted(100 * mark.stated().volatility()) : Double.NaN,
        isConvertible && today.dirtyQuote() != null
            ? pricer.dirtyPrice(mark.statedBond(), mark.statedMarket()) - today.dirtyValue()
            : Double.NaN,
        income.yieldPct(),
        income.yieldToPutPct(),
        income.breakevenYears(),
        income.carryPct());
  }

  /** What the price implies, where a volatility is quoted with it. */
  private static double impliedBesideQuoted(Valuer valuer, Calibration today) {
    Double quote = today.dirtyQuote();
    Calibration implied =
        today.status() == IvStatus.GIVEN && quote != null
            ? Calibrator.toNearest(valuer, today.market(), quote)
            : today;
    return implied.status() == IvStatus.SOLVED && today.status() == IvStatus.GIVEN
        ? 100 * implied.market().volatility()
        : Double.NaN;
  }

  /** On the path, a volatility that the price hardly shows is still used, so that nothing jumps. */
  private static IvStatus status(BondModel bond, Calibration today, Greeks greeks) {
    return bond.settings.volatilityFloor() != null
            && today.status() == IvStatus.SOLVED
            && Math.abs(greeks.vega()) < Calibrator.LEAST_VEGA
        ? IvStatus.NOT_IDENTIFIED
        : today.status();
  }

  /** No model prices a bond in default, so it has no Greeks and nothing more to lose by default. */
  public static PriceRow of(DefaultedBondModel bond, DefaultedBondModel.Claim claim) {
    BondSpec spec = bond.alive().spec();
    double none = Double.NaN;
    return new PriceRow(
        spec.id(),
        claim.quoteDate() == null ? none : claim.price(),
        claim.price(),
        0,
        none,
        none,
        none,
        none,
        none,
        IvStatus.NOT_APPLICABLE,
        0,
        none,
        0,
        0,
        0,
        0,
        0,
        0.0,
        spec.currency(),
        Objects.requireNonNullElse(claim.quoteDate(), bond.event().date()),
        bond.alive().pricer().model(),
        0,
        spec.name(),
        none,
        none,
        none,
        none,
        none,
        none);
  }

  /** For one unit of face. A stock that it does not convert into moves it through the link. */
  public Sensitivities inMoney(BondMark mark) {
    double shares = Double.isNaN(parity) ? 0 : parity / 100;
    Calibration today = mark.calibration();
    LinkGreeks other =
        mark.profile().isLinkedToOtherStock()
            ? LinkGreeks.of(mark.profile(), mark.pricer().valuer(today.bond()), today.market())
            : new LinkGreeks(0, 0);
    return new Sensitivities(
        delta * shares + other.delta() / 100,
        gamma * shares * shares + other.gamma() / 1e4,
        vega / 100,
        rho / 100,
        cs01 / 100,
        theta == null ? Double.NaN : theta / 100);
  }

  /** Undoes the rounding of a change of units, so that a quoted 30.1 comes back as 30.1. */
  private static double asQuoted(double value) {
    return Math.rint(value * 1e10) / 1e10;
  }
}
