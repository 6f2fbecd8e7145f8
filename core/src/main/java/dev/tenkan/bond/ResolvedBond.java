package dev.tenkan.bond;

import static java.time.temporal.ChronoUnit.DAYS;

import dev.tenkan.Internal;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A bond as seen from one valuation date: its remaining coupons and rights. */
public final class ResolvedBond implements Serializable {
  /** The unit of model time. */
  public static final double DAYS_PER_YEAR = 365;

  /** A perpetual is followed this far, and is then worth its coupons for ever. */
  private static final int HORIZON_YEARS = 100;

  /**
   * One coupon, paid on {@code end}, with any part of the face that is repaid then.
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

  private final LocalDate maturity;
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
    maturity =
        called != null
            ? called.notice().end()
            : terms.isPerpetual()
                ? terms.couponDates().regularAfter(date.plusYears(HORIZON_YEARS))
                : terms.maturity();
    coupons = new Coupons(terms, date, circumstances.rates()).until(terms.maturity(), maturity);
    open = new OpenRights(this, called != null);
    rights = Stream.concat(open.lasting.stream(), open.headStarts.stream()).toList();
    jumps = ParityJump.of(this);
  }

  /** For circumstances that leave its rights and payments as they are. */
  private ResolvedBond(ResolvedBond like, Circumstances circumstances) {
    this.circumstances = circumstances;
    terms = like.terms;
    date = like.date;
    called = like.called;
    maturity = like.maturity;
    coupons = like.coupons;
    open = like.open;
    rights = like.rights;
    jumps = like.jumps;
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

  public Circumstances circumstances() {
    return circumstances;
  }

  /** The bond's last day: its maturity, or the day of an announced call. */
  public LocalDate maturity() {
    return maturity;
  }

  /** The cash repaid on the last day, without the last coupon. */
  public double redemption() {
    return faceLeft(maturity)
        * (called != null ? called.price() : mandatory() == null ? terms.redemption() : 0);
  }

  /** After a later day's payments, as a share of today's face. */
  @Internal
  public double faceLeft(LocalDate day) {
    return new Coupons(terms, date, null).faceLeft(day);
  }

  /** What a holder who converts on the last day gets beside the shares. */
  @Internal
  public double keptCoupon() {
    return called == null && mandatory() == null && terms.has(Conventions.KeepsLastCoupon.class)
        ? coupons.get(coupons.size() - 1).amount()
        : 0;
  }

  /** Whether the coupon that runs today comes from a curve. */
  @Internal
  public boolean isFloating() {
    return new Coupons(terms, date, null).floatingFrom(coupons.get(0).start()) != null;
  }

  /** What a dirty price of a day includes. In an ex-coupon period that is less the coupon. */
  @Internal
  public double accruedForBuyer(LocalDate day) {
    int days =
        terms.clauses(Conventions.ExCoupon.class).stream()
            .mapToInt(Conventions.ExCoupon::calendarDays)
            .max()
            .orElse(0);
    return accruedOn(day) - (couponsPaidBy(day.plusDays(days)) - couponsPaidBy(day));
  }

  /** The conversion that takes the place of redemption, if any. */
  @Internal
  public Clause.@Nullable Mandatory mandatory() {
    List<Clause.Mandatory> all = terms.clauses(Clause.Mandatory.class);
    return called != null || all.isEmpty() ? null : all.get(0);
  }

  /** The same bond on a later date, in the same circumstances. */
  public ResolvedBond agedTo(LocalDate later) {
    return later.equals(date) ? this : terms.resolve(later, circumstances);
  }

  /** The same bond tomorrow, after one more close at a parity. */
  @Internal
  public ResolvedBond afterCloseAt(double parity) {
    List<Double> closes =
        Stream.concat(Stream.of(parity), circumstances.recentParities().stream()).toList();
    return new ResolvedBond(terms, date.plusDays(1), circumstances.withRecentParities(closes));
  }

  public IssuerOutlook issuer() {
    return circumstances.issuer();
  }

  public ResolvedBond with(IssuerOutlook outlook) {
    return outlook.equals(issuer())
        ? this
        : outlook.equals(issuer().recovering(outlook.recovery()))
            ? new ResolvedBond(this, circumstances.with(outlook))
            : new ResolvedBond(terms, date, circumstances.with(outlook));
  }

  public boolean isCalled() {
    return called != null;
  }

  /** Whether its coupons go on after {@link #maturity}, which is then only a horizon. */
  @Internal
  public boolean goesOn() {
    return called == null && terms.isPerpetual();
  }

  /** The calls that the issuer uses at a rate. They are not among {@link #rights}. */
  @Internal
  public List<Clause.EarlyRedemption> chosenCalls() {
    return open.chosen;
  }

  /**
   * The times in which the issuer may still reset, with each floor as a share of today's conversion
   * price.
   */
  @Internal
  public List<IssuerReset> issuerResets() {
    return called == null && issuer().choices().resetRate() > 0
        ? IssuerReset.leftIn(this)
        : List.of();
  }

  /** With no night between those that follow one another. A call lifts them. */
  @Internal
  public List<Clause.ContingentConversion> conversionConditions() {
    List<Clause.ContingentConversion> all = terms.clauses(Clause.ContingentConversion.class);
    return called != null || all.isEmpty()
        ? List.of()
        : all.stream()
            .map(
                one ->
                    new Clause.ContingentConversion(
                        one.window()
                            .joining(
                                all.stream().map(Clause.ContingentConversion::window).toList()),
                        one.trigger(),
                        one.days()))
            .toList();
  }

  /** Whether the curve has yet to fix a coupon. */
  @Internal
  public boolean floats(Coupon coupon) {
    return coupon.start().isAfter(date)
        && new Coupons(terms, date, circumstances.rates()).floatingFrom(coupon.start()) != null;
  }

  /** A coupon that {@link #floats}, from what 1 grows to over its period. */
  @Internal
  public DoubleUnaryOperator floatingAmount(Coupon coupon) {
    Coupons all = new Coupons(terms, date, circumstances.rates());
    FloatingCoupon floating = Objects.requireNonNull(all.floatingFrom(coupon.start()));
    double years = all.years(coupon.start(), coupon.end());
    double face = all.faceLeft(coupon.start());
    double repaid = all.repaid(coupon.start(), coupon.end());
    return growth -> face * floating.amount(growth, years) + repaid;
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
    return new DividendCover(this).yieldRelief(from, to);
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
        return coupon.annualPct() * terms.years(coupon.start(), day);
      }
    }
    return 0;
  }

  /**
   * The price with accrued interest at a yield to maturity, compounded as coupons are paid and on
   * the bond's own day count.
   */
  public double dirtyPriceFromYield(double annualYield) {
    int frequency = terms.couponFrequency();
    double growth = 1 + annualYield / frequency;
    Coupons all = new Coupons(terms, date, circumstances.rates());
    double value =
        goesOn() ? coupons.get(coupons.size() - 1).amount() / (growth - 1) : redemption();
    for (int i = coupons.size() - 1; i >= 0; i--) {
      Coupon coupon = coupons.get(i);
      double years =
          i > 0 || coupon.start().equals(date)
              ? all.years(coupon.start(), coupon.end())
              : coupon.start().isAfter(date)
                  ? terms.years(date, coupon.end())
                  : terms.years(coupon.start(), coupon.end()) - terms.years(coupon.start(), date);
      boolean isSimple = coupons.size() == 1 && terms.has(Conventions.StreetYield.class);
      value =
          (value + coupon.amount())
              / (isSimple ? 1 + annualYield * years : Math.pow(growth, frequency * years));
    }
    return value;
  }

  /** The coupons paid after the valuation date, up to and including {@code day}. */
  public double couponsPaidBy(LocalDate day) {
    return day.isBefore(coupons.get(0).end())
        ? 0
        : coupons.stream().filter(c -> !c.end().isAfter(day)).mapToDouble(Coupon::amount).sum();
  }

  /**
   * The last date, up to {@code wanted}, to which the bond can be aged without passing its maturity
   * or the expiry of a right, a reset or a dividend. Beyond it the value depends on the way there.
   */
  @Internal
  public LocalDate ageableUntil(LocalDate wanted) {
    if (wanted.equals(date)) {
      return date;
    }
    List<LocalDate> limits = new ArrayList<>(List.of(wanted, maturity().minusDays(1)));
    // A right whose price only changes goes on.
    open.lasting.stream()
        .filter(
            right ->
                open.lasting.stream()
                    .noneMatch(
                        next ->
                            next.getClass() == right.getClass()
                                && next.window().start().equals(right.window().end())
                                && next.window().end().isAfter(right.window().end())))
        .forEach(right -> limits.add(right.window().end()));
    jumps.forEach(jump -> limits.add(jump.date().minusDays(1)));
    terms.clauses(Amortisation.class).stream()
        .filter(one -> one.date().isAfter(date))
        .forEach(one -> limits.add(one.date().minusDays(1)));
    // Tomorrow's announcement is not known today.
    terms.clauses(Clause.Announcement.class).stream()
        .map(Clause.Announcement::window)
        .filter(announced -> announced.start().isAfter(date))
        .forEach(announced -> limits.add(announced.start().minusDays(1)));
    Window conversion = terms.conversion();
    if (conversion != null && !conversion.end().isBefore(date)) {
      limits.add(conversion.end());
    }
    return Collections.min(limits);
  }
}
