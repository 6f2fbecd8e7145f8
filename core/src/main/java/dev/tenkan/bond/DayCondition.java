package dev.tenkan.bond;

import java.io.Serializable;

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

  /** The fewest further trading days after which it could hold. */
  int daysToGo(long days) {
    int toGo = 0;
    for (long best = days; !isMet(best); best = best << 1 | 1) {
      toGo++;
    }
    return toGo;
  }
}
