package dev.tenkan.bond;

import dev.tenkan.Internal;
import java.io.Serializable;
import java.util.List;

/** A trigger must be met on {@code required} of the last {@code window} trading days. */
public record DayCondition(int required, int window) implements Serializable {
  /** A window's days are the bits of a long. */
  public static final int LONGEST_WINDOW = 63;

  public static final double TRADING_DAYS_PER_YEAR = 250;

  public DayCondition {
    if (required < 1 || required > window || window > LONGEST_WINDOW) {
      throw new InvalidTermsException(
          "a trigger needs from 1 day to all days of a window of at most %d, not %d of %d"
              .formatted(LONGEST_WINDOW, required, window));
    }
  }

  /** Whether the condition holds, given the days met as bits, the latest lowest. */
  public boolean isMet(long days) {
    return Long.bitCount(days << (Long.SIZE - window)) >= required;
  }

  /**
   * One bit for each of some closes, the latest first and lowest, that is at or beyond a trigger.
   */
  @Internal
  public long daysMet(List<Double> parities, double trigger, boolean isAbove) {
    long met = 0;
    for (int back = 0; back < Math.min(parities.size(), window); back++) {
      // A close exactly at the trigger may miss it by rounding.
      met |= (isAbove ? 1 : -1) * (parities.get(back) / trigger - 1) > -1e-11 ? 1L << back : 0;
    }
    return met;
  }

  /** The fewest further trading days after which it could hold. */
  int daysToGo(long days) {
    int toGo = 0;
    for (long best = days; !isMet(best); best = best << 1 | 1) {
      toGo++;
    }
    return toGo;
  }
}
