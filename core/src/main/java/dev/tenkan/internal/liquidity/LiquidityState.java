package dev.tenkan.internal.liquidity;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a liquidity stress needs from history. NaN is a figure that it does not give.
 *
 * @param bonds those that have a gap in the last month
 * @param exponents by currency, as are the unit prices
 */
public record LiquidityState(
    Map<String, Bond> bonds, Map<String, Double> exponents, Map<String, Double> unitPrices)
    implements Serializable {
  public static final LiquidityState NONE = new LiquidityState(Map.of(), Map.of(), Map.of());

  /**
   * One bond's last month.
   *
   * @param worstRatio its largest σ²/V over the current one
   */
  public record Bond(double gap, double worstRatio, @Nullable Double duration)
      implements Serializable {
    public Bond(double gap, double worstRatio) {
      this(gap, worstRatio, null);
    }
  }

  /** Those of Wang's example, for a market that has no dealers' yields to estimate them from. */
  private static final double USUAL_EXPONENT = 0.4;

  private static final double USUAL_UNIT_PRICE = 2.5;

  /** Under this, a spread of prices would be a gap of yields that no model can follow. */
  private static final double SHORTEST_DURATION = 0.25;

  /** With a gap from its bid and ask, for a bond that has none. */
  public void addQuoted(String bondId, MarketDepth depth, double duration) {
    double years = Math.max(SHORTEST_DURATION, duration);
    bonds.putIfAbsent(bondId, new Bond(100 * depth.spread() / years, depth.worstRatio(), years));
  }

  /** That by which a spread of prices became its gap, if one did. */
  public Optional<Double> quotedDuration(String bondId) {
    return Optional.ofNullable(bonds.get(bondId)).map(Bond::duration);
  }

  public LiquidityState copy() {
    return new LiquidityState(new HashMap<>(bonds), exponents, unitPrices);
  }

  /** A scenario's own, or else the currency's, or else the usual one. */
  public double exponent(String currency, LiquidityScenario scenario) {
    return Objects.requireNonNullElse(
        scenario.exponent(), positive(exponents.get(currency), USUAL_EXPONENT));
  }

  /** Empty, with the reason told, for a bond that the stress cannot cover. */
  public Optional<LiquidityShock> shock(
      String bondId, String currency, LiquidityScenario scenario, Consumer<String> whyNot) {
    Bond bond = bonds.get(bondId);
    if (bond == null) {
      whyNot.accept(
          "it has no gap in the last month, from bid and ask, yield_high_pct and yield_low_pct, or dealer_quotes; give those, or limit the scenario with only");
      return Optional.empty();
    }
    double ratio = scenario.ratio() * (scenario.isOfWorst() ? bond.worstRatio() : 1);
    double exponent =
        Objects.requireNonNullElse(
            scenario.exponent(),
            positive(exponents.get(currency), bond.duration != null ? USUAL_EXPONENT : Double.NaN));
    double unitPrice =
        Objects.requireNonNullElse(
            scenario.unitPrice(),
            positive(
                unitPrices.get(currency), bond.duration != null ? USUAL_UNIT_PRICE : Double.NaN));
    if (Double.isNaN(ratio + exponent + unitPrice)) {
      whyNot.accept(
          Double.isNaN(ratio)
              ? "its last month has no volume, or too few changes of spread; give a state-ratio"
              : "history gives no positive "
                  + (Double.isNaN(exponent) ? "exponent" : "unit-price")
                  + " in "
                  + currency
                  + "; give one");
      return Optional.empty();
    }
    return Optional.of(
        new LiquidityShock(
            bond.gap(),
            ratio,
            exponent,
            unitPrice,
            Objects.requireNonNullElse(scenario.stressedUnitPrice(), unitPrice)));
  }

  private static double positive(@Nullable Double estimate, double otherwise) {
    return estimate != null && estimate > 0 ? estimate : otherwise;
  }
}
