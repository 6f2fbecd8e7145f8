package dev.tenkan.internal.pricing.lattice;

import dev.tenkan.internal.pricing.rights.CallValue;
import dev.tenkan.internal.pricing.rights.ParityLevel;
import dev.tenkan.internal.pricing.rights.RightsAtTime;
import java.util.Arrays;

/**
 * One time slice of the lattice for several scenarios, one in each lane. Nodes are evenly spaced in
 * log-parity. Every lane has its own spacing, a node on the anchor, and its own parity in the cell
 * above the centre node. Arrays run by node and then by lane.
 */
public final class Mesh {
  /** The ends of a binomial tree of many steps would overflow. */
  private static final double WIDEST = 1e100;

  private static final double LOG_WIDEST = Math.log(WIDEST);

  /** Past the last node, for a sweep's own use. */
  private static final int SPARE_NODES = 2;

  final LatticePurpose grain;
  public final int lanes;
  public final int centre;
  public final double[] parity;
  public final double[] value;

  /** The part of the value that is discounted with the spread. */
  public final double[] debt;

  final double[] volatility;

  /** What a year of waiting for a put costs its holder, in the latest segment. */
  final double[] waitingCost;

  /** What the coupon that comes next in a rollback pays beyond its stated amount. */
  final double[] extraCoupon;

  /** In the latest segment, for calls with a notice. */
  private final CallValue.Market[] markets;

  /** False under the hazard model, whose values do not depend on {@link #debt}. */
  boolean needsDebt = true;

  /** The lanes in use, from lane 0. */
  public int active;

  /** It changes whenever the nodes move. */
  long placings;

  /** By lane: the last of a level that is shifted down, and then of one that is shifted up. */
  private final double[] exponents;

  private final double[] exponentials;

  private final double[] logAnchor;
  private final double[] spacing;
  final double[] nodesPerLog;

  /** A move up, and one down, as shares of parity. */
  final double[] rise;

  public final double[] fall;
  public final double[] perRiseAndFall;

  private final double[] anchorNode;

  Mesh(int lanes, int reach, LatticePurpose grain) {
    this.grain = grain;
    this.lanes = lanes;
    // One more node on each side feeds the outermost step. It keeps an older value, which so far
    // out moves no price.
    centre = reach + 1;
    parity = new double[(2 * centre + 1) * lanes];
    value = new double[parity.length + SPARE_NODES * lanes];
    debt = new double[value.length];
    volatility = new double[lanes];
    waitingCost = new double[lanes];
    extraCoupon = new double[lanes];
    markets = new CallValue.Market[lanes];
    Arrays.fill(markets, CallValue.Market.STILL);
    logAnchor = new double[lanes];
    spacing = new double[lanes];
    nodesPerLog = new double[lanes];
    rise = new double[lanes];
    fall = new double[lanes];
    perRiseAndFall = new double[lanes];
    anchorNode = new double[lanes];
    exponents = new double[2 * lanes];
    exponentials = new double[2 * lanes];
    Arrays.fill(exponentials, 1);
  }

  /** The number of whole cells from the anchor up to a parity. */
  public static double cellOf(double parity, double anchor, double spacing) {
    return Math.floor(Math.log(parity / anchor) / spacing);
  }

  /** Places a lane's nodes so that the centre is {@code cell} nodes above the anchor. */
  public void place(
      int lane, double laneVolatility, double anchor, double nodeSpacing, double cell) {
    volatility[lane] = laneVolatility;
    waitingCost[lane] = 0;
    logAnchor[lane] = Math.log(anchor);
    spacing[lane] = nodeSpacing;
    nodesPerLog[lane] = 1 / nodeSpacing;
    anchorNode[lane] = centre - cell;
    double up = Math.exp(nodeSpacing);
    double down = 1 / up;
    rise[lane] = up - 1;
    fall[lane] = rise[lane] * down;
    perRiseAndFall[lane] = 1 / (rise[lane] + fall[lane]);
    placings++;
    double above = anchor * Math.exp(cell * nodeSpacing);
    double below = above;
    boolean isTooWide =
        !(Math.abs(logAnchor[lane]) + (Math.abs(cell) + centre) * nodeSpacing < LOG_WIDEST);
    for (int offset = 0; offset <= centre; offset++) {
      parity[at(centre + offset, lane)] = above;
      parity[at(centre - offset, lane)] = below;
      above *= isTooWide && above >= WIDEST ? 1 : up;
      below *= isTooWide && below <= 1 / WIDEST ? 1 : down;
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

  public void convert(int from, int to) {
    for (int at = at(from, 0); at < at(to + 1, 0); at++) {
      value[at] = parity[at];
      debt[at] = 0;
    }
  }

  void addExtraCoupon(int from, int to) {
    for (int node = from; node <= to; node++) {
      for (int lane = 0; lane < active; lane++) {
        value[at(node, lane)] += extraCoupon[lane];
        debt[at(node, lane)] += extraCoupon[lane];
      }
    }
  }

  CallValue.Market market(int lane) {
    return markets[lane];
  }

  public void setMarket(int lane, double rate, double spread, double stockYield) {
    markets[lane] = new CallValue.Market(volatility[lane], rate, spread, stockYield);
  }

  void addDebt(double amount, int from, int to) {
    add(value, amount, at(from, 0), at(to + 1, 0));
    if (needsDebt) {
      add(debt, amount, at(from, 0), at(to + 1, 0));
    }
  }

  /** One array a loop, which the JIT can vectorise. */
  private static void add(double[] values, double amount, int start, int end) {
    for (int at = start; at < end; at++) {
      values[at] += amount;
    }
  }

  /** The nearest node that is within {@code reach} of the centre. */
  int within(int reach, int node) {
    return Math.max(centre - reach, Math.min(centre + reach, node));
  }

  public int at(int node, int lane) {
    return node * lanes + lane;
  }

  int anchorNode(int lane) {
    return (int) anchorNode[lane];
  }

  double spacing(int lane) {
    return spacing[lane];
  }

  /** As {@link ParityLevel#at}, with one exponential for each placing. */
  double parityOf(ParityLevel level, int lane) {
    if (level.shift() == 0) {
      return level.base();
    }
    int slot = (level.shift() > 0 ? lanes : 0) + lane;
    double exponent = level.shift() * volatility[lane];
    if (exponents[slot] != exponent) {
      exponents[slot] = exponent;
      exponentials[slot] = Math.exp(exponent);
    }
    return level.base() * exponentials[slot];
  }

  /** Where a log-parity lies, in nodes. */
  double position(double logParity, int lane) {
    return anchorNode[lane] + (logParity - logAnchor[lane]) * nodesPerLog[lane];
  }

  double position(ParityLevel level, int lane) {
    return position(level.logAt(volatility[lane]), lane);
  }

  /** The last node on the living side of a barrier, which may be outside the mesh. */
  int nodeInside(Barrier barrier, int lane) {
    return nodeInside(position(barrier.level(), lane), barrier.side(), lane);
  }

  int nodeInside(double position, int side, int lane) {
    double rounding = RightsAtTime.ROUNDING * nodesPerLog[lane];
    double node =
        side > 0 ? Math.ceil(position - rounding) - 1 : Math.floor(position + rounding) + 1;
    return (int) Math.max(-1, Math.min(2 * centre + 1, node));
  }

  /** A node at or below the level in every lane. */
  int lowestNodeAt(ParityLevel level) {
    double lowest = 2 * centre;
    for (int lane = 0; lane < active; lane++) {
      lowest = Math.min(lowest, position(level, lane));
    }
    return (int) Math.max(0, Math.floor(lowest));
  }

  /** A node at or above the level in every lane. */
  public int highestNodeAt(ParityLevel level) {
    double highest = 0;
    for (int lane = 0; lane < active; lane++) {
      highest = Math.max(highest, position(level, lane));
    }
    return (int) Math.min(2 * centre, Math.ceil(highest));
  }

  /**
   * Corrects four nodes for a jump and a change of slope (per node) that lie {@code fraction} of a
   * cell above {@code node}. Each becomes an average under a hat function, less the variance that
   * the averaging adds.
   */
  void smoothStep(double[] values, int node, int lane, double fraction, double jump, double kink) {
    double rest = 1 - fraction;
    // What the averaging adds to the cell's two nodes. It leaves the others as they are.
    double below = rest * rest * (0.5 * jump + kink * rest * (1.0 / 6));
    double above = fraction * fraction * (kink * fraction * (1.0 / 6) - 0.5 * jump);
    double twelfth = 1.0 / 12;
    values[at(node - 1, lane)] -= twelfth * below;
    values[at(node, lane)] += below - twelfth * (above - 2 * below + jump + kink * rest);
    values[at(node + 1, lane)] += above - twelfth * (below - 2 * above - jump + kink * fraction);
    values[at(node + 2, lane)] -= twelfth * above;
  }
}
