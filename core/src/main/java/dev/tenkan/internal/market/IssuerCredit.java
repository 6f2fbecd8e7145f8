package dev.tenkan.internal.market;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What is known of an issuer's credit, which all its bonds and credit default swaps share.
 *
 * @param power of its {@link CreditLink}
 * @param recovery as a share of face; null for that of the settings
 * @param stock null if it has none, or that has no quotes
 */
public record IssuerCredit(
    String name,
    @Nullable String stockId,
    double power,
    @Nullable Double recovery,
    @Nullable StockRecord stock,
    String stockCurrency,
    List<QuotedSpreads> spreads)
    implements Serializable {
  public static final IssuerCredit UNKNOWN = of("", null, 0, null);

  /** An older spread says less than today's rating does. */
  private static final int OLDEST_SPREAD_DAYS = 31;

  /** Without any quotes. */
  public static IssuerCredit of(
      String name, @Nullable String stockId, double power, @Nullable Double recovery) {
    return new IssuerCredit(name, stockId, power, recovery, null, "", List.of());
  }

  /** Another company's stock changes nothing. */
  public IssuerCredit withStock(StockRecord found, String currency) {
    return power > 0 && found.id().equals(stockId)
        ? new IssuerCredit(name, stockId, power, recovery, found, currency, spreads)
        : this;
  }

  public IssuerCredit withSpreads(List<QuotedSpreads> found) {
    return new IssuerCredit(name, stockId, power, recovery, stock, stockCurrency, found);
  }

  /** There is none before the stock's first quote. */
  public CreditLink link(LocalDate date) {
    return stock == null || stock.history().dates().latest(date) < 0
        ? CreditLink.NONE
        : new CreditLink(stock.id(), stockCurrency, power);
  }

  /** Of its stock; 1 where there is no link. */
  public double growth(LocalDate from, LocalDate to) {
    return stock != null && link(from).exists() ? stock.growth(from, to) : 1;
  }

  /** A spread of one date, on a later one. */
  public double carried(double spread, LocalDate from, LocalDate to) {
    return from.equals(to) ? spread : link(from).spread(spread, growth(from, to), 0);
  }

  /** The part of a past change of a spread that the link does not explain. */
  public double change(double before, double after, LocalDate from, LocalDate to) {
    return link(from).change(before, after, growth(from, to));
  }

  /** The history of its stock, where a date has the link. */
  public Optional<FactorHistory> stockReturns(LocalDate date, SampleDates samples) {
    return Optional.ofNullable(stock)
        .filter(any -> link(date).exists())
        .map(own -> own.logReturns(stockCurrency, samples));
  }

  /** For a bond without a spread: a swap before a bond, then by currency, and then by maturity. */
  public Optional<QuotedSpreads> spreadsFor(String currency, LocalDate maturity, LocalDate date) {
    return spreads.isEmpty()
        ? Optional.empty()
        : spreads.stream()
            .filter(
                one ->
                    !one.byDate()
                            .subMap(date.minusDays(OLDEST_SPREAD_DAYS), true, date, true)
                            .isEmpty()
                        && one.maturity().isAfter(date))
            .min(
                Comparator.comparing((QuotedSpreads one) -> !one.isSwap())
                    .thenComparing(one -> !one.currency().equals(currency))
                    .thenComparingLong(
                        one -> Math.abs(one.maturity().toEpochDay() - maturity.toEpochDay()))
                    .thenComparing(QuotedSpreads::id));
  }
}
