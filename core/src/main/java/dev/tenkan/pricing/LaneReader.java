package dev.tenkan.pricing;

/**
 * Reads one lane of a mesh at many parities, by the cubic of {@link Interpolation}. Away from
 * barriers the four nodes are in the same ratios everywhere, so most of that work is done once.
 */
final class LaneReader {
  /** Beyond this, nodes are no longer evenly spaced. */
  private static final double WIDEST = 1e90;

  private final Mesh mesh;
  private final TimeGrid.Slice slice;
  private final Interpolation nearBarriers = new Interpolation();
  private int lane;

  /** The nodes that no barrier comes between. */
  int lowest;

  int highest;

  private double forcedFrom;
  private double up;
  private double down;
  private double perFirst;
  private double perThird;
  private double perFourth;

  /** Of the parity read last, near which the next one usually is. */
  private int cell;

  double value;
  double debt;

  LaneReader(Mesh mesh, TimeGrid.Slice slice) {
    this.mesh = mesh;
    this.slice = slice;
  }

  void turnTo(int next) {
    lane = next;
    lowest = mesh.centre - slice.reach();
    highest = mesh.centre + slice.reach();
    forcedFrom = Double.POSITIVE_INFINITY;
    for (Barrier barrier : slice.barriers()) {
      int inside = mesh.nodeInside(barrier, lane);
      if (barrier.binds(mesh, mesh.within(slice.reach(), inside), lane)) {
        int usable = Interpolation.lastUsable(mesh, barrier, inside, barrier.side(), lane);
        highest = barrier.side() > 0 ? Math.min(highest, usable) : highest;
        lowest = barrier.side() < 0 ? Math.max(lowest, usable) : lowest;
      }
      if (barrier.kind() == Barrier.Kind.FORCED_CONVERSION) {
        forcedFrom = mesh.parityOf(barrier.level(), lane);
      }
    }
    cell = lowest + 1;
    up = 1 + mesh.rise[lane];
    down = 1 / up;
    double far = up * up;
    perFirst = 1 / ((down - 1) * (down - up) * (down - far));
    perThird = 1 / ((up - down) * (up - 1) * (up - far));
    perFourth = 1 / ((far - down) * (far - 1) * (far - up));
  }

  /** Sets {@link #value} and {@link #debt}. */
  void read(double wanted) {
    // Only the far tails, or states that they alone reach, can jump off the mesh.
    double least = parityAt(mesh.centre - slice.reach() - 1);
    double most = parityAt(mesh.centre + slice.reach() + 1);
    double parity = wanted < least ? least : wanted > most ? most : wanted;
    if (parity >= forcedFrom) {
      value = parity;
      debt = 0;
    } else if (highest - lowest >= 3
        && most < WIDEST
        && least > 1 / WIDEST
        && parity >= parityAt(lowest + 1)
        && parity < parityAt(highest - 1)) {
      readBetweenNodes(parity);
    } else {
      nearBarriers.focus(mesh, slice, lane, parity);
      value = nearBarriers.value();
      debt = nearBarriers.debt();
    }
  }

  private void readBetweenNodes(double parity) {
    while (parity >= parityAt(cell + 1)) {
      cell++;
    }
    while (parity < parityAt(cell)) {
      cell--;
    }
    double ratio = parity / parityAt(cell);
    double outer = (ratio - 1) * (ratio - up * up);
    double first = outer * (ratio - up) * perFirst;
    double third = outer * (ratio - down) * perThird;
    double fourth = (ratio - down) * (ratio - 1) * (ratio - up) * perFourth;
    value = cubic(mesh.value, mesh.at(cell, lane), mesh.lanes, first, third, fourth);
    debt = cubic(mesh.debt, mesh.at(cell, lane), mesh.lanes, first, third, fourth);
  }

  private double parityAt(int node) {
    return mesh.parity[mesh.at(node, lane)];
  }

  /** Takes the place of the second of four nodes, and the weights of the others. */
  static double cubic(
      double[] values, int second, int stride, double first, double third, double fourth) {
    double base = values[second];
    return base
        + first * (values[second - stride] - base)
        + third * (values[second + stride] - base)
        + fourth * (values[second + 2 * stride] - base);
  }
}
