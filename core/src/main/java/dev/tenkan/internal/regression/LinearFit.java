package dev.tenkan.internal.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Least squares on rows that an estimator has transformed.
 *
 * @param effects the fixed effects that were taken out
 */
record LinearFit(
    Design design, Panel rows, CrossProducts sums, LeastSquares solution, Absorbed effects) {
  /**
   * Numbers of fixed effects, the intercept among them.
   *
   * @param counted those that count as coefficients in the errors. Any that are nested in the
   *     clusters do not, as in Stata and fixest
   */
  record Absorbed(long all, long counted) {
    static final Absorbed NONE = new Absorbed(0, 0);
  }

  long absorbed() {
    return effects.all;
  }

  static final String OBSERVATIONS = "observations";
  static final String R2 = "r2";
  static final String ADJUSTED_R2 = "adjusted_r2";

  static LinearFit pooled(Sample sample, Panel rows, CrossProducts sums) {
    return new LinearFit(sample.design(), rows, sums, sample.solveAll(sums), Absorbed.NONE);
  }

  double degrees() {
    return (double) (sums.rows() - absorbed() - solution.rank());
  }

  double errorVariance() {
    return solution.residualSquares() / degrees();
  }

  /** About the mean, unless the formula has no intercept, as in R. */
  double totalSquares() {
    return design.hasIntercept() && absorbed() == 0
        ? solution.squaresAboutFirst()
        : sums.squares(design.size());
  }

  Residuals residuals(Specification.Errors errors, int lags, Periods calendar) {
    double[] coefficients = solution.coefficients();
    double[][] inverse = solution.inverse();
    return rows.tally(() -> new Residuals(coefficients, inverse, errors, lags, calendar));
  }

  /** Of the columns that the fit kept. A negative variance gives no standard error. */
  List<Fit.Coefficient> coefficients(double[] variances, double degrees) {
    double[] estimates = solution.coefficients();
    Set<Integer> explained = solution.explained().boxed().collect(Collectors.toSet());
    return IntStream.range(0, estimates.length)
        .filter(column -> !explained.contains(column))
        .mapToObj(
            column ->
                new Fit.Coefficient(
                    design.name(column), estimates[column], Math.sqrt(variances[column]), degrees))
        .toList();
  }

  List<Fit.Statistic> statistics() {
    return statistics(solution.residualSquares());
  }

  /** For the residual squares of any estimates on these rows. */
  List<Fit.Statistic> statistics(double squares) {
    double unexplained = squares / totalSquares();
    double count = (double) sums.rows();
    List<Fit.Statistic> statistics =
        new ArrayList<>(
            List.of(
                new Fit.Statistic(OBSERVATIONS, count),
                new Fit.Statistic(R2, 1 - unexplained),
                new Fit.Statistic(
                    ADJUSTED_R2,
                    1 - unexplained * (count - (design.hasIntercept() ? 1 : 0)) / degrees()),
                new Fit.Statistic("residual_sd", Math.sqrt(squares / degrees()))));
    if (design.constantParts().length > 0) {
      statistics.add(new Fit.Statistic("centred_r2", 1 - squares / squaresAboutDummies()));
    }
    return statistics;
  }

  private double squaresAboutDummies() {
    double withResponse = 0;
    double withItself = 0;
    for (int part : design.constantParts()) {
      withResponse += sums.get(part, design.size()).doubleValue();
      for (int other : design.constantParts()) {
        withItself += sums.get(Math.min(part, other), Math.max(part, other)).doubleValue();
      }
    }
    return sums.squares(design.size()) - withResponse * withResponse / withItself;
  }

  /** The overall result, with the standard errors that were asked for. */
  Fit report(Sample sample, double errorVariance, double degrees, List<Fit.Statistic> statistics) {
    Specification specification = sample.specification();
    int lags =
        specification.lagsFor(
            sample.layout().hasEntities()
                ? sample.census().longest()
                : sample.census().periods().length);
    Residuals residuals = residuals(specification.errors(), lags, sample.layout().periods());
    List<Fit.Coefficient> coefficients =
        coefficients(variances(sample, residuals, errorVariance), degrees(sample, degrees));
    for (Fit.Coefficient coefficient : coefficients) {
      if (Double.isNaN(coefficient.standardError())) {
        sample.doubt(
            coefficient.term(),
            specification.errors() == Specification.Errors.TWO_WAY
                ? "its two-way variance is negative or 0, so it has no standard error"
                : "its %s variance is 0 by construction, so it has no standard error; it needs more clusters"
                    .formatted(specification.errors()));
      }
    }
    List<Fit.Statistic> all = new ArrayList<>(statistics);
    if (sample.isOrdered() && sample.census().longest() > 1) {
      all.add(new Fit.Statistic("durbin_watson", residuals.durbinWatson()));
    }
    if (specification.errors().hasLags()) {
      all.add(new Fit.Statistic("lags", lags));
    }
    return new Fit(null, coefficients, all);
  }

  private double[] variances(Sample sample, Residuals residuals, double errorVariance) {
    Specification.Errors errors = sample.specification().errors();

    double[] variances =
        residuals.variances(
            (double) sums.rows(),
            solution.rank() + (double) effects.counted,
            errorVariance,
            sample.specification().formula().hasBars());
    double[][] inverse = solution.inverse();
    // What is left of scores that cancel within every cluster is rounding.
    Arrays.setAll(
        variances,
        i ->
            errors != Specification.Errors.CLASSICAL
                    && variances[i] < 1e-16 * errorVariance * inverse[i][i]
                ? Double.NaN
                : variances[i]);
    return variances;
  }

  private static double degrees(Sample sample, double unclustered) {
    Specification.Errors errors = sample.specification().errors();
    double clusters =
        Math.min(
            errors.clustersEntities()
                ? (double) sample.census().entities()
                : Double.POSITIVE_INFINITY,
            errors.sumsPeriods() ? sample.census().periods().length : Double.POSITIVE_INFINITY);
    return Double.isInfinite(clusters) ? unclustered : clusters - 1;
  }

  /** The classical test that every slope is 0. Empty where there is no slope. */
  List<Fit.Statistic> slopeTest() {
    int slopes = solution.rank() - (design.hasIntercept() && absorbed() == 0 ? 1 : 0);
    return slopes == 0
        ? List.of()
        : List.of(
            Fit.Statistic.nested(
                "slopes_f_test",
                totalSquares(),
                degrees() + slopes,
                solution.residualSquares(),
                degrees()));
  }
}
