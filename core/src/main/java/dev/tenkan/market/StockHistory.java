package dev.tenkan.market;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** One stock's quotes, oldest first. */
public final class StockHistory implements Serializable {
  private static final long serialVersionUID = 1L;

  /** How far back {@link #volatility} looks. */
  public static final int VOLATILITY_WINDOW_DAYS = 365;

  public static final int FEWEST_RETURNS = 20;
  private static final int MOST_RETURNS = 200;
  private static final double TRADING_DAYS_PER_YEAR = 250;

  /**
   * One day's quote.
   *
   * @param adjustedClose the close after splits and dividends, for returns
   * @param stockYield dividend yield plus borrow cost
   */
  public record Quote(
      LocalDate date, double close, @Nullable Double adjustedClose, double stockYield) {}

  private final QuoteDates dates;
  private final double[] closes;
  private final double[] adjustedCloses;
  private final double[] stockYields;

  /** Takes quotes in order of date. */
  public StockHistory(List<Quote> quotes) {
    dates = new QuoteDates(quotes.stream().map(Quote::date).toList());
    closes = quotes.stream().mapToDouble(Quote::close).toArray();
    adjustedCloses =
        quotes.stream()
            .mapToDouble(quote -> quote.adjustedClose() == null ? 0 : quote.adjustedClose())
            .toArray();
    stockYields = quotes.stream().mapToDouble(Quote::stockYield).toArray();
  }

  public QuoteDates dates() {
    return dates;
  }

  /** The latest quote on or before a date. */
  public @Nullable Quote latest(LocalDate date) {
    int i = dates.latest(date);
    if (i < 0) {
      return null;
    }
    Double adjusted = adjustedCloses[i] > 0 ? adjustedCloses[i] : null;
    return new Quote(dates.get(i), closes[i], adjusted, stockYields[i]);
  }

  /** The log return between two quotes, by index: adjusted where both ends are. */
  public double logReturn(int from, int to) {
    double[] prices = adjustedCloses[from] > 0 && adjustedCloses[to] > 0 ? adjustedCloses : closes;
    return StrictMath.log(prices[to] / prices[from]);
  }

  /** The annual volatility of the last 200 returns up to a date, or empty if too few are there. */
  public OptionalDouble volatility(LocalDate date) {
    int last = dates.latest(date);
    int beforeWindow = dates.latest(date.minusDays(VOLATILITY_WINDOW_DAYS + 1L));
    int first = Math.max(beforeWindow + 1, last - MOST_RETURNS);
    int count = last - first;
    if (count < FEWEST_RETURNS) {
      return OptionalDouble.empty();
    }
    double[] returns = new double[count];
    int[] calendarDays = new int[count];
    for (int i = 0; i < count; i++) {
      returns[i] = logReturn(first + i, first + i + 1);
      calendarDays[i] = dates.daysToNext(first + i);
    }
    // Weekly closes must not be annualised as if they were daily.
    Arrays.sort(calendarDays);
    long tradingDays = Math.max(1, Math.round(calendarDays[count / 2] * 5.0 / 7));
    return OptionalDouble.of(
        Math.sqrt(StatUtils.variance(returns) * TRADING_DAYS_PER_YEAR / tradingDays));
  }
}
