package dev.tenkan.internal.book;

import dev.tenkan.internal.risk.TailRisk;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * The quantities x of some instruments that make a book's ES least. With L its loss in each of n
 * scenarios, and α the tail's share, Rockafellar and Uryasev (2000) minimise
 *
 * <pre>a + Σ max(0, L(x) − a) / (n α)</pre>
 *
 * <p>over x and a. Newton's method does that with the corner of max rounded, ever less.
 *
 * @param unseenAfter the ES where each half of the scenarios has the hedge that was fitted to the
 *     other
 */
public record BestHedge(double[] quantities, double before, double after, double unseenAfter) {
  /** In standard deviations of the book's P&amp;L. */
  private static final double WIDEST_CORNER = 1;

  private static final double SHARPEST_CORNER = 1e-7;

  /** Of instruments that move alike, it takes the smallest quantities. */
  private static final double RIDGE = 1e-10;

  /** A hedge so many times as risky as the book is a bet that these scenarios cannot lose. */
  private static final double LARGEST = 1e4;

  private static final int MOST_STEPS = 60;

  /**
   * Takes the P&amp;L of the book, and that of one unit of each instrument, which must move.
   *
   * @return empty if some mix gains even in its own tail, so that there is no least ES
   */
  public static Optional<BestHedge> of(double[] book, List<double[]> units, double confidence) {
    double[] all = fit(book, units, confidence, scenario -> true);
    double[] even = fit(book, units, confidence, scenario -> scenario % 2 == 0);
    double[] odd = fit(book, units, confidence, scenario -> scenario % 2 == 1);
    double size = deviation(book);
    if (IntStream.range(0, all.length)
        .anyMatch(i -> !(Math.abs(all[i]) * deviation(units.get(i)) < LARGEST * size))) {
      return Optional.empty();
    }
    ToDoubleFunction<IntFunction<double[]>> shortfall =
        hedges ->
            TailRisk.of(
                    IntStream.range(0, book.length)
                        .mapToDouble(
                            s ->
                                book[s]
                                    + IntStream.range(0, all.length)
                                        .mapToDouble(i -> hedges.apply(s)[i] * units.get(i)[s])
                                        .sum())
                        .toArray(),
                    confidence)
                .expectedShortfall();
    return Optional.of(
        new BestHedge(
            all,
            TailRisk.of(book, confidence).expectedShortfall(),
            shortfall.applyAsDouble(s -> all),
            shortfall.applyAsDouble(s -> s % 2 == 0 ? odd : even)));
  }

  public static double deviation(double[] pnl) {
    return Math.sqrt(StatUtils.populationVariance(pnl));
  }

  private static double[] fit(
      double[] book, List<double[]> units, double confidence, IntPredicate isUsed) {
    double size = deviation(book);
    double[] scales = units.stream().mapToDouble(BestHedge::deviation).toArray();
    int[] used = IntStream.range(0, book.length).filter(isUsed).toArray();
    // The last unknown is a, which lowers every loss alike.
    double[][] gains =
        IntStream.of(used)
            .mapToObj(
                s ->
                    IntStream.rangeClosed(0, scales.length)
                        .mapToDouble(i -> i == scales.length ? 1 : units.get(i)[s] / scales[i])
                        .toArray())
            .toArray(double[][]::new);
    Rounded problem =
        new Rounded(
            IntStream.of(used).mapToDouble(s -> -book[s] / size).toArray(),
            gains,
            1 / (used.length * (1 - confidence)));
    double[] x = new double[scales.length + 1];
    for (double corner = WIDEST_CORNER; corner > SHARPEST_CORNER; corner /= 4) {
      x = problem.least(x, corner);
    }
    double[] found = x;
    return IntStream.range(0, scales.length)
        .mapToDouble(i -> found[i] * size / scales[i])
        .toArray();
  }

  /** With max(0, u) as c ln(1 + exp(u / c)). */
  private record Rounded(double[] losses, double[][] gains, double weight) {
    double[] least(double[] start, double corner) {
      double[] x = start;
      double value = value(x, corner);
      for (int step = 0; step < MOST_STEPS; step++) {
        double[] direction = newton(x, corner);
        double[] next = x;
        double lower = value;
        for (double length = 1; lower >= value && length > 1e-14; length /= 4) {
          next = MathArrays.ebeAdd(x, MathArrays.scale(-length, direction));
          lower = value(next, corner);
        }
        if (!(lower < value - 1e-4 * corner)) {
          return lower < value ? next : x;
        }
        x = next;
        value = lower;
      }
      return x;
    }

    private double excess(double[] x, int scenario) {
      double excess = losses[scenario];
      for (int i = 0; i < x.length; i++) {
        excess -= x[i] * gains[scenario][i];
      }
      return excess;
    }

    private double value(double[] x, double corner) {
      double sum = 0;
      for (int s = 0; s < losses.length; s++) {
        double u = excess(x, s) / corner;
        sum += Math.max(0, u) + (Math.abs(u) > 40 ? 0 : Math.log1p(Math.exp(-Math.abs(u))));
      }
      return x[x.length - 1] + weight * corner * sum + RIDGE * StatUtils.sumSq(x) / 2;
    }

    private double[] newton(double[] x, double corner) {
      double[] slope = MathArrays.scale(RIDGE, x);
      slope[x.length - 1] += 1;
      double[][] curvature = new double[x.length][x.length];
      for (int s = 0; s < losses.length; s++) {
        double share = 1 / (1 + Math.exp(-excess(x, s) / corner));
        double bend = weight * share * (1 - share) / corner;
        for (int i = 0; share > 1e-18 && i < x.length; i++) {
          slope[i] -= weight * share * gains[s][i];
          for (int j = 0; j < x.length; j++) {
            curvature[i][j] += bend * gains[s][i] * gains[s][j];
          }
        }
      }
      IntStream.range(0, x.length).forEach(i -> curvature[i][i] += RIDGE + 1e-13 * curvature[i][i]);
      return new LUDecomposition(new Array2DRowRealMatrix(curvature, false), 0)
          .getSolver()
          .solve(new ArrayRealVector(slope, false))
          .toArray();
    }
  }
}
