package dev.tenkan.pricing;

import dev.tenkan.bond.ParityJump;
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
  private final Interpolation interpolation = new Interpolation();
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
    this.states = states;
  }

  void run() {
    for (int state = 0; state < earlier.size(); state++) {
      Mesh mesh = earlier.get(state).mesh;
      double share = states.share(state);
      for (int lane = 0; lane < mesh.active; lane++) {
        for (int node = 0; node <= 2 * mesh.centre; node++) {
          int at = mesh.at(node, lane);
          read(mesh.parity[at], state, share, lane);
          mesh.value[at] = value;
          mesh.debt[at] = debt;
        }
        if (jump != null && jump.floor() < share * (1 - Rights.ROUNDING)) {
          // A reset starts to act at a parity of 100, and stops at its floor.
          smoothKink(100 + jump.dividend() / share, state, share, lane);
          smoothKink((100 * jump.floor() + jump.dividend()) / share, state, share, lane);
        }
      }
    }
  }

  private void smoothKink(double parity, int state, double share, int lane) {
    if (parity > 0) {
      double valueKink = 0;
      double debtKink = 0;
      for (int side = -1; side <= 1; side++) {
        read(parity * Math.exp(side * Smoothing.NUDGE), state, share, lane);
        valueKink += (side == 0 ? -2 : 1) * value / Smoothing.NUDGE;
        debtKink += (side == 0 ? -2 : 1) * debt / Smoothing.NUDGE;
      }
      earlier.get(state).smoothing.kink(parity, valueKink, debtKink, lane);
    }
  }

  /** Reads what a parity and a conversion price are worth once they have crossed. */
  private void read(double parity, int state, double share, int lane) {
    value = 0;
    debt = 0;
    if (jump == null) {
      add(state, 1, parity, lane);
      return;
    }
    double exDividend = jump.exDividend(parity, share);
    double shareAfter = jump.shareAfter(exDividend, share);
    double parityAfter = exDividend * share / shareAfter;
    double position =
        later.size() == 1 ? 0 : shareAfter == share ? state : states.position(shareAfter);
    if (Math.abs(position - Math.rint(position)) < 1e-9) {
      add((int) Math.rint(position), 1, parityAfter, lane);
      return;
    }
    int first = Math.max(0, Math.min(later.size() - POINTS, (int) position - 1));
    for (int point = first; point < first + POINTS; point++) {
      double weight = 1;
      for (int other = first; other < first + POINTS; other++) {
        weight *= other == point ? 1 : (position - other) / (point - other);
      }
      add(point, weight, parityAfter, lane);
    }
  }

  private void add(int state, double weight, double parity, int lane) {
    Mesh mesh = later.get(state).mesh;
    // Only the far tails, or states that they alone reach, can jump off the mesh.
    double lowest = mesh.parity[mesh.at(mesh.centre - slice.reach() - 1, lane)];
    double highest = mesh.parity[mesh.at(mesh.centre + slice.reach() + 1, lane)];
    interpolation.focus(mesh, slice, lane, Math.max(lowest, Math.min(highest, parity)));
    value += weight * interpolation.value();
    debt += weight * interpolation.debt();
  }
}
