package dev.tenkan.internal.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Feasible GLS with a free covariance between periods that all entities share: period SUR.
 *
 * <p>This is the estimator that Wang (2011) prefers for equation 3-7. With Ω that covariance, at
 * the periods of the entity i,
 *
 * <pre>b = (Σ Xᵢᵀ Ωᵢ⁻¹ Xᵢ)⁻¹ Σ Xᵢᵀ Ωᵢ⁻¹ yᵢ</pre>
 */
final class PeriodGls {
  private static final int MOST_PERIODS = 1000;

  /** With this many, errors are about 5% too small. */
  private static final int ENTITIES_A_PERIOD = 20;

  private PeriodGls() {}

  static Fit fit(Sample sample) {
    int periods = sample.layout().periods().size();
    SampleCounts census = sample.census();
    if (periods > MOST_PERIODS) {
      throw new RegressionException(
          "gls takes at most " + MOST_PERIODS + " periods, not " + periods);
    } else if (census.entities() <= census.longest()) {
      throw new RegressionException(
          "gls needs more entities than periods for its covariance, but there are "
              + census.entities()
              + " entities of up to "
              + census.longest()
              + " periods");
    }
    LinearFit pooled = LinearFit.pooled(sample, sample.rows(), sample.sums(sample.rows()));
    double[] start = pooled.solution().coefficients();
    PeriodCovariance covariance = sample.rows().tally(() -> new PeriodCovariance(periods, start));
    Repairs repairs = sample.rows().tally(() -> new Repairs(new Whitener(covariance)));
    if (repairs.entities > 0) {
      sample
          .notices()
          .add(
              new Notice(
                  Notice.Kind.REPAIRED_COVARIANCE,
                  null,
                  String.format(
                      Locale.ROOT,
                      "the covariance between periods is not positive definite for %d of %d entities; repairing it changed it by up to %.1f%%",
                      repairs.entities,
                      census.entities(),
                      100 * repairs.largest)));
    }
    return sample
        .rows()
        .map(new Whitener(covariance))
        .whileKept(
            rows -> {
              LinearFit whitened = LinearFit.pooled(sample, rows, sample.sums(rows));
              double[] estimates = whitened.solution().coefficients();
              Periods calendar = sample.layout().periods();
              double squares =
                  sample
                      .rows()
                      .tally(
                          () ->
                              new Residuals(
                                  estimates,
                                  new double[0][],
                                  Specification.Errors.CLASSICAL,
                                  0,
                                  calendar))
                      .squares();
              List<Fit.Statistic> statistics = new ArrayList<>(pooled.statistics(squares));
              statistics.add(new Fit.Statistic("repaired_entities", (double) repairs.entities));
              return whitened.report(sample, 1, Double.POSITIVE_INFINITY, statistics);
            });
  }

  /**
   * Warns where errors that take the covariance as known, and entities as independent, cannot hold.
   */
  static void doubt(Sample sample) {
    SampleCounts census = sample.census();
    int periods = sample.layout().periods().size();
    LinearFit pooled = LinearFit.pooled(sample, sample.rows(), sample.sums(sample.rows()));
    double[] slopes = pooled.solution().coefficients();
    PeriodSums sums =
        sample
            .rows()
            .map(
                series -> {
                  double[] residuals = series.residuals(slopes);
                  return series
                      .with(new double[][] {residuals})
                      .lessMeans(series.size() > 1 ? 1 : 0);
                })
            .map(
                series ->
                    series.with(
                        new double[][] {
                          series.columns[0],
                          MathArrays.ebeMultiply(series.columns[0], series.columns[0])
                        }))
            .tally(() -> new PeriodSums(periods, 2));
    // Without common shocks, each period's sum has the variance of its rows.
    double shocks =
        Arrays.stream(sums.sums)
            .filter(sum -> sum[1] > 0)
            .mapToDouble(sum -> sum[0] * sum[0] / sum[1])
            .sum();
    if (Fit.Statistic.chiSquared("", shocks, census.periods().length).pValue() < 0.001) {
      sample.doubt(
          "gls",
          "entities share shocks within periods, so these errors are too small",
          "use --errors two-way, or add factor() of the time");
    } else if (census.entities() < (long) ENTITIES_A_PERIOD * census.longest()) {
      sample.doubt(
          "gls",
          "%d entities are too few to take a covariance of %d periods as known, so these errors are too small"
              .formatted(census.entities(), census.longest()),
          "use --errors cluster-entity or bootstrap");
    }
  }

  /** Each task has its own copy, which remembers the last factor: most entities share theirs. */
  private static final class Whitener implements Panel.Transform {
    private final PeriodCovariance covariance;
    private transient int @Nullable [] periods;
    private transient @Nullable Whitening last;

    Whitener(PeriodCovariance covariance) {
      this.covariance = covariance;
    }

    Whitening of(Series series) {
      if (last == null || !Arrays.equals(periods, series.periods)) {
        periods = series.periods;
        last = Whitening.of(covariance.of(series.periods));
      }
      return last;
    }

    @Override
    public Series apply(Series series) {
      return of(series).apply(series);
    }
  }

  private static final class Repairs implements Panel.Tally<Repairs> {
    private final Whitener whitener;
    private long entities;
    private double largest;

    Repairs(Whitener whitener) {
      this.whitener = whitener;
    }

    @Override
    public void add(Series series) {
      double repair = whitener.of(series).repair();
      entities += repair > 0 ? 1 : 0;
      largest = Math.max(largest, repair);
    }

    @Override
    public void merge(Repairs other) {
      entities += other.entities;
      largest = Math.max(largest, other.largest);
    }
  }
}
