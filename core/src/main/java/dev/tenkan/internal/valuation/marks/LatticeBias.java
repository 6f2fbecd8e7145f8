package dev.tenkan.internal.valuation.marks;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * The part of a coarse lattice's error that comes from its Greeks, which are a little off the full
 * lattice's. It is fitted by least squares in trial scenarios, and is held at their widest move, so
 * that it stays small however far a scenario goes.
 *
 * @param slopes by driver, such as the change of parity
 * @param widest likewise
 * @param residual the norm of the trials' errors that it leaves, allowing for what was fitted
 */
record LatticeBias(double[] slopes, double[] widest, double residual) {
  /** Keeps drivers that move alike from taking large slopes of opposite signs. */
  private static final double RIDGE = 1e-4;

  /** Takes the moves by driver and then by trial, and what the full lattice adds in each trial. */
  static LatticeBias of(double[][] drivers, double[] errors) {
    int count = drivers.length;
    RealMatrix products = new Array2DRowRealMatrix(count, count);
    double[] norms = Arrays.stream(drivers).mapToDouble(MathArrays::safeNorm).toArray();
    double[] withErrors = new double[count];
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        products.setEntry(
            i, j, i == j ? 1 + RIDGE : cosine(drivers[i], drivers[j], norms[i] * norms[j]));
      }
      withErrors[i] = cosine(drivers[i], errors, norms[i]);
    }
    double[] slopes =
        new LUDecomposition(products).getSolver().solve(new ArrayRealVector(withErrors)).toArray();
    Arrays.setAll(slopes, i -> norms[i] == 0 ? 0 : slopes[i] / norms[i]);
    double[] widest =
        Arrays.stream(drivers)
            .mapToDouble(moves -> Math.max(StatUtils.max(moves), -StatUtils.min(moves)))
            .toArray();
    double[] explained = new double[errors.length];
    new LatticeBias(slopes, widest, 0).addTo(explained, drivers);
    long fitted = Arrays.stream(norms).filter(norm -> norm > 0).count();
    return new LatticeBias(
        slopes,
        widest,
        MathArrays.distance(errors, explained) * errors.length / (double) (errors.length - fitted));
  }

  private static double cosine(double[] one, double[] other, double norms) {
    return norms == 0 ? 0 : MathArrays.linearCombination(one, other) / norms;
  }

  void addTo(double[] pnl, double[][] drivers) {
    for (int driver = 0; driver < slopes.length; driver++) {
      double most = widest[driver];
      double slope = slopes[driver];
      double[] moves = drivers[driver];
      for (int i = 0; i < pnl.length; i++) {
        pnl[i] += slope * Math.max(-most, Math.min(most, moves[i]));
      }
    }
  }
}
