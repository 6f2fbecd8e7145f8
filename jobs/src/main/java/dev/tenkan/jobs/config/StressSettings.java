package dev.tenkan.jobs.config;

import dev.tenkan.market.TenorCurve;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The settings under {@code stress}. */
public record StressSettings(
    List<Scenario> scenarios,
    List<Double> gridStockPct,
    List<Double> gridVolPoints,
    int historyMonths)
    implements Serializable {
  /**
   * One named scenario.
   *
   * @param shocks its own, whose limit also holds for the replay and the liquidity, and then any
   *     more
   */
  public record Scenario(
      String name, List<Shock> shocks, @Nullable Replay replay, @Nullable Illiquidity liquidity)
      implements Serializable {
    public Limit only() {
      return shocks.get(0).only();
    }
  }

  /**
   * Changes, as decimals.
   *
   * @param foreign of every currency but the one that is reported
   * @param currencies each against all that are not named
   */
  public record Shock(
      Limit only,
      double stock,
      double volatility,
      TenorCurve rates,
      double spread,
      double foreign,
      Map<String, Double> currencies)
      implements Serializable {}

  /** What a shock reaches. An empty set is no limit. */
  public record Limit(
      Set<String> ratings, Set<String> issuers, Set<String> instruments, Set<String> currencies)
      implements Serializable {
    public boolean isNone() {
      return ratings.isEmpty()
          && issuers.isEmpty()
          && instruments.isEmpty()
          && currencies.isEmpty();
    }
  }

  /** The market's changes from one past date to another. */
  public record Replay(LocalDate from, LocalDate to) implements Serializable {}

  /**
   * Wang's stress. What is null is estimated, but the stressed unit price is then the current one.
   *
   * @param ratio of σ²/V, to its current value or to the bond's worst
   */
  public record Illiquidity(
      double ratio,
      boolean isOfWorst,
      @Nullable Double exponent,
      @Nullable Double unitPrice,
      @Nullable Double stressedUnitPrice)
      implements Serializable {}
}
