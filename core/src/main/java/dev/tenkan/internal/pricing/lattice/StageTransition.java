package dev.tenkan.internal.pricing.lattice;

import dev.tenkan.bond.ParityJump;
import dev.tenkan.internal.pricing.rights.RightsAtTime;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Starts a stage's meshes from those of the stage after it, across a refinement or a jump. */
final class StageTransition {
  private static final int POINTS = 4;

  private final List<Rollback> earlier;
  private final List<Rollback> later;
  private final TimeGrid.Slice slice;
  private final @Nullable ParityJump jump;
  private final PriceStates states;
  private final double[] shares;

  /** Of the later stage, by state. */
  private final LaneReader[] readers;

  /** Where the floor of the jump lies among the states. */
  private final double atFloor;

  private double value;
  private double debt;

  /** Takes each stage's rollbacks by state, and the first slice of the later stage. */
  StageTransition(
      List<Rollback> earlier,
      List<Rollback> later,
      TimeGrid.Slice slice,
      @Nullable ParityJump jump,
      PriceStates states) {
    this.earlier = earlier;
    this.later = later;
    this.slice = slice;
    this.jump = jump;
    shares = new double[earlier.size()];
    Arrays.setAll(shares, states::share);
    this.states = states;
    atFloor = jump == null || later.size() == 1 ? 0 : states.position(jump.floor());
    readers = new LaneReader[later.size()];
    Arrays.setAll(readers, state -> new LaneReader(later.get(state).mesh, slice));
  }

  void run() {
    for (int lane = 0; lane < earlier.get(0).mesh.active; lane++) {
      for (LaneReader reader : readers) {
        reader.turnTo(lane);
      }
      for (int state = 0; state < earlier.size(); state++) {
        Mesh mesh = earlier.get(state).mesh;
        double share = shares[state];
        if (jump == null) {
          refine(mesh, state, lane);
        } else if (jump.dividend() == 0 && mesh.spacing(lane) == later.get(0).mesh.spacing(lane)) {
          reset(mesh, state, jump.floor(), lane);
        } else {
          readNodes(mesh, 0, 2 * mesh.centre + 1, state, lane);
        }
        if (jump != null && jump.floor() < share * (1 - RightsAtTime.ROUNDING)) {
          // A reset starts to act at a parity of 100, and stops at its floor.
          smoothKink(100 + jump.dividend() / share, state, share, lane);
          smoothKink((100 * jump.floor() + jump.dividend()) / share, state, share, lane);
        }
      }
    }
  }

  /** Below its floor a reset raises every parity by one factor, and above 100 it does nothing. */
  private void reset(Mesh mesh, int state, double floor, int lane) {
    int nodes = 2 * mesh.centre + 1;
    double share = shares[state];
    int floored = 0;
    while (floor < share
        && atFloor == Math.rint(atFloor)
        && floored < nodes
        && mesh.parity[mesh.at(floored, lane)] * share < 100 * floor) {
      floored++;
    }
    int unmoved = floored;
    while (floor < share && unmoved < nodes && mesh.parity[mesh.at(unmoved, lane)] < 100) {
      unmoved++;
    }
    readers[(int) atFloor].readShifted(mesh, 0, floored, share / floor);
    readNodes(mesh, floored, unmoved, state, lane);
    readers[later.size() == 1 ? 0 : state].readShifted(mesh, unmoved, nodes, 1);
  }

  private void readNodes(Mesh mesh, int from, int end, int state, int lane) {
    double share = shares[state];
    for (int node = from; node < end; node++) {
      int at = mesh.at(node, lane);
      read(mesh.parity[at], state, share);
      mesh.value[at] = value;
      mesh.debt[at] = debt;
    }
  }

  /**
   * Every other node of a refinement is one of the coarser mesh, and the rest lie halfway. Away
   * from barriers, the cubic therefore has the same four weights throughout.
   */
  private void refine(Mesh fine, int state, int lane) {
    Mesh coarse = later.get(state).mesh;
    int nodes = 2 * fine.centre + 1;
    if (coarse.spacing(lane) != 2 * fine.spacing(lane)) {
      readNodes(fine, 0, nodes, state, lane);
      return;
    }
    int lowest = readers[state].lowest;
    int highest = readers[state].highest;
    int forced = nodes;
    int offset = 2 * coarse.anchorNode(lane) - fine.anchorNode(lane);
    for (Barrier barrier : slice.barriers()) {

      if (barrier.kind() == Barrier.Kind.FORCED_CONVERSION) {
        forced = Math.max(0, Math.min(nodes, fine.nodeInside(barrier, lane) + 1));
      }
    }
    int from = Math.max(0, Math.min(forced, 2 * (lowest + 1) - offset));
    int end = Math.max(from, Math.min(forced, 2 * (highest - 1) - offset + 1));
    readNodes(fine, 0, from, state, lane);
    readers[state].readHalved(fine, from, end, offset);
    readNodes(fine, end, forced, state, lane);
    for (int node = forced; node < nodes; node++) {
      int at = fine.at(node, lane);
      fine.value[at] = fine.parity[at];
      fine.debt[at] = 0;
    }
  }

  private void smoothKink(double parity, int state, double share, int lane) {
    if (parity > 0) {
      double valueKink = 0;
      double debtKink = 0;
      for (int side = -1; side <= 1; side++) {
        read(parity * Math.exp(side * Smoothing.NUDGE), state, share);
        valueKink += (side == 0 ? -2 : 1) * value / Smoothing.NUDGE;
        debtKink += (side == 0 ? -2 : 1) * debt / Smoothing.NUDGE;
      }
      earlier.get(state).smoothing.kink(parity, valueKink, debtKink, lane);
    }
  }

  /** Reads what a parity and a conversion price are worth once they have crossed. */
  private void read(double parity, int state, double share) {
    value = 0;
    debt = 0;
    if (jump == null) {
      add(state, 1, parity);
      return;
    }
    double exDividend = jump.exDividend(parity, share);
    double shareAfter = jump.shareAfter(exDividend, share);
    if (shareAfter == share) {
      add(later.size() == 1 ? 0 : state, 1, exDividend);
      return;
    }
    double parityAfter = shareAfter > jump.floor() ? 100 : exDividend * share / shareAfter;
    double position =
        later.size() == 1 ? 0 : shareAfter > jump.floor() ? states.position(shareAfter) : atFloor;
    if (Math.abs(position - Math.rint(position)) < 1e-9) {
      add((int) Math.rint(position), 1, parityAfter);
      return;
    }
    int first = Math.max(0, Math.min(later.size() - POINTS, (int) position - 1));
    for (int point = first; point < first + POINTS; point++) {
      double weight = 1;
      for (int other = first; other < first + POINTS; other++) {
        weight *= other == point ? 1 : (position - other) / (point - other);
      }
      add(point, weight, parityAfter);
    }
  }

  private void add(int state, double weight, double parity) {
    LaneReader reader = readers[state];
    reader.read(parity);
    value += weight * reader.value;
    debt += weight * reader.debt;
  }
}
