package dev.tenkan.internal.pricing.lattice;

import dev.tenkan.bond.Accretion;
import dev.tenkan.bond.Clause;
import dev.tenkan.bond.ParityJump;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.internal.pricing.rights.Accrued;
import dev.tenkan.internal.pricing.rights.CashFlows;
import dev.tenkan.internal.pricing.rights.EventDates;
import dev.tenkan.internal.pricing.rights.ParityLevel;
import dev.tenkan.internal.pricing.rights.RightsAtTime;
import dev.tenkan.internal.pricing.rights.RightsSchedule;
import dev.tenkan.internal.pricing.rights.VaryingFlow;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A bond's life cut into time steps, with every event date on a step. It does not depend on the
 * market, so all scenarios share it.
 */
public final class TimeGrid {
  /** Nodes kept around today's parity for interpolation. */
  static final int STENCIL_REACH = 3;

  /**
   * An event date.
   *
   * @param accrued accrued interest once the coupon is paid; at maturity, the last coupon
   * @param lastChance the rights to smooth over, if some end here
   * @param lifted the barriers that hold only from this date on
   */
  record Event(
      double coupon,
      Accrued accrued,
      @Nullable RightsAtTime lastChance,
      Barrier[] lifted,
      @Nullable ParityJump jump,
      @Nullable VaryingFlow varying) {
    boolean isSmoothed() {
      return lastChance != null || lifted.length > 0;
    }
  }

  /**
   * A point in time.
   *
   * @param reach the nodes kept on each side of today's parity
   */
  public record Slice(double epochDay, Accrued accrued, int reach, Barrier[] barriers) {}

  /**
   * Equal steps under the same rights, from the first slice to the last.
   *
   * @param yieldRelief the part of the stock's yield that parity does not lose
   */
  record Segment(
      double start,
      double end,
      RightsAtTime rights,
      double yieldRelief,
      Slice[] slices,
      @Nullable Event atEnd) {
    int steps() {
      return slices.length - 1;
    }

    double stepYears() {
      return (end - start) / steps();
    }

    Slice last() {
      return slices[steps()];
    }
  }

  /** The segments that share one mesh, earliest first. A refinement or a jump ends a stage. */
  record Stage(int level, List<Segment> segments) {
    @Nullable ParityJump jumpAtEnd() {
      Event last = segments.get(segments.size() - 1).atEnd();
      return last == null ? null : last.jump();
    }

    int reach() {
      return segments.get(segments.size() - 1).last().reach();
    }
  }

  public final StepSizes spacing;

  /** Earliest, and so finest, first. */
  final List<Stage> stages = new ArrayList<>();

  /** The parity that lies on a node in every scenario. */
  public final ParityLevel anchor;

  final double finalPayment;
  final @Nullable VaryingFlow finalVarying;
  final Clause.@Nullable Mandatory mandatory;
  public final RightsAtTime rightsToday;

  /** Whether the holder just takes the greater of parity and the final payment. */
  final boolean endsInPlainChoice;

  private final ResolvedBond bond;
  private final RightsSchedule all;
  private final boolean accretes;

  public TimeGrid(ResolvedBond bond, StepSizes spacing) {
    this.bond = bond;
    all = new RightsSchedule(bond);
    this.spacing = spacing;
    accretes = !bond.terms().clauses(Accretion.class).isEmpty();
    finalPayment =
        bond.redemption() + EventDates.couponOn(bond, bond.maturity()) - bond.keptCoupon();
    mandatory = bond.mandatory();
    finalVarying = VaryingFlow.on(bond, bond.maturity());
    anchor = anchor(bond, mandatory == null ? finalPayment : mandatory.upperParity());
    rightsToday = all.on(bond.date());
    RightsAtTime last = all.diffusingOn(bond.maturity());
    endsInPlainChoice =
        mandatory == null
            && last.convertible
            && last.gate == null
            && !last.isMadeWhole
            && last.redemptions.length == 0;
    List<LocalDate> dates = EventDates.of(bond);
    int level = spacing.refinements();
    List<Interval> intervals = new ArrayList<>();
    for (int i = 1; i < dates.size(); i++) {
      intervals.add(interval(dates.get(i - 1), dates.get(i)));
    }
    for (int i = 1; i < dates.size(); i++) {
      Interval interval = intervals.get(i - 1);
      double from = interval.start();
      while (level > 0 && spacing.endOf(level) < interval.end()) {
        double handover = spacing.endOf(level);
        // Slivers of a step would only add rounding.
        if (handover > from + 1e-9) {
          addSegments(level, interval, from, handover, null);
          from = handover;
        }
        level--;
      }
      addSegments(
          level,
          interval,
          from,
          interval.end(),
          event(
              dates.get(i),
              interval.rights(),
              i < intervals.size() ? intervals.get(i).rights() : null));
    }
  }

  /** The time between two event dates, over which interest accrues evenly. */
  private record Interval(
      double start,
      double end,
      double accruedAtStart,
      double accruedAtEnd,
      RightsAtTime rights,
      double yieldRelief) {
    double accruedAt(double time) {
      return accruedAtStart + (accruedAtEnd - accruedAtStart) * (time - start) / (end - start);
    }
  }

  /** Of all stages, earliest first. */
  List<Segment> segments() {
    return stages.stream().flatMap(stage -> stage.segments().stream()).toList();
  }

  boolean hasNotices() {
    return all.hasNotices;
  }

  private Interval interval(LocalDate from, LocalDate to) {
    return new Interval(
        bond.yearsTo(from),
        bond.yearsTo(to),
        bond.accruedOn(from),
        bond.accruedOn(to) + EventDates.couponOn(bond, to),
        all.throughout(from, to),
        bond.yieldRelief(from, to));
  }

  /** Takes the rights on each side of the date; there are none after maturity. */
  private Event event(LocalDate date, RightsAtTime before, @Nullable RightsAtTime after) {
    double coupon = EventDates.couponOn(bond, date);
    RightsAtTime diffusing = all.diffusingOn(date);
    if (after == null) {
      return new Event(
          bond.keptCoupon(),
          new Accrued(coupon - bond.keptCoupon(), bond.terms().accretedOn(date)),
          mandatory == null && !endsInPlainChoice ? diffusing : null,
          new Barrier[0],
          null,
          null);
    }
    Accrued accrued = Accrued.on(bond, date);
    double day = (double) date.toEpochDay();
    Barrier[] kept = Barrier.of(before, accrued, day);
    List<Barrier> lifted = new ArrayList<>(List.of(Barrier.of(after, accrued, day)));
    lifted.removeIf(barrier -> Arrays.stream(kept).anyMatch(barrier::isAtSamePlace));
    ParityJump jump = EventDates.jumpOn(bond, date);
    // Before a dividend is the last chance to convert into shares that get it.
    boolean endsRights = !diffusing.isWithin(after) || (jump != null && jump.dividend() > 0);
    return new Event(
        CashFlows.isCertain(bond, date) ? 0 : coupon,
        accrued,
        endsRights ? diffusing : null,
        lifted.toArray(Barrier[]::new),
        jump,
        CashFlows.isCertain(bond, date) ? null : VaryingFlow.on(bond, date));
  }

  private void addSegments(
      int level, Interval interval, double from, double to, @Nullable Event atEnd) {
    Stage latest = stages.isEmpty() ? null : stages.get(stages.size() - 1);
    if (latest == null || latest.level() != level || latest.jumpAtEnd() != null) {
      stages.add(new Stage(level, new ArrayList<>()));
    }
    List<Segment> segments = stages.get(stages.size() - 1).segments();
    double longestStep = spacing.stepAt(level);
    int steps = Math.max(1, (int) Math.ceil((to - from) / longestStep - 1e-9));
    double step = (to - from) / steps;
    int parts =
        Math.min(
            steps, Math.max(1, (int) Math.round((to - from) / spacing.grain().longestSegment)));
    for (int part = 0; part < parts; part++) {
      int first = part * steps / parts;
      int last = (part + 1) * steps / parts;
      Slice[] slices = new Slice[last - first + 1];
      for (int i = first; i <= last; i++) {
        double time = from + i * step;
        double day = (double) bond.date().toEpochDay() + time * ResolvedBond.DAYS_PER_YEAR;
        Accrued accrued = new Accrued(interval.accruedAt(time), accretedAt(day));
        // Steps are taken in pairs from the end, and a pair has the reach of its later step.
        double widened = i < last && (last - i) % 2 == 0 ? time + step : time;
        double deviations = Math.sqrt(widened / (spacing.grain().stretch * longestStep));
        int reach = STENCIL_REACH + (int) Math.ceil(spacing.grain().deviations * deviations);
        slices[i - first] =
            new Slice(day, accrued, reach, Barrier.of(interval.rights(), accrued, day));
      }
      Event event = last == steps ? atEnd : null;
      segments.add(
          new Segment(
              from + first * step,
              from + last * step,
              interval.rights(),
              interval.yieldRelief(),
              slices,
              event));
    }
  }

  private double accretedAt(double epochDay) {
    if (!accretes) {
      return 0;
    }
    LocalDate day = LocalDate.ofEpochDay((long) Math.floor(epochDay));
    double before = bond.terms().accretedOn(day);
    return before
        + (epochDay - Math.floor(epochDay)) * (bond.terms().accretedOn(day.plusDays(1)) - before);
  }

  /**
   * The level that matters most: a call's trigger, a put's, a call's price, or the payoff's kink.
   */
  static ParityLevel anchor(ResolvedBond bond, double kink) {
    return bond.rights().stream()
        .filter(right -> right.trigger() != null || right instanceof Clause.Call)
        .min(
            Comparator.comparing((Clause.EarlyRedemption right) -> right.trigger() == null)
                .thenComparing(right -> right instanceof Clause.Put)
                .thenComparing(right -> right.window().start())
                .thenComparing(right -> levelOf(right, bond).base()))
        .map(right -> levelOf(right, bond))
        .or(
            () ->
                bond.chosenCalls().stream()
                    .filter(call -> call.trigger() != null)
                    .findFirst()
                    .map(call -> RightsAtTime.Redemption.chosen(call, bond).trigger()))
        .or(
            () ->
                bond.conversionConditions().stream()
                    .findFirst()
                    .map(gate -> ParityLevel.of(gate.trigger(), 0)))
        .orElse(ParityLevel.of(kink, 0));
  }

  private static ParityLevel levelOf(Clause.EarlyRedemption right, ResolvedBond bond) {
    return right.trigger() == null
        ? ParityLevel.of(bond.terms().priceOn(right, bond.date()), 0)
        : RightsAtTime.Redemption.of(right).trigger();
  }

  /** In nodes rolled back. The start of a stage or a segment costs as much as some steps. */
  public long work() {
    long work = 0;
    for (Stage stage : stages) {
      work += 10L * stage.reach();
      for (Segment segment : stage.segments()) {
        work += 50 + (segment.steps() + 2L) * (8 + segment.last().reach());
      }
    }
    return work;
  }
}
