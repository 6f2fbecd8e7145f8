package dev.tenkan.bond;

import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A term beyond the fixed coupon, the redemption and the conversion right. */
public sealed interface Clause extends Serializable {

  /** The annual coupon is {@code couponPct} for periods that start on or after {@code start}. */
  record CouponStep(LocalDate start, double couponPct) implements Clause {
    public CouponStep {
      InvalidTermsException.requireNotNegative("a stepped coupon", couponPct);
    }
  }

  /** Redemption before maturity, at a price per 100 of face plus accrued interest. */
  sealed interface EarlyRedemption extends Clause {
    Window window();

    double price();

    /** The parity that the right depends on, or null for an unconditional right. */
    @Nullable Double trigger();
  }

  /** The issuer may redeem; with a trigger, only while parity is at or above it. */
  record Call(Window window, double price, @Nullable Double trigger) implements EarlyRedemption {
    public Call {
      check("call", price, trigger);
    }
  }

  /** The holder may redeem; with a trigger, only while parity is at or below it. */
  record Put(Window window, double price, @Nullable Double trigger) implements EarlyRedemption {
    public Put {
      check("put", price, trigger);
    }
  }

  private static void check(String clause, double price, @Nullable Double trigger) {
    InvalidTermsException.requirePositive("the price of a " + clause, price);
    if (trigger != null) {
      InvalidTermsException.requirePositive("the trigger of a " + clause, trigger);
    }
  }
}
