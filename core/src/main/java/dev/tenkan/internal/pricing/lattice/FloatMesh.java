package dev.tenkan.internal.pricing.lattice;

import dev.tenkan.internal.pricing.rights.ParityLevel;
import java.util.Arrays;

/** A {@link Mesh} in single precision, with what is done to one lane at a time. */
final class FloatMesh {
  final int lanes;
  final int centre;
  final float[] parity;
  final float[] value;

  /** Empty under the hazard model. */
  final float[] debt;

  /** By node, the share of its cell in which a call may come. */
  final float[] cover;

  /** By lane: the ratio of two nodes, and its logarithm. */
  final float[] growth;

  final float[] spacing;
  final float[] waitingCost;
  final double[] volatility;

  /** By lane: the anchor's node, which may be outside the mesh. */
  final int[] anchor;

  /** By lane: parities between the anchor and the nodes beside it. */
  final float[] aboveAnchor;

  final float[] belowAnchor;

  FloatMesh(int lanes, int reach, boolean needsDebt) {
    this.lanes = lanes;
    centre = reach + 1;
    parity = new float[(2 * centre + 1) * lanes];
    value = new float[parity.length];
    debt = new float[needsDebt ? parity.length : 0];
    cover = new float[parity.length];
    growth = new float[lanes];
    spacing = new float[lanes];
    waitingCost = new float[lanes];
    volatility = new double[lanes];
    anchor = new int[lanes];
    aboveAnchor = new float[lanes];
    belowAnchor = new float[lanes];
  }

  int at(int node, int lane) {
    return node * lanes + lane;
  }

  /** The nearest node that is within {@code reach} of the centre. */
  int within(int reach, int node) {
    return Math.max(centre - reach, Math.min(centre + reach, node));
  }

  boolean hasDebt() {
    return debt.length > 0;
  }

  /** For a mesh whose centres are placed. Gives the highest of the anchor's nodes. */
  int spreadOut(FloatSweeps sweeps) {
    sweeps.spreadParities(this);
    int highest = 0;
    for (int lane = 0; lane < lanes; lane++) {
      int node = within(centre, anchor[lane]);
      float level =
          anchor[lane] < 0
              ? 0
              : anchor[lane] > node ? Float.POSITIVE_INFINITY : parity[at(node, lane)];
      float half = (1 + growth[lane]) / 2;
      aboveAnchor[lane] = level * half;
      belowAnchor[lane] = level / half;
      waitingCost[lane] = 0;
      highest = Math.max(highest, node);
    }
    return highest;
  }

  void add(float amount, int reach) {
    add(value, amount, at(centre - reach, 0), at(centre + reach + 1, 0));
    if (hasDebt()) {
      add(debt, amount, at(centre - reach, 0), at(centre + reach + 1, 0));
    }
  }

  private static void add(float[] values, float amount, int start, int end) {
    for (int at = start; at < end; at++) {
      values[at] += amount;
    }
  }

  /**
   * As {@link PartialExercise} covers a call. Gives the lowest node that has any cover.
   *
   * @param sharpness from 0 for a cell's plain share to 1
   */
  int cover(ParityLevel trigger, ParityLevel anchored, float sharpness) {
    int[] nodes = new int[lanes];
    float[] fractions = new float[lanes];
    int lowest = 2 * centre;
    int highest = 0;
    for (int lane = 0; lane < lanes; lane++) {
      float position = position(trigger.logAt(volatility[lane]), anchored, lane);
      position = position > -1 ? position < 2 * centre + 1 ? position : 2 * centre + 1 : -1;
      nodes[lane] = (int) (position + 1) - 1;
      fractions[lane] = position - nodes[lane];
      lowest = Math.min(lowest, Math.max(0, nodes[lane] - 1));
      highest = Math.max(highest, Math.min(2 * centre, nodes[lane]));
    }
    Arrays.fill(cover, at(lowest, 0), at(highest + 1, 0), 0);
    Arrays.fill(cover, at(highest + 1, 0), cover.length, 1);
    for (int lane = 0; lane < lanes; lane++) {
      int node = nodes[lane];
      for (int above = node + 1; above <= highest; above++) {
        cover[at(above, lane)] = 1;
      }
      if (node >= 1 && node < 2 * centre - 1) {
        float fraction = fractions[lane];
        cover[at(node + (int) (fraction + 0.5f), lane)] += (1 - sharpness) * (0.5f - fraction);
        smoothStep(cover, node, lane, fraction, sharpness, 0);
      }
    }
    return lowest;
  }

  /**
   * Lets the holder take cash at low parities, or shares at high ones, for the last time. As in
   * {@link Smoothing}, the edge is found within its cell.
   *
   * @param side +1 to convert, and −1 to put
   * @param trigger the highest parity at which that is allowed
   */
  void exercise(int side, float cash, float trigger, int reach, int lane) {
    float shares = Math.max(0, side);
    int last = centre + side * (reach + 1);
    float held = 0;
    float heldDebt = 0;
    for (int node = last - side, at = at(node, lane);
        Math.abs(node - centre) <= reach && parity[at] <= trigger;
        node -= side, at -= side * lanes) {
      if (value[at] < cash + shares * parity[at]) {
        last = node;
        held = value[at];
        value[at] = cash + shares * parity[at];
        if (hasDebt()) {
          heldDebt = debt[at];
          debt[at] = cash;
        }
      }
    }
    int below = Math.min(last, last - side);
    if (Math.abs(2 * (below - centre) + 1) > 2 * reach - 3) {
      return;
    }
    int free = at(last - side, lane);
    float from = parity[free];
    float perParity = 1 / (parity[free + side * lanes] - from);
    float slope = (held - value[free]) * perParity;
    float gain = cash + shares * from - value[free];
    float edge = gain > 0 ? trigger : Math.min(trigger, from + gain / (slope - shares));
    float fraction = (float) Math.log(edge / parity[at(below, lane)]) / spacing[lane];
    float width = side * edge * spacing[lane];
    if (hasDebt()) {
      float debtSlope = (heldDebt - debt[free]) * perParity;
      float jump = cash - debt[free] - debtSlope * (edge - from);
      smoothStep(debt, below, lane, fraction, side * jump, -debtSlope * width);
    }
    float jump = gain + (shares - slope) * (edge - from);
    smoothStep(value, below, lane, fraction, side * jump, (shares - slope) * width);
  }

  /** Smooths the choice between a last payment and shares, which each node has made. */
  void smoothPayoff(float payment, double logPayment, ParityLevel anchored) {
    for (int lane = 0; lane < lanes; lane++) {
      float position = position(logPayment, anchored, lane);
      if (position >= 1 && position < 2 * centre - 1) {
        // The node's own choice tells, where rounding has it on the other side.
        int node = (int) (position + 0.5f);
        node -= parity[at(node, lane)] < payment ? 0 : 1;
        node = Math.max(1, Math.min(2 * centre - 2, node));
        smoothStep(value, node, lane, position - node, 0, payment * spacing[lane]);
        if (hasDebt()) {
          smoothStep(debt, node, lane, position - node, -payment, 0);
        }
      }
    }
  }

  private float position(double logParity, ParityLevel anchored, int lane) {
    return anchor[lane] + (float) (logParity - anchored.logAt(volatility[lane])) / spacing[lane];
  }

  /** As {@link Smoothing#lift}, for a barrier on the anchor. */
  void lift(Barrier barrier, int reach, int lane) {
    int side = barrier.side();
    int node = anchor[lane];
    if (Math.abs(node - side - centre) <= reach - 3 && binds(barrier, lane)) {
      float cash = side > 0 ? 0 : putCash(barrier, lane);
      float shares = side > 0 ? parity[at(node, lane)] : 0;
      float kink = shares * spacing[lane] + slopeInwards(value, cash + shares, side, lane);
      smoothStep(value, node, lane, 0, 0, kink);
      if (hasDebt()) {
        smoothStep(debt, node, lane, 0, 0, slopeInwards(debt, cash, side, lane));
      }
    }
  }

  private float slopeInwards(float[] values, float atBarrier, int side, int lane) {
    return 1.5f * (values[at(anchor[lane] - 2 * side, lane)] - atBarrier)
        - (values[at(anchor[lane] - 3 * side, lane)] - atBarrier) * (2 / 3f);
  }

  private float putCash(Barrier put, int lane) {
    return (float) put.cash() - (float) put.waitYears() * waitingCost[lane];
  }

  private boolean binds(Barrier barrier, int lane) {
    return barrier.side() > 0
        || value[at(within(centre, anchor[lane] + 1), lane)] < putCash(barrier, lane);
  }

  /** Whether a slice's values have a kink at the anchor. */
  boolean isKinked(TimeGrid.Slice slice, int lane) {
    return slice.barriers().length > 0 && binds(slice.barriers()[0], lane);
  }

  /** The first of the four nodes from which a cell is read, which are all on one side of a kink. */
  int stencil(int cell, boolean isKinked, int reach, int lane) {
    int first =
        !isKinked
            ? cell - 1
            : cell >= anchor[lane]
                ? Math.max(cell - 1, anchor[lane])
                : Math.min(cell - 1, anchor[lane] - 3);
    return Math.max(centre - reach, Math.min(centre + reach - 3, first));
  }

  /** The cubic in parity through four nodes from the first. */
  float read(float[] values, int first, int lane, float wanted) {
    int at = at(first, lane);
    float up = growth[lane];
    float down = 1 / up;
    float ratio = wanted / parity[at];
    float one = values[at + lanes] - values[at];
    float two = (values[at + 2 * lanes] - values[at + lanes]) * down;
    float three = (values[at + 3 * lanes] - values[at + 2 * lanes]) * down * down;
    float bend = two - one;
    float twist = ((three - two) * down - bend) / (up * up * up - 1);
    return values[at]
        + (ratio - 1)
            / (up - 1)
            * (one + (ratio - up) / (up * up - 1) * (bend + (ratio - up * up) * twist));
  }

  /** Starts from a mesh of twice the spacing, at its first slice. */
  void refine(FloatMesh coarse, TimeGrid.Slice slice) {
    for (int lane = 0; lane < lanes; lane++) {
      boolean isKinked = coarse.isKinked(slice, lane);
      refine(coarse, coarse.value, value, isKinked, slice.reach(), lane);
      if (hasDebt()) {
        refine(coarse, coarse.debt, debt, isKinked, slice.reach(), lane);
      }
    }
  }

  /**
   * Halfway between nodes, the cubic has the same weights wherever its four nodes are around it.
   */
  private void refine(
      FloatMesh coarse, float[] from, float[] into, boolean isKinked, int reach, int lane) {
    float half = growth[lane];
    float up = half * half;
    float down = 1 / up;
    float far = up * up;
    float outer = (half - 1) * (half - far);
    float first = outer * (half - up) / ((down - 1) * (down - up) * (down - far));
    float third = outer * (half - down) / ((up - down) * (up - 1) * (up - far));
    float fourth =
        (half - down) * (half - 1) * (half - up) / ((far - down) * (far - 1) * (far - up));
    int offset = 2 * coarse.anchor[lane] - anchor[lane];
    for (int node = offset & 1; node <= 2 * centre; node += 2) {
      into[at(node, lane)] = from[at((node + offset) >> 1, lane)];
    }
    for (int node = 1 - (offset & 1); node <= 2 * centre; node += 2) {
      int cell = (node + offset) >> 1;
      int start = coarse.stencil(cell, isKinked, reach, lane);
      int at = at(cell, lane);
      into[at(node, lane)] =
          start == cell - 1
              ? from[at]
                  + first * (from[at - lanes] - from[at])
                  + third * (from[at + lanes] - from[at])
                  + fourth * (from[at + 2 * lanes] - from[at])
              : coarse.read(from, start, lane, parity[at(node, lane)]);
    }
  }

  /** As {@link Mesh#smoothStep}. */
  private void smoothStep(
      float[] values, int node, int lane, float fraction, float jump, float kink) {
    float rest = 1 - fraction;
    float below = rest * rest * (0.5f * jump + kink * rest * (1 / 6f));
    float above = fraction * fraction * (kink * fraction * (1 / 6f) - 0.5f * jump);
    int at = at(node, lane);
    values[at - lanes] -= below * (1 / 12f);
    values[at] += below - (above - 2 * below + jump + kink * rest) * (1 / 12f);
    values[at + lanes] += above - (below - 2 * above - jump + kink * fraction) * (1 / 12f);
    values[at + 2 * lanes] -= above * (1 / 12f);
  }
}
