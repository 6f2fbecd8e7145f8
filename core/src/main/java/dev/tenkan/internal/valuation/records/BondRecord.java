package dev.tenkan.internal.valuation.records;

import dev.tenkan.internal.market.BadQuotes;
import dev.tenkan.internal.market.FxRates;
import dev.tenkan.internal.market.IssuerCredit;
import dev.tenkan.internal.market.MinorUnits;
import dev.tenkan.internal.market.Split;
import dev.tenkan.internal.market.StockRecord;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.problem.UnvaluedException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One bond's terms with its own history: all that a task needs besides the curves.
 *
 * @param quotes oldest first
 * @param stock null for a straight bond, or if the stock has no quotes
 */
public record BondRecord(
    BondSpec spec,
    List<BondQuote> quotes,
    BadQuotes bad,
    @Nullable StockRecord stock,
    IssuerCredit issuer)
    implements Serializable {

  private record Packed(
      BondSpec spec,
      PackedQuotes quotes,
      BadQuotes bad,
      @Nullable StockRecord stock,
      IssuerCredit issuer)
      implements Serializable {
    private Object readResolve() {
      return new BondRecord(spec, quotes.quotes(), bad, stock, issuer);
    }
  }

  private Object writeReplace() {
    return new Packed(spec, new PackedQuotes(quotes), bad, stock, issuer);
  }

  /**
   * With the quotes of its own stock, of its issuer's, or of both.
   *
   * @param currency the stock's, unless the bond's terms tell it
   */
  public BondRecord withStock(StockRecord found, String currency) {
    if (!found.id().equals(spec.stockId())) {
      return with(issuer.withStock(found, currency));
    }
    BondRecord own = new BondRecord(spec, quotes, bad, found, issuer);
    return own.with(issuer.withStock(found, own.stockCurrency()));
  }

  public BondRecord withQuotes(List<BondQuote> others) {
    return new BondRecord(spec, others, bad, stock, issuer);
  }

  public BondRecord with(IssuerCredit credit) {
    return new BondRecord(spec, quotes, bad, stock, credit);
  }

  /** Without its later quotes. */
  public BondRecord until(LocalDate date) {
    return new BondRecord(spec, quotes.subList(0, countUntil(date)), bad, stock, issuer);
  }

  /** How many of its quotes are no later than a date. */
  public int countUntil(LocalDate date) {
    int low = 0;
    for (int high = quotes.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (quotes.get(middle).date().isAfter(date)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** Without the quotes after any default, which no model explains. */
  public BondRecord untilDefault() {
    return spec.defaulted() == null ? this : until(spec.defaulted().date().minusDays(1));
  }

  /** Gives an error if its own latest quote, or its stock's up to a date, is a bad row. */
  public void checkLatest(LocalDate date, Consumer<Problem> problems) throws UnvaluedException {
    bad.check(
        spec.id(), date, quotes.isEmpty() ? null : quotes.get(quotes.size() - 1).date(), problems);
    if (stock != null) {
      stock.checkLatest(spec.id(), date, problems);
    }
  }

  /** As the bond's terms or else the stock's quotes name it; by default the bond's own. */
  public String stockCurrency() {
    if (stock == null) {
      return spec.currency();
    }
    String quoted = stock.quotedCurrency();
    return MinorUnits.currency(
        Objects.requireNonNullElse(
            spec.stockCurrency(), Objects.requireNonNullElse(quoted, spec.currency())));
  }

  public boolean hasStockInMinorUnits() {
    return Stream.of(spec.stockCurrency(), stock == null ? null : stock.quotedCurrency())
        .anyMatch(code -> code != null && MinorUnits.size(code) < 1);
  }

  /** Of the stock's currency in the bond's, for dates on which the bond has a value. */
  public double fxGrowth(FxRates fx, LocalDate from, LocalDate to) {
    return fx.rate(stockCurrency(), spec.currency(), to)
        / fx.rate(stockCurrency(), spec.currency(), from);
  }

  public List<Split> splits() {
    return stock == null ? List.of() : stock.history().splits();
  }

  /** The last quote up to a date from which the bond can be valued. */
  public Optional<BondQuote> latestValuing(LocalDate date) {
    for (int i = quotes.size() - 1; i >= 0; i--) {
      if (!quotes.get(i).date().isAfter(date) && quotes.get(i).values(spec)) {
        return Optional.of(quotes.get(i));
      }
    }
    return Optional.empty();
  }

  /** The quotes from which the bond can be valued. */
  public List<BondQuote> valuingQuotes() {
    return quotes.stream().filter(quote -> quote.values(spec)).toList();
  }
}
