package dev.tenkan.bond;

import dev.tenkan.Internal;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** A term that the input tables can state, but that is no part of the library's {@link Clause}. */
@Internal
public sealed interface Provision extends Serializable {
  /**
   * A call in the window is announced so many days before it redeems, and the holder may convert
   * meanwhile.
   */
  record Notice(Window window, int days) implements Provision {}

  /** A price that grows at a yield, compounded as often as coupons are paid. */
  record Accretion(LocalDate start, double price, double yieldPct) implements Provision {
    /** As the price of a call or a put, it stands for the accreted value. */
    public static final double VALUE = Double.MIN_NORMAL;

    double on(LocalDate day, int frequency) {
      int months = 12 / frequency;
      long periods = Math.floorDiv(ChronoUnit.MONTHS.between(start, day), months);
      LocalDate last = start.plusMonths(periods * months);
      double part =
          (double) ChronoUnit.DAYS.between(last, day)
              / ChronoUnit.DAYS.between(last, start.plusMonths((periods + 1) * months));
      return price * Math.pow(1 + yieldPct / 100 / frequency, Math.max(0, periods + part));
    }
  }

  /** From its start, the coupon is the curve's forward rate plus a margin. */
  record Floating(LocalDate start, double marginPct, double floorPct) implements Provision {
    /** Takes what 1 grows to over the period, and the period's years by the day count. */
    double amount(double growth, double years) {
      return Math.max(floorPct * years, 100 * (growth - 1) + marginPct * years);
    }
  }

  /** A contingent conversion, which may count days. */
  record Gate(Window window, double trigger, @Nullable DayCondition days) implements Provision {}

  /**
   * The issuer may lower the conversion price to the stock price while parity is at or below the
   * trigger.
   *
   * @param floor the least conversion price, as a share of the one at issue
   */
  record IssuerReset(Window window, double trigger, @Nullable DayCondition days, double floor)
      implements Provision {
    public IssuerReset {
      if (!(floor >= 0 && floor <= 1)) {
        throw new InvalidTermsException(
            "the floor of a reset must be from 0 to 100%, not " + (float) (100 * floor) + "%");
      }
    }
  }

  /**
   * The dividend protection of a window names only one of its two thresholds, which then holds for
   * dividends of both kinds.
   */
  record OneThreshold(Window window) implements Provision {}

  /** At the window's start, the issuer announced that it will not reset until its end. */
  record NoReset(Window window) implements Provision {}
}
