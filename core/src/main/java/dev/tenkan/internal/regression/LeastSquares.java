package dev.tenkan.internal.regression;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;

/**
 * The fit of the last column on the others. The Cholesky factor of their cross products is the R of
 * their QR decomposition. A column that those before it explain is left out, and is named.
 */
final class LeastSquares {
  /** A column is explained if 1e-11 of its length is left: far more than rounding leaves. */
  private static final double LEAST_SHARE_OF_SQUARES = 1e-22;

  private final int size;
  private final DD[][] factor;
  private final List<Integer> kept = new ArrayList<>();
  private final double residualSquares;

  LeastSquares(CrossProducts sums) {
    this(sums, sums);
  }

  /**
   * Fits columns from which effects were taken.
   *
   * @param original the columns as they were, which tell what is mere rounding
   */
  LeastSquares(CrossProducts sums, CrossProducts original) {
    this(sums, original, 0);
  }

  /** Takes the share of a column's squares that an iteration may have left. */
  LeastSquares(CrossProducts sums, CrossProducts original, double noise) {
    size = sums.size() - 1;
    factor = new DD[size + 1][size];
    double rest = 0;
    for (int i = 0; i <= size; i++) {
      if (!Double.isFinite(sums.squares(i))) {
        throw new RegressionException("some values are too large to be squared");
      }
      DD pivot = eliminate(sums, i);
      rest = pivot.doubleValue();
      if (i < size && rest > Math.max(noise, LEAST_SHARE_OF_SQUARES) * original.squares(i)) {
        factor[i][i] = pivot.sqrt();
        kept.add(i);
      }
    }
    residualSquares = Math.max(0, rest);
  }

  private DD eliminate(CrossProducts sums, int i) {
    DD pivot = sums.get(i, i);
    for (int n = 0; n < kept.size(); n++) {
      int j = kept.get(n);
      DD rest = sums.get(i, j);
      for (int earlier : kept.subList(0, n)) {
        rest = rest.subtract(factor[i][earlier].multiply(factor[j][earlier]));
      }
      factor[i][j] = rest.divide(factor[j][j]);
      pivot = pivot.subtract(factor[i][j].square());
    }
    return pivot;
  }

  int rank() {
    return kept.size();
  }

  /** The columns that were left out, in order. */
  IntStream explained() {
    return IntStream.range(0, size).filter(column -> factor[column][column] == null);
  }

  double residualSquares() {
    return residualSquares;
  }

  /** The residual squares of a fit on the first column alone. */
  double squaresAboutFirst() {
    return residualSquares
        + kept.stream().skip(1).mapToDouble(j -> factor[size][j].square().doubleValue()).sum();
  }

  /** With 0 for a column that was left out. */
  double[] coefficients() {
    return backwards(factor[size]);
  }

  /** The inverse of the regressors' cross products, with zeros for a column that was left out. */
  double[][] inverse() {
    double[][] inverse = new double[size][size];
    for (int unit : kept) {
      DD[] solved = new DD[size];
      for (int n = 0; n < kept.size(); n++) {
        int i = kept.get(n);
        DD rest = i == unit ? DD.ONE : DD.ZERO;
        for (int earlier : kept.subList(0, n)) {
          rest = rest.subtract(factor[i][earlier].multiply(solved[earlier]));
        }
        solved[i] = rest.divide(factor[i][i]);
      }
      inverse[unit] = backwards(solved);
    }
    return inverse;
  }

  private double[] backwards(DD[] right) {
    DD[] solved = new DD[size];
    double[] rounded = new double[size];
    for (int n = kept.size() - 1; n >= 0; n--) {
      int i = kept.get(n);
      DD rest = right[i];
      for (int later : kept.subList(n + 1, kept.size())) {
        rest = rest.subtract(factor[later][i].multiply(solved[later]));
      }
      solved[i] = rest.divide(factor[i][i]);
      rounded[i] = solved[i].doubleValue();
    }
    return rounded;
  }
}
