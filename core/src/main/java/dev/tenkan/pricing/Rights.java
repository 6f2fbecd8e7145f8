package dev.tenkan.pricing;

import dev.tenkan.bond.Clause;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.bond.Window;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.Predicate;

/**
 * What holder and issuer may do at one time, and the rule that decides it: max(parity, put,
 * min(call, continuation)).
 */
final class Rights {
  /** Choices besides these two are indexes into {@link #redemptions}. */
  static final int HOLD = -1;

  static final int CONVERT = -2;

  /** A node placed on a trigger, or a quote exactly at one, may miss it by rounding. */
  static final double ROUNDING = 1e-11;

  /** A call or a put. The trigger of an unconditional one is met at any parity. */
  record Redemption(boolean isCall, double price, double trigger) {

    static Redemption of(Clause.EarlyRedemption clause) {
      boolean isCall = clause instanceof Clause.Call;
      double always = isCall ? 0 : Double.POSITIVE_INFINITY;
      Double trigger = clause.trigger();
      return new Redemption(isCall, clause.price(), trigger == null ? always : trigger);
    }

    boolean isConditional() {
      return trigger > 0 && trigger < Double.POSITIVE_INFINITY;
    }

    /** The trigger, widened by rounding. */
    double threshold() {
      return trigger * (isCall ? 1 - ROUNDING : 1 + ROUNDING);
    }

    boolean isAllowedAt(double parity) {
      return isCall ? parity >= threshold() : parity <= threshold();
    }
  }

  final boolean convertible;

  /** Calls before puts, the order in which the rule applies them. */
  final Redemption[] redemptions;

  private Rights(
      ResolvedBond bond, Predicate<Window> open, Predicate<Clause.EarlyRedemption> wanted) {
    Window conversion = bond.terms().conversion();
    convertible = conversion != null && open.test(conversion);
    redemptions =
        bond.rights().stream()
            .filter(right -> open.test(right.window()) && wanted.test(right))
            .map(Redemption::of)
            .sorted((a, b) -> Boolean.compare(b.isCall(), a.isCall()))
            .toArray(Redemption[]::new);
  }

  static Rights on(ResolvedBond bond, LocalDate date) {
    return new Rights(bond, window -> window.contains(date), right -> true);
  }

  static Rights throughout(ResolvedBond bond, LocalDate from, LocalDate to) {
    return new Rights(bond, window -> window.contains(from) && window.contains(to), right -> true);
  }

  /**
   * The rights on a date whose effect the stock then diffuses across. The others, windows of calls
   * and of conditional puts, go on as barriers at which diffusion stops.
   */
  static Rights diffusingOn(ResolvedBond bond, LocalDate date) {
    return new Rights(
        bond,
        window -> window.contains(date),
        right ->
            right.window().equals(Window.on(date))
                || (right instanceof Clause.Put && right.trigger() == null));
  }

  boolean hasCall() {
    return redemptions.length > 0 && redemptions[0].isCall();
  }

  boolean isWithin(Rights other) {
    return (other.convertible || !convertible)
        && Arrays.asList(other.redemptions).containsAll(Arrays.asList(redemptions));
  }

  /** What happens at a node. A right that gains nothing is not used. */
  int choose(double parity, double held, double accrued) {
    int choice = HOLD;
    double value = held;
    for (int i = 0; i < redemptions.length; i++) {
      Redemption right = redemptions[i];
      double amount = right.price() + accrued;
      if (right.isAllowedAt(parity) && (right.isCall() ? amount < value : amount > value)) {
        choice = i;
        value = amount;
      }
    }
    return convertible && parity > value ? CONVERT : choice;
  }

  double value(int choice, double parity, double held, double accrued) {
    return choice == HOLD
        ? held
        : choice == CONVERT ? parity : redemptions[choice].price() + accrued;
  }

  /** The part of the value that bears credit risk: put proceeds do, shares and calls do not. */
  double debt(int choice, double heldDebt, double accrued) {
    if (choice == HOLD) {
      return heldDebt;
    }
    return choice == CONVERT || redemptions[choice].isCall()
        ? 0
        : redemptions[choice].price() + accrued;
  }

  /** The parity from which a call forces conversion, or infinity. */
  double forcedConversionFrom(double accrued) {
    double level = Double.POSITIVE_INFINITY;
    for (Redemption right : redemptions) {
      double amount = right.price() + accrued;
      if (right.isCall()) {
        level = Math.min(level, Math.max(right.trigger(), amount));
      } else if (amount > level && right.isAllowedAt(level)) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return convertible ? level : Double.POSITIVE_INFINITY;
  }
}
