package dev.tenkan.bond;

import dev.tenkan.Internal;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What the market of the valuation date fixes about a bond, so that no scenario moves it.
 *
 * @param parity at which the default rate is today's, and against which dividends are measured; NaN
 *     if it is not known
 * @param recovery as a share of face, in place of the pricer's; NaN for none
 * @param rates for floating coupons
 * @param outlook what the quote says that the issuer will do
 */
@Internal
public record Fixings(double parity, double recovery, @Nullable Rates rates, Outlook outlook)
    implements Serializable {
  public static final Fixings NONE = new Fixings(Double.NaN, Double.NaN, null);

  /**
   * Today's discount factors by years, and those of the day on which the running coupon was fixed.
   */
  public record Rates(Discounts today, LocalDate fixedOn, Discounts then) implements Serializable {}

  /** What an issuer is taken to do with the rights in its terms. */
  public enum Outlook {
    USUAL,
    /** It calls as soon as it may. */
    PROMPT_CALL,
    /** It cannot pay a holder who puts. */
    UNPAID_PUTS
  }

  /** Of a zero curve. Equal curves must be equal. */
  public interface Discounts extends Serializable {
    double discountFactor(double years);
  }

  public Fixings(double parity, double recovery, @Nullable Rates rates) {
    this(parity, recovery, rates, Outlook.USUAL);
  }

  public Fixings withParity(double value) {
    return new Fixings(value, recovery, rates, outlook);
  }

  public Fixings withRecovery(double value) {
    return new Fixings(parity, value, rates, outlook);
  }

  public Fixings expecting(Outlook other) {
    return new Fixings(parity, recovery, rates, other);
  }

  /** With what another day's quote implied. */
  public Fixings impliedAs(Fixings other) {
    return new Fixings(parity, other.recovery, rates, other.outlook);
  }
}
