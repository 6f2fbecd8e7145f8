package dev.tenkan.bond;

import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A term beyond the fixed coupon, the redemption and the conversion right. */
public sealed interface Clause extends Serializable
    permits Clause.CouponStep,
        Clause.EarlyRedemption,
        Clause.NoCall,
        Clause.Called,
        Clause.Reset,
        Clause.Mandatory,
        Clause.ContingentConversion,
        Clause.DividendProtection,
        Clause.Exchangeable,
        MakeWhole {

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

    /** For how long the trigger must have been met, or null if a moment is enough. */
    @Nullable DayCondition days();
  }

  /** The issuer may redeem; with a trigger, only while parity is at or above it. */
  record Call(Window window, double price, @Nullable Double trigger, @Nullable DayCondition days)
      implements EarlyRedemption {
    public Call {
      check("call", price, trigger, days);
    }

    public Call(Window window, double price, @Nullable Double trigger) {
      this(window, price, trigger, null);
    }
  }

  /** The holder may redeem; with a trigger, only while parity is at or below it. */
  record Put(Window window, double price, @Nullable Double trigger, @Nullable DayCondition days)
      implements EarlyRedemption {
    public Put {
      check("put", price, trigger, days);
    }

    public Put(Window window, double price, @Nullable Double trigger) {
      this(window, price, trigger, null);
    }
  }

  /** At the window's start, the issuer announced that it will not call until its end. */
  record NoCall(Window window) implements Clause {}

  /** At the window's start, the issuer announced that it redeems at its end, with accrued. */
  record Called(Window notice, double price) implements Clause {
    public Called {
      InvalidTermsException.requirePositive("the price of an announced call", price);
    }
  }

  /** The conversion price falls to the stock price, but not below a share of the one at issue. */
  record Reset(LocalDate date, double floor) implements Clause {
    public Reset {
      if (!(floor >= 0 && floor <= 1)) {
        throw new InvalidTermsException(
            "the floor of a reset must be from 0 to 100%, not " + (float) (100 * floor) + "%");
      }
    }
  }

  /**
   * At maturity the holder gets shares and the last coupon, never the redemption. They convert at
   * the stock price, kept between two limits; each is given as the parity at that stock price.
   */
  record Mandatory(double lowerParity, double upperParity) implements Clause {
    /** Conversion at the conversion price, whatever the stock's. */
    public static final Mandatory AT_PARITY = new Mandatory(100, 100);

    public Mandatory {
      InvalidTermsException.requirePositive("a mandatory conversion's lower price", lowerParity);
      if (!(upperParity >= lowerParity && Double.isFinite(upperParity))) {
        throw new InvalidTermsException("a mandatory conversion's upper price is below its lower");
      }
    }

    /** The value of the shares received. */
    public double proceeds(double parity) {
      return 100 * parity / Math.max(lowerParity, Math.min(upperParity, parity));
    }
  }

  /** In the window, the holder converts only at or above the trigger, if called, or at maturity. */
  record ContingentConversion(Window window, double trigger) implements Clause {
    public ContingentConversion {
      InvalidTermsException.requirePositive("the trigger of a contingent conversion", trigger);
    }
  }

  /**
   * In the window, the conversion price makes up for dividends above a threshold.
   *
   * @param thresholdYield of a dividend yield
   * @param thresholdPoints of each cash dividend, in points of parity
   */
  record DividendProtection(Window window, double thresholdYield, double thresholdPoints)
      implements Clause {
    public DividendProtection {
      InvalidTermsException.requireNotNegative("a dividend threshold", thresholdYield);
      InvalidTermsException.requireNotNegative("a dividend threshold", thresholdPoints);
    }
  }

  /**
   * The stock is another company's, so the issuer's default leaves it unmoved.
   *
   * @param sharesPledged whether the holder can still get the shares then
   */
  record Exchangeable(boolean sharesPledged) implements Clause {}

  private static void check(
      String clause, double price, @Nullable Double trigger, @Nullable DayCondition days) {
    InvalidTermsException.requirePositive("the price of a " + clause, price);
    if (trigger != null) {
      InvalidTermsException.requirePositive("the trigger of a " + clause, trigger);
    } else if (days != null) {
      throw new InvalidTermsException("a " + clause + " counts days, but has no trigger");
    }
  }
}
