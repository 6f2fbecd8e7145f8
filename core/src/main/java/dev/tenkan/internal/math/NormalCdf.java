package dev.tenkan.internal.math;

import org.apache.commons.numbers.gamma.Erfc;

/**
 * The normal distribution function to 1e-11, for a lattice that asks at every node. A series from
 * the nearest point of a table is ten times as quick as the library's function that fills it.
 */
public final class NormalCdf {
  /** From this far out, it is 0 or 1. */
  public static final double CERTAIN = 7;

  private static final int POINTS_IN_A_UNIT = 64;
  private static final double[] VALUES = new double[(int) (2 * CERTAIN * POINTS_IN_A_UNIT) + 1];
  private static final double[] DENSITIES = new double[VALUES.length];

  static {
    for (int point = 0; point < VALUES.length; point++) {
      double x = place(point);
      VALUES[point] = Erfc.value(-x / Math.sqrt(2)) / 2;
      DENSITIES[point] = StrictMath.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);
    }
  }

  private NormalCdf() {}

  private static double place(int point) {
    return (double) point / POINTS_IN_A_UNIT - CERTAIN;
  }

  public static double at(double x) {
    if (Math.abs(x) >= CERTAIN) {
      return x > 0 ? 1 : 0;
    }
    int point = (int) ((x + CERTAIN) * POINTS_IN_A_UNIT + 0.5);
    double near = place(point);
    double off = x - near;
    double square = near * near;
    double bends = (square - 1) * (1.0 / 6) + off * near * (3 - square) * (1.0 / 24);
    return VALUES[point] + DENSITIES[point] * off * (1 + off * (off * bends - near / 2));
  }
}
