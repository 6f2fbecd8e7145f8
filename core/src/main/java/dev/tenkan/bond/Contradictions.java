package dev.tenkan.bond;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Refuses clauses that cannot hold together, or cannot hold for the bond that they are on. */
final class Contradictions {
  private Contradictions() {}

  static void check(List<Clause> clauses, LocalDate maturity, boolean isConvertible) {
    for (int i = 0; i < clauses.size(); i++) {
      Clause clause = clauses.get(i);
      checkDates(clause, maturity);
      if (!isConvertible && needsStock(clause)) {
        throw new InvalidTermsException(
            "a " + name(clause) + " needs parity, but the bond has no stock");
      }
      for (Clause earlier : clauses.subList(0, i)) {
        checkPair(earlier, clause);
        checkPair(clause, earlier);
      }
    }
  }

  /** Those that involve provisions. */
  static void check(BondTerms terms) {
    if (terms.provisions(Provision.Accretion.class).isEmpty()
        && terms.clauses(Clause.EarlyRedemption.class).stream()
            .anyMatch(right -> right.price() == Provision.Accretion.VALUE)) {
      throw new InvalidTermsException(
          "column price: a call or a put needs a value, or an accretion clause");
    } else if (terms.conversion() == null
        && terms.provisions(Provision.class).stream()
            .anyMatch(
                term -> term instanceof Provision.Gate || term instanceof Provision.IssuerReset)) {
      throw new InvalidTermsException("the clause needs parity, but the bond has no stock");
    } else if (terms.isPerpetual() && !terms.clauses(Clause.Mandatory.class).isEmpty()) {
      throw new InvalidTermsException(
          "a mandatory converts at maturity, so it cannot be perpetual");
    }
  }

  private static void checkDates(Clause clause, LocalDate maturity) {
    if (clause instanceof Clause.EarlyRedemption right
        && right.window().start().isAfter(maturity)) {
      throw new InvalidTermsException(
          "a %s starts on %s, after the maturity %s"
              .formatted(name(clause), right.window().start(), maturity));
    } else if (clause instanceof Clause.Reset reset && reset.date().isAfter(maturity)) {
      throw new InvalidTermsException(
          "a reset is on " + reset.date() + ", after the maturity " + maturity);
    } else if (clause instanceof Clause.Called called && called.notice().end().isAfter(maturity)) {
      throw new InvalidTermsException(
          "an announced call redeems on "
              + called.notice().end()
              + ", after the maturity "
              + maturity);
    }
  }

  private static boolean needsStock(Clause clause) {
    return clause instanceof Clause.EarlyRedemption right
        ? right.trigger() != null
        : !(clause instanceof Clause.CouponStep
            || clause instanceof Clause.NoCall
            || clause instanceof Clause.Called);
  }

  private static void checkPair(Clause one, Clause other) {
    if (one instanceof Clause.Put put && other instanceof Clause.Call call && clash(put, call)) {
      throw new InvalidTermsException(
          "a put at %s from %s is above a call at %s that is open at the same time"
              .formatted(put.price(), put.window().start(), call.price()));
    }
    if (one.getClass() == other.getClass() && !one.equals(other) && isRestated(one, other)) {
      throw new InvalidTermsException("two different " + name(one) + " clauses apply at once");
    }
  }

  /** Where parity is above the put's price, the holder converts and the two never meet. */
  private static boolean clash(Clause.Put put, Clause.Call call) {
    double callFrom = Objects.requireNonNullElse(call.trigger(), 0.0);
    double putUpTo = Math.min(put.price(), Objects.requireNonNullElse(put.trigger(), put.price()));
    return call.price() != Provision.Accretion.VALUE
        && put.price() > call.price()
        && callFrom < putUpTo
        && put.window().overlaps(call.window());
  }

  private static boolean isRestated(Clause one, Clause other) {
    if (one instanceof Clause.CouponStep step) {
      return step.start().equals(((Clause.CouponStep) other).start());
    } else if (one instanceof Clause.Reset reset) {
      return reset.date().equals(((Clause.Reset) other).date());
    } else if (one instanceof Clause.DividendProtection protection) {
      Clause.DividendProtection next = (Clause.DividendProtection) other;
      return protection.window().overlaps(next.window())
          && (protection.thresholdYield() != next.thresholdYield()
              || protection.thresholdPoints() != next.thresholdPoints());
    }
    return one instanceof Clause.Mandatory
        || one instanceof Clause.Called
        || one instanceof Clause.Exchangeable
        || one instanceof MakeWhole;
  }

  private static String name(Clause clause) {
    return clause
        .getClass()
        .getSimpleName()
        .replaceAll("(?<=.)(?=\\p{Upper})", " ")
        .toLowerCase(Locale.ROOT);
  }
}
