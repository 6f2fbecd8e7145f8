package dev.tenkan.internal.pricing.lattice;

import dev.tenkan.internal.pricing.rights.Accrued;
import dev.tenkan.internal.pricing.rights.CallValue;
import dev.tenkan.internal.pricing.rights.RightsAtTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The issuer's rights that move a node only part of the way: calls and resets that come at a rate,
 * and calls that leave the holder a notice. Over a time t, a right at the rate μ that would turn V
 * into C gives
 *
 * <pre>V + (1 − exp(−μt)) (C − V)</pre>
 */
final class PartialExercise {
  private final Mesh mesh;
  private final Sweeps sweeps;

  /** By right and then by node: the share of the node's cell in which the right applies. */
  private final List<double[]> covers = new ArrayList<>();

  /**
   * By call and then by node: its proceeds and their cash leg, at the segment's start, at its end,
   * and now.
   */
  private final List<double[][]> notices = new ArrayList<>();

  private double[] none = new double[0];
  private int highestReset;

  PartialExercise(Mesh mesh, Sweeps sweeps) {
    this.mesh = mesh;
    this.sweeps = sweeps;
  }

  /** Rights are numbered through the redemptions, the chosen calls and the reset. */
  private static RightsAtTime.Redemption right(RightsAtTime rights, int index) {
    int chosen = index - rights.redemptions.length;
    return chosen < 0
        ? rights.redemptions[index]
        : chosen < rights.chosenCalls.length
            ? rights.chosenCalls[chosen]
            : Objects.requireNonNull(rights.chosenReset);
  }

  private static int count(RightsAtTime rights) {
    return rights.redemptions.length
        + rights.chosenCalls.length
        + (rights.chosenReset == null ? 0 : 1);
  }

  void layOut(RightsAtTime rights) {
    for (int index = 0;
        index < count(rights) && (rights.hasChoices() || rights.noticeYears > 0);
        index++) {
      if (covers.size() == index) {
        covers.add(new double[mesh.parity.length]);
      }
      if (none.length == 0) {
        none = new double[mesh.parity.length];
      }
      boolean isChosen = index >= rights.redemptions.length;
      if (isChosen || right(rights, index).isCall()) {
        RightsAtTime.Redemption right = right(rights, index);
        cover(right, isChosen, covers.get(index));
        if (isChosen) {
          sharpen(
              right,
              right.isCall() ? rights.choices.callRate() : rights.choices.resetRate(),
              covers.get(index));
        }
        Double floor = right.isCall() ? null : right.price();
        if (floor != null && floor > 0) {
          stopAtFloor(floor, covers.get(index));
        }
      }
    }
    highestReset =
        rights.chosenReset == null ? -1 : mesh.highestNodeAt(rights.chosenReset.trigger()) + 1;
  }

  private void cover(RightsAtTime.Redemption right, boolean isChosen, double[] cover) {
    int side = right.isCall() ? 1 : -1;
    int from = Math.min(2 * mesh.centre, Math.max(0, mesh.lowestNodeAt(right.trigger()) - 1));
    int to = Math.min(2 * mesh.centre, mesh.highestNodeAt(right.trigger()) + 1);
    Arrays.fill(cover, 0, mesh.at(from, 0), right.isCall() ? 0 : 1);
    Arrays.fill(cover, mesh.at(to + 1, 0), cover.length, right.isCall() ? 1 : 0);
    for (int lane = 0; lane < mesh.active; lane++) {
      double position = mesh.position(right.trigger(), lane);
      double threshold = isChosen ? 0 : right.widened(mesh.parityOf(right.trigger(), lane));
      for (int node = from; node <= to; node++) {
        int at = mesh.at(node, lane);
        double share =
            isChosen ? side * (node - position) + 0.5 : mesh.parity[at] >= threshold ? 1 : 0;
        cover[at] = share < 0 ? 0 : share > 1 ? 1 : share;
      }
    }
  }

  /**
   * A cell's share is right only to the square of the node spacing, and depends on where in the
   * cell the trigger falls. This turns it into the average of {@link Smoothing}, which is a little
   * under 0 and over 1 beside the trigger. It fades where the right is nearly certain within a
   * step.
   */
  private void sharpen(RightsAtTime.Redemption right, double rate, double[] cover) {
    for (int lane = 0; lane < mesh.active; lane++) {
      double position = mesh.position(right.trigger(), lane);
      if (position >= 1 && position < 2 * mesh.centre - 1) {
        int node = (int) position;
        double fraction = position - node;
        double cell = mesh.spacing(lane) / mesh.volatility[lane];
        double inAStep = rate * cell * cell / mesh.grain.stretch;
        double jump = (right.isCall() ? 1 : -1) * Math.exp(-inAStep * inAStep);
        // From the cell's share back to a sample at each node.
        cover[mesh.at(fraction < 0.5 ? node : node + 1, lane)] += jump * (fraction - 0.5);
        mesh.smoothStep(cover, node, lane, fraction, jump, 0);
      }
    }
  }

  /** A reset that its floor stops part of the way to a parity of 100 gains that part. */
  private void stopAtFloor(double floor, double[] cover) {
    for (int at = 0; at < cover.length; at++) {
      double parity = mesh.parity[at];
      cover[at] *= parity < 100 * floor ? (parity / floor - parity) / (100 - parity) : 1;
    }
  }

  /** Values the notices at both ends of a segment, between which they are taken to be linear. */
  void prepareNotices(TimeGrid.Segment segment, int from, int to) {
    RightsAtTime rights = segment.rights();
    for (int index = 0; index < count(rights); index++) {
      if (notices.size() == index) {
        notices.add(new double[6][mesh.parity.length]);
      }
      for (int end = 0; end < 2 && right(rights, index).isCall(); end++) {
        TimeGrid.Slice slice = end == 0 ? segment.slices()[0] : segment.last();
        CallValue called = Objects.requireNonNull(rights.callValue(slice.epochDay()));
        double cash = right(rights, index).cash(slice.accrued());
        double[] values = notices.get(index)[end];
        double[] cashLegs = notices.get(index)[2 + end];
        for (int lane = 0; lane < mesh.active; lane++) {
          CallValue.Notice notice = called.notice(cash, mesh.market(lane));
          for (int at = mesh.at(from, lane); at <= mesh.at(to, lane); at += mesh.lanes) {
            double shares = called.shares(mesh.parity[at]);
            values[at] = notice.value(shares);
            cashLegs[at] = mesh.needsDebt ? notice.cashLeg(shares) : 0;
          }
        }
      }
    }
    moveNotices(rights, 1, from, to);
  }

  /** Moves to a share of the way through the segment. */
  void moveNotices(RightsAtTime rights, double weight, int from, int to) {
    for (double[][] notice : notices.subList(0, count(rights))) {
      between(notice[0], notice[1], weight, notice[4], mesh.at(from, 0), mesh.at(to + 1, 0));
      if (mesh.needsDebt) {
        between(notice[2], notice[3], weight, notice[5], mesh.at(from, 0), mesh.at(to + 1, 0));
      }
    }
  }

  /** One array a loop, which the JIT can vectorise. */
  private static void between(
      double[] first, double[] last, double weight, double[] into, int start, int end) {
    for (int at = start; at < end; at++) {
      into[at] = first[at] + weight * (last[at] - first[at]);
    }
  }

  void callWithNotice(int call, double cash, double[] shares, int from, int to) {
    sweeps.callInPart(
        mesh,
        from,
        to,
        1,
        covers.get(call),
        cash,
        new Sweeps.Proceeds(shares, notices.get(call)[4], notices.get(call)[5], true));
  }

  double[] coverOfFirstChosen(RightsAtTime rights) {
    return covers.get(rights.redemptions.length);
  }

  /** Takes the chance that an issuer who would gain calls in the time at hand. */
  void callAtRate(
      RightsAtTime rights, double chance, Accrued accrued, double[] shares, int from, int to) {
    for (int index = rights.redemptions.length;
        index < rights.redemptions.length + rights.chosenCalls.length;
        index++) {
      Sweeps.Proceeds proceeds =
          rights.noticeYears > 0
              ? new Sweeps.Proceeds(shares, notices.get(index)[4], notices.get(index)[5], true)
              : new Sweeps.Proceeds(shares, none, none, false);
      sweeps.callInPart(
          mesh, from, to, chance, covers.get(index), right(rights, index).cash(accrued), proceeds);
    }
  }

  /** Takes the value and then the debt after a reset, by lane, from a place in an array. */
  void resetAtRate(
      RightsAtTime rights, double chance, double[] afterReset, int place, int from, int to) {
    sweeps.raiseInPart(
        mesh,
        from,
        Math.min(to, highestReset),
        chance,
        covers.get(count(rights) - 1),
        afterReset,
        place);
  }
}
