package dev.tenkan.pricing;

import dev.tenkan.bond.Clause;
import dev.tenkan.bond.DayCondition;
import dev.tenkan.bond.MakeWhole;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.bond.Window;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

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

  /**
   * A call or a put. The trigger of an unconditional one is met at any parity.
   *
   * @param waitYears how long after its equivalent trigger a put that counts days is paid
   */
  record Redemption(boolean isCall, double price, ParityLevel trigger, double waitYears) {

    static Redemption of(Clause.EarlyRedemption clause) {
      boolean isCall = clause instanceof Clause.Call;
      double always = isCall ? 0 : Double.POSITIVE_INFINITY;
      Double trigger = clause.trigger();
      DayCondition days = clause.days();
      boolean isOneDay = clause.window().start().equals(clause.window().end());
      double shift =
          days == null
              ? 0
              : isOneDay
                  ? DayOdds.oneDayShiftPerVolatility(days)
                  : DayOdds.of(days).shiftPerVolatility();
      return new Redemption(
          isCall,
          clause.price(),
          ParityLevel.of(trigger == null ? always : trigger, isCall ? shift : -shift)
              .counting(isOneDay ? null : days),
          isCall || isOneDay || days == null ? 0 : DayOdds.of(days).waitYears());
    }

    boolean isConditional() {
      return trigger.base() > 0 && trigger.base() < Double.POSITIVE_INFINITY;
    }

    /** The trigger, widened by rounding. */
    double threshold(double volatility) {
      return widened(trigger.at(volatility));
    }

    double widened(double parity) {
      return parity * (isCall ? 1 - ROUNDING : 1 + ROUNDING);
    }

    boolean isAllowedAt(double parity, double volatility) {
      return isCall ? parity >= threshold(volatility) : parity <= threshold(volatility);
    }
  }

  final boolean convertible;
  final double annualCoupon;

  /** The parity below which only a call lets the holder convert; 0 if there is none. */
  final double conversionTrigger;

  /** Calls before puts, the order in which the rule applies them. */
  final Redemption[] redemptions;

  /** The table, if a call now brings extra shares. */
  final @Nullable MakeWhole makeWhole;

  /** The table on the last date of these rights. */
  private final MakeWhole.@Nullable Ladder ladder;

  Rights(
      ResolvedBond bond,
      LocalDate last,
      Predicate<Window> open,
      Predicate<Clause.EarlyRedemption> wanted) {
    Window conversion = bond.conversion();
    convertible = conversion != null && open.test(conversion);
    double trigger = 0;
    for (Clause.ContingentConversion clause :
        bond.terms().clauses(Clause.ContingentConversion.class)) {
      if (open.test(clause.window()) && !open.test(Window.on(bond.maturity()))) {
        trigger = Math.max(trigger, clause.trigger() * (1 - ROUNDING));
      }
    }
    conversionTrigger = trigger;
    annualCoupon =
        bond.coupons().stream()
            .filter(c -> !c.end().isBefore(last))
            .findFirst()
            .map(ResolvedBond.Coupon::annualPct)
            .orElse(0.0);
    redemptions =
        bond.rights().stream()
            .filter(right -> open.test(right.window()) && wanted.test(right))
            .map(Redemption::of)
            .sorted((a, b) -> Boolean.compare(b.isCall(), a.isCall()))
            .toArray(Redemption[]::new);
    makeWhole =
        bond.terms().clauses(MakeWhole.class).stream()
            .filter(table -> convertible && hasCall() && !last.isAfter(table.lastDate()))
            .findFirst()
            .orElse(null);
    ladder = makeWhole == null ? null : makeWhole.at((double) last.toEpochDay());
  }

  static Rights on(ResolvedBond bond, LocalDate date) {
    return new Rights(bond, date, window -> window.contains(date), right -> true);
  }

  static Rights throughout(ResolvedBond bond, LocalDate from, LocalDate to) {
    return new Rights(
        bond, to, window -> window.contains(from) && window.contains(to), right -> true);
  }

  /**
   * The rights on a date whose effect the stock then diffuses across. The others, windows of calls
   * and of conditional puts, go on as barriers at which diffusion stops.
   */
  static Rights diffusingOn(ResolvedBond bond, LocalDate date) {
    return new Rights(
        bond,
        date,
        window -> window.contains(date),
        right ->
            right.window().equals(Window.on(date))
                || (right instanceof Clause.Put && right.trigger() == null));
  }

  boolean hasCall() {
    return redemptions.length > 0 && redemptions[0].isCall();
  }

  /** Whether the same is allowed at the same parities, whatever it pays. */
  boolean isExercisedLike(Rights other) {
    boolean isLike =
        convertible == other.convertible
            && conversionTrigger == other.conversionTrigger
            && redemptions.length == other.redemptions.length;
    for (int i = 0; isLike && i < redemptions.length; i++) {
      isLike =
          redemptions[i].isCall() == other.redemptions[i].isCall()
              && redemptions[i].trigger().isSameAs(other.redemptions[i].trigger());
    }
    return isLike;
  }

  /** The most that any put pays, or 0. */
  double mostPutCash(double accrued) {
    double most = 0;
    for (Redemption right : redemptions) {
      most = right.isCall() ? most : Math.max(most, right.price() + accrued);
    }
    return most;
  }

  boolean isWithin(Rights other) {
    return (!convertible || (other.convertible && other.conversionTrigger <= conversionTrigger))
        && Arrays.asList(other.redemptions).containsAll(Arrays.asList(redemptions));
  }

  /** What happens at a node. A right that gains nothing is not used. */
  int choose(double parity, double held, double accrued, double volatility) {
    int choice = HOLD;
    double value = held;
    for (int i = 0; i < redemptions.length; i++) {
      Redemption right = redemptions[i];
      double amount = value(i, parity, held, accrued);
      if ((right.isCall() ? amount < value : amount > value)
          && right.isAllowedAt(parity, volatility)) {
        choice = i;
        value = amount;
      }
    }
    return convertible && parity > value && (isCall(choice) || parity >= conversionTrigger)
        ? CONVERT
        : choice;
  }

  double value(int choice, double parity, double held, double accrued) {
    if (choice == HOLD || choice == CONVERT) {
      return choice == HOLD ? held : parity;
    }
    double cash = redemptions[choice].price() + accrued;
    return ladder != null && redemptions[choice].isCall()
        ? Math.max(cash, ladder.shares(parity))
        : cash;
  }

  /** The price and its slopes once these rights are used, given those of holding on. */
  Valuer.Curvature exercise(Valuer.Curvature held, MarketState market, double accrued) {
    double parity = market.parity();
    int choice = choose(parity, held.price(), accrued, market.volatility());
    if (choice == HOLD) {
      return held;
    }
    double nudged = parity * (1 + Smoothing.NUDGE);
    double price = value(choice, parity, 0, accrued);
    return new Valuer.Curvature(
        price, (value(choice, nudged, 0, accrued) - price) / (nudged - parity), 0);
  }

  /** The part of the value that bears credit risk. A cash call comes out of that part first. */
  double debt(int choice, double parity, double held, double heldDebt, double accrued) {
    if (choice == HOLD || choice == CONVERT) {
      return choice == HOLD ? heldDebt : 0;
    }
    double cash = redemptions[choice].price() + accrued;
    if (!isCall(choice)) {
      return cash;
    }
    boolean takesShares =
        (convertible && parity >= cash) || value(choice, parity, held, accrued) > cash;
    return takesShares ? 0 : Math.max(0, cash - (held - heldDebt));
  }

  boolean isCall(int choice) {
    return choice >= 0 && redemptions[choice].isCall();
  }

  /** A parity from which a call forces plain conversion, or null. */
  @Nullable ParityLevel forcedConversionFrom(double accrued) {
    if (!convertible || makeWhole != null) {
      return null;
    }
    ParityLevel level = null;
    for (Redemption right : redemptions) {
      double amount = right.price() + accrued;
      ParityLevel trigger = right.trigger();
      if (!right.isCall()) {
        if (level != null && amount > level.base() && trigger.base() >= level.base()) {
          return null;
        }
      } else if (trigger.base() >= amount || trigger.shift() == 0) {
        ParityLevel own = trigger.base() >= amount ? trigger : ParityLevel.of(amount, 0);
        level = level == null || own.base() < level.base() ? own : level;
      }
    }
    return level;
  }
}
