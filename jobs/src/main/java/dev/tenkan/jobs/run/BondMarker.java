package dev.tenkan.jobs.run;

import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.jobs.config.Settings;
import dev.tenkan.jobs.load.BondQuote;
import dev.tenkan.jobs.load.BondRecord;
import dev.tenkan.jobs.load.BondSpec;
import dev.tenkan.jobs.load.CurveHistory;
import dev.tenkan.market.RatingSpreads;
import dev.tenkan.market.StockHistory;
import dev.tenkan.market.TenorCurve;
import dev.tenkan.pricing.Calibration;
import dev.tenkan.pricing.Calibrator;
import dev.tenkan.pricing.MarketState;
import dev.tenkan.problem.Code;
import dev.tenkan.problem.Problem;
import dev.tenkan.problem.UnvaluedException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gathers one bond's market on one date, and calibrates the bond to its quote. */
public final class BondMarker {
  private static final Problem.Origin CURVES = new Problem.Origin("curves", null, null);
  private static final Problem.Origin SPREADS = new Problem.Origin("spreads", null, null);
  private static final int LONGEST_LIFE_YEARS = 100;

  /** The stock of a past quote may be from earlier in that week. */
  private static final int PAST_STOCK_AGE_DAYS = 4;

  private final Settings settings;
  private final CurveHistory curves;
  private final BondRecord record;
  private final BondSpec spec;
  private final BondQuote quote;
  private final QuoteAge age;
  private final boolean isPast;
  private final CalibrationCache fits;

  private BondMarker(
      Settings settings,
      CurveHistory curves,
      BondRecord record,
      BondQuote quote,
      QuoteAge age,
      boolean isPast,
      CalibrationCache fits) {
    this.fits = fits;
    this.settings = settings;
    this.curves = curves;
    this.record = record;
    this.spec = record.spec();
    this.quote = quote;
    this.age = age;
    this.isPast = isPast;
  }

  /** The record's last date, with the latest quote that gives the bond a value. */
  public static Mark today(
      Settings settings,
      CurveHistory curves,
      BondRecord record,
      LocalDate date,
      CalibrationCache fits,
      Consumer<Problem> warnings)
      throws UnvaluedException {
    BondSpec spec = record.spec();
    LocalDate maturity = spec.terms().lastDayAsOf(date);
    if (!maturity.isAfter(date)) {
      throw new UnvaluedException(
          Code.MATURED.error(spec.id(), "it matured on " + maturity).at(spec.origin()));
    } else if (maturity.isAfter(date.plusYears(LONGEST_LIFE_YEARS))) {
      String message =
          "it matures on " + maturity + ", more than " + LONGEST_LIFE_YEARS + " years on";
      throw new UnvaluedException(Code.INVALID_TERMS.error(spec.id(), message).at(spec.origin()));
    }
    record.checkLatest(date);
    List<BondQuote> quotes = record.quotes();
    List<BondQuote> valuing = record.valuingQuotes();
    if (valuing.isEmpty()) {
      String needs = spec.stockId() == null ? "price, yield_pct or spread_bp" : "price or vol_pct";
      throw new UnvaluedException(
          Code.MISSING_QUOTE
              .error(
                  spec.id(),
                  "it has no quote with a "
                      + needs
                      + " on "
                      + date
                      + " or in the three months before")
              .at(quotes.isEmpty() ? spec.origin() : quotes.get(quotes.size() - 1).origin()));
    }
    BondQuote quote = valuing.get(valuing.size() - 1).updatedBy(quotes.get(quotes.size() - 1));
    QuoteAge age = new QuoteAge(spec.id(), date, settings.maxQuoteAgeDays(), warnings);
    age.check("its quote", quote.date(), quote.origin());
    BondMarker marker = new BondMarker(settings, curves, record, quote, age, false, fits);
    return new Mark(marker.calibrate(), quote.date(), marker.rating(), marker.ratingUsed());
  }

  /** A past quote, in the market of its own date. Where that fails, history has a gap. */
  public static Outcome<Calibration> past(
      Settings settings, CurveHistory curves, BondRecord record, BondQuote quote) {
    return past(settings, curves, record, quote, new CalibrationCache());
  }

  public static Outcome<Calibration> past(
      Settings settings,
      CurveHistory curves,
      BondRecord record,
      BondQuote quote,
      CalibrationCache fits) {
    QuoteAge age =
        new QuoteAge(record.spec().id(), quote.date(), PAST_STOCK_AGE_DAYS, warning -> {});
    BondMarker marker = new BondMarker(settings, curves, record, quote, age, true, fits);
    return Outcome.of(age.id(), warnings -> marker.calibrate());
  }

  /** The rating whose curve gives the spread, or null if the quote does, or nothing. */
  private @Nullable String ratingUsed() {
    boolean isImplied =
        spec.stockId() == null && (quote.price() != null || quote.yieldToMaturity() != null);
    return quote.spread() != null || isImplied ? null : rating();
  }

  private Calibration calibrate() throws UnvaluedException {
    String stockId = spec.stockId();
    if (stockId == null) {
      return straight(spec.terms().resolve(age.date()));
    }
    Underlying stock = new Underlying(record, quote, stockId, curves.fx(), age);
    return convertible(spec.terms().resolve(age.date(), stock.circumstances()), stock);
  }

  private Calibration straight(ResolvedBond bond) throws UnvaluedException {
    Double price = dirtyQuote(bond);
    if (price == null && quote.yieldToMaturity() != null) {
      price = bond.dirtyPriceFromYield(quote.yieldToMaturity());
    }
    if (price == null) {
      return fit(bond, MarketState.ofDebt(spread(bond), curve()), null, false);
    }
    MarketState market =
        MarketState.ofDebt(Objects.requireNonNullElse(quote.spread(), 0.0), curve());
    Calibration fitted = fit(bond, market, price, true);
    if (Math.abs(fitted.basis()) > 1e-6) {
      warn(Code.NO_IMPLIED_SPREAD, "no spread gives its price, so the difference is basis");
    }
    return fitted;
  }

  private Calibration convertible(ResolvedBond bond, Underlying stock) throws UnvaluedException {
    TenorCurve curve = curve();
    OptionalDouble historical = stock.historicalVolatility();
    double bounded =
        Math.max(
            Calibrator.LOWEST_VOLATILITY,
            Math.min(
                Calibrator.HIGHEST_VOLATILITY, historical.orElse(settings.fallbackVolatility())));
    MarketState market =
        new MarketState(
            stock.parity(),
            Objects.requireNonNullElse(quote.volatility(), bounded),
            stock.stockYield(),
            spread(bond),
            curve);
    Double price = dirtyQuote(bond);
    if (price == null || quote.volatility() != null) {
      return fit(bond, market, price, false);
    }
    Calibration fitted = fit(bond, market, price, true);
    if (fitted.ambiguous()) {
      warn(
          Code.SEVERAL_VOLATILITIES,
          "several volatilities give its price; the one nearest the historical volatility is used");
    } else if (historical.isEmpty() && !fitted.status().isFromMarket()) {
      warn(
          Code.FALLBACK_VOLATILITY,
          "it has no implied volatility, and its stock has under %d returns, so pricing.fallback-vol-pct is used"
              .formatted(StockHistory.FEWEST_RETURNS));
    }
    return fitted;
  }

  private Calibration fit(
      ResolvedBond bond, MarketState market, @Nullable Double price, boolean solves) {
    return fits.of(spec.pricer(settings.pricer()), bond, market, price, solves);
  }

  /** An earlier quote carries over as a clean price, since a coupon may have been paid since. */
  private @Nullable Double dirtyQuote(ResolvedBond bond) throws UnvaluedException {
    Double price = quote.price();
    if (price == null) {
      return null;
    }
    double included = spec.isQuotedDirty() ? spec.terms().resolve(quote.date()).accrued() : 0;
    if (price <= included) {
      String message = "its dirty price " + price + " is not above its accrued interest";
      throw new UnvaluedException(Code.BAD_ROW.error(spec.id(), message).at(quote.origin()));
    }
    return price + (bond.accrued() - included);
  }

  private TenorCurve curve() throws UnvaluedException {
    TenorCurve curve =
        latest(curves.zeroCurves(spec.currency()), "the " + spec.currency() + " curve", CURVES);
    if (curve == null) {
      String message =
          "there is no "
              + spec.currency()
              + " curve on "
              + age.date()
              + " or in the three months before";
      throw new UnvaluedException(Code.MISSING_CURVE.error(spec.id(), message).at(CURVES));
    }
    return curve;
  }

  private double spread(ResolvedBond bond) throws UnvaluedException {
    String rating = rating();
    if (quote.spread() != null) {
      return quote.spread();
    } else if (rating == null) {
      warn(Code.MISSING_SPREAD, "it has neither a rating nor a spread_bp, so its spread is 0");
      return 0;
    }
    RatingSpreads table =
        latest(
            curves.spreads(spec.currency()), "the " + spec.currency() + " spread table", SPREADS);
    RatingSpreads.Spread spread =
        table == null ? null : table.spread(rating, bond.yearsTo(spec.terms().maturity()));
    if (spread == null) {
      String message =
          "it has no spread_bp, and spreads has nothing for the rating %s in %s"
              .formatted(rating, spec.currency());
      throw new UnvaluedException(Code.MISSING_SPREAD.error(spec.id(), message).at(SPREADS));
    } else if (spread.standIn() != null) {
      warn(
          Code.NEAREST_RATING,
          "its rating "
              + rating
              + " is past the last spread curve, so that of "
              + spread.standIn()
              + " is used");
    }
    return spread.value();
  }

  private @Nullable String rating() {
    return quote.rating() == null ? spec.rating() : quote.rating();
  }

  /** In history a curve holds until the next, and the first one also stands for earlier dates. */
  private <T> @Nullable T latest(
      NavigableMap<LocalDate, T> byDate, String what, Problem.Origin table)
      throws UnvaluedException {
    Map.Entry<LocalDate, T> entry = byDate.floorEntry(age.date());
    if (entry == null) {
      return isPast && !byDate.isEmpty() ? byDate.firstEntry().getValue() : null;
    } else if (!isPast) {
      age.checkCurve(spec.currency(), what, entry.getKey(), table);
    }
    return entry.getValue();
  }

  private void warn(Code code, String message) {
    age.warnings().accept(code.warning(spec.id(), message).at(quote.origin()));
  }
}
