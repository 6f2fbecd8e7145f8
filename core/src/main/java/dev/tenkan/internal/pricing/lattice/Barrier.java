package dev.tenkan.internal.pricing.lattice;

import dev.tenkan.internal.pricing.rights.Accrued;
import dev.tenkan.internal.pricing.rights.CallValue;
import dev.tenkan.internal.pricing.rights.ParityLevel;
import dev.tenkan.internal.pricing.rights.RightsAtTime;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A parity at which the bond ends for a known value, so that the price has a kink there.
 *
 * @param side +1 if the bond ends above the level, -1 if below
 * @param cash what is paid there, unless shares are worth more
 * @param waitYears how much later it is paid
 */
public record Barrier(
    Kind kind,
    int side,
    ParityLevel level,
    double cash,
    double waitYears,
    @Nullable CallValue called) {

  private static final Barrier[] NONE = {};

  enum Kind {
    FORCED_CONVERSION,
    /** The trigger of a call or put that binds only where it is worth using. */
    OPTIONAL,
    /**
     * The trigger of a contingent conversion, which binds where the holder converts as soon as that
     * is allowed.
     */
    GATE
  }

  /** The barriers at a moment, given as a fractional day. */
  static Barrier[] of(RightsAtTime rights, Accrued accrued, double epochDay) {
    if (rights.redemptions.length == 0 && rights.gate == null) {
      return NONE;
    }
    List<Barrier> barriers = new ArrayList<>();
    ParityLevel forced = rights.forcedConversionFrom(accrued);
    if (forced != null) {
      barriers.add(new Barrier(Kind.FORCED_CONVERSION, 1, forced, 0, 0, null));
    }
    for (RightsAtTime.Redemption right : rights.redemptions) {
      if (right.isConditional() && (forced == null || right.trigger().base() < forced.base())) {

        barriers.add(
            new Barrier(
                Kind.OPTIONAL,
                right.isCall() ? 1 : -1,
                right.trigger(),
                right.cash(accrued),
                right.waitYears(),
                right.isCall() ? rights.callValue(epochDay) : null));
      }
    }
    ParityLevel gate = rights.gate;
    if (rights.convertible
        && gate != null
        && barriers.stream()
            .noneMatch(barrier -> barrier.side > 0 && barrier.level.base() <= gate.base())) {
      barriers.add(new Barrier(Kind.GATE, 1, gate, 0, 0, null));
    }
    return barriers.toArray(NONE);
  }

  /** Whether the bond ends here, given the last node before the level. */
  boolean binds(Mesh mesh, int inside, int lane) {
    if (kind == Kind.GATE) {
      int converting = mesh.at(inside + side, lane);
      return mesh.value[converting] <= mesh.parity[converting] * (1 + RightsAtTime.ROUNDING);
    } else if (called == null) {
      return kind == Kind.FORCED_CONVERSION
          || side * (mesh.value[mesh.at(inside, lane)] - cash(mesh, lane)) > 0;
    }
    int beyond = mesh.at(inside + side, lane);
    return mesh.value[beyond]
        >= valueBeyond(mesh.parity[beyond], mesh, lane) * (1 - RightsAtTime.ROUNDING);
  }

  boolean isAtSamePlace(Barrier other) {
    return side == other.side && level.isSameAs(other.level);
  }

  boolean isReachedAt(double parity, Mesh mesh, int lane) {
    double at = mesh.parityOf(level, lane);
    return side * (parity - at) >= -RightsAtTime.ROUNDING * at;
  }

  double value(Mesh mesh, int lane) {
    return kind == Kind.OPTIONAL && called == null
        ? cash(mesh, lane)
        : valueBeyond(mesh.parityOf(level, lane), mesh, lane);
  }

  /** The part of {@link #value} that bears credit risk. */
  double debt(Mesh mesh, int lane) {
    if (side < 0) {
      return cash(mesh, lane);
    }
    boolean takesShares =
        kind != Kind.OPTIONAL
            || (called != null && called.shares(mesh.parityOf(level, lane)) > cash);
    return takesShares ? 0 : Math.max(0, value(mesh, lane) - equity(mesh, lane));
  }

  /** Whether a call here takes only from the debt part, so that the equity part has no kink. */
  boolean sparesEquity(Mesh mesh, int lane) {
    return side > 0 && debt(mesh, lane) > 0;
  }

  private double equity(Mesh mesh, int lane) {
    double position = Math.max(0, Math.min(2 * mesh.centre - 1, mesh.position(level, lane)));
    int below = mesh.at((int) position, lane);
    int above = below + mesh.lanes;
    double weight = position - (int) position;
    return (1 - weight) * (mesh.value[below] - mesh.debt[below])
        + weight * (mesh.value[above] - mesh.debt[above]);
  }

  double valueBeyond(double parity, Mesh mesh, int lane) {
    if (kind != Kind.OPTIONAL) {
      return parity;
    }
    return called == null ? cash(mesh, lane) : called.of(parity, cash, mesh.market(lane));
  }

  private double cash(Mesh mesh, int lane) {
    return cash - waitYears * mesh.waitingCost[lane];
  }
}
