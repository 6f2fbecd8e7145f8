package dev.tenkan.internal.regression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** One regression for each entity. Overall: their mean, and the test that one would do for all. */
final class ByEntity implements Panel.Tally<ByEntity> {
  private final Design design;
  private final Specification specification;
  private final Periods calendar;
  private final Map<String, Fit> fits = new HashMap<>();
  private final Map<String, String> skipped = new HashMap<>();
  private final CrossProducts pooled;
  private double residualSquares;

  /** For two-way errors: by period, the sums of the entities' scores and then of their squares. */
  private final @Nullable PeriodSums scores;

  private ByEntity(Design design, Specification specification, Periods calendar) {
    this.design = design;
    this.specification = specification;
    this.calendar = calendar;
    pooled = new CrossProducts(design.width());
    scores =
        specification.errors() == Specification.Errors.TWO_WAY
            ? new PeriodSums(calendar.size(), 2 * design.size())
            : null;
  }

  static Estimates estimate(Sample sample) {
    Design design = sample.design();
    Specification specification = sample.specification();
    Periods calendar = sample.layout().periods();
    return sample
        .rows()
        .tally(() -> new ByEntity(design, specification, calendar))
        .report(sample.notices());
  }

  @Override
  public void add(Series series) {
    int fewest = Math.max(design.size() + 1, specification.fewestRows());
    if (series.size() < fewest) {
      skipped.put(series.entity, "it has fewer than " + fewest + " complete rows");
      return;
    }
    CrossProducts sums = new CrossProducts(design.width());
    sums.add(series);
    LeastSquares solution = new LeastSquares(sums);
    if (solution.rank() < design.size()) {
      skipped.put(
          series.entity, design.whyExplained(solution.explained().findFirst().orElseThrow(), sums));
      return;
    }
    LinearFit fit =
        new LinearFit(design, Panel.of(List.of(series)), sums, solution, LinearFit.Absorbed.NONE);
    Residuals residuals =
        fit.residuals(
            scores == null ? specification.errors() : Specification.Errors.CLASSICAL,
            specification.lagsFor(series.size()),
            calendar);
    double[] variances =
        residuals.variances(series.size(), design.size(), fit.errorVariance(), false);
    fits.put(
        series.entity,
        new Fit(series.entity, fit.coefficients(variances, fit.degrees()), fit.statistics())
            .with(List.of(new Fit.Statistic("durbin_watson", residuals.durbinWatson()))));
    if (scores != null) {
      scores.add(scoresOf(series, solution));
    }
    pooled.merge(sums);
    residualSquares += solution.residualSquares();
  }

  private Series scoresOf(Series series, LeastSquares solution) {
    double[] estimates = solution.coefficients();
    double[][] inverse = solution.inverse();
    double[][] columns = new double[2 * design.size()][series.size()];
    for (int row = 0; row < series.size(); row++) {
      double[] own = Residuals.scores(series.row(row), estimates, inverse);
      for (int term = 0; term < own.length; term++) {
        columns[term][row] = own[term];
        columns[own.length + term][row] = own[term] * own[term];
      }
    }
    return series.with(columns);
  }

  /**
   * The spread of the estimates cannot show an error that they all share, as they do where the same
   * periods pull on each.
   */
  private Fit withPeriods(Fit overall, Series sums) {
    return overall.withErrors(
        mean -> {
          int term = design.names().indexOf(mean.term());
          double shared =
              (StatUtils.sumSq(sums.columns[term])
                      - StatUtils.sum(sums.columns[design.size() + term]))
                  * sums.size()
                  / (sums.size() - design.size());
          return new Fit.Coefficient(
              mean.term(),
              mean.estimate(),
              Math.sqrt(
                  Math.pow(mean.standardError(), 2)
                      + Math.max(0, shared) / Math.pow(fits.size(), 2)),
              Math.min(mean.degrees(), sums.size() - 1.0));
        });
  }

  @Override
  public void merge(ByEntity other) {
    if (scores != null) {
      scores.merge(Objects.requireNonNull(other.scores));
    }
    fits.putAll(other.fits);
    skipped.putAll(other.skipped);
    pooled.merge(other.pooled);
    residualSquares += other.residualSquares;
  }

  private Estimates report(List<Notice> notices) {
    List<String> leftOut = Labels.sorted(skipped.keySet());
    if (fits.isEmpty()) {
      throw new RegressionException(
          "none of the "
              + skipped.size()
              + " entities can be estimated. The first, "
              + leftOut.get(0)
              + ": "
              + skipped.get(leftOut.get(0)));
    }
    leftOut.forEach(
        entity ->
            notices.add(
                new Notice(
                    Notice.Kind.SKIPPED_ENTITY,
                    entity,
                    "it has no regression: " + skipped.get(entity))));
    List<Fit> groups =
        Labels.sorted(fits.keySet()).stream()
            .map(entity -> Objects.requireNonNull(fits.get(entity)))
            .toList();
    double rows = (double) pooled.rows();
    List<Fit.Statistic> statistics =
        new ArrayList<>(
            List.of(
                new Fit.Statistic(LinearFit.OBSERVATIONS, rows),
                new Fit.Statistic("entities", groups.size()),
                new Fit.Statistic("skipped_entities", skipped.size())));
    if (groups.size() > 1) {
      statistics.add(
          Fit.Statistic.nested(
              "f_test",
              new LeastSquares(pooled).residualSquares(),
              rows - design.size(),
              residualSquares,
              rows - (double) groups.size() * design.size()));
    }
    Fit overall = new Fit(null, Fit.meansOf(groups), statistics);
    return new Estimates(
        scores == null ? overall : withPeriods(overall, scores.series()), groups, notices);
  }
}
