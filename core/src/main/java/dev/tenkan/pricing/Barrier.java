package dev.tenkan.pricing;

import java.util.ArrayList;
import java.util.List;

/**
 * A parity at which the bond ends for a known value, so that the price has a kink there.
 *
 * @param side +1 if the bond ends above the level, -1 if below
 */
record Barrier(Kind kind, int side, double level, double logLevel, double value, double debt) {

  enum Kind {
    FORCED_CONVERSION,
    /** The trigger of a call or put for cash, which binds only where it is worth using. */
    CASH
  }

  private Barrier(Kind kind, int side, double level, double value, double debt) {
    this(kind, side, level, Math.log(level), value, debt);
  }

  static Barrier[] of(Rights rights, double accrued) {
    List<Barrier> barriers = new ArrayList<>();
    double forced = rights.forcedConversionFrom(accrued);
    if (forced < Double.POSITIVE_INFINITY) {
      barriers.add(new Barrier(Kind.FORCED_CONVERSION, 1, forced, forced, 0));
    }
    for (Rights.Redemption right : rights.redemptions) {
      double amount = right.price() + accrued;
      if (right.isConditional() && right.trigger() < forced) {
        barriers.add(
            right.isCall()
                ? new Barrier(Kind.CASH, 1, right.trigger(), amount, 0)
                : new Barrier(Kind.CASH, -1, right.trigger(), amount, amount));
      }
    }
    return barriers.toArray(Barrier[]::new);
  }

  /** Whether the bond ends here, given its value at the last node before the level. */
  boolean binds(double valueInside) {
    return kind == Kind.FORCED_CONVERSION || side * (valueInside - value) > 0;
  }

  boolean isAtSamePlace(Barrier other) {
    return side == other.side && level == other.level;
  }

  boolean isReachedAt(double parity) {
    return side * (parity - level) >= -Rights.ROUNDING * level;
  }

  double valueBeyond(double parity) {
    return kind == Kind.FORCED_CONVERSION ? parity : value;
  }
}
