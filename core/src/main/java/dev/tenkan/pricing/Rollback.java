package dev.tenkan.pricing;

import dev.tenkan.bond.Clause;

/** Carries one mesh back in time through the segments of its stage. */
final class Rollback {
  final Mesh mesh;
  final Smoothing smoothing;
  final Exercise exercise;
  private final Level anchor;
  private final Sweeps sweeps;

  Rollback(Mesh mesh, Level anchor, Sweeps sweeps) {
    this.mesh = mesh;
    this.anchor = anchor;
    this.sweeps = sweeps;
    smoothing = new Smoothing(mesh);
    exercise = new Exercise(mesh, sweeps);
  }

  /** Adds the shares of a mandatory conversion to what is paid at maturity. */
  void addShares(Clause.Mandatory mandatory) {
    for (int at = 0; at < mesh.value.length; at++) {
      mesh.value[at] += mandatory.proceeds(mesh.parity[at]);
    }
    // Outside the two limits the shares gain 100 for each unit of log-parity, and between them 0.
    for (int lane = 0; lane < mesh.active; lane++) {
      smoothing.kink(mandatory.lowerParity(), -100, 0, lane);
      smoothing.kink(mandatory.upperParity(), 100, 0, lane);
    }
  }

  /** Goes from just after the segment's end to its start. */
  void through(TimeGrid.Segment segment, StepWeights weights) {
    Rights rights = segment.rights();
    int lowestCall = 2 * mesh.centre;
    int highestPut = -1;
    for (Rights.Redemption right : rights.redemptions) {
      if (right.isCall()) {
        lowestCall = Math.min(lowestCall, lowestNodeAt(right.trigger()));
      } else {
        highestPut = Math.max(highestPut, highestNodeAt(right.trigger()));
      }
    }
    exercise.prepare(rights);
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
    TimeGrid.Event event = segment.atEnd();
    if (event != null) {
      cross(event, segment, lowestCall, highestPut);
    }
    chargeForWaiting(segment, weights);
    // Above this node every lane is converted by force, and stays so without being visited.
    Level forced = rights.forcedConversionFrom(segment.last().accrued());
    int top = 2 * mesh.centre;
    if (forced != null) {
      top = highestNodeAt(forced);
      exercise.force(rights, forced, lowestCall, top);
    }
    sweep(segment, weights, lowestCall, highestPut, top);
  }

  private void sweep(
      TimeGrid.Segment segment, StepWeights weights, int lowestCall, int highestPut, int top) {
    Rights rights = segment.rights();
    for (int step = segment.steps() - 1; step >= 0; step--) {
      TimeGrid.Slice slice = segment.slices()[step];
      int from = mesh.centre - slice.reach();
      int to = Math.min(top, mesh.centre + slice.reach());
      if (weights.credit instanceof Credit.Hazard) {
        sweeps.stepWithDefault(mesh, from, to, weights, exercise.shares);
      } else {
        sweeps.step(mesh, from, to, weights, exercise.shares);
      }
      for (Barrier barrier : slice.barriers()) {
        if (!anchor.isSameAs(barrier.level())) {
          feel(barrier, slice.reach(), weights);
        }
      }
      if (rights.makeWhole != null) {
        exercise.moveMakeWhole((double) step / segment.steps(), lowestCall, to);
      }
      exercise.redeem(
          rights, slice.accrued(), Math.max(from, lowestCall), to, from, Math.min(to, highestPut));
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
        double cost =
            Math.max(0, put.cash() * weights.debtRate[lane] - segment.rights().annualCoupon);
        double gain = put.cash() - mesh.value[mesh.at(inside, lane)];
        mesh.waitingCost[lane] = Math.max(0, Math.min(cost, gain / put.waitYears()));
      }
    }
  }

  /** On a coupon date the coupon is paid first, so going back it comes after the exercise. */
  private void cross(
      TimeGrid.Event event, TimeGrid.Segment before, int lowestCall, int highestPut) {
    int reach = before.last().reach();
    int from = mesh.centre - reach - 1;
    int to = mesh.centre + reach + 1;
    int callFrom = Math.max(from, lowestCall);
    int putTo = Math.min(to, highestPut);
    Rights lastChance = event.lastChance();
    for (int lane = 0; lane < mesh.active; lane++) {
      for (Barrier barrier : event.lifted()) {
        smoothing.lift(barrier, reach, lane);
      }
      if (lastChance != null) {
        smoothing.exercise(lastChance, event.accrued(), reach + 1, lane);
      }
    }
    double coupon = event.coupon();
    if (coupon > 0) {
      exercise.redeem(before.rights(), event.accrued(), callFrom, to, from, putTo);
      for (int at = mesh.at(from, 0); at < mesh.at(to + 1, 0); at++) {
        mesh.value[at] += coupon;
        mesh.debt[at] += coupon;
      }
    }
    exercise.redeem(before.rights(), before.last().accrued(), callFrom, to, from, putTo);
  }

  /**
   * Lets the node next to a barrier feel it at its true distance, not at the next node. The step's
   * branch beyond the barrier is given the value of a parabola through the barrier and two nodes.
   */
  private void feel(Barrier barrier, int reach, StepWeights weights) {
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
      double debtExcess = mesh.debt[at] - barrier.debt(mesh, lane);
      debtExcess += borrowed * (mesh.debt[further] - barrier.debt(mesh, lane));
      double value = atBarrier + kept * excess;
      boolean converts = exercise.shares[at] > value;
      mesh.value[at] = converts ? mesh.parity[at] : value;
      mesh.debt[at] = converts ? 0 : barrier.debt(mesh, lane) + kept * debtExcess;
    }
  }

  /** A node at or below the level in every lane. */
  private int lowestNodeAt(Level level) {
    double lowest = 2 * mesh.centre;
    for (int lane = 0; lane < mesh.active; lane++) {
      lowest = Math.min(lowest, mesh.position(level, lane));
    }
    return (int) Math.max(0, Math.floor(lowest));
  }

  /** A node at or above the level in every lane. */
  private int highestNodeAt(Level level) {
    double highest = 0;
    for (int lane = 0; lane < mesh.active; lane++) {
      highest = Math.max(highest, mesh.position(level, lane));
    }
    return (int) Math.min(2 * mesh.centre, Math.ceil(highest));
  }
}
