package dev.tenkan.bond;

import dev.tenkan.Internal;
import java.io.Serializable;

/**
 * How many times a year an issuer that may call, or may reset, does.
 *
 * @param callRate without bound for one that calls as soon as that gains
 */
@Internal
public record IssuerChoices(double callRate, double resetRate) implements Serializable {
  public static final IssuerChoices AT_ONCE = new IssuerChoices(Double.POSITIVE_INFINITY, 0);

  /** An issuer decides once a trading day at most, so a higher rate is at once. */
  public boolean callsAtOnce() {
    return callRate >= DayCondition.TRADING_DAYS_PER_YEAR;
  }
}
