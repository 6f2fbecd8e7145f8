package dev.tenkan.bond;

import static java.time.temporal.ChronoUnit.DAYS;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A bond as seen from one valuation date: its remaining coupons and rights. */
public final class ResolvedBond implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The unit of model time. */
  public static final double DAYS_PER_YEAR = 365;

  /**
   * One coupon, paid on {@code end}.
   *
   * @param regularStart where the period would start had the bond been issued earlier
   */
  public record Coupon(
      LocalDate regularStart, LocalDate start, LocalDate end, double annualPct, double amount)
      implements Serializable {}

  private final BondTerms terms;
  private final LocalDate date;
  private final List<Coupon> coupons;
  private final List<Clause.EarlyRedemption> rights;

  ResolvedBond(BondTerms terms, LocalDate date) {
    this.terms = terms;
    this.date = date;
    this.coupons = rollBackFromMaturity(terms, date);
    this.rights =
        terms.clauses().stream()
            .filter(Clause.EarlyRedemption.class::isInstance)
            .map(Clause.EarlyRedemption.class::cast)
            .filter(right -> !right.window().end().isBefore(date))
            .toList();
  }

  private static List<Coupon> rollBackFromMaturity(BondTerms terms, LocalDate date) {
    int frequency = terms.couponFrequency();
    LocalDate issue = terms.issueDate() == null ? LocalDate.MIN : terms.issueDate();
    List<Coupon> coupons = new ArrayList<>();
    LocalDate end = terms.maturity();
    for (long period = 1; end.isAfter(date) && end.isAfter(issue); period++) {
      LocalDate regularStart = terms.maturity().minusMonths(period * 12 / frequency);
      LocalDate start = issue.isAfter(regularStart) ? issue : regularStart;
      double rate = terms.couponPctFrom(start);
      boolean paysEqualParts = start.equals(regularStart) && terms.dayCount() != DayCount.ACT_360;
      double amount =
          paysEqualParts
              ? rate / frequency
              : rate
                  * terms.dayCount().years(start, end, DAYS.between(regularStart, end), frequency);
      coupons.add(new Coupon(regularStart, start, end, rate, amount));
      end = regularStart;
    }
    Collections.reverse(coupons);
    return List.copyOf(coupons);
  }

  public BondTerms terms() {
    return terms;
  }

  public LocalDate date() {
    return date;
  }

  /** The coupons due after the valuation date, earliest first. The last is paid at maturity. */
  public List<Coupon> coupons() {
    return coupons;
  }

  /** The calls and puts that have not expired. */
  public List<Clause.EarlyRedemption> rights() {
    return rights;
  }

  public boolean isConvertible() {
    return terms.conversion() != null;
  }

  /** Model time from the valuation date. */
  public double yearsTo(LocalDate later) {
    return DAYS.between(date, later) / DAYS_PER_YEAR;
  }

  /** Accrued interest on the valuation date. */
  public double accrued() {
    return accruedOn(date);
  }

  /** Accrued interest on the valuation date or later; 0 on a coupon date. */
  public double accruedOn(LocalDate day) {
    for (Coupon coupon : coupons) {
      if (day.isAfter(coupon.start()) && day.isBefore(coupon.end())) {
        long periodDays = DAYS.between(coupon.regularStart(), coupon.end());
        return coupon.annualPct()
            * terms.dayCount().years(coupon.start(), day, periodDays, terms.couponFrequency());
      }
    }
    return 0;
  }

  /** The price with accrued interest at a yield to maturity, compounded as coupons are paid. */
  public double dirtyPriceFromYield(double annualYield) {
    double growth = 1 + annualYield / terms.couponFrequency();
    double value = terms.redemption();
    for (int i = coupons.size() - 1; i > 0; i--) {
      value = (value + coupons.get(i).amount()) / growth;
    }
    Coupon next = coupons.get(0);
    double periods =
        (double) DAYS.between(date, next.end()) / DAYS.between(next.regularStart(), next.end());
    return (value + next.amount()) / Math.pow(growth, periods);
  }

  /** The coupons paid after the valuation date, up to and including {@code day}. */
  public double couponsPaidBy(LocalDate day) {
    return coupons.stream().filter(c -> !c.end().isAfter(day)).mapToDouble(Coupon::amount).sum();
  }

  /**
   * The last date, up to {@code wanted}, to which the bond can be aged without passing its maturity
   * or the expiry of a right. Beyond it the value depends on what was exercised on the way.
   */
  public LocalDate ageableUntil(LocalDate wanted) {
    List<LocalDate> limits = new ArrayList<>(List.of(wanted, terms.maturity().minusDays(1)));
    rights.forEach(right -> limits.add(right.window().end()));
    Window conversion = terms.conversion();
    if (conversion != null && !conversion.end().isBefore(date)) {
      limits.add(conversion.end());
    }
    return Collections.min(limits);
  }
}
