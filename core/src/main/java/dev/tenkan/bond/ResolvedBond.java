package dev.tenkan.bond;

import static java.time.temporal.ChronoUnit.DAYS;

import dev.tenkan.Internal;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A bond as seen from one valuation date: its remaining coupons and rights. */
public final class ResolvedBond implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The unit of model time. */
  public static final double DAYS_PER_YEAR = 365;

  /**
   * One coupon, paid on {@code end}.
   *
   * @param periodDays the length of the period, had neither the issue nor a call cut it short
   */
  public record Coupon(
      LocalDate start, LocalDate end, long periodDays, double annualPct, double amount)
      implements Serializable {}

  /**
   * A call that would force conversion, and whose days are being counted. In {@link #rights} it is
   * open today, and so is {@link #conversion}.
   *
   * @param daysMet one bit a trading day, today's lowest
   * @param opensIn the trading days before it really opens
   * @param earliest the first date on which enough of them can be met
   */
  @Internal
  public record CountedCall(
      double trigger, DayCondition condition, long daysMet, int opensIn, LocalDate earliest)
      implements Serializable {}

  private final BondTerms terms;
  private final LocalDate date;
  private final Circumstances circumstances;
  private final Clause.@Nullable Called called;
  private final List<Coupon> coupons;
  private final OpenRights open;
  private final List<Clause.EarlyRedemption> rights;
  private final List<ParityJump> jumps;

  ResolvedBond(BondTerms terms, LocalDate date, Circumstances circumstances) {
    this.terms = terms;
    this.date = date;
    this.circumstances = circumstances;
    called = terms.calledBy(date).orElse(null);
    coupons = cutAt(maturity(), rollBackFromMaturity(terms, date), terms);
    open = new OpenRights(this, called != null);
    rights = Stream.concat(open.lasting.stream(), open.headStarts.stream()).toList();
    jumps = ParityJump.of(this);
  }

  /** A called bond's last coupon is the interest accrued until then. */
  private static List<Coupon> cutAt(LocalDate last, List<Coupon> coupons, BondTerms terms) {
    List<Coupon> kept = new ArrayList<>();
    for (Coupon coupon : coupons) {
      if (!coupon.end().isAfter(last)) {
        kept.add(coupon);
      } else if (coupon.start().isBefore(last) || kept.isEmpty()) {
        double accrued = coupon.start().isBefore(last) ? interest(coupon, last, terms) : 0;
        kept.add(
            new Coupon(coupon.start(), last, coupon.periodDays(), coupon.annualPct(), accrued));
      }
    }
    return List.copyOf(kept);
  }

  private static double interest(Coupon coupon, LocalDate day, BondTerms terms) {
    return coupon.annualPct()
        * terms.dayCount().years(coupon.start(), day, coupon.periodDays(), terms.couponFrequency());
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
      coupons.add(new Coupon(start, end, DAYS.between(regularStart, end), rate, amount));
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

  @Internal
  public Circumstances circumstances() {
    return circumstances;
  }

  /** The bond's last day: its maturity, or the day of an announced call. */
  public LocalDate maturity() {
    return called == null ? terms.maturity() : called.notice().end();
  }

  /** The cash repaid on the last day, without the last coupon. */
  public double redemption() {
    return called != null ? called.price() : mandatory() == null ? terms.redemption() : 0;
  }

  /** The conversion that takes the place of redemption, if any. */
  @Internal
  public Clause.@Nullable Mandatory mandatory() {
    return called != null
        ? null
        : terms.clauses(Clause.Mandatory.class).stream().findFirst().orElse(null);
  }

  /** The same bond on a later date, in the same circumstances. */
  public ResolvedBond agedTo(LocalDate later) {
    return later.equals(date) ? this : terms.resolve(later, circumstances);
  }

  @Internal
  public @Nullable CountedCall countedCall() {
    return open.counted;
  }

  /** When a lattice lets the holder convert, or null for a straight bond. */
  @Internal
  public @Nullable Window conversion() {
    Window written = terms.conversion();
    return written == null || open.counted == null ? written : Window.until(written.end());
  }

  /** The resets and cash dividends to come. */
  @Internal
  public List<ParityJump> jumps() {
    return jumps;
  }

  /** The dividend yield that parity does not lose between two event dates. */
  @Internal
  public double yieldRelief(LocalDate from, LocalDate to) {
    double dividendYield = circumstances.dividendYield();
    if (circumstances.dividends().stream().anyMatch(dividend -> !dividend.exDate().isBefore(to))) {
      return dividendYield;
    }
    for (Clause.DividendProtection protection : terms.clauses(Clause.DividendProtection.class)) {
      if (protection.window().contains(from) && protection.window().contains(to)) {
        return Math.max(0, dividendYield - protection.thresholdYield());
      }
    }
    return 0;
  }

  /** The calls and puts that can still be used, each from the first date on which it can. */
  @Internal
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
        return interest(coupon, day, terms);
      }
    }
    return 0;
  }

  /** The price with accrued interest at a yield to maturity, compounded as coupons are paid. */
  public double dirtyPriceFromYield(double annualYield) {
    double growth = 1 + annualYield / terms.couponFrequency();
    double value = redemption();
    for (int i = coupons.size() - 1; i >= 0; i--) {
      Coupon coupon = coupons.get(i);
      double periods =
          (double) DAYS.between(i == 0 ? date : coupon.start(), coupon.end()) / coupon.periodDays();
      value = (value + coupon.amount()) / Math.pow(growth, periods);
    }
    return value;
  }

  /** The coupons paid after the valuation date, up to and including {@code day}. */
  public double couponsPaidBy(LocalDate day) {
    return coupons.stream().filter(c -> !c.end().isAfter(day)).mapToDouble(Coupon::amount).sum();
  }

  /**
   * The last date, up to {@code wanted}, to which the bond can be aged without passing its maturity
   * or the expiry of a right, a reset or a dividend. Beyond it the value depends on the way there.
   */
  @Internal
  public LocalDate ageableUntil(LocalDate wanted) {
    List<LocalDate> limits = new ArrayList<>(List.of(wanted, maturity().minusDays(1)));
    open.lasting.forEach(right -> limits.add(right.window().end()));
    jumps.forEach(jump -> limits.add(jump.date().minusDays(1)));
    // Tomorrow's announcement is not known today.
    Stream.concat(
            terms.clauses(Clause.Called.class).stream().map(Clause.Called::notice),
            terms.clauses(Clause.NoCall.class).stream().map(Clause.NoCall::window))
        .filter(announced -> announced.start().isAfter(date))
        .forEach(announced -> limits.add(announced.start().minusDays(1)));
    Window conversion = terms.conversion();
    if (conversion != null && !conversion.end().isBefore(date)) {
      limits.add(conversion.end());
    }
    return Collections.min(limits);
  }
}
