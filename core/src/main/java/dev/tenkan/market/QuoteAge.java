package dev.tenkan.market;

import dev.tenkan.Internal;
import dev.tenkan.problem.Code;
import dev.tenkan.problem.Problem;
import dev.tenkan.problem.UnvaluedException;
import java.time.LocalDate;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Lets one instrument use data from before its valuation date, with a warning, up to a limit. */
@Internal
public record QuoteAge(String id, LocalDate date, int limit, Consumer<Problem> warnings) {

  public void check(String what, LocalDate quoted, Problem.Origin origin) throws UnvaluedException {
    check(Code.STALE_QUOTE, id, what, quoted, origin);
  }

  /** The warning is about the currency, so that all its bonds share one. */
  public void checkCurve(String currency, String what, LocalDate quoted, Problem.Origin origin)
      throws UnvaluedException {
    check(Code.STALE_CURVE, currency, what, quoted, origin);
  }

  public StockHistory.Quote stockQuote(String stockId, @Nullable StockRecord stock)
      throws UnvaluedException {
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

  public double fxRate(String from, String to, NavigableMap<LocalDate, Double> rates)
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

  private void check(
      Code code, String warnedId, String what, LocalDate quoted, Problem.Origin origin)
      throws UnvaluedException {
    int age = BusinessDays.between(quoted, date);
    if (age > limit) {
      String message =
          "%s is stale: it is of %s, %d business days old, and input.max-quote-age-days is %d"
              .formatted(what, quoted, age, limit);
      throw new UnvaluedException(code.error(id, message).at(origin));
    } else if (quoted.isBefore(date)) {
      warnings.accept(code.warning(warnedId, what + " of " + quoted + " is used").at(origin));
    }
  }
}
