package dev.tenkan.internal.valuation;

import dev.tenkan.bond.Circumstances;
import dev.tenkan.bond.Clause;
import dev.tenkan.bond.DayCondition;
import dev.tenkan.internal.market.FxRates;
import dev.tenkan.internal.market.QuoteAge;
import dev.tenkan.internal.market.Split;
import dev.tenkan.internal.market.StockHistory;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.problem.UnvaluedException;
import dev.tenkan.internal.valuation.records.BondQuote;
import dev.tenkan.internal.valuation.records.BondRecord;
import dev.tenkan.internal.valuation.records.BondSpec;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A convertible's stock as the bond sees it on one date: in its currency, and in points of parity.
 */
final class Underlying {
  private final BondRecord record;
  private final BondSpec spec;
  private final QuoteAge age;
  private final StockHistory.Quote stockQuote;
  private final StockHistory history;

  /** What turns today's close into the units of the conversion price. */
  private final double fxFactor;

  private final double conversionPrice;

  Underlying(BondRecord record, BondQuote quote, String stockId, FxRates fx, QuoteAge age)
      throws UnvaluedException {
    this.record = record;
    this.spec = record.spec();
    this.age = age;
    Double quoted = conversionPriceOf(quote, age.date());
    if (quoted == null) {
      throw refusal(
          Code.INVALID_TERMS,
          "it has a stock_id, but no conversion_price in bonds or in its quote");
    }
    stockQuote = age.stockQuote(stockId, record.stockCurrency(), record.stock());
    StockHistory own = Objects.requireNonNull(record.stock()).history();
    if (record.stockCurrency().equals(spec.currency())) {
      history = own;
      fxFactor = 1;
    } else {
      double stated = fixedFxRate();
      NavigableMap<LocalDate, Double> rates = fx.series(record.stockCurrency(), spec.currency());
      double spot = age.fxRate(record.stockCurrency(), spec.currency(), rates);
      // Prospectuses fix the rate in pounds or in pence, which are too far apart to be confused.
      double fixed =
          record.hasStockInMinorUnits() && stated != 1 && stated * spot > 10
              ? stated / 100
              : stated;
      fxFactor = fixed * spot;
      history = own.converted(rates, fixed);
    }
    conversionPrice =
        afterResets(
            quoted, quote.conversionPrice() == null ? LocalDate.MIN : quote.conversionPriceDate());
  }

  double parity() {
    return points(stockQuote.close());
  }

  double conversionPrice() {
    return conversionPrice;
  }

  double stockYield() {
    return stockQuote.dividendYield() + stockQuote.borrow();
  }

  /** That of the stock's options, with what the exchange rate adds, or else that of its history. */
  OptionalDouble referenceVolatility() {
    OptionalDouble seen = history.volatility(age.date());
    Double implied = stockQuote.impliedVolatility();
    if (implied == null) {
      return seen;
    }
    StockHistory local = Objects.requireNonNull(record.stock()).history();
    double added =
        Math.pow(seen.orElse(0), 2) - Math.pow(local.volatility(age.date()).orElse(0), 2);
    return OptionalDouble.of(
        seen.isEmpty() ? implied : Math.sqrt(Math.max(0, implied * implied + added)));
  }

  Circumstances circumstances() throws UnvaluedException {
    double share =
        conversionPrice / Objects.requireNonNullElse(spec.conversionPrice(), conversionPrice);
    if (!(share > 0 && Double.isFinite(share))) {
      throw refusal(
          Code.INVALID_TERMS,
          "its quote's conversion_price is " + share + " times the one in bonds");
    }
    return new Circumstances(
        share,
        stockQuote.dividendYield(),
        spec.dividends().stream()
            .filter(dividend -> dividend.exDate().isAfter(age.date()))
            .map(
                dividend ->
                    new Circumstances.Dividend(dividend.exDate(), points(dividend.amount())))
            .toList(),
        recentParities());
  }

  /** Each close against the conversion price of its own day. */
  private List<Double> recentParities() {
    int wanted = 0;
    for (Clause clause : spec.terms().clauses(Clause.class)) {
      DayCondition days = clause.days();
      wanted = days == null ? wanted : Math.max(wanted, days.window());
    }
    List<Double> parities = new ArrayList<>(wanted);
    List<BondQuote> quotes = record.quotes();
    int quote = Math.min(quotes.size() - 1, record.countUntil(age.date()));
    for (int day = history.dates().latest(age.date());
        day >= 0 && parities.size() < wanted;
        day--) {
      LocalDate date = history.dates().get(day);
      while (quote > 0 && quotes.get(quote).date().isAfter(date)) {
        quote--;
      }
      double price =
          Objects.requireNonNullElse(conversionPriceOf(quotes.get(quote), date), conversionPrice);
      parities.add(parities.isEmpty() ? parity() : 100 * history.close(day) / price);
    }
    return parities;
  }

  /** Today's reset is applied, which changes nothing if the quote has it already. */
  private double afterResets(double price, LocalDate quotedOn) {
    double reset = price;
    for (Clause.Reset clause : spec.terms().clauses(Clause.Reset.class)) {
      if (clause.date().equals(age.date())) {
        double floor = clause.floor() * Objects.requireNonNull(spec.conversionPrice());
        reset = Math.min(price, Math.max(stockQuote.close(), floor));
      } else if (clause.date().isBefore(age.date()) && quotedOn.isBefore(clause.date())) {
        String message =
            "a reset has passed, but no quote since has a conversion_price, so the one before it is used";
        age.warnings().accept(Code.UNQUOTED_RESET.warning(spec.id(), message).at(spec.origin()));
      }
    }
    return reset;
  }

  private double fixedFxRate() throws UnvaluedException {
    String differ = "its stock is in " + record.stockCurrency();
    if (spec.terms().clauses(Clause.class).stream().anyMatch(Clause::namesStockPrices)) {
      throw refusal(
          Code.UNSUPPORTED_CLAUSE,
          differ
              + ", and a reset, a make-whole or a mandatory's limits would need the exchange rate as a state");
    } else if (spec.fixedFxRate() == null) {
      throw refusal(Code.INVALID_TERMS, differ + ", so it needs a fixed_fx_rate");
    }
    return spec.fixedFxRate();
  }

  private double points(double amountPerShare) {
    return 100 * amountPerShare * fxFactor / conversionPrice;
  }

  /**
   * A split divides a price that was quoted before it. The one in the terms may be of any date, so
   * it stays.
   */
  private @Nullable Double conversionPriceOf(BondQuote quote, LocalDate date) {
    if (quote.conversionPrice() == null) {
      return spec.conversionPrice();
    }
    return quote.conversionPrice()
        / Split.shares(record.splits(), quote.conversionPriceDate(), date);
  }

  private UnvaluedException refusal(Code code, String message) {
    return new UnvaluedException(code.error(spec.id(), message).at(spec.origin()));
  }
}
