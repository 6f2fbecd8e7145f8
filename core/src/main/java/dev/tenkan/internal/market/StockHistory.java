package dev.tenkan.internal.market;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.numbers.arrays.Selection;
import org.jspecify.annotations.Nullable;

/** One stock's quotes, oldest first. */
public final class StockHistory implements Serializable {
  /** How far back {@link #volatility} looks. */
  public static final int VOLATILITY_WINDOW_DAYS = 365;

  public static final int FEWEST_RETURNS = 20;
  private static final int MOST_RETURNS = 200;
  private static final double TRADING_DAYS_PER_YEAR = 250;

  /**
   * One day's quote.
   *
   * @param adjustedClose the close after splits and dividends, for returns
   * @param impliedVolatility of its options at the money
   */
  public record Quote(
      LocalDate date,
      double close,
      @Nullable Double adjustedClose,
      double dividendYield,
      double borrow,
      @Nullable Double impliedVolatility)
      implements Serializable {}

  private final QuoteDates dates;
  private final double[] closes;
  private final double[] adjustedCloses;
  private final double[] dividendYields;
  private final double[] borrows;
  private final double[] impliedVolatilities;
  private final List<CorporateAction> actions;
  private final Adjustments adjustments;

  /** The return from each quote to the next, which every day of history asks for hundreds of. */
  private transient volatile double @Nullable [] steps;

  /** Takes quotes in order of date. */
  public StockHistory(List<Quote> quotes) {
    this(quotes, List.of());
  }

  /** Takes both in order of date. */
  public StockHistory(List<Quote> quotes, List<CorporateAction> actions) {
    this(quotes, actions, Adjustments.of(quotes, actions));
  }

  private StockHistory(List<Quote> quotes, List<CorporateAction> actions, Adjustments adjustments) {
    this.actions = actions;
    this.adjustments = adjustments;
    dates = new QuoteDates(quotes.stream().map(Quote::date).toList());
    closes = quotes.stream().mapToDouble(Quote::close).toArray();
    adjustedCloses =
        quotes.stream()
            .mapToDouble(quote -> quote.adjustedClose() == null ? 0 : quote.adjustedClose())
            .toArray();
    dividendYields = quotes.stream().mapToDouble(Quote::dividendYield).toArray();
    borrows = quotes.stream().mapToDouble(Quote::borrow).toArray();
    impliedVolatilities =
        quotes.stream()
            .mapToDouble(quote -> Objects.requireNonNullElse(quote.impliedVolatility(), 0.0))
            .toArray();
  }

  public QuoteDates dates() {
    return dates;
  }

  /** The latest quote on or before a date. */
  public @Nullable Quote latest(LocalDate date) {
    int i = dates.latest(date);
    return i < 0 ? null : quote(i, 1);
  }

  /** The stock in another currency, times a factor. Dates without a rate that week are left out. */
  public StockHistory converted(NavigableMap<LocalDate, Double> rates, double factor) {
    List<Quote> quotes = new ArrayList<>();
    DoubleStream.Builder logs = DoubleStream.builder();
    for (int i = 0; i < closes.length; i++) {
      Map.Entry<LocalDate, Double> rate = rates.floorEntry(dates.get(i));
      if (rate != null && rate.getKey().plusWeeks(1).isAfter(dates.get(i))) {
        quotes.add(quote(i, factor * rate.getValue()));
        logs.add(adjustments.logs()[i]);
      }
    }
    return new StockHistory(quotes, actions, new Adjustments(logs.build().toArray(), splits()));
  }

  public double close(int index) {
    return closes[index];
  }

  public Quote get(int index) {
    return quote(index, 1);
  }

  /**
   * With some closes replaced, and with further actions. An adjusted close keeps its last ratio.
   */
  public StockHistory mended(Map<LocalDate, Double> replaced, List<CorporateAction> further) {
    List<Quote> quotes = new ArrayList<>();
    for (int i = 0; i < closes.length; i++) {
      Quote own = get(i);
      Double close = replaced.get(own.date);
      quotes.add(
          close == null
              ? own
              : new Quote(
                  own.date,
                  close,
                  own.adjustedClose == null || adjustedCloses[i - 1] == 0
                      ? null
                      : close * adjustedCloses[i - 1] / closes[i - 1],
                  own.dividendYield,
                  own.borrow,
                  own.impliedVolatility));
    }
    return new StockHistory(
        quotes,
        Stream.concat(actions.stream(), further.stream())
            .sorted(Comparator.comparing(CorporateAction::exDate))
            .toList());
  }

  private Quote quote(int i, double factor) {
    Double adjusted = adjustedCloses[i] > 0 ? factor * adjustedCloses[i] : null;
    return new Quote(
        dates.get(i),
        factor * closes[i],
        adjusted,
        dividendYields[i],
        borrows[i],
        impliedVolatilities[i] > 0 ? impliedVolatilities[i] : null);
  }

  /** A holder's log return between two quotes, by index. */
  public double logReturn(int from, int to) {
    return to == from + 1 ? steps()[from] : logReturnOver(from, to);
  }

  private double logReturnOver(int from, int to) {
    return StrictMath.log(closes[to] / closes[from])
        + (adjustments.logs()[to] - adjustments.logs()[from]);
  }

  private double[] steps() {
    double[] known = steps;
    if (known == null) {
      known = new double[closes.length - 1];
      Arrays.setAll(known, i -> logReturnOver(i, i + 1));
      steps = known;
    }
    return known;
  }

  /** The cash that one share of a date has had by a later one. */
  public double income(LocalDate from, LocalDate to) {
    double income = 0;
    for (int i = dates.latest(from) + 1; i > 0 && i <= dates.latest(to); i++) {
      income +=
          Split.shares(splits(), from, dates.get(i - 1))
                  * closes[i - 1]
                  * StrictMath.exp(logReturn(i - 1, i))
              - Split.shares(splits(), from, dates.get(i)) * closes[i];
    }
    return income;
  }

  /** Oldest first. */
  public List<Split> splits() {
    return adjustments.splits();
  }

  /** The annual volatility of the last 200 returns up to a date, or empty if too few are there. */
  public OptionalDouble volatility(LocalDate date) {
    int last = dates.latest(date);
    int beforeWindow = dates.latest(date.minusDays(VOLATILITY_WINDOW_DAYS + 1L));
    int first = Math.max(beforeWindow + 1, last - MOST_RETURNS);
    return last - first < FEWEST_RETURNS ? OptionalDouble.empty() : volatility(first, last);
  }

  /** Of exactly so many returns up to a date; empty unless most days in that time were quoted. */
  public OptionalDouble volatility(LocalDate date, int returns) {
    int last = dates.latest(date);
    int first = last - returns;
    return first < 0 || dates.get(first).isBefore(date.minusDays(2L * returns + 14))
        ? OptionalDouble.empty()
        : volatility(first, last);
  }

  private OptionalDouble volatility(int first, int last) {
    int count = last - first;
    int[] calendarDays = new int[count];
    Arrays.setAll(calendarDays, i -> dates.daysToNext(first + i));
    // Weekly closes must not be annualised as if they were daily.
    Selection.select(calendarDays, count / 2);
    long tradingDays = Math.max(1, Math.round(calendarDays[count / 2] * 5.0 / 7));
    return OptionalDouble.of(
        Math.sqrt(StatUtils.variance(steps(), first, count) * TRADING_DAYS_PER_YEAR / tradingDays));
  }
}
