package dev.tenkan.bond;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Works out the calls and puts that remain, after announcements and the days met so far. */
final class OpenRights implements Serializable {
  private static final long serialVersionUID = 1L;

  final List<Clause.EarlyRedemption> lasting = new ArrayList<>();

  /** Rights of one day that stand for the days met so far. Ageing the bond does not end them. */
  final List<Clause.EarlyRedemption> headStarts = new ArrayList<>();

  ResolvedBond.@Nullable CountedCall counted;

  /** Reads only the bond's terms, dates and coupons. */
  OpenRights(ResolvedBond bond, boolean isCalled) {
    LocalDate date = bond.date();
    for (Clause.EarlyRedemption right : bond.terms().clauses(Clause.EarlyRedemption.class)) {
      List<Window> windows = List.of(right.window());
      if (right instanceof Clause.Call) {
        for (Clause.NoCall pause : bond.terms().clauses(Clause.NoCall.class)) {
          if (!pause.window().start().isAfter(date)) {
            windows = windows.stream().flatMap(w -> w.without(pause.window()).stream()).toList();
          }
        }
      }
      for (Window window : windows) {
        boolean isLive = !window.end().isBefore(date) && !window.start().isAfter(bond.maturity());
        if (isLive && !(isCalled && right instanceof Clause.Call)) {
          add(bond, in(window, right));
        }
      }
    }
  }

  private void add(ResolvedBond bond, Clause.EarlyRedemption right) {
    DayCondition condition = right.days();
    if (condition == null) {
      lasting.add(right);
      return;
    }
    Window window = right.window();
    long met = daysMet(right, bond.circumstances().recentParities(), condition);
    int toGo = condition.daysToGo(met);
    LocalDate earliest = after(bond.date(), toGo);
    if (condition.isMet(met) && window.contains(bond.date())) {
      headStarts.add(like(right, Window.on(bond.date()), null, null));
      lasting.add(right);
    } else if (counted == null
        && right instanceof Clause.Call call
        && forcesConversion(bond, call, condition)) {
      count(bond, call, condition, met, earliest);
    } else if (!earliest.isAfter(window.end()) && !earliest.isAfter(bond.maturity())) {
      delay(right, condition, toGo, earliest);
    }
  }

  /** The right lasts from when its days can be met. On that first day nobody has to wait. */
  private void delay(
      Clause.EarlyRedemption right, DayCondition condition, int toGo, LocalDate earliest) {
    Window window = right.window();
    LocalDate start = earliest.isAfter(window.start()) ? earliest : window.start();
    boolean isUnderWay = toGo > 0 && toGo < condition.required() && window.contains(earliest);
    lasting.add(in(new Window(start, window.end()), right));
    if (isUnderWay || right instanceof Clause.Put) {
      headStarts.add(
          like(
              right,
              Window.on(start),
              right.trigger(),
              isUnderWay ? new DayCondition(toGo, toGo) : condition));
    }
  }

  private void count(
      ResolvedBond bond, Clause.Call call, DayCondition condition, long met, LocalDate earliest) {
    Window window = call.window();
    boolean opensLater = window.start().isAfter(bond.date());
    counted =
        new ResolvedBond.CountedCall(
            Objects.requireNonNull(call.trigger()),
            condition,
            met,
            opensLater
                ? (int)
                    Math.max(
                        1,
                        Math.round(
                            bond.yearsTo(window.start()) * DayCondition.TRADING_DAYS_PER_YEAR))
                : 0,
            earliest.isAfter(window.start()) ? earliest : window.start());
    lasting.add(opensLater ? in(new Window(bond.date(), window.end()), call) : call);
  }

  /** Whether the call is open a count of days from now, and until then would mean conversion. */
  private static boolean forcesConversion(
      ResolvedBond bond, Clause.Call call, DayCondition condition) {
    Window conversion = bond.terms().conversion();
    LocalDate until = after(bond.date(), condition.window());
    Double trigger = call.trigger();
    return conversion != null
        && trigger != null
        && trigger > call.price() + bond.accrued()
        && until.isBefore(bond.maturity())
        && bond.terms().clauses(MakeWhole.class).isEmpty()
        && !conversion.start().isAfter(Collections.max(List.of(bond.date(), call.window().start())))
        && conversion.contains(until)
        && call.window().contains(until);
  }

  private static long daysMet(
      Clause.EarlyRedemption right, List<Double> parities, DayCondition condition) {
    double trigger = Objects.requireNonNull(right.trigger());
    int side = right instanceof Clause.Call ? 1 : -1;
    long met = 0;
    for (int back = 0; back < Math.min(parities.size(), condition.window()); back++) {
      // A close exactly at the trigger may miss it by rounding.
      met |= side * (parities.get(back) / trigger - 1) > -1e-11 ? 1L << back : 0;
    }
    return met;
  }

  private static LocalDate after(LocalDate date, int tradingDays) {
    return date.plusDays(
        Math.round(tradingDays * ResolvedBond.DAYS_PER_YEAR / DayCondition.TRADING_DAYS_PER_YEAR));
  }

  private static Clause.EarlyRedemption in(Window window, Clause.EarlyRedemption right) {
    return like(right, window, right.trigger(), right.days());
  }

  private static Clause.EarlyRedemption like(
      Clause.EarlyRedemption right,
      Window window,
      @Nullable Double trigger,
      @Nullable DayCondition days) {
    return right instanceof Clause.Call
        ? new Clause.Call(window, right.price(), trigger, days)
        : new Clause.Put(window, right.price(), trigger, days);
  }
}
