package dev.tenkan.internal.pricing.lattice;

import dev.tenkan.bond.DayCondition;
import dev.tenkan.internal.pricing.rights.Accrued;
import dev.tenkan.internal.pricing.rights.DayOdds;
import dev.tenkan.internal.pricing.rights.RightsAtTime;
import java.util.Arrays;

/**
 * Keeps a price from depending on where a kink or a jump falls between nodes, which is the cause of
 * a plain tree's sawtooth.
 */
public final class Smoothing {
  /** The relative step of a one-sided slope. */
  public static final double NUDGE = 1e-3;

  private final Mesh mesh;
  private final double[] heldValue;
  private final double[] heldDebt;
  private final int[] choices;

  Smoothing(Mesh mesh) {
    this.mesh = mesh;
    heldValue = new double[2 * mesh.centre + 1];
    heldDebt = new double[heldValue.length];
    choices = new int[heldValue.length];
  }

  /** Exercises the rights of one date at the nodes within {@code reach} of the centre. */
  void exercise(RightsAtTime rights, Accrued accrued, int reach, int lane) {
    int from = mesh.centre - reach;
    int to = mesh.centre + reach;
    // Most nodes are worth more than anything that the holder could take.
    double putCash =
        rights.hasCall() || rights.isMadeWhole
            ? Double.POSITIVE_INFINITY
            : rights.mostPutCash(accrued);
    boolean convertsAtWill = rights.convertible && rights.gate == null;
    for (int node = from; node <= to; node++) {
      int at = mesh.at(node, lane);
      double parity = mesh.parity[at];
      heldValue[node] = mesh.value[at];
      heldDebt[node] = mesh.debt[at];
      int choice =
          heldValue[node] >= putCash && heldValue[node] >= parity
              ? RightsAtTime.HOLD
              : convertsAtWill && parity > putCash && parity > heldValue[node]
                  ? RightsAtTime.CONVERT
                  : rights.choose(parity, heldValue[node], accrued, mesh.volatility[lane]);
      choices[node] = choice;
      if (choice != RightsAtTime.HOLD) {
        mesh.value[at] = rights.value(choice, parity, heldValue[node], accrued);
        mesh.debt[at] = rights.debt(choice, parity, heldValue[node], heldDebt[node], accrued);
      }
    }
    for (int node = from + 1; node < to - 1; node++) {
      if (choices[node] != choices[node + 1]) {
        smoothCell(rights, accrued, node, lane);
      }
    }
  }

  /** The same for conversion alone, on a mesh that is filled with one payment, as at maturity. */
  void convertAbove(double stated) {
    double logStated = Math.log(stated);
    for (int lane = 0; lane < mesh.active; lane++) {
      double payment = stated + mesh.extraCoupon[lane];
      double logPayment = payment == stated ? logStated : Math.log(payment);
      int node = 2 * mesh.centre;
      for (; node >= 0 && mesh.parity[mesh.at(node, lane)] > payment; node--) {
        mesh.value[mesh.at(node, lane)] = mesh.parity[mesh.at(node, lane)];
        mesh.debt[mesh.at(node, lane)] = 0;
      }
      if (node >= 1 && node < 2 * mesh.centre - 1) {
        double fraction = mesh.position(logPayment, lane) - node;
        mesh.smoothStep(mesh.value, node, lane, fraction, 0, payment * mesh.spacing(lane));
        mesh.smoothStep(mesh.debt, node, lane, fraction, -payment, 0);
      }
    }
  }

  /** Finds each change of choice in a cell, over which the held value is linear in parity. */
  private void smoothCell(RightsAtTime rights, Accrued accrued, int node, int lane) {
    double low = mesh.parity[mesh.at(node, lane)];
    double high = mesh.parity[mesh.at(node + 1, lane)];
    double slope = (heldValue[node + 1] - heldValue[node]) / (high - low);
    double debtSlope = (heldDebt[node + 1] - heldDebt[node]) / (high - low);
    double[] edges =
        possibleEdges(rights, accrued, low, high, heldValue[node], slope, mesh.volatility[lane]);
    int before = choices[node];
    for (int i = 0; i < edges.length; i++) {
      double edge = edges[i];
      int after = choices[node + 1];
      if (i + 1 < edges.length) {
        double middle = (edge + edges[i + 1]) / 2;
        after =
            rights.choose(
                middle, heldValue[node] + slope * (middle - low), accrued, mesh.volatility[lane]);
      }
      if (after != before) {
        double held = heldValue[node] + slope * (edge - low);
        double debt = heldDebt[node] + debtSlope * (edge - low);
        double width = edge * mesh.spacing(lane);
        double fraction = Math.log(edge / low) / mesh.spacing(lane);
        double heldAfter =
            (after == RightsAtTime.HOLD ? 1 : 0) - (before == RightsAtTime.HOLD ? 1 : 0);
        double convertsAfter =
            (after == RightsAtTime.CONVERT ? 1 : 0) - (before == RightsAtTime.CONVERT ? 1 : 0);
        double jump =
            rights.value(after, edge, held, accrued) - rights.value(before, edge, held, accrued);
        double debtAfter = rights.debt(after, edge, held, debt, accrued);
        double debtBefore = rights.debt(before, edge, held, debt, accrued);
        // While a call leaves some debt, that falls as the equity part rises.
        double callsAfter =
            (rights.isCall(after) && debtAfter > 0 ? 1 : 0)
                - (rights.isCall(before) && debtBefore > 0 ? 1 : 0);
        double debtKink = heldAfter * debtSlope + callsAfter * (debtSlope - slope);
        mesh.smoothStep(
            mesh.value, node, lane, fraction, jump, (heldAfter * slope + convertsAfter) * width);
        mesh.smoothStep(mesh.debt, node, lane, fraction, debtAfter - debtBefore, debtKink * width);
      }
      before = after;
    }
  }

  /** The cell's ends and, in order, every parity between them at which the choice could change. */
  private static double[] possibleEdges(
      RightsAtTime rights,
      Accrued accrued,
      double low,
      double high,
      double heldAtLow,
      double slope,
      double volatility) {
    double[] edges = new double[4 + 3 * rights.redemptions.length];
    int count = 0;
    edges[count++] = rights.gateAt(volatility);
    edges[count++] = low + (heldAtLow - low) / (1 - slope);
    for (RightsAtTime.Redemption right : rights.redemptions) {
      double amount = right.cash(accrued);
      edges[count++] = right.threshold(volatility);
      edges[count++] = amount;
      edges[count++] = low + (amount - heldAtLow) / slope;
    }
    int inside = 0;
    for (int i = 0; i < count; i++) {
      if (edges[i] > low && edges[i] < high) {
        edges[inside++] = edges[i];
      }
    }
    edges[inside++] = low;
    edges[inside++] = high;
    Arrays.sort(edges, 0, inside);
    return Arrays.copyOf(edges, inside);
  }

  /** Smooths the kink that a barrier leaves on the date from which it holds. */
  void lift(Barrier barrier, int reach, int lane) {
    int side = barrier.side();
    int inside = mesh.nodeInside(barrier, lane);
    if (Math.abs(inside - mesh.centre) > reach - 3 || !barrier.binds(mesh, inside, lane)) {
      return;
    }
    double position = mesh.position(barrier.level(), lane);
    double gap = side * (position - inside);
    double level = mesh.parityOf(barrier.level(), lane);
    double value = barrier.valueBeyond(level, mesh, lane);
    double slopeBeyond =
        (barrier.valueBeyond(level * (1 + NUDGE), mesh, lane) - value) / NUDGE * mesh.spacing(lane);
    double kink = slopeBeyond + slopeInwards(mesh.value, value, inside, side, gap, lane);
    double debtKink =
        barrier.sparesEquity(mesh, lane)
            ? kink
            : slopeInwards(mesh.debt, barrier.debt(mesh, lane), inside, side, gap, lane);
    int below = side > 0 ? inside : inside - 1;
    mesh.smoothStep(mesh.value, below, lane, position - below, 0, kink);
    mesh.smoothStep(mesh.debt, below, lane, position - below, 0, debtKink);
    DayCondition days = barrier.level().days();
    if (days != null && side > 0) {
      allowForDaysMet(DayOdds.of(days), position, kink, debtKink, reach, lane);
    }
  }

  /** Lowers the premium around a call's trigger by the days that were met before it opened. */
  private void allowForDaysMet(
      DayOdds odds, double position, double kink, double debtKink, int reach, int lane) {
    // The width of a cell, in daily standard deviations.
    double width =
        mesh.spacing(lane) / mesh.volatility[lane] * Math.sqrt(DayCondition.TRADING_DAYS_PER_YEAR);
    double before =
        odds.openingExcess(odds.shift() + (mesh.centre - reach - 0.5 - position) * width);
    for (int node = mesh.centre - reach; node <= mesh.centre + reach; node++) {
      double after = odds.openingExcess(odds.shift() + (node + 0.5 - position) * width);
      double nodes = (after - before) / (width * width);
      mesh.value[mesh.at(node, lane)] += kink * nodes;
      mesh.debt[mesh.at(node, lane)] += debtKink * nodes;
      before = after;
    }
  }

  /**
   * Smooths a change of slope, per unit of log-parity, in values that were sampled at the nodes.
   */
  void kink(double parity, double valueKink, double debtKink, int lane) {
    double position = mesh.position(Math.log(parity), lane);
    if (position >= 1 && position < 2 * mesh.centre - 1) {
      int below = (int) position;
      mesh.smoothStep(mesh.value, below, lane, position - below, 0, valueKink * mesh.spacing(lane));
      mesh.smoothStep(mesh.debt, below, lane, position - below, 0, debtKink * mesh.spacing(lane));
    }
  }

  /** The slope at a barrier, from a parabola that skips the nearest node, which may be too near. */
  private double slopeInwards(
      double[] values, double atBarrier, int inside, int side, double gap, int lane) {
    double near = (values[mesh.at(inside - side, lane)] - atBarrier) / (gap + 1);
    double far = (values[mesh.at(inside - 2 * side, lane)] - atBarrier) / (gap + 2);
    return near - (far - near) * (gap + 1);
  }
}
