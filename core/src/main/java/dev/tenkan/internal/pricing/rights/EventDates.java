package dev.tenkan.internal.pricing.rights;

import dev.tenkan.bond.Circumstances;
import dev.tenkan.bond.Clause;
import dev.tenkan.bond.ParityJump;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.bond.Window;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The dates on which a bond pays or its rights change. */
public final class EventDates {
  private EventDates() {}

  /** In order, from the valuation date to maturity. */
  public static List<LocalDate> of(ResolvedBond bond) {
    TreeSet<LocalDate> dates = new TreeSet<>(List.of(bond.date(), bond.maturity()));
    for (ResolvedBond.Coupon coupon : bond.coupons()) {
      if (coupon.amount() > 0 || bond.floats(coupon)) {
        dates.add(coupon.start());
        dates.add(coupon.end());
      }
    }
    bond.rights().forEach(right -> add(right.window(), dates));
    bond.jumps().forEach(jump -> dates.add(jump.date()));
    bond.circumstances().dividends().stream()
        .map(Circumstances.Dividend::exDate)
        .max(LocalDate::compareTo)
        .ifPresent(dates::add);

    bond.chosenCalls().forEach(call -> add(call.window(), dates));
    bond.terms().clauses(Clause.class).forEach(clause -> dates.addAll(clause.dates(bond)));
    Window conversion = bond.conversion();
    if (conversion != null) {
      add(conversion, dates);
    }
    return List.copyOf(dates.subSet(bond.date(), true, bond.maturity(), true));
  }

  public static double couponOn(ResolvedBond bond, LocalDate date) {
    for (ResolvedBond.Coupon coupon : bond.coupons()) {
      if (coupon.end().equals(date)) {
        return coupon.amount();
      }
    }
    return 0;
  }

  public static @Nullable ParityJump jumpOn(ResolvedBond bond, LocalDate date) {
    for (ParityJump jump : bond.jumps()) {
      if (jump.date().equals(date)) {
        return jump;
      }
    }
    return null;
  }

  private static void add(Window window, Set<LocalDate> dates) {
    dates.add(window.start());
    dates.add(window.end());
  }
}
