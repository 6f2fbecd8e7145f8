package dev.tenkan.stress;

import dev.tenkan.Internal;
import dev.tenkan.liquidity.LiquidityShock;
import dev.tenkan.risk.Contribution;
import java.io.Serializable;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One unit of an instrument in every scenario, in the currency that is reported.
 *
 * @param scenarios in the order of the settings
 * @param grid by stock shock, and then by volatility shock
 */
@Internal
public record StressedUnit(
    String id, String currency, double value, List<Result> scenarios, double[] grid)
    implements Serializable {
  /**
   * One scenario.
   *
   * @param isCovered false if some shock could not be applied
   */
  public record Result(double pnl, boolean isCovered, @Nullable Liquidity liquidity)
      implements Serializable {}

  /**
   * The liquidity stress alone: repriced, and by equation 5-8. It has no shock where it is not
   * covered.
   */
  public record Liquidity(
      @Nullable LiquidityShock shock, double pnl, double durationPnl, double duration)
      implements Serializable {}

  public Contribution<StressFigure> held(double quantity) {
    return new Contribution<StressFigure>(quantity, value)
        .perUnit(StressFigure.GRID, grid)
        .perUnit(StressFigure.PNL, scenarios.stream().mapToDouble(Result::pnl).toArray())
        .perPosition(
            StressFigure.UNCOVERED,
            scenarios.stream().mapToDouble(result -> result.isCovered ? 0 : 1).toArray())
        .perUnit(StressFigure.LIQUIDITY_PNL, ofLiquidity(Liquidity::pnl))
        .perUnit(StressFigure.DURATION_PNL, ofLiquidity(Liquidity::durationPnl))
        .perPosition(
            StressFigure.LIQUIDITY_UNCOVERED, ofLiquidity(part -> part.shock == null ? 1 : 0));
  }

  private double[] ofLiquidity(ToDoubleFunction<Liquidity> figure) {
    return scenarios.stream()
        .mapToDouble(
            result -> result.liquidity == null ? 0 : figure.applyAsDouble(result.liquidity))
        .toArray();
  }
}
