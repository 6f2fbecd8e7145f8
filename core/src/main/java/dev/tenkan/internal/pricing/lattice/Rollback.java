package dev.tenkan.internal.pricing.lattice;

import dev.tenkan.bond.Clause;
import dev.tenkan.internal.pricing.rights.ParityLevel;
import dev.tenkan.internal.pricing.rights.RightsAtTime;
import org.jspecify.annotations.Nullable;

/** Carries one mesh back in time through the segments of its stage. */
public final class Rollback {
  public final Mesh mesh;
  final Smoothing smoothing;
  public final Exercise exercise;
  private final ValueLowerBound floor;
  private final ParityLevel anchor;
  private final Sweeps sweeps;

  /** The parity from which the segment just done forced conversion, if it did. */
  private @Nullable ParityLevel forcedLater;

  Rollback(Mesh mesh, ParityLevel anchor, Sweeps sweeps) {
    this.mesh = mesh;
    this.anchor = anchor;
    this.sweeps = sweeps;
    smoothing = new Smoothing(mesh);
    exercise = new Exercise(mesh, sweeps);
    floor = new ValueLowerBound(mesh, sweeps);
  }

  /** For a mesh that has been placed anew. */
  void restart() {
    floor.forget();
    forcedLater = null;
  }

  /** Adds the shares of a mandatory conversion to what is paid at maturity. */
  void addShares(Clause.Mandatory mandatory) {
    for (int at = 0; at < mesh.parity.length; at++) {
      mesh.value[at] += mandatory.proceeds(mesh.parity[at]);
    }
    // Outside the two limits the shares gain 100 for each unit of log-parity, and between them 0.
    for (int lane = 0; lane < mesh.active; lane++) {
      smoothing.kink(mandatory.lowerParity(), -100, 0, lane);
      smoothing.kink(mandatory.upperParity(), 100, 0, lane);
    }
  }

  /** Goes from just after the segment's end to its start. */
  void through(TimeGrid.Segment segment, StepWeights weights, ResetValues resets) {
    RightsAtTime rights = segment.rights();
    exercise.prepare(rights);
    int lowestCall = exercise.lowestCall;
    int outermost = mesh.centre + segment.last().reach() + 1;
    if (rights.makeWhole != null) {
      exercise.prepare(
          rights.makeWhole,
          segment.slices()[0].epochDay(),
          segment.last().epochDay(),
          lowestCall,
          outermost);
      exercise.moveMakeWhole(1, lowestCall, outermost);
    }
    if (rights.noticeYears > 0) {
      exercise.partial.prepareNotices(segment, lowestCall, outermost);
    }
    ParityLevel forced = rights.forcedConversionFrom(segment.last().accrued());
    TimeGrid.Event event = segment.atEnd();
    if (event != null) {
      // Where conversion is forced on both sides of a date, its nodes have nothing to cross.
      boolean staysForced =
          forced != null
              && forcedLater != null
              && anchor.isSameAs(forced)
              && anchor.isSameAs(forcedLater)
              && !event.isSmoothed();
      cross(
          event,
          segment,
          staysForced ? Math.min(outermost, mesh.highestNodeAt(anchor) + 1) : outermost);
    }
    forcedLater = forced;
    chargeForWaiting(segment, weights);
    // Above this node every lane is converted by force, and stays so without being visited.

    int top = forced == null ? 2 * mesh.centre : exercise.force(rights, forced);
    if (onlyConverts(segment, weights, forced, top)) {
      sweepInPairs(segment, weights, top);
    } else {
      floor.forget();
      sweep(segment, weights, resets, top);
    }
  }

  /** Whether nothing can happen in the segment but what the steps themselves do. */
  private boolean onlyConverts(
      TimeGrid.Segment segment, StepWeights weights, @Nullable ParityLevel forced, int top) {
    RightsAtTime rights = segment.rights();
    int from = mesh.centre - segment.last().reach();
    int to = Math.min(top, mesh.centre + segment.last().reach());
    return weights.credit instanceof Credit.Split
        && from < to
        && !exercise.sweepsCalls(rights)
        && !rights.hasChoices()
        && (rights.gate == null
            || !rights.convertible
            || (forced != null && forced.base() <= rights.gate.base()))
        && (forced == null || anchor.isSameAs(forced))
        && floor.staysAbove(
            rights.mostPutCash(segment.last().accrued()),
            from,
            to,
            segment.steps(),
            weights,
            forced);
  }

  private void sweepInPairs(TimeGrid.Segment segment, StepWeights weights, int top) {
    TimeGrid.Slice[] slices = segment.slices();
    int widest = segment.last().reach();
    int free =
        segment.rights().convertible
            ? floor.lastFreeNode(mesh.centre - widest, Math.min(top, mesh.centre + widest))
            : top;
    for (int step = segment.steps() - 1; step >= 0; step--) {
      int reach = slices[step].reach();
      int from = mesh.centre - reach;
      int to = Math.min(top, mesh.centre + reach);
      if (step > 0 && slices[step - 1].reach() == reach && Math.min(free, to) > from) {
        sweeps.stepTwice(mesh, from, Math.min(free, to), to, weights, exercise.shares);
        step--;
      } else {
        sweeps.step(mesh, from, to, weights, exercise.shares);
      }
    }
  }

  private void sweep(TimeGrid.Segment segment, StepWeights weights, ResetValues resets, int top) {
    RightsAtTime rights = segment.rights();

    double callChance =
        rights.chosenCalls.length == 0
            ? 0
            : -Math.expm1(-rights.choices.callRate() * weights.years / 2);
    double resetChance =
        rights.chosenReset == null
            ? 0
            : -Math.expm1(-rights.choices.resetRate() * weights.years / 2);

    choose(segment, segment.steps(), callChance, resetChance, resets, top);
    StepRights plain =
        weights.credit instanceof Credit.Hazard && weights.recoversCashAlone
            ? exercise.inOnePass(rights)
            : null;
    for (int step = segment.steps() - 1; step >= 0; step--) {
      TimeGrid.Slice slice = segment.slices()[step];
      int from = mesh.centre - slice.reach();
      int to = Math.min(top, mesh.centre + slice.reach());
      if (plain != null && areOnNodes(slice.barriers())) {
        exercise.pay(rights, slice.accrued());
        plain.callChance = step == 0 ? callChance : callChance * (2 - callChance);
        sweeps.stepWithRights(mesh, from, to, weights, plain);
        continue;
      } else if (weights.credit instanceof Credit.Hazard) {
        sweeps.stepWithDefault(mesh, from, to, weights, exercise.shares);
      } else {
        sweeps.step(mesh, from, to, weights, exercise.shares);
      }
      for (Barrier barrier : slice.barriers()) {
        if (!anchor.isSameAs(barrier.level())) {
          correctForBarrier(barrier, slice.reach(), weights);
        }
      }
      if (rights.makeWhole != null) {
        exercise.moveMakeWhole((double) step / segment.steps(), exercise.lowestCall, to);
      }
      if (rights.noticeYears > 0) {
        exercise.partial.moveNotices(
            rights, (double) step / segment.steps(), exercise.lowestCall, to);
      }
      exercise.redeem(
          rights,
          slice.accrued(),
          Math.max(from, exercise.lowestCall),
          to,
          from,
          Math.min(to, exercise.highestPut));
      choose(segment, step, callChance, resetChance, resets, top);
    }
  }

  private boolean areOnNodes(Barrier[] barriers) {
    for (Barrier barrier : barriers) {
      if (!anchor.isSameAs(barrier.level())) {
        return false;
      }
    }
    return true;
  }

  /**
   * Takes the chances of half a step. A segment's two ends have half each, which makes the error of
   * second order.
   */
  private void choose(
      TimeGrid.Segment segment,
      int index,
      double callChance,
      double resetChance,
      ResetValues resets,
      int top) {
    if (callChance == 0 && resetChance == 0) {
      return;
    }
    TimeGrid.Slice slice = segment.slices()[index];
    boolean isEnd = index == 0 || index == segment.steps();
    int from = mesh.centre - slice.reach();
    int to = Math.min(top, mesh.centre + slice.reach());
    exercise.partial.callAtRate(
        segment.rights(),
        isEnd ? callChance : callChance * (2 - callChance),
        slice.accrued(),
        exercise.calledShares,
        Math.max(from, exercise.lowestCall),
        to);
    if (resetChance > 0) {
      double[] afterReset = resets.ofSegment;
      if (resets.isBeingFound) {
        resets.read(mesh, slice.reach(), afterReset, resets.placeOf(index));
      }
      exercise.partial.resetAtRate(
          segment.rights(),
          isEnd ? resetChance : resetChance * (2 - resetChance),
          afterReset,
          resets.placeOf(index),
          from,
          to);
    }
  }

  /**
   * A holder who would put at the trigger loses interest until its days are met. One who would hold
   * on there has met them by the time of putting, so the charge fades as the trigger stops binding.
   */
  private void chargeForWaiting(TimeGrid.Segment segment, StepWeights weights) {
    TimeGrid.Slice slice = segment.last();
    for (Barrier put : slice.barriers()) {
      for (int lane = 0; put.waitYears() > 0 && lane < mesh.active; lane++) {
        int inside = mesh.within(slice.reach(), mesh.nodeInside(put, lane));
        double debtRate =
            (weights.interest[lane] + weights.spread[lane])
                * segment.steps()
                / (segment.end() - segment.start());
        double cost = Math.max(0, put.cash() * debtRate - segment.rights().annualCoupon);
        double gain = put.cash() - mesh.value[mesh.at(inside, lane)];
        mesh.waitingCost[lane] = Math.max(0, Math.min(cost, gain / put.waitYears()));
      }
    }
  }

  /** On a coupon date the coupon is paid first, so going back it comes after the exercise. */
  private void cross(TimeGrid.Event event, TimeGrid.Segment before, int to) {
    int reach = before.last().reach();
    int from = mesh.centre - reach - 1;
    int callFrom = Math.max(from, exercise.lowestCall);
    int putTo = Math.min(to, exercise.highestPut);
    RightsAtTime lastChance = event.lastChance();
    for (int lane = 0; lane < mesh.active; lane++) {
      for (Barrier barrier : event.lifted()) {
        smoothing.lift(barrier, reach, lane);
      }
      if (lastChance != null) {
        smoothing.exercise(lastChance, event.accrued().in(mesh.market(lane)), reach + 1, lane);
      }
    }
    double coupon = event.coupon();
    if (event.isSmoothed() || event.varying() != null) {
      floor.forget();
    }
    floor.addCoupon(coupon, before.rights().mostPutCash(before.last().accrued()));
    if (coupon > 0 || event.varying() != null) {
      exercise.redeem(before.rights(), event.accrued(), callFrom, to, from, putTo);
      mesh.addDebt(coupon, from, to);
      if (event.varying() != null) {
        mesh.addExtraCoupon(from, to);
      }
    }
    exercise.redeem(before.rights(), before.last().accrued(), callFrom, to, from, putTo);
  }

  /**
   * Puts a barrier at its true distance from the node next to it, not at the next node. The step's
   * branch beyond the barrier takes the value of the parabola through the barrier and the two nodes
   * inside it. With g the node's distance from the barrier in nodes, p the weight of that branch,
   * and all values less the barrier's:
   *
   * <pre>u = g / (g + 2p(1 − g)) × (e + p (1 − g) / (1 + g) × w)</pre>
   *
   * <p>Here u is the node's value, e what its other branches give, and w the value one node further
   * in.
   */
  private void correctForBarrier(Barrier barrier, int reach, StepWeights weights) {
    int side = barrier.side();
    double[] towards = side > 0 ? weights.up : weights.down;
    for (int lane = 0; lane < mesh.active; lane++) {
      double position = mesh.position(barrier.level(), lane);
      int inside = mesh.nodeInside(position, side, lane);
      if (Math.abs(inside - mesh.centre) >= reach || !barrier.binds(mesh, inside, lane)) {
        continue;
      }
      int at = mesh.at(inside, lane);
      int further = at - side * mesh.lanes;
      double gap = side * (position - inside);
      double branch = towards[lane];
      double kept = gap / (gap + 2 * branch * (1 - gap));
      double borrowed = branch * (1 - gap) / (1 + gap);
      double atBarrier = barrier.value(mesh, lane);
      double beyond = barrier.valueBeyond(mesh.parity[at + side * mesh.lanes], mesh, lane);
      double excess = mesh.value[at] - atBarrier - branch * (beyond - atBarrier);
      excess += borrowed * (mesh.value[further] - atBarrier);
      double value = atBarrier + kept * excess;
      double debt;
      if (barrier.sparesEquity(mesh, lane)) {
        debt = mesh.debt[at] + value - mesh.value[at];
      } else {
        double debtAtBarrier = barrier.debt(mesh, lane);
        double debtExcess = mesh.debt[at] - debtAtBarrier;
        debtExcess += borrowed * (mesh.debt[further] - debtAtBarrier);
        debt = debtAtBarrier + kept * debtExcess;
      }
      boolean converts = exercise.shares[at] > value;
      mesh.value[at] = converts ? mesh.parity[at] : value;
      mesh.debt[at] = converts ? 0 : debt;
    }
  }
}
