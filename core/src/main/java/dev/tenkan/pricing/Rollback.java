package dev.tenkan.pricing;

/** Carries one mesh back in time through the segments of its stage. */
final class Rollback {
  final Mesh mesh;
  private final Sweeps sweeps;
  private final Smoothing smoothing;

  Rollback(Mesh mesh, Sweeps sweeps) {
    this.mesh = mesh;
    this.sweeps = sweeps;
    smoothing = new Smoothing(mesh);
  }

  /** Goes from just after the segment's end to its start. */
  void through(TimeGrid.Segment segment, StepWeights weights) {
    TimeGrid.Event event = segment.atEnd();
    if (event != null) {
      cross(event, segment);
    }
    Rights rights = segment.rights();
    // Above this node every lane is converted by force, and stays so without being visited.
    int top = highestNodeAt(rights.forcedConversionFrom(segment.last().accrued()));
    int lowestCall = Integer.MAX_VALUE;
    int highestPut = -1;
    for (Rights.Redemption right : rights.redemptions) {
      if (right.isCall()) {
        lowestCall = Math.min(lowestCall, lowestNodeAt(right.trigger()));
      } else {
        highestPut = Math.max(highestPut, highestNodeAt(right.trigger()));
      }
    }
    for (int step = segment.steps() - 1; step >= 0; step--) {
      TimeGrid.Slice slice = segment.slices()[step];
      int from = mesh.centre - slice.reach();
      int to = Math.min(top, mesh.centre + slice.reach());
      sweeps.step(mesh, from, to, weights, rights.convertible);
      for (Barrier barrier : slice.barriers()) {
        if (!mesh.isAnchor(barrier.level())) {
          feel(barrier, slice.reach(), weights, rights.convertible);
        }
      }
      redeem(
          rights, slice.accrued(), Math.max(from, lowestCall), to, from, Math.min(to, highestPut));
    }
  }

  /** On a coupon date the coupon is paid first, so going back it comes after the exercise. */
  private void cross(TimeGrid.Event event, TimeGrid.Segment before) {
    int reach = before.last().reach();
    int from = mesh.centre - reach - 1;
    int to = mesh.centre + reach + 1;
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
      redeem(before.rights(), event.accrued(), from, to, from, to);
      for (int at = mesh.at(from, 0); at < mesh.at(to + 1, 0); at++) {
        mesh.value[at] += coupon;
        mesh.debt[at] += coupon;
      }
    }
    redeem(before.rights(), before.last().accrued(), from, to, from, to);
  }

  private void redeem(
      Rights rights, double accrued, int callFrom, int callTo, int putFrom, int putTo) {
    for (Rights.Redemption right : rights.redemptions) {
      double amount = right.price() + accrued;
      if (right.isCall()) {
        sweeps.call(mesh, callFrom, callTo, amount, right.threshold(), rights.convertible);
      } else {
        sweeps.put(mesh, putFrom, putTo, amount, right.threshold());
      }
    }
  }

  /**
   * Lets the node next to a barrier feel it at its true distance, not at the next node. The step's
   * branch beyond the barrier is given the value of a parabola through the barrier and two nodes.
   */
  private void feel(Barrier barrier, int reach, StepWeights weights, boolean convertible) {
    int side = barrier.side();
    double[] towards = side > 0 ? weights.up : weights.down;
    for (int lane = 0; lane < mesh.active; lane++) {
      double position = mesh.position(barrier.logLevel(), lane);
      int inside = mesh.nodeInside(position, side, lane);
      if (Math.abs(inside - mesh.centre) >= reach) {
        continue;
      }
      int at = mesh.at(inside, lane);
      if (!barrier.binds(mesh.value[at])) {
        continue;
      }
      int further = at - side * mesh.lanes;
      double gap = side * (position - inside);
      double branch = towards[lane];
      double kept = gap / (gap + 2 * branch * (1 - gap));
      double borrowed = branch * (1 - gap) / (1 + gap);
      double beyond = barrier.valueBeyond(mesh.parity[at + side * mesh.lanes]);
      double excess = mesh.value[at] - barrier.value() - branch * (beyond - barrier.value());
      excess += borrowed * (mesh.value[further] - barrier.value());
      double debtExcess = mesh.debt[at] - barrier.debt();
      debtExcess += borrowed * (mesh.debt[further] - barrier.debt());
      double value = barrier.value() + kept * excess;
      boolean converts = convertible && mesh.parity[at] > value;
      mesh.value[at] = converts ? mesh.parity[at] : value;
      mesh.debt[at] = converts ? 0 : barrier.debt() + kept * debtExcess;
    }
  }

  /** A node at or below the level in every lane. */
  private int lowestNodeAt(double level) {
    double logLevel = Math.log(level);
    double lowest = 2 * mesh.centre;
    for (int lane = 0; lane < mesh.active; lane++) {
      lowest = Math.min(lowest, mesh.position(logLevel, lane));
    }
    return (int) Math.max(0, Math.floor(lowest));
  }

  /** A node at or above the level in every lane. */
  private int highestNodeAt(double level) {
    double logLevel = Math.log(level);
    double highest = 0;
    for (int lane = 0; lane < mesh.active; lane++) {
      highest = Math.max(highest, mesh.position(logLevel, lane));
    }
    return (int) Math.min(2 * mesh.centre, Math.ceil(highest));
  }
}
