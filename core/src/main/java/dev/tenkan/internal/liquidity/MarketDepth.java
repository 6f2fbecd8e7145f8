package dev.tenkan.internal.liquidity;

import dev.tenkan.internal.math.RobustSize;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;

/**
 * How much of an instrument trades, and at what cost. What its quotes do not show is NaN.
 *
 * @param dailyVolume in its own units, with an open day without a trade as 0
 * @param volatility of a day's return
 * @param spread from bid to ask, as a share of the price
 * @param worstRatio Wang's state σ²/V at its worst in the history, over today's
 */
public record MarketDepth(
    double dailyVolume, double volatility, double spread, Source source, double worstRatio)
    implements Serializable {
  public static final MarketDepth UNKNOWN =
      new MarketDepth(Double.NaN, Double.NaN, Double.NaN, Source.UNKNOWN, 1);

  /** In usual deviations. A return beyond it is a split or a bad tick, and no cost of trading. */
  private static final double FARTHEST = 10;

  private static final int FEWEST_RETURNS = 3;
  private static final int DAYS_BETWEEN_STATES = 20;

  /** Where a spread comes from. */
  public enum Source {
    BID_ASK,
    DEALERS,
    ROLL,
    CASH,
    UNKNOWN
  }

  /** One quote, with its spreads as shares of the price. Any figure may be NaN. */
  public record Day(
      LocalDate date, double price, double volume, double bidToAsk, double dealersGap) {}

  /**
   * Takes quotes and open days in order, of which those before the first quote do not count.
   *
   * @param window how many of the last open days are today's market
   */
  public static MarketDepth of(List<Day> quotes, List<LocalDate> openDays, int window) {
    List<LocalDate> open =
        openDays.stream()
            .filter(day -> !quotes.isEmpty() && !day.isBefore(quotes.get(0).date()))
            .toList();
    if (open.isEmpty()) {
      return UNKNOWN;
    }
    boolean hasVolume = quotes.stream().anyMatch(day -> !Double.isNaN(day.volume));
    Window now = Window.of(quotes, open.subList(Math.max(0, open.size() - window), open.size()));
    double worst =
        IntStream.iterate(open.size(), end -> end >= window, end -> end - DAYS_BETWEEN_STATES)
            .mapToDouble(
                end ->
                    Window.of(quotes, open.subList(end - window, end)).state(hasVolume)
                        / now.state(hasVolume))
            .filter(Double::isFinite)
            .max()
            .orElse(1);
    double quoted = now.mean(Day::bidToAsk);
    double dealers = now.mean(Day::dealersGap);
    Source source =
        quoted > 0
            ? Source.BID_ASK
            : dealers > 0 ? Source.DEALERS : now.bounce() > 0 ? Source.ROLL : Source.UNKNOWN;
    return new MarketDepth(
        hasVolume ? now.volume() : Double.NaN,
        now.volatility(),
        quoted > 0
            ? quoted
            : dealers > 0 ? dealers : source == Source.ROLL ? now.bounce() : Double.NaN,
        source,
        worst);
  }

  /** Equation 5-3 of Wang (2011). */
  public MarketDepth stressed(double ratio, double exponent) {
    return new MarketDepth(
        dailyVolume / ratio, volatility, spread * Math.pow(ratio, exponent), source, worstRatio);
  }

  /**
   * Of selling so many units, as a share of their value: half the spread, and the impact σ
   * √(quantity / volume).
   */
  public double cost(double quantity) {
    return spread / 2 + volatility * Math.sqrt(Math.abs(quantity) / dailyVolume);
  }

  /**
   * The quotes of some open days, with the log return from each price to the next, and the open
   * days that those span.
   */
  private record Window(List<Day> days, int length, double[] returns, int spanned) {
    static Window of(List<Day> quotes, List<LocalDate> open) {
      List<Day> days =
          quotes.stream().filter(day -> Collections.binarySearch(open, day.date) >= 0).toList();
      List<Day> priced = days.stream().filter(day -> day.price > 0).toList();
      double[] all =
          IntStream.range(1, priced.size())
              .mapToDouble(i -> Math.log(priced.get(i).price / priced.get(i - 1).price))
              .toArray();
      double most = FARTHEST * RobustSize.deviation(Arrays.stream(all));
      return new Window(
          days,
          open.size(),
          Arrays.stream(all).filter(move -> Math.abs(move) <= most).toArray(),
          priced.isEmpty()
              ? 0
              : open.indexOf(priced.get(priced.size() - 1).date)
                  - open.indexOf(priced.get(0).date));
    }

    double mean(ToDoubleFunction<Day> figure) {
      return days.stream()
          .mapToDouble(figure)
          .filter(value -> value >= 0)
          .average()
          .orElse(Double.NaN);
    }

    double volume() {
      return days.stream().mapToDouble(Day::volume).filter(volume -> volume > 0).sum() / length;
    }

    double volatility() {
      return returns.length < FEWEST_RETURNS
          ? Double.NaN
          : Math.sqrt(StatUtils.variance(returns) * returns.length / spanned);
    }

    double state(boolean hasVolume) {
      return volatility() * volatility() / (hasVolume ? volume() : 1);
    }

    /**
     * Roll (1984). A covariance above 0 shows no bounce, but noise of that size could hide one as
     * large.
     */
    double bounce() {
      return returns.length < FEWEST_RETURNS
          ? Double.NaN
          : 2
              * Math.sqrt(
                  Math.abs(
                      new Covariance()
                          .covariance(
                              Arrays.copyOf(returns, returns.length - 1),
                              Arrays.copyOfRange(returns, 1, returns.length))));
    }
  }
}
