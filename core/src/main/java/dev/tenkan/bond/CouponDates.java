package dev.tenkan.bond;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A bond's coupon dates. The regular ones are whole periods from an anchor, unadjusted; the first
 * and the last period may be longer or shorter.
 *
 * @param first the first coupon, if the terms name it
 * @param last the last regular one, if the terms name it
 */
record CouponDates(
    LocalDate anchor,
    int frequency,
    boolean isOnMonthEnds,
    @Nullable LocalDate issue,
    @Nullable LocalDate first,
    @Nullable LocalDate last)
    implements Serializable {
  static CouponDates of(
      LocalDate maturity,
      int frequency,
      boolean keepsMonthEnds,
      @Nullable LocalDate issue,
      @Nullable LocalDate first,
      @Nullable LocalDate last) {
    requireOrder("the issue date", issue, "the first coupon", first);
    requireOrder("the issue date", issue, "the last regular coupon", last);
    requireOrder("the last regular coupon", last, "the maturity", maturity.plusDays(1));
    requireOrder(
        "the first coupon",
        first,
        "the last",
        Objects.requireNonNullElse(last, maturity).plusDays(1));
    boolean isPerpetual = maturity.equals(BondTerms.PERPETUAL);
    LocalDate anchor =
        last != null
            ? last
            : isPerpetual
                ? Stream.of(first, issue, maturity)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseThrow()
                : maturity;
    CouponDates dates =
        new CouponDates(
            anchor, frequency, keepsMonthEnds && isMonthEnd(anchor), issue, first, last);
    if (first == null || dates.isRegular(first)) {
      return dates;
    }
    CouponDates onSameDays = new CouponDates(anchor, frequency, false, issue, first, last);
    if (onSameDays.isRegular(first)) {
      return onSameDays;
    } else if (last != null) {
      throw new InvalidTermsException(
          "the first coupon on "
              + first
              + " and the last regular one on "
              + last
              + " are not whole periods apart");
    }
    return new CouponDates(
        first,
        frequency,
        keepsMonthEnds && isMonthEnd(first) && isMonthEnd(maturity),
        issue,
        first,
        null);
  }

  private static void requireOrder(
      String one, @Nullable LocalDate earlier, String other, @Nullable LocalDate later) {
    if (earlier != null && later != null && !earlier.isBefore(later)) {
      throw new InvalidTermsException(one + " " + earlier + " is too late for " + other);
    }
  }

  private static boolean isMonthEnd(LocalDate date) {
    return date.getDayOfMonth() == date.lengthOfMonth();
  }

  private LocalDate regular(long index) {
    LocalDate date = anchor.plusMonths(index * 12 / frequency);
    return isOnMonthEnds ? date.withDayOfMonth(date.lengthOfMonth()) : date;
  }

  /** Of the last regular date on or before a day. */
  private long indexAt(LocalDate day) {
    long index =
        Math.floorDiv(
            12L * (day.getYear() - anchor.getYear()) + day.getMonthValue() - anchor.getMonthValue(),
            12 / frequency);
    return regular(index).isAfter(day) ? index - 1 : index;
  }

  LocalDate regularAfter(LocalDate day) {
    return regular(indexAt(day) + 1);
  }

  private boolean isRegular(LocalDate day) {
    return regular(indexAt(day)).equals(day);
  }

  boolean isRegular(LocalDate start, LocalDate end) {
    long index = indexAt(start);
    return regular(index).equals(start) && regular(index + 1).equals(end);
  }

  /** The start of the period that a day is in, or of the first if that is later. */
  LocalDate startAt(LocalDate day) {
    if (first != null && day.isBefore(first)) {
      return issue != null ? issue : regular(indexAt(first) - 1);
    }
    LocalDate start = last != null && day.isAfter(last) ? last : regular(indexAt(day));
    return issue != null && issue.isAfter(start) ? issue : start;
  }

  LocalDate endAfter(LocalDate start, LocalDate maturity) {
    LocalDate end = first != null && start.isBefore(first) ? first : regularAfter(start);
    return end.isAfter(maturity) || (last != null && end.isAfter(last)) ? maturity : end;
  }

  /** Of the regular period that ends on or after a day. */
  long periodDays(LocalDate end) {
    long index = indexAt(end.minusDays(1));
    return ChronoUnit.DAYS.between(regular(index), regular(index + 1));
  }

  /** ICMA's actual days: each regular period counts the same, however long it is. */
  double actualYears(LocalDate from, LocalDate to) {
    double periods = 0;
    for (LocalDate start = from; start.isBefore(to); start = regularAfter(start)) {
      LocalDate end = regularAfter(start);
      periods +=
          (double) ChronoUnit.DAYS.between(start, end.isAfter(to) ? to : end) / periodDays(end);
    }
    return periods / frequency;
  }
}
