package dev.tenkan.pricing;

import java.util.Arrays;

/**
 * One time slice of the lattice for several scenarios, one in each lane. Nodes are evenly spaced in
 * log-parity. Every lane has its own spacing, a node on the anchor, and its own parity in the cell
 * above the centre node. Arrays run by node and then by lane.
 */
final class Mesh {
  /** The ends of a binomial tree of many steps would overflow. */
  private static final double WIDEST = 1e100;

  final int lanes;
  final int centre;
  final double[] parity;
  final double[] value;

  /** The part of the value that is discounted with the spread. */
  final double[] debt;

  final double[] volatility;

  /** What a year of waiting for a put costs its holder, in the latest segment. */
  final double[] waitingCost;

  /** The lanes in use, from lane 0. */
  int active;

  private final double[] logAnchor;
  private final double[] spacing;
  private final double[] nodesPerLog;
  private final double[] growth;
  private final double[] anchorNode;

  Mesh(int lanes, int reach) {
    this.lanes = lanes;
    // One more node on each side feeds the outermost step. It keeps an older value, which so far
    // out moves no price.
    centre = reach + 1;
    parity = new double[(2 * centre + 1) * lanes];
    value = new double[parity.length];
    debt = new double[parity.length];
    volatility = new double[lanes];
    waitingCost = new double[lanes];
    logAnchor = new double[lanes];
    spacing = new double[lanes];
    nodesPerLog = new double[lanes];
    growth = new double[lanes];
    anchorNode = new double[lanes];
  }

  /** The number of whole cells from the anchor up to a parity. */
  static double cellOf(double parity, double anchor, double spacing) {
    return Math.floor(Math.log(parity / anchor) / spacing);
  }

  /** Places a lane's nodes so that the centre is {@code cell} nodes above the anchor. */
  void place(int lane, double laneVolatility, double anchor, double nodeSpacing, double cell) {
    volatility[lane] = laneVolatility;
    waitingCost[lane] = 0;
    logAnchor[lane] = Math.log(anchor);
    spacing[lane] = nodeSpacing;
    nodesPerLog[lane] = 1 / nodeSpacing;
    anchorNode[lane] = centre - cell;
    double up = Math.exp(nodeSpacing);
    double down = 1 / up;
    growth[lane] = up;
    double above = anchor * Math.exp(cell * nodeSpacing);
    double below = above;
    for (int offset = 0; offset <= centre; offset++) {
      parity[at(centre + offset, lane)] = above;
      parity[at(centre - offset, lane)] = below;
      above *= above < WIDEST ? up : 1;
      below *= below > 1 / WIDEST ? down : 1;
    }
    if (Math.abs(cell) <= centre) {
      // Exactly, or rounding would decide between calling and converting at a call's price.
      parity[at(centre - (int) cell, lane)] = anchor;
    }
  }

  void fillWithDebt(double amount) {
    Arrays.fill(value, amount);
    Arrays.fill(debt, amount);
  }

  /** The nearest node that is within {@code reach} of the centre. */
  int within(int reach, int node) {
    return Math.max(centre - reach, Math.min(centre + reach, node));
  }

  int at(int node, int lane) {
    return node * lanes + lane;
  }

  double spacing(int lane) {
    return spacing[lane];
  }

  /** The ratio of neighbouring parities. */
  double growth(int lane) {
    return growth[lane];
  }

  /** Where a log-parity lies, in nodes. */
  double position(double logParity, int lane) {
    return anchorNode[lane] + (logParity - logAnchor[lane]) * nodesPerLog[lane];
  }

  double position(Level level, int lane) {
    return position(level.logAt(volatility[lane]), lane);
  }

  /** The last node on the living side of a barrier, which may be outside the mesh. */
  int nodeInside(Barrier barrier, int lane) {
    return nodeInside(position(barrier.level(), lane), barrier.side(), lane);
  }

  int nodeInside(double position, int side, int lane) {
    double rounding = Rights.ROUNDING * nodesPerLog[lane];
    double node =
        side > 0 ? Math.ceil(position - rounding) - 1 : Math.floor(position + rounding) + 1;
    return (int) Math.max(-1, Math.min(2 * centre + 1, node));
  }
}
