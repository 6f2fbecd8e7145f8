package dev.tenkan.jobs.config;

import dev.tenkan.liquidity.DealerCorrection;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The settings under {@code liquidity}.
 *
 * @param currency null for the only one that has dealer quotes
 */
public record LiquiditySettings(
    double shortestYears,
    double longestYears,
    double largestSpreadPct,
    DealerCorrection correction,
    Volume volume,
    @Nullable String currency)
    implements Serializable {
  /** Whose trades are the V of σ²/V. */
  public enum Volume {
    MARKET,
    BOND
  }

  static LiquiditySettings of(SettingsSource source) {
    double shortest = source.number("liquidity.shortest-years", 0, 100);
    return new LiquiditySettings(
        shortest,
        source.number("liquidity.longest-years", shortest, 100),
        source.between("liquidity.largest-spread-pct", 0, 1000),
        source.choice("liquidity.dealer-correction", DealerCorrection.class),
        source.choice("liquidity.volume", Volume.class),
        source.currencyOr("liquidity.currency", "auto").orElse(null));
  }
}
