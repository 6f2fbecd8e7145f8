package dev.tenkan.internal.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/**
 * Fixed and random effects. Each is the other's test, so either run estimates both if it can.
 *
 * <p>Fixed effects take each group's mean out of its rows. Random effects take out the share θ of
 * it, with the variances of Swamy and Arora (1972), and T rows in the group. The test of Hausman
 * (1978) compares the two estimates b, with their covariances V:
 *
 * <pre>
 * θ = 1 − σ_error / √(σ_error² + T σ_group²)
 * H = (b_fixed − b_random)ᵀ (V_fixed − V_random)⁻¹ (b_fixed − b_random)
 * </pre>
 */
final class PanelEffects {
  private final Sample sample;
  private final Specification.Effects effects;
  private final LinearFit pooled;
  private final @Nullable PeriodSums periodSums;
  private final LinearFit within;

  /** A random-effects fit, with the variances that its weights come from. */
  private record Components(LinearFit fit, List<Fit.Statistic> deviations) {}

  PanelEffects(Sample sample) {
    this.sample = sample;
    effects = sample.specification().effects();
    pooled = LinearFit.pooled(sample, sample.rows(), sample.sums(sample.rows()));
    periodSums =
        effects == Specification.Effects.TIME
                || (effects == Specification.Effects.BOTH && isBalanced())
            ? sample.periodSums(sample.rows())
            : null;
    within = within();
    if (within.degrees() < 1) {
      throw new RegressionException(
          sample.census().rows()
              + " complete rows are too few for "
              + within.absorbed()
              + " effects and the coefficients");
    }
  }

  Fit fixed() {
    String absorbed =
        within
            .solution()
            .explained()
            .skip(1)
            .mapToObj(sample.design()::name)
            .collect(Collectors.joining(", "));
    if (!absorbed.isEmpty()) {
      String cause =
          switch (effects) {
            case ENTITY -> "constant within every entity";
            case TIME -> "constant within every period";
            case BOTH -> "explained by entity and period";
          };
      throw new RegressionException(
          "the fixed effects absorb "
              + absorbed
              + ": "
              + cause
              + ", alone or with the terms before it");
    } else if (within.solution().rank() == 0) {
      throw new RegressionException(
          "the fixed effects absorb the intercept, so there is nothing to estimate");
    }
    List<Fit.Statistic> statistics = new ArrayList<>(within.statistics());
    statistics.addAll(within.slopeTest());
    statistics.add(effectsTest());
    if (effects != Specification.Effects.BOTH && !sample.specification().formula().isWeighted()) {
      Optional.ofNullable(components()).flatMap(this::hausman).ifPresent(statistics::add);
    }
    return within.report(sample, within.errorVariance(), within.degrees(), statistics);
  }

  Fit random() {
    if (effects == Specification.Effects.BOTH && !isBalanced()) {
      throw new RegressionException(
          "random effects for both entity and time need a balanced panel; use --effects entity with factor() of the time, or --estimator fixed");
    }
    Components random = components();
    if (random == null) {
      throw new RegressionException(
          "random effects need more "
              + (effects == Specification.Effects.ENTITY
                  ? "entities"
                  : effects == Specification.Effects.TIME ? "periods" : "entities and periods")
              + " than coefficients");
    }
    List<Fit.Statistic> statistics = new ArrayList<>(random.fit().statistics());
    statistics.addAll(random.deviations());
    statistics.add(effectsTest());
    hausman(random).ifPresent(statistics::add);
    return random
        .fit()
        .report(sample, random.fit().errorVariance(), Double.POSITIVE_INFINITY, statistics);
  }

  private boolean isBalanced() {
    return sample.census().rows() == sample.census().entities() * sample.census().periods().length;
  }

  private LinearFit within() {
    Panel rows =
        sample.specification().formula().isWeighted()
            ? sample.rows().map(Series::lessFirst)
            : sample.rows().map(series -> series.lessMeans(1));
    long absorbed = sample.census().entities();
    if (effects == Specification.Effects.TIME) {
      double[][] means = Objects.requireNonNull(periodSums).means(size -> 1);
      rows = sample.rows().map(series -> series.less(means));
      absorbed = sample.census().periods().length;
    } else if (effects == Specification.Effects.BOTH) {
      int periods = sample.layout().periods().size();
      double[][] byPeriod = sample.periodSums(rows).sums;
      absorbed += sample.rows().tally(() -> new PeriodOverlap(periods)).solve(byPeriod);
      rows = sample.rows().map(series -> series.less(byPeriod).lessMeans(1));
    }
    CrossProducts sums = sample.sums(rows);
    Specification.Errors errors = sample.specification().errors();
    long nested =
        (errors.clustersEntities() && effects != Specification.Effects.TIME
                ? sample.census().entities()
                : 0)
            + (errors.sumsPeriods() && effects != Specification.Effects.ENTITY
                ? sample.census().periods().length
                : 0);
    return new LinearFit(
        sample.design(),
        rows,
        sums,
        new LeastSquares(sums, pooled.sums()),
        new LinearFit.Absorbed(
            absorbed, nested == 0 ? absorbed : Math.max(0, absorbed - nested) + 1));
  }

  private Fit.Statistic effectsTest() {
    return Fit.Statistic.nested(
        "f_test",
        pooled.solution().residualSquares(),
        pooled.degrees(),
        within.solution().residualSquares(),
        within.degrees());
  }

  /** Null where the groups are too few, or where the errors have no variance to compare with. */
  private @Nullable Components components() {
    double error = within.errorVariance();
    List<Fit.Statistic> deviations = new ArrayList<>();
    double entity =
        effects == Specification.Effects.TIME
            ? 0
            : ratio(GroupMeans.ofEntities(sample), "entity_sd", deviations);
    double time =
        periodSums == null ? 0 : ratio(GroupMeans.ofPeriods(periodSums), "time_sd", deviations);
    if (!Double.isFinite(entity + time)) {
      return null;
    }
    deviations.add(new Fit.Statistic("error_sd", Math.sqrt(error)));
    Panel rows = sample.rows().map(series -> series.lessMeans(theta(series.size() * entity)));
    if (periodSums != null) {
      double[][] shifts = periodShifts(periodSums, entity, time);
      rows = rows.map(series -> series.less(shifts));
    }
    return new Components(LinearFit.pooled(sample, rows, sample.sums(rows)), deviations);
  }

  /** The effects' variance over the errors'. A negative estimate is 0, as in plm. */
  private double ratio(GroupMeans groups, String name, List<Fit.Statistic> deviations) {
    double variance = groups.effectVariance(pooled.sums(), within.errorVariance());
    if (variance < 0 && sample.specification().estimator() == Specification.Estimator.RANDOM) {
      sample.doubt(
          name, "the estimated variance of these effects is negative, so it is taken to be 0");
    }
    deviations.add(new Fit.Statistic(name, Math.sqrt(Math.max(0, variance))));
    return Math.max(0, variance) / within.errorVariance();
  }

  /** A share of each period's means. With both effects, some of the grand mean goes back in. */
  private double[][] periodShifts(PeriodSums sums, double entity, double time) {
    double[][] shifts = sums.means(size -> theta(size * time));
    double entityWeight = sample.census().periods().length * entity;
    double timeWeight = (double) sample.census().entities() * time;
    double returned = theta(entityWeight) + theta(timeWeight) - theta(entityWeight + timeWeight);
    double[][] totals = sums.series().columns;
    for (int column = 0; column < totals.length; column++) {
      double mean = StatUtils.sum(totals[column]) / (double) sample.census().rows();
      for (double[] shift : shifts) {
        shift[column] -= returned * mean;
      }
    }
    return shifts;
  }

  private static double theta(double weight) {
    return 1 - 1 / Math.sqrt(1 + weight);
  }

  /** On the slopes that both estimate, with classical covariances, in units of standard errors. */
  private Optional<Fit.Statistic> hausman(Components random) {
    double[][] fixedInverse = within.solution().inverse();
    double[][] randomInverse = random.fit().solution().inverse();
    double[] gaps =
        MathArrays.ebeSubtract(
            within.solution().coefficients(), random.fit().solution().coefficients());
    // Dummies that stand for the constant are levels in one fit, and differences in the other.
    int[] levels = sample.design().constantParts();
    int[] slopes =
        IntStream.range(0, gaps.length)
            .filter(i -> fixedInverse[i][i] > 0 && Arrays.binarySearch(levels, i) < 0)
            .toArray();
    if (slopes.length == 0) {
      return Optional.empty();
    }
    double[] units =
        Arrays.stream(slopes)
            .mapToDouble(i -> Math.sqrt(within.errorVariance() * fixedInverse[i][i]))
            .toArray();
    double[][] covariance = new double[slopes.length][slopes.length];
    for (int i = 0; i < slopes.length; i++) {
      for (int j = 0; j <= i; j++) {
        covariance[i][j] =
            (within.errorVariance() * fixedInverse[slopes[i]][slopes[j]]
                    - random.fit().errorVariance() * randomInverse[slopes[i]][slopes[j]])
                / (units[i] * units[j]);
        covariance[j][i] = covariance[i][j];
      }
    }
    double[] gap =
        MathArrays.ebeDivide(Arrays.stream(slopes).mapToDouble(i -> gaps[i]).toArray(), units);
    EigenDecomposition axes = new EigenDecomposition(MatrixUtils.createRealMatrix(covariance));
    double value = 0;
    for (int axis = 0; axis < gap.length; axis++) {
      double along = MathArrays.linearCombination(axes.getEigenvector(axis).toArray(), gap);
      value += along * along / axes.getRealEigenvalue(axis);
    }
    if (StatUtils.min(axes.getRealEigenvalues()) < 1e-12) {
      sample.doubt(
          "hausman",
          "the difference of the fixed and random covariances is not positive definite, so the test is unreliable");
    }
    return Optional.of(Fit.Statistic.chiSquared("hausman", Math.abs(value), slopes.length));
  }
}
