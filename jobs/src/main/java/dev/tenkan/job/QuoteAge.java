package dev.tenkan.job;

import dev.tenkan.input.Stock;
import dev.tenkan.market.BusinessDays;
import dev.tenkan.market.StockHistory;
import dev.tenkan.problem.Code;
import dev.tenkan.problem.Problem;
import dev.tenkan.problem.UnvaluedException;
import java.time.LocalDate;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Lets one instrument use data from before its valuation date, with a warning, up to a limit. */
record QuoteAge(String id, LocalDate date, int limit, Consumer<Problem> warnings) {

  void check(String what, LocalDate quoted, Problem.Origin origin) throws UnvaluedException {
    if (isTooOld(quoted)) {
      throw new UnvaluedException(Code.STALE_QUOTE.error(id, refusal(what, quoted)).at(origin));
    } else if (quoted.isBefore(date)) {
      warnings.accept(Code.STALE_QUOTE.warning(id, what + " of " + quoted + " is used").at(origin));
    }
  }

  /** The warning is about the currency, so that all its bonds share one. */
  void checkCurve(String currency, String what, LocalDate quoted, Problem.Origin origin)
      throws UnvaluedException {
    if (isTooOld(quoted)) {
      throw new UnvaluedException(Code.STALE_CURVE.error(id, refusal(what, quoted)).at(origin));
    } else if (quoted.isBefore(date)) {
      warnings.accept(
          Code.STALE_CURVE.warning(currency, what + " of " + quoted + " is used").at(origin));
    }
  }

  StockHistory.Quote stockQuote(String stockId, @Nullable Stock stock) throws UnvaluedException {
    StockHistory.Quote quote = stock == null ? null : stock.history().latest(date);
    if (stock == null || quote == null) {
      throw new UnvaluedException(
          Code.MISSING_QUOTE
              .error(id, "the stock " + stockId + " has no quote in the year to " + date)
              .at(new Problem.Origin("stock_quotes", null, null)));
    }
    check("the quote for the stock " + stockId, quote.date(), stock.latestOrigin());
    return quote;
  }

  double fxRate(String from, String to, NavigableMap<LocalDate, Double> rates)
      throws UnvaluedException {
    String pair = from + "/" + to;
    Problem.Origin table = new Problem.Origin("fx", null, null);
    Map.Entry<LocalDate, Double> rate = rates.floorEntry(date);
    if (rate == null) {
      String message = "fx has no " + pair + " rate, quoted or through one other currency";
      throw new UnvaluedException(Code.MISSING_FX_RATE.error(id, message).at(table));
    }
    checkCurve(pair, "the " + pair + " rate", rate.getKey(), table);
    return rate.getValue();
  }

  private boolean isTooOld(LocalDate quoted) {
    return BusinessDays.between(quoted, date) > limit;
  }

  private String refusal(String what, LocalDate quoted) {
    return "%s is stale: it is of %s, %d business days old, and input.max-quote-age-days is %d"
        .formatted(what, quoted, BusinessDays.between(quoted, date), limit);
  }
}
