package dev.tenkan.internal.pricing.lattice;

import dev.tenkan.bond.ParityJump;
import java.util.List;

/**
 * The conversion prices that a lattice carries as a state, as shares of today's and evenly spaced
 * in logarithm. They are needed only from the first reset to the last jump: before it the price is
 * known, and after it parity says everything.
 */
public final class PriceStates {
  private static final double SPACING = 0.05;
  private static final int FEWEST = 4;
  private static final int MOST = 24;

  /** A stock that has lost 97% has little left to model. */
  private static final double LOWEST_SHARE = 0.03;

  private final List<ParityJump> jumps;
  private final int count;
  private final double logLowest;

  public PriceStates(List<ParityJump> jumps) {
    this.jumps = jumps;
    logLowest =
        Math.log(
            Math.max(LOWEST_SHARE, jumps.stream().mapToDouble(ParityJump::floor).min().orElse(1)));
    boolean matters = jumps.stream().anyMatch(jump -> jump.floor() > 0);
    count =
        matters ? Math.max(FEWEST, Math.min(MOST, 1 + (int) Math.ceil(-logLowest / SPACING))) : 1;
  }

  /** The number of states once some of the jumps have passed. */
  int countAfter(int passed) {
    return passed < jumps.size() && jumps.subList(0, passed).stream().anyMatch(ParityJump::isReset)
        ? count
        : 1;
  }

  /** State 0 is today's price. */
  double share(int state) {
    return state == 0 ? 1 : Math.exp(logLowest * state / (count - 1));
  }

  /** Where a conversion price lies among the states. */
  double position(double share) {
    return Math.min(1, Math.log(share) / logLowest) * (count - 1);
  }
}
