package dev.tenkan.internal.regression;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Takes fixed effects out of a panel's columns. Those of entities go within each series. With M
 * that step, D the dummies of all the others, and x a column, the rest solve
 *
 * <pre>Dᵀ M D a = Dᵀ M x</pre>
 *
 * <p>by conjugate gradients, with one pass over the panel for each step. Only a is on the driver.
 *
 * @param width how many columns to clear, of which the first is the root of the weights
 */
record Absorption(List<Effect.Levels> effects, boolean hasEntityEffects, int width)
    implements Serializable {
  /** Of a column's length. A slope's error is of the square of this. */
  private static final double TOLERANCE = 1e-10;

  /** The share of its squares that may be left of a column which the effects explain. */
  static final double LEFT_OF_EXPLAINED = 1e-15;

  private static final int MOST_STEPS = 2000;

  /** Those columns alone, with the first as zeros. */
  Panel cleared(Panel rows) {
    double[][] found = effects.isEmpty() ? new double[width][0] : solve(rows);
    return rows.map(
        series -> {
          int[][] levels = levels(series);
          double[][] columns = new double[width][];
          Arrays.setAll(
              columns,
              column ->
                  column == 0
                      ? new double[series.size()]
                      : within(
                          series,
                          MathArrays.ebeSubtract(
                              series.columns[column], spread(series, levels, found[column]))));
          return series.with(columns);
        });
  }

  private int size() {
    return effects.stream().mapToInt(Effect.Levels::count).sum();
  }

  /** By effect and row, numbered through all effects. */
  private int[][] levels(Series series) {
    int[][] levels = new int[effects.size()][];
    int first = 0;
    for (int effect = 0; effect < levels.length; effect++) {
      levels[effect] = effects.get(effect).of(series);
      for (int row = 0; first > 0 && row < series.size(); row++) {
        levels[effect][row] += first;
      }
      first += effects.get(effect).count();
    }
    return levels;
  }

  /** D a. */
  private static double[] spread(Series series, int[][] levels, double[] byLevel) {
    double[] values = new double[series.size()];
    double[] roots = series.columns[0];
    for (int[] effect : levels) {
      for (int row = 0; row < values.length; row++) {
        values[row] += roots[row] * byLevel[effect[row]];
      }
    }
    return values;
  }

  /** M x, in place. */
  private double[] within(Series series, double[] values) {
    double[] roots = series.columns[0];
    double weight = 0;
    double sum = 0;
    for (int row = 0; hasEntityEffects && row < values.length; row++) {
      weight += roots[row] * roots[row];
      sum += roots[row] * values[row];
    }
    for (int row = 0; hasEntityEffects && row < values.length; row++) {
      values[row] -= roots[row] * (sum / weight);
    }
    return values;
  }

  private double[][] solve(Panel rows) {
    Sums start = rows.tally(() -> new Sums(this, null));
    double[] weights = start.byLevel[0];
    double[][] rest = start.byLevel;
    double[][] found = new double[width][size()];
    double[][] directions = new double[width][size()];
    double[] norms = new double[width];
    for (int step = 0; step < MOST_STEPS; step++) {
      boolean isDone = true;
      for (int column = 1; column < width; column++) {
        double[] own = rest[column];
        double[] scaled =
            IntStream.range(0, own.length)
                .mapToDouble(level -> weights[level] > 0 ? own[level] / weights[level] : 0)
                .toArray();
        double norm = MathArrays.linearCombination(own, scaled);
        boolean isSolved = norm <= TOLERANCE * TOLERANCE * start.squares[column];
        directions[column] =
            isSolved
                ? new double[own.length]
                : MathArrays.ebeAdd(
                    scaled,
                    MathArrays.scale(step == 0 ? 0 : norm / norms[column], directions[column]));
        norms[column] = norm;
        isDone &= isSolved;
      }
      if (isDone) {
        return found;
      }
      double[][] moved = rows.tally(() -> new Sums(this, directions)).byLevel;
      for (int column = 1; column < width; column++) {
        double curvature = MathArrays.linearCombination(directions[column], moved[column]);
        double length = curvature > 0 ? norms[column] / curvature : 0;
        found[column] =
            MathArrays.ebeAdd(found[column], MathArrays.scale(length, directions[column]));
        rest[column] =
            curvature > 0
                ? MathArrays.ebeSubtract(rest[column], MathArrays.scale(length, moved[column]))
                : new double[size()];
      }
    }
    throw new RegressionException(
        "the effects are too weakly connected to be told apart in "
            + MOST_STEPS
            + " steps; absorb fewer");
  }

  /**
   * Dᵀ M x for each column, or Dᵀ M D p for some directions p. The first column has each level's
   * weight.
   */
  private static final class Sums implements Panel.Tally<Sums> {
    private final Absorption of;
    private final transient double @Nullable [][] directions;
    private final double[][] byLevel;
    private final double[] squares;

    Sums(Absorption of, double @Nullable [][] directions) {
      this.of = of;
      this.directions = directions;
      byLevel = new double[of.width][of.size()];
      squares = new double[of.width];
    }

    @Override
    public void add(Series series) {
      int[][] levels = of.levels(series);
      double[] roots = series.columns[0];
      for (int column = directions == null ? 0 : 1; column < of.width; column++) {
        double[] values =
            column == 0
                ? roots
                : of.within(
                    series,
                    directions == null
                        ? series.columns[column].clone()
                        : spread(series, levels, directions[column]));
        squares[column] += directions == null ? StatUtils.sumSq(values) : 0;
        double[] sums = byLevel[column];
        for (int[] effect : levels) {
          for (int row = 0; row < values.length; row++) {
            sums[effect[row]] += roots[row] * values[row];
          }
        }
      }
    }

    @Override
    public void merge(Sums other) {
      Arrays.setAll(byLevel, column -> MathArrays.ebeAdd(byLevel[column], other.byLevel[column]));
      Arrays.setAll(squares, column -> squares[column] + other.squares[column]);
    }
  }
}
