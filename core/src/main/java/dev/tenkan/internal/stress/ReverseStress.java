package dev.tenkan.internal.stress;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Finds the least moves that lose an amount. It sees a book only as a P&amp;L by full repricing.
 */
public record ReverseStress(double loss) {
  /** In standard deviations. Nothing further off has any likelihood worth the name. */
  public static final double FARTHEST = 100;

  private static final int RUNGS = 40;
  private static final double RUNG = 1.22;
  private static final int TRIES = 8;
  private static final int ROUNDS = 3;
  private static final int MOST_TURNS = 15;

  /** In standard deviations: wide enough to step over the lattice's roughness. */
  private static final double BUMP = 0.1;

  private static final double FIRST_LOOK = 5;

  /** A move and its P&amp;L. Where none loses enough, it is the one that loses most. */
  public record Point(double move, double pnl, boolean losesEnough) {
    private boolean isBetterThan(Point other) {
      return losesEnough != other.losesEnough
          ? losesEnough
          : losesEnough ? Math.abs(move) < Math.abs(other.move) : pnl < other.pnl;
    }
  }

  /** A mix of the past periods, in standard deviations, whose length is the point's move. */
  public record Joint(double[] mix, Point point) {}

  /** Takes the P&amp;L of some sizes of the move. */
  public Point least(UniformMove kind, UnaryOperator<double[]> pnl) {
    Point down = first(kind.least, pnl);
    Point up = first(kind.most, pnl);
    return up.isBetterThan(down) ? up : down;
  }

  /**
   * The shortest mix that loses the amount. There the slope of the P&amp;L points along the mix
   * itself, so each turn is towards the slope, as in Hasofer and Lind (1974).
   *
   * @param pnl of some mixes
   */
  public Joint likeliest(int periods, Function<double[][], double[]> pnl) {
    // A book with no delta has no slope at the start, so each period alone is tried too.
    List<double[]> starts = new ArrayList<>(List.<double[]>of(steepest(new double[periods], pnl)));
    for (int period = 0; period < 2 * periods; period++) {
      starts.add(new double[periods]);
      starts.get(period + 1)[period / 2] = period % 2 == 0 ? 1 : -1;
    }
    double[] tried =
        pnl.apply(
            starts.stream()
                .map(start -> MathArrays.scale(FIRST_LOOK, start))
                .toArray(double[][]::new));
    Joint best =
        along(
            starts.get(
                IntStream.range(0, tried.length)
                    .boxed()
                    .min(Comparator.comparingDouble(i -> tried[i]))
                    .orElseThrow()),
            pnl);
    double share = 1;
    double[] slope = steepest(best.mix, pnl);
    for (int turn = 0; turn < MOST_TURNS && share > 0.05; turn++) {
      Joint next =
          along(
              MathArrays.ebeAdd(
                  MathArrays.scale(1 - share, unit(best.mix)), MathArrays.scale(share, slope)),
              pnl);
      if (!next.point.isBetterThan(best.point)) {
        share /= 3;
      } else if (best.point.losesEnough && next.point.move > (1 - 2e-4) * best.point.move) {
        return next;
      } else {
        best = next;
        slope = steepest(best.mix, pnl);
      }
    }
    return best;
  }

  private Joint along(double[] direction, Function<double[][], double[]> pnl) {
    double[] unit = unit(direction);
    Point point =
        first(
            FARTHEST,
            lengths ->
                pnl.apply(
                    Arrays.stream(lengths)
                        .mapToObj(length -> MathArrays.scale(length, unit))
                        .toArray(double[][]::new)));
    return new Joint(MathArrays.scale(point.move, unit), point);
  }

  private static double[] steepest(double[] mix, Function<double[][], double[]> pnl) {
    double[][] near = new double[mix.length + 1][];
    Arrays.setAll(near, period -> mix.clone());
    IntStream.range(0, mix.length).forEach(period -> near[period][period] += BUMP);
    double[] found = pnl.apply(near);
    return unit(
        IntStream.range(0, mix.length)
            .mapToDouble(period -> found[mix.length] - found[period])
            .toArray());
  }

  private static double[] unit(double[] direction) {
    double length = MathArrays.safeNorm(direction);
    return length == 0 ? direction : MathArrays.scale(1 / length, direction);
  }

  /** The first move, from 0 to an end, that loses the amount. */
  private Point first(double end, UnaryOperator<double[]> pnl) {
    double[] moves =
        IntStream.range(0, RUNGS)
            .mapToDouble(rung -> end * Math.pow(RUNG, rung + 1.0 - RUNGS))
            .toArray();
    Point near = new Point(0, 0, false);
    Point far = null;
    Point worst = near;
    for (int round = 0; round <= ROUNDS; round++) {
      double[] found = pnl.apply(moves);
      for (int i = 0;
          i < moves.length && (far == null || Math.abs(moves[i]) < Math.abs(far.move));
          i++) {
        Point point = new Point(moves[i], found[i], found[i] <= -loss);
        far = point.losesEnough ? point : far;
        near = point.losesEnough ? near : point;
        worst = point.pnl < worst.pnl ? point : worst;
      }
      if (far == null) {
        return worst;
      }
      double from = near.move;
      double width = far.move - from;
      moves =
          IntStream.rangeClosed(1, TRIES)
              .mapToDouble(i -> from + width * i / (TRIES + 1))
              .toArray();
    }
    Objects.requireNonNull(far);
    double between = near.move + (far.move - near.move) * (near.pnl + loss) / (near.pnl - far.pnl);
    double confirmed = pnl.apply(new double[] {between})[0];
    // Across a jump, such as a default, nothing loses the very amount.
    return confirmed <= -(1 - 1e-6) * loss ? new Point(between, confirmed, true) : far;
  }
}
