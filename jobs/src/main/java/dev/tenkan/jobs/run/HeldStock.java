package dev.tenkan.jobs.run;

import dev.tenkan.jobs.config.Settings;
import dev.tenkan.jobs.load.LoadedMarket;
import dev.tenkan.jobs.load.StockCurrencies;
import dev.tenkan.jobs.load.StockRecord;
import dev.tenkan.problem.Code;
import dev.tenkan.problem.Problem;
import dev.tenkan.problem.UnvaluedException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/** A share that some portfolio holds, and that has a value today. */
public record HeldStock(StockRecord stock, String currency, double close) implements Serializable {
  /** Of all that is held and is no bond. The rest are reported. */
  public static JavaRDD<HeldStock> all(
      LoadedMarket market, Settings settings, Consumer<Problem> problems) {
    Set<String> ids = new HashSet<>(market.holdings().byInstrument().keySet());
    ids.removeAll(market.universe());
    JavaRDD<StockRecord> stocks =
        market.stocks().values().filter(stock -> ids.contains(stock.id()));
    Set<String> found =
        new HashSet<>(ids.isEmpty() ? List.of() : stocks.map(StockRecord::id).collect());
    market
        .holdings()
        .byInstrument()
        .forEach(
            (id, positions) -> {
              if (ids.contains(id) && !found.contains(id)) {
                problems.accept(unknown(id).at(positions.get(0).origin()));
              }
            });
    if (found.isEmpty()) {
      return JavaSparkContext.fromSparkContext(stocks.context()).emptyRDD();
    }
    StockCurrencies currencies = market.stockCurrencies();
    LocalDate date = market.date();
    int maxAge = settings.maxQuoteAgeDays();
    return Outcome.settle(
        stocks.map(
            stock ->
                Outcome.of(
                    stock.id(),
                    warnings ->
                        of(stock, currencies, new QuoteAge(stock.id(), date, maxAge, warnings)))),
        problems);
  }

  public static Problem unknown(String id) {
    return Code.UNKNOWN_INSTRUMENT.error(
        id, "it is held, but is neither in bonds nor a quoted stock");
  }

  public static HeldStock of(StockRecord stock, StockCurrencies currencies, QuoteAge age)
      throws UnvaluedException {
    stock.checkLatest(stock.id(), age.date());
    String currency = currencies.of(stock).orElse(null);
    if (currency == null) {
      throw new UnvaluedException(
          Code.UNKNOWN_CURRENCY
              .error(
                  stock.id(),
                  "no bond tells the stock's currency; add a currency column to stock_quotes")
              .at(stock.latestOrigin()));
    }
    return new HeldStock(stock, currency, age.stockQuote(stock.id(), stock).close());
  }
}
