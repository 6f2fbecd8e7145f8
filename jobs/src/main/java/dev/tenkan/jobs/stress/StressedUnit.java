package dev.tenkan.jobs.stress;

import dev.tenkan.liquidity.LiquidityShock;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One unit of an instrument in every scenario, in the currency that is reported.
 *
 * @param scenarios in the order of the settings
 * @param grid by stock shock, and then by volatility shock
 */
record StressedUnit(String id, String currency, double value, List<Result> scenarios, double[] grid)
    implements Serializable {
  /**
   * One scenario.
   *
   * @param isCovered false if some shock could not be applied
   */
  record Result(double pnl, boolean isCovered, @Nullable Illiquid liquidity)
      implements Serializable {}

  /**
   * The liquidity stress alone: repriced, and by equation 5-8. It has no shock where it is not
   * covered.
   */
  record Illiquid(@Nullable LiquidityShock shock, double pnl, double durationPnl, double duration)
      implements Serializable {}
}
