package dev.tenkan.internal.regression;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * What standard errors and Durbin-Watson need from residuals. A row's score is its pull on the
 * estimates, so each covariance is a sum of products of scores, and no sandwich loses digits.
 *
 * <p>The score of a row x with the residual e is s = (XᵀX)⁻¹ x e. Before any factor for small
 * samples, the covariance is Σ s sᵀ over rows (White, 1980), or over the sums of clusters. Newey
 * and West (1987) add the products of scores that are j periods apart, with the weight 1 − j /
 * (lags + 1), and Driscoll and Kraay (1998) do so for each period's sum.
 */
final class Residuals implements Panel.Tally<Residuals> {
  private final double[] coefficients;
  private final double[][] inverse;
  private final Specification.Errors errors;
  private final int lags;
  private final Periods calendar;
  private final double[] byRow;
  private final double[] byEntity;
  private final @Nullable PeriodSums byPeriod;

  /** For two-way errors: the products of all pairs of scores by entity, less those by row. */
  private final double[][] acrossRows;

  private long entities;
  private double squares;
  private double squaredSteps;

  Residuals(
      double[] coefficients,
      double[][] inverse,
      Specification.Errors errors,
      int lags,
      Periods calendar) {
    this.coefficients = coefficients;
    this.inverse = inverse;
    this.errors = errors;
    this.lags = lags;
    this.calendar = calendar;
    byRow = new double[coefficients.length];
    byEntity = new double[coefficients.length];
    acrossRows =
        new double[errors == Specification.Errors.TWO_WAY ? coefficients.length : 0]
            [coefficients.length];
    byPeriod = errors.sumsPeriods() ? new PeriodSums(calendar.size(), coefficients.length) : null;
  }

  @Override
  public void add(Series series) {
    double[] residuals = series.residuals(coefficients);
    entities++;
    for (int row = 0; row < residuals.length; row++) {
      double step = row == 0 ? 0 : residuals[row] - residuals[row - 1];
      squares += residuals[row] * residuals[row];
      squaredSteps += step * step;
    }
    if (errors == Specification.Errors.CLASSICAL) {
      return;
    }
    double[][] scores = new double[coefficients.length][residuals.length];
    for (int term = 0; term < scores.length; term++) {
      for (int column = 0; column < scores.length; column++) {
        for (int row = 0; row < residuals.length; row++) {
          scores[term][row] += inverse[term][column] * series.columns[column][row] * residuals[row];
        }
      }
      double total = StatUtils.sum(scores[term]);
      byEntity[term] += total * total;
      byRow[term] +=
          bartlett(
              scores[term],
              series.periods,
              errors == Specification.Errors.NEWEY_WEST ? lags : 0,
              calendar);
    }
    double[] totals = Arrays.stream(scores).mapToDouble(StatUtils::sum).toArray();
    for (int term = 0; term < acrossRows.length; term++) {
      for (int other = 0; other <= term; other++) {
        acrossRows[term][other] +=
            totals[term] * totals[other] - product(scores[term], scores[other]);
      }
    }
    if (byPeriod != null) {
      byPeriod.add(series.with(scores));
    }
  }

  @Override
  public void merge(Residuals other) {
    Arrays.setAll(acrossRows, term -> MathArrays.ebeAdd(acrossRows[term], other.acrossRows[term]));
    entities += other.entities;
    squares += other.squares;
    squaredSteps += other.squaredSteps;
    for (int term = 0; term < byRow.length; term++) {
      byRow[term] += other.byRow[term];
      byEntity[term] += other.byEntity[term];
    }
    if (byPeriod != null) {
      byPeriod.merge(Objects.requireNonNull(other.byPeriod));
    }
  }

  private static double product(double[] some, double[] others) {
    double sum = 0;
    for (int row = 0; row < some.length; row++) {
      sum += some[row] * others[row];
    }
    return sum;
  }

  /**
   * Negative eigenvalues of the two-way covariance are taken as 0 (Cameron, Gelbach and Miller,
   * 2011).
   */
  private double[] twoWayAsFixest(Series totals, double factor) {
    RealMatrix covariance = MatrixUtils.createRealMatrix(byRow.length, byRow.length);
    for (int term = 0; term < byRow.length; term++) {
      for (int other = 0; other <= term; other++) {
        double value =
            factor
                * (acrossRows[term][other] + product(totals.columns[term], totals.columns[other]));
        covariance.setEntry(term, other, value);
        covariance.setEntry(other, term, value);
      }
    }
    EigenDecomposition parts = new EigenDecomposition(covariance);
    return IntStream.range(0, byRow.length)
        .mapToDouble(
            term ->
                covariance.getEntry(term, term) <= 0
                    ? 0
                    : covariance.getEntry(term, term)
                        - IntStream.range(0, byRow.length)
                            .mapToDouble(
                                k ->
                                    Math.min(0, parts.getRealEigenvalue(k))
                                        * Math.pow(parts.getV().getEntry(term, k), 2))
                            .sum())
        .toArray();
  }

  /** The variance of a sum of scores, by Newey and West. A gap counts towards a lag. */
  static double bartlett(double[] scores, int[] periods, int lags, Periods calendar) {
    double sum = 0;
    for (int row = 0; row < scores.length; row++) {
      sum += scores[row] * scores[row];
      for (int past = row - 1; lags > 0 && past >= 0; past--) {
        long distance = calendar.between(periods[past], periods[row]);
        if (distance > lags) {
          break;
        }
        sum += 2 * (1 - distance / (lags + 1.0)) * scores[row] * scores[past];
      }
    }
    return sum;
  }

  /** Of one row, whose last value is its response. */
  static double[] scores(double[] row, double[] coefficients, double[][] inverse) {
    double residual = row[coefficients.length];
    for (int column = 0; column < coefficients.length; column++) {
      residual -= coefficients[column] * row[column];
    }
    double[] scores = new double[coefficients.length];
    for (int term = 0; term < scores.length; term++) {
      for (int column = 0; column < scores.length; column++) {
        scores[term] += inverse[term][column] * row[column] * residual;
      }
    }
    return scores;
  }

  double squares() {
    return squares;
  }

  double durbinWatson() {
    return squaredSteps / squares;
  }

  /**
   * The variance of each estimate.
   *
   * @param terms the K of the small-sample factors
   * @param errorVariance what classical errors take the errors' variance to be
   * @param hasOneFactor whether two-way errors take that of the fewer clusters for all their parts,
   *     as in fixest, and not each its own, as in sandwich
   */
  double[] variances(double rows, double terms, double errorVariance, boolean hasOneFactor) {
    Series totals = byPeriod == null ? null : byPeriod.series();
    if (errors == Specification.Errors.TWO_WAY && hasOneFactor && totals != null) {
      return twoWayAsFixest(
          totals,
          clusterFactor((double) Math.min(entities, totals.size()), rows, terms, true, "cluster"));
    }
    double[] variances = new double[coefficients.length];
    for (int term = 0; term < variances.length; term++) {
      double white = byRow[term] * rows / (rows - terms);
      double entity =
          byEntity[term]
              * clusterFactor((double) entities, rows, terms, errors.clustersEntities(), "entity");
      double summed =
          totals == null ? 0 : bartlett(totals.columns[term], totals.periods, lags, calendar);
      double time =
          totals == null ? 0 : summed * clusterFactor(totals.size(), rows, terms, true, "period");
      variances[term] =
          switch (errors) {
            case AUTO -> throw new IllegalStateException("auto errors were not chosen");
            case CLASSICAL -> errorVariance * inverse[term][term];
            case WHITE -> white;
            case CLUSTER_ENTITY -> entity;
            case CLUSTER_TIME -> time;
            case TWO_WAY -> entity + time - white;
            case NEWEY_WEST -> byRow[term];
            case DRISCOLL_KRAAY -> summed;
            case BOOTSTRAP, SHANKEN ->
                throw new IllegalStateException(errors + " errors are not made of scores");
          };
    }
    return variances;
  }

  private double clusterFactor(
      double clusters, double rows, double terms, boolean isUsed, String noun) {
    if (isUsed && clusters < 2) {
      throw new RegressionException(errors + " errors need more than one " + noun);
    }
    return clusters / (clusters - 1) * (rows - 1) / (rows - terms);
  }
}
