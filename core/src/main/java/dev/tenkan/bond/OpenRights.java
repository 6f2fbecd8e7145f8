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
  private static final int USUAL_NOTICE_DAYS = 30;

  /** For a call that opens within so many windows, it matters where the stock comes from. */
  private static final int COUNTED_WINDOWS = 2;

  final List<Clause.EarlyRedemption> lasting = new ArrayList<>();

  /** Calls that the issuer uses at a rate. */
  final List<Clause.EarlyRedemption> chosen = new ArrayList<>();

  /** Rights of one day that stand for the days met so far. Ageing the bond does not end them. */
  final List<Clause.EarlyRedemption> headStarts = new ArrayList<>();

  ResolvedBond.@Nullable CountedCall counted;

  /** Reads only the bond's terms, dates, circumstances and coupons. */
  OpenRights(ResolvedBond bond, boolean isCalled) {
    for (RightRows rows : bond.terms().rights()) {
      boolean isCall = rows.on(bond.date()) instanceof Clause.Call;
      if (!isCall && bond.issuer().putsPaid() == 0) {
        continue;
      }
      for (Window window :
          !isCall
              ? List.of(rows.window())
              : isCalled ? List.<Window>of() : callWindows(bond, rows)) {
        if (window.end().isBefore(bond.date()) || window.start().isAfter(bond.maturity())) {
          continue;
        }
        Clause.EarlyRedemption right =
            in(window, rows.on(window.contains(bond.date()) ? bond.date() : window.start()));
        // A call of one date is one decision, and has no rate.
        if (isCall
            && bond.isConvertible()
            && !bond.issuer().choices().callsAtOnce()
            && rows.window().end().isAfter(rows.window().start())) {
          chosen.addAll(rows.priced(right));
        } else {
          int before = lasting.size();
          add(bond, right);
          if (lasting.size() > before) {
            lasting.addAll(rows.priced(lasting.remove(before)));
          }
        }
      }
    }
  }

  private static List<Window> callWindows(ResolvedBond bond, RightRows call) {
    BondTerms terms = bond.terms();
    LocalDate start = call.window().start();
    Window conversion = terms.conversion();
    // A called holder can convert if conversion opens during the notice, and a trigger is there to
    // force conversion.
    if (conversion != null
        && start.isBefore(conversion.start())
        && call.window().contains(conversion.start())) {

      boolean waits =
          call.on(start).trigger() != null
              || !start
                  .plusDays(Math.max(USUAL_NOTICE_DAYS, terms.noticeDays(start)))
                  .isBefore(conversion.start());
      start = waits ? conversion.start() : start;
    }
    LocalDate end =
        Collections.min(
            List.of(
                call.window().end(),
                terms.maturity().minusDays(terms.noticeDays(call.window().end()))));
    return end.isBefore(start)
        ? List.of()
        : new Window(start, end)
            .less(
                terms.clauses(Clause.NoCall.class).stream().map(Clause.NoCall::window).toList(),
                bond.date());
  }

  private void add(ResolvedBond bond, Clause.EarlyRedemption right) {
    DayCondition condition = right.days();
    if (condition == null) {
      lasting.add(right);
      return;
    }
    Window window = right.window();
    long met =
        condition.daysMet(
            bond.circumstances().recentParities(),
            Objects.requireNonNull(right.trigger()),
            right instanceof Clause.Call);
    int toGo = condition.daysToGo(met);
    LocalDate earliest = after(bond.date(), toGo);
    if (condition.isMet(met) && window.contains(bond.date())) {
      headStarts.add(Redemptions.like(right, Window.on(bond.date()), null, null));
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
          Redemptions.like(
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

  /** Whether the call is open or soon will be, and would then mean conversion. */
  private static boolean forcesConversion(
      ResolvedBond bond, Clause.Call call, DayCondition condition) {
    Window conversion = bond.terms().conversion();
    LocalDate until =
        Collections.max(List.of(after(bond.date(), condition.window()), call.window().start()));
    Double trigger = call.trigger();
    return conversion != null
        && trigger != null
        && trigger > bond.terms().priceOn(call, bond.date()) + bond.accrued()
        && until.isBefore(bond.maturity())
        && bond.terms().clauses(NoConversion.class).stream()
            .noneMatch(pause -> pause.window().overlaps(new Window(bond.date(), until)))
        && !conversion.start().isAfter(Collections.max(List.of(bond.date(), call.window().start())))
        && conversion.contains(until)
        && !call.window().end().isBefore(until)
        && !call.window().start().isAfter(after(bond.date(), COUNTED_WINDOWS * condition.window()));
  }

  private static LocalDate after(LocalDate date, int tradingDays) {
    return date.plusDays(
        Math.round(tradingDays * ResolvedBond.DAYS_PER_YEAR / DayCondition.TRADING_DAYS_PER_YEAR));
  }

  private static Clause.EarlyRedemption in(Window window, Clause.EarlyRedemption right) {
    return Redemptions.like(right, window, right.trigger(), right.days());
  }
}
