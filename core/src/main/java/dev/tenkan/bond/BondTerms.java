package dev.tenkan.bond;

import dev.tenkan.Internal;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a bond's prospectus says, per 100 of face. The conversion price is not here: pricers work in
 * parity, and a quote may change that price from one day to the next.
 */
public final class BondTerms implements Serializable {
  /** The maturity of a bond that has none. */
  public static final LocalDate PERPETUAL = LocalDate.of(9999, 12, 31);

  private static final Comparator<Clause.Call> BY_START =
      Comparator.comparing((Clause.Call call) -> call.window().start())
          .thenComparing(Clause.Call::noticeDays);

  private final LocalDate maturity;
  private final @Nullable LocalDate issueDate;
  private final CouponDates couponDates;
  private final double couponPct;
  private final int couponFrequency;
  private final DayCount dayCount;
  private final double redemption;
  private final @Nullable Window conversion;
  private final List<Clause> written;

  /** What the written ones amount to. */
  private final List<Clause> clauses;

  /** Every lattice asks many times. Threads may race to make it, to the same effect. */
  private transient volatile @Nullable Index index;

  private record Index(Map<Class<?>, List<?>> byKind, List<RightRows> rights) {}

  private BondTerms(Builder builder) {
    maturity = builder.maturity;
    issueDate = builder.issueDate;
    couponPct = builder.couponPct;
    couponFrequency = builder.couponFrequency;
    dayCount = builder.dayCount;
    redemption = builder.redemption;
    conversion = builder.conversion;
    written = List.copyOf(builder.clauses);
    clauses = inEffect(written, maturity);
    checkCashFlows();
    couponDates =
        CouponDates.of(
            maturity,
            couponFrequency,
            builder.keepsMonthEnds,
            issueDate,
            builder.firstCoupon,
            builder.lastCoupon);
    for (Clause clause : Stream.concat(written.stream(), clauses.stream()).distinct().toList()) {
      if (conversion == null && clause.needsStock()) {
        throw new InvalidTermsException(
            "a " + Words.nameOf(clause) + " needs parity, but the bond has no stock");
      }
      clause.check(this);
    }
  }

  private static List<Clause> inEffect(List<Clause> written, LocalDate maturity) {
    return written.stream().<Clause>flatMap(clause -> clause.amountsTo(maturity).stream()).toList();
  }

  private BondTerms(BondTerms terms, List<Clause> written) {
    couponDates = terms.couponDates;
    maturity = terms.maturity;
    issueDate = terms.issueDate;
    couponPct = terms.couponPct;
    couponFrequency = terms.couponFrequency;
    dayCount = terms.dayCount;
    redemption = terms.redemption;
    conversion = terms.conversion;
    this.written = written;
    clauses = inEffect(written, maturity);
  }

  /** Starts from a straight zero-coupon bond that redeems at 100. */
  public static Builder maturing(LocalDate maturity) {
    return new Builder(maturity);
  }

  /** As {@link #resolve(LocalDate, Circumstances)}, with {@link Circumstances#NONE}. */
  public ResolvedBond resolve(LocalDate date) {
    return resolve(date, Circumstances.NONE);
  }

  /**
   * The cash flows and rights that remain on {@code date}.
   *
   * @throws IllegalArgumentException if the bond has been redeemed by then
   */
  public ResolvedBond resolve(LocalDate date, Circumstances circumstances) {

    if (!date.isBefore(lastDayAsOf(date))) {
      throw new IllegalArgumentException("the bond matured on " + lastDayAsOf(date));
    }
    return new ResolvedBond(this, date, circumstances);
  }

  /** The maturity, or the day of a call that had been announced by {@code date}. */
  public LocalDate lastDayAsOf(LocalDate date) {
    return calledBy(date).map(called -> called.notice().end()).orElse(maturity);
  }

  /** The call that has been announced by a date. */
  public Optional<Clause.Called> calledBy(LocalDate date) {
    for (Clause.Called called : clauses(Clause.Called.class)) {
      if (!called.notice().start().isAfter(date)) {
        return Optional.of(called);
      }
    }
    return Optional.empty();
  }

  /**
   * The terms as they would be had the calls and pauses that were announced after one date, up to
   * another, been known on the first.
   */
  @Internal
  public BondTerms announcedEarly(LocalDate date, LocalDate upTo) {
    if (!has(Clause.Announcement.class)) {
      return this;
    }
    List<Clause> known =
        clauses.stream()
            .map(
                clause ->
                    clause instanceof Clause.Announcement news
                            && news.window().start().isAfter(date)
                            && !news.window().start().isAfter(upTo)
                        ? news.madeOn(date)
                        : clause)
            .toList();
    return known.equals(clauses) ? this : new BondTerms(this, known);
  }

  /** The clauses as they were given. */
  public List<Clause> written() {
    return written;
  }

  /** These terms, less one of the {@link #written} clauses. They are not checked again. */
  public BondTerms without(Clause clause) {
    return new BondTerms(this, written.stream().filter(one -> !one.equals(clause)).toList());
  }

  /** For a clause's check. Takes the words that go before the date. */
  void requireInLife(String event, LocalDate date) {
    if (date.isAfter(maturity)) {
      throw new InvalidTermsException(event + " " + date + ", after the maturity " + maturity);
    }
  }

  /** For a clause's check. Takes a test of whether a different one would apply at the same time. */
  <C extends Clause> void refuseOther(C clause, Class<C> kind, Predicate<C> coincides) {
    if (clauses(kind).stream().anyMatch(other -> !other.equals(clause) && coincides.test(other))) {
      throw new InvalidTermsException(
          "two different " + Words.nameOf(clause) + " clauses apply at once");
    }
  }

  /**
   * What a call or a put without a price pays on a day, before accrued interest; 0 if nothing
   * accretes.
   */
  @Internal
  public double accretedOn(LocalDate day) {
    if (!has(Accretion.class)) {
      return 0;
    }
    List<Accretion> accretions = new ArrayList<>(clauses(Accretion.class));
    accretions.sort(Comparator.comparing(Accretion::start));
    Accretion applying = null;
    for (Accretion accretion : accretions) {
      applying = applying == null || !accretion.start().isAfter(day) ? accretion : applying;
    }
    return applying == null ? 0 : applying.on(day, couponFrequency, couponPct);
  }

  @Internal
  public double priceOn(Clause.EarlyRedemption right, LocalDate day) {
    Double price = right.price();
    return price == null ? accretedOn(day) : price;
  }

  /** The days of notice of a call that is announced on a day, or else of the next call. */
  @Internal
  public int noticeDays(LocalDate day) {
    Clause.Call next = null;
    for (Clause.Call call : clauses(Clause.Call.class)) {
      if (!call.window().end().isBefore(day)
          && (next == null || BY_START.compare(call, next) < 0)) {
        next = call;
      }
    }
    return next == null ? 0 : next.noticeDays();
  }

  /** What converting on a call or a takeover brings on a day. */
  @Internal
  public double sharesMadeWhole(double parity, LocalDate day) {
    return clauses(MakeWhole.class).stream()
        .filter(table -> !day.isAfter(table.lastDate()))
        .mapToDouble(table -> table.at((double) day.toEpochDay()).shares(parity))
        .findFirst()
        .orElse(parity);
  }

  @Internal
  public boolean isPerpetual() {
    return maturity.equals(PERPETUAL);
  }

  /** The day on which the coupon that runs on a date began. */
  @Internal
  public LocalDate couponStartAt(LocalDate date) {
    return couponDates.startAt(date);
  }

  CouponDates couponDates() {
    return couponDates;
  }

  double couponPct() {
    return couponPct;
  }

  @Internal
  public double years(LocalDate from, LocalDate to) {
    return dayCount.years(from, to, couponDates);
  }

  public LocalDate maturity() {
    return maturity;
  }

  public double redemption() {
    return redemption;
  }

  /** When the holder may convert, or null for a straight bond. */
  public @Nullable Window conversion() {
    return conversion;
  }

  public int couponFrequency() {
    return couponFrequency;
  }

  public @Nullable LocalDate issueDate() {
    return issueDate;
  }

  DayCount dayCount() {
    return dayCount;
  }

  public boolean has(Class<? extends Clause> kind) {
    return !clauses(kind).isEmpty();
  }

  /** The clauses in effect of one kind, in the order in which they were added. */
  @SuppressWarnings("unchecked")
  public <C extends Clause> List<C> clauses(Class<C> kind) {
    List<?> known = index().byKind.get(kind);
    return (List<C>)
        (known != null ? known : index().byKind.computeIfAbsent(kind, key -> only(kind)));
  }

  /** Its calls and puts. */
  List<RightRows> rights() {
    return index().rights;
  }

  private <C extends Clause> List<C> only(Class<C> kind) {
    return clauses.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  private Index index() {
    Index known = index;
    if (known == null) {
      known =
          new Index(new ConcurrentHashMap<>(), RightRows.of(only(Clause.EarlyRedemption.class)));
      index = known;
    }
    return known;
  }

  private void checkCashFlows() {
    InvalidTermsException.requireNotNegative("the coupon", couponPct);
    InvalidTermsException.requirePositive("the redemption", redemption);
    if (couponFrequency < 1 || 12 % couponFrequency != 0) {
      throw new InvalidTermsException(
          "the coupon frequency must be 1, 2, 3, 4, 6 or 12, not " + couponFrequency);
    }
    if (issueDate != null && !issueDate.isBefore(maturity)) {
      throw new InvalidTermsException(
          "the issue date " + issueDate + " is not before the maturity " + maturity);
    }
    if (conversion != null && conversion.start().isAfter(maturity)) {
      throw new InvalidTermsException(
          "conversion starts on " + conversion.start() + ", after the maturity " + maturity);
    }
  }

  /** Collects terms; {@link #build} checks them against each other. */
  public static final class Builder {
    private final LocalDate maturity;
    private final List<Clause> clauses = new ArrayList<>();
    private @Nullable LocalDate issueDate;
    private double couponPct;
    private int couponFrequency = 2;
    private DayCount dayCount = DayCount.ACT_ACT;
    private double redemption = 100;
    private @Nullable Window conversion;

    private boolean keepsMonthEnds = true;
    private @Nullable LocalDate firstCoupon;
    private @Nullable LocalDate lastCoupon;

    private Builder(LocalDate maturity) {
      this.maturity = maturity;
    }

    /** Whether a maturity on a month's last day puts every coupon on one. It does unless set. */
    public Builder endOfMonth(boolean keeps) {
      keepsMonthEnds = keeps;
      return this;
    }

    /**
     * The first coupon, for a long or short first period, and the last regular one before an odd
     * final period.
     */
    public Builder oddCoupons(@Nullable LocalDate first, @Nullable LocalDate lastRegular) {
      firstCoupon = first;
      lastCoupon = lastRegular;
      return this;
    }

    /** Interest accrues from this date, so the first coupon may be short. */
    public Builder issued(LocalDate date) {
      issueDate = date;
      return this;
    }

    public Builder coupon(double annualPct, int paymentsPerYear) {
      couponPct = annualPct;
      couponFrequency = paymentsPerYear;
      return this;
    }

    public Builder dayCount(DayCount convention) {
      dayCount = convention;
      return this;
    }

    /** The amount repaid at maturity, without the last coupon. */
    public Builder redemption(double price) {
      redemption = price;
      return this;
    }

    public Builder convertible(Window window) {
      conversion = window;
      return this;
    }

    public Builder clause(Clause clause) {
      clauses.add(clause);
      return this;
    }

    /**
     * Makes the terms.
     *
     * @throws InvalidTermsException if they are impossible or contradict each other
     */
    public BondTerms build() {
      return new BondTerms(this);
    }
  }
}
