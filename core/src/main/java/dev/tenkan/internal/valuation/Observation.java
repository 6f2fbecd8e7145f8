package dev.tenkan.internal.valuation;

import dev.tenkan.bond.BondTerms;
import dev.tenkan.bond.Circumstances;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.internal.market.QuotedSpreads;
import dev.tenkan.internal.market.StockHistory;
import dev.tenkan.internal.market.StockRecord;
import dev.tenkan.internal.problem.UnvaluedException;
import dev.tenkan.internal.valuation.records.BondQuote;
import dev.tenkan.market.TenorCurve;
import dev.tenkan.pricing.MarketState;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A bond's quote with its terms and its market, ready to be fitted.
 *
 * @param market holds the volatility or spread to use where none fits
 * @param solves whether the price sets the volatility, or a straight bond's spread
 * @param referenceVolatility of the stock's options, or else of its history
 * @param conversionPrice 0 for a straight bond
 */
public record Observation(
    ResolvedBond bond,
    MarketState market,
    @Nullable Double dirtyPrice,
    boolean solves,
    double referenceVolatility,
    double conversionPrice,
    BondDay day) {
  public LocalDate date() {
    return bond.date();
  }

  /** How far its stock moved from the price against which it was quoted to that day's close. */
  double growthToClose() {
    BondQuote quote = day.quote();
    StockRecord stock = day.record().stock();
    StockHistory.Quote close =
        stock == null || quote.referenceClose() == null || dirtyPrice == null
            ? null
            : stock.history().latest(quote.date());
    return close == null ? 1 : close.close() / Objects.requireNonNull(quote.referenceClose());
  }

  /** All that a fit of it depends on, but for the settings. */
  public List<@Nullable Object> fitted() {
    return Arrays.asList(
        bond.terms(),
        date(),
        bond.circumstances(),
        market,
        dirtyPrice,
        solves,
        referenceVolatility,
        growthToClose(),
        day.record().issuer().link(date()),
        day.record().spec().stockId());
  }

  /** Whether both take their spread from one instrument of the issuer, or neither does. */
  public boolean hasSpreadLike(Observation other) {
    return day.issuerSpreads()
        .map(QuotedSpreads::id)
        .equals(other.day.issuerSpreads().map(QuotedSpreads::id));
  }

  Observation atParity(double parity) {
    return new Observation(
        bond,
        market.withParity(parity),
        dirtyPrice,
        solves,
        referenceVolatility,
        conversionPrice,
        day);
  }

  /** Had the conversion price been lower by a factor. */
  public Observation withParityTimes(double factor) {
    if (factor == 1) {
      return this;
    }
    return with(
        bond.terms(),
        bond.circumstances().withParityTimes(factor),
        market.withParity(factor * market.parity()));
  }

  /** Had its triggers been met on the same days as a later one's. */
  public Observation withCountOf(Observation later) {
    Circumstances own = bond.circumstances();
    if (own.recentParities().isEmpty()) {
      return this;
    }
    Observation counted =
        with(
            bond.terms(),
            own.withRecentParities(later.bond.circumstances().recentParities()),
            market);
    return counted.bond.rights().equals(bond.rights())
            && Objects.equals(counted.bond.countedCall(), bond.countedCall())
        ? this
        : counted;
  }

  /** Had a later one's announcements been made, and had the curve had that one's nodes. */
  public Observation knowing(Observation later) throws UnvaluedException {
    BondTerms known = bond.terms().announcedEarly(date(), later.date());
    TenorCurve curve = market.curve();
    TenorCurve next = later.market.curve();
    MarketState alike =
        curve.hasNodesOf(next) ? market : market.withCurve(next.plus(curve.moveTo(next).negated()));
    if (known.equals(bond.terms())) {
      return alike.equals(market) ? this : with(known, bond.circumstances(), alike);
    }
    // A called bond has the spread of a shorter life.
    boolean readsSpread = bond.isConvertible() || !solves;
    return with(
        known,
        bond.circumstances(),
        readsSpread ? alike.withSpread(day.spread(known.resolve(date()))) : alike);
  }

  private Observation with(BondTerms terms, Circumstances circumstances, MarketState other) {
    return new Observation(
        terms.resolve(date(), circumstances),
        other,
        dirtyPrice,
        solves,
        referenceVolatility,
        conversionPrice,
        day);
  }
}
