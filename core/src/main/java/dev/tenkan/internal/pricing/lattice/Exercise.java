package dev.tenkan.internal.pricing.lattice;

import dev.tenkan.bond.MakeWhole;
import dev.tenkan.internal.pricing.rights.Accrued;
import dev.tenkan.internal.pricing.rights.CallValue;
import dev.tenkan.internal.pricing.rights.ParityLevel;
import dev.tenkan.internal.pricing.rights.RightsAtTime;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One set of rights laid out for a mesh's nodes and lanes, as the sweeps need them. */
public final class Exercise {
  private final Mesh mesh;
  private final Sweeps sweeps;

  /** Worth less than any bond, so that nobody converts. */
  private final double[] noShares;

  private final double[] putCash;
  private final double[] certainty;
  private double[] gatedShares = new double[0];
  private double[] sharesAtStart = new double[0];
  private double[] sharesAtEnd = new double[0];
  private double[] extraShares = new double[0];
  private double[][] thresholds = new double[0][];

  /** By node, what converting at will brings, and what converting on a call does. */
  public double[] shares;

  double[] calledShares;

  final PartialExercise partial;
  private final StepRights plain;

  /** The call that the steps themselves apply, or -1. */
  private int forcingCall = -1;

  /** In every lane, no call applies below the one node, and no put above the other. */
  int lowestCall;

  int highestPut;

  private @Nullable RightsAtTime laidOut;
  private long placings;
  private double[] forcedShares = new double[0];
  private int laidOutCall;
  private int highestForced;

  Exercise(Mesh mesh, Sweeps sweeps) {
    this.mesh = mesh;
    this.sweeps = sweeps;
    noShares = new double[mesh.parity.length];
    Arrays.fill(noShares, Double.NEGATIVE_INFINITY);
    putCash = new double[mesh.lanes];
    certainty = new double[mesh.lanes];
    Arrays.fill(certainty, 1);
    shares = noShares;
    calledShares = noShares;
    partial = new PartialExercise(mesh, sweeps);
    plain = new StepRights(mesh.lanes);
  }

  /** Lays out rights for the mesh as it is placed now. Most segments have those of the next. */
  public void prepare(RightsAtTime rights) {
    forcingCall = -1;
    calledShares = rights.convertible ? mesh.parity : noShares;
    if (laidOut == null || placings != mesh.placings || !rights.isExercisedLike(laidOut)) {
      layOut(rights);
    }
    laidOut = rights;
    shares = rights.convertible && rights.gate != null ? gatedShares : calledShares;
  }

  private void layOut(RightsAtTime rights) {
    placings = mesh.placings;
    laidOutCall = -1;
    ParityLevel gate = rights.gate;
    if (rights.convertible && gate != null) {
      gatedShares = sized(gatedShares);
      Arrays.setAll(
          gatedShares,
          at ->
              mesh.parity[at] >= mesh.parityOf(gate, at % mesh.lanes) * (1 - RightsAtTime.ROUNDING)
                  ? mesh.parity[at]
                  : noShares[at]);
    }
    if (thresholds.length < rights.redemptions.length) {
      thresholds = new double[rights.redemptions.length][mesh.lanes];
    }
    lowestCall = rights.isMadeWhole ? 0 : 2 * mesh.centre;
    for (RightsAtTime.Redemption call : rights.chosenCalls) {
      lowestCall = Math.min(lowestCall, Math.max(0, mesh.lowestNodeAt(call.trigger()) - 1));
    }
    partial.layOut(rights);
    highestPut = -1;
    for (int i = 0; i < rights.redemptions.length; i++) {
      RightsAtTime.Redemption right = rights.redemptions[i];
      for (int lane = 0; lane < mesh.active; lane++) {
        thresholds[i][lane] = right.widened(mesh.parityOf(right.trigger(), lane));
      }
      if (right.isCall()) {
        lowestCall = Math.min(lowestCall, mesh.lowestNodeAt(right.trigger()));
      } else {
        highestPut = Math.max(highestPut, mesh.highestNodeAt(right.trigger()));
      }
    }
  }

  /**
   * Folds a call whose trigger forces conversion into the steps, which saves a sweep for each.
   * Gives the node above which every lane is converted by force.
   */
  int force(RightsAtTime rights, ParityLevel forced) {
    for (int i = 0; i < rights.redemptions.length; i++) {
      if (rights.redemptions[i].isCall() && rights.redemptions[i].trigger().isSameAs(forced)) {
        if (laidOutCall != i) {
          layOutForced(i, forced);
        }
        forcingCall = i;
        shares = forcedShares;
        return highestForced;
      }
    }
    return mesh.highestNodeAt(forced);
  }

  private void layOutForced(int call, ParityLevel forced) {
    laidOutCall = call;
    highestForced = mesh.highestNodeAt(forced);
    forcedShares = sized(forcedShares);
    System.arraycopy(shares, 0, forcedShares, 0, mesh.at(highestForced + 1, 0));
    for (int lane = 0; lane < mesh.active; lane++) {
      for (int node = highestForced;
          node >= lowestCall && mesh.parity[mesh.at(node, lane)] >= thresholds[call][lane];
          node--) {
        forcedShares[mesh.at(node, lane)] = Double.POSITIVE_INFINITY;
      }
    }
  }

  /**
   * The rights as one pass takes them, if they are that plain. {@link #pay} gives their amounts.
   */
  @Nullable StepRights inOnePass(RightsAtTime rights) {
    boolean hasCall = rights.chosenCalls.length > 0;
    if (shares != mesh.parity
        || rights.makeWhole != null
        || rights.noticeYears > 0
        || rights.chosenReset != null
        || rights.hasCall()
        || rights.redemptions.length > 1
        || rights.chosenCalls.length > 1
        || (hasCall && highestPut >= lowestCall)) {
      return null;
    }
    plain.highestPut = highestPut;
    plain.lowestCall = hasCall ? lowestCall : 2 * mesh.centre + 1;
    plain.putTriggers = rights.redemptions.length > 0 ? thresholds[0] : plain.putTriggers;
    plain.callCover = hasCall ? partial.coverOfFirstChosen(rights) : plain.callCover;
    return plain;
  }

  void pay(RightsAtTime rights, Accrued accrued) {
    if (rights.redemptions.length > 0) {
      plain.putCash = putProceeds(rights.redemptions[0], accrued);
    }
    if (rights.chosenCalls.length > 0) {
      plain.callCash = rights.chosenCalls[0].cash(accrued);
    }
  }

  /** Whether the steps leave any call to a sweep of its own. */
  boolean sweepsCalls(RightsAtTime rights) {
    int next = forcingCall == 0 ? 1 : 0;
    return next < rights.redemptions.length && rights.redemptions[next].isCall();
  }

  /** Reads a make-whole table at both ends of a time over which it is linear. */
  public void prepare(MakeWhole table, double firstDay, double lastDay, int from, int to) {
    sharesAtStart = sized(sharesAtStart);
    sharesAtEnd = sized(sharesAtEnd);
    extraShares = sized(extraShares);
    MakeWhole.Ladder first = table.at(firstDay);
    MakeWhole.Ladder last = table.at(lastDay);
    for (int at = mesh.at(from, 0); at < mesh.at(to + 1, 0); at++) {
      sharesAtStart[at] = first.shares(mesh.parity[at]);
      sharesAtEnd[at] = last.shares(mesh.parity[at]);
    }
    calledShares = extraShares;
  }

  /** Moves to a share of the way through that time. */
  public void moveMakeWhole(double weight, int from, int to) {
    for (int at = mesh.at(from, 0); at < mesh.at(to + 1, 0); at++) {
      extraShares[at] = sharesAtStart[at] + weight * (sharesAtEnd[at] - sharesAtStart[at]);
    }
  }

  /** Calls in one range of nodes and puts in another, as the split model counts their proceeds. */
  void redeem(
      RightsAtTime rights, Accrued accrued, int callFrom, int callTo, int putFrom, int putTo) {
    for (int i = 0; i < rights.redemptions.length; i++) {
      double cash = rights.redemptions[i].cash(accrued);
      if (i == forcingCall) {
        continue;
      }
      if (rights.redemptions[i].isCall() && rights.noticeYears > 0) {
        partial.callWithNotice(i, cash, calledShares, callFrom, callTo);
      } else if (rights.redemptions[i].isCall()) {
        sweeps.call(mesh, callFrom, callTo, cash, thresholds[i], calledShares, false);
      } else {
        double[] proceeds = putProceeds(rights.redemptions[i], accrued);
        sweeps.put(mesh, putFrom, putTo, proceeds, thresholds[i], proceeds);
      }
    }
  }

  /** Calls and puts where the mesh's debt is the probability of ending in cash. */
  public void redeemBlended(RightsAtTime rights, Accrued accrued, int from, int to) {
    for (int i = 0; i < rights.redemptions.length; i++) {
      double cash = rights.redemptions[i].cash(accrued);
      if (rights.redemptions[i].isCall() && rights.noticeYears > 0) {
        callBlendedWithNotice(rights, i, cash, from, to);
      } else if (rights.redemptions[i].isCall()) {
        sweeps.call(mesh, Math.max(from, lowestCall), to, cash, thresholds[i], calledShares, true);
      } else {
        sweeps.put(
            mesh,
            from,
            Math.min(to, highestPut),
            putProceeds(rights.redemptions[i], accrued),
            thresholds[i],
            certainty);
      }
    }
    convertMadeWhole(rights, from, to);
  }

  private void callBlendedWithNotice(RightsAtTime rights, int call, double cash, int from, int to) {
    CallValue called = new CallValue(null, rights.noticeYears, rights.annualCoupon);
    for (int at = mesh.at(from, 0); at < mesh.at(to + 1, 0); at++) {
      int lane = at % mesh.lanes;
      if (mesh.parity[at] >= thresholds[call][lane]
          && mesh.value[at] > Math.max(cash, calledShares[at])) {
        CallValue.Notice notice = called.notice(cash, mesh.market(lane));
        double proceeds = notice.value(calledShares[at]);
        mesh.debt[at] =
            proceeds < mesh.value[at] ? notice.cashLeg(calledShares[at]) / proceeds : mesh.debt[at];
        mesh.value[at] = Math.min(mesh.value[at], proceeds);
      }
    }
  }

  private void convertMadeWhole(RightsAtTime rights, int from, int to) {
    for (int at = mesh.at(from, 0); rights.isMadeWhole && at < mesh.at(to + 1, 0); at++) {
      if (calledShares[at] > mesh.value[at]) {
        mesh.value[at] = calledShares[at];
        mesh.debt[at] = 0;
      }
    }
  }

  private double[] putProceeds(RightsAtTime.Redemption put, Accrued accrued) {
    double cash = put.cash(accrued);
    for (int lane = 0; lane < putCash.length; lane++) {
      putCash[lane] = cash - put.waitYears() * mesh.waitingCost[lane];
    }
    return putCash;
  }

  private double[] sized(double[] scratch) {
    return scratch.length == 0 ? new double[mesh.parity.length] : scratch;
  }
}
