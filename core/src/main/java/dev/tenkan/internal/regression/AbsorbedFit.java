package dev.tenkan.internal.regression;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * A formula with bars, {@code y ~ x | effects | w ~ z}: two-stage least squares once the effects
 * are taken out. Singletons, degrees of freedom and the factors for small samples are those of
 * fixest (Bergé, 2018).
 *
 * <p>With X̂ the regressors as the instruments predict them, and b the estimates, the fit of y − (X
 * − X̂) b on X̂ has the same b and the true residuals. So every kind of error is that of least
 * squares.
 */
final class AbsorbedFit {
  /** Staiger and Stock (1997). */
  private static final double WEAKEST = 10;

  private final Sample sample;
  private final Design design;
  private final Panel rows;
  private final CrossProducts original;
  private final CrossProducts sums;
  private final LinearFit.Absorbed absorbed;
  private final long singletons;

  AbsorbedFit(Sample whole) {
    Formula formula = whole.specification().formula();
    design = whole.design();
    boolean ofEntities = formula.effects().stream().anyMatch(Effect::isOfEntities);
    List<Effect.Levels> others =
        formula.effects().stream()
            .filter(effect -> !effect.isOfEntities())
            .map(effect -> effect.levels(whole.layout(), formula.effectFactors(), design.width()))
            .toList();
    if (formula.effects().isEmpty()) {
      sample = whole;
      rows = whole.rows();
      original = sample.sums(rows);
      sums = original;
      singletons = 0;
      absorbed = LinearFit.Absorbed.NONE;
      return;
    }
    EffectCounts.Kept kept = EffectCounts.withoutSingletons(whole.rows(), others, ofEntities);
    singletons = kept.singletons();
    sample =
        singletons == 0
            ? whole
            : new Sample(
                kept.rows(),
                design,
                kept.rows()
                    .map(series -> series.with(new double[1][series.size()]))
                    .tally(() -> new SampleCounts(List.of())),
                whole.layout(),
                whole.specification(),
                whole.notices());
    if (singletons > 0) {
      sample
          .notices()
          .add(
              new Notice(
                  Notice.Kind.DROPPED_ROWS,
                  null,
                  "rows dropped as they are alone in a level of an effect, which fits them exactly: "
                      + singletons));
    }
    original = sample.sums(kept.rows());
    rows = new Absorption(others, ofEntities, design.width()).cleared(kept.rows());
    sums = sample.sums(rows);
    Specification.Errors errors = sample.specification().errors();
    long entities = ofEntities ? sample.census().entities() - 1 : 0;
    absorbed =
        new LinearFit.Absorbed(
            1 + entities + kept.counts().parameters(Specification.Errors.CLASSICAL),
            1 + (errors.clustersEntities() ? 0 : entities) + kept.counts().parameters(errors));
  }

  /** The census is of the rows that are left. */
  Sample sample() {
    return sample;
  }

  Fit fit() {
    int[] exogenous = design.columns(Design.Role.EXOGENOUS).toArray();
    int[] endogenous = design.columns(Design.Role.ENDOGENOUS).toArray();
    int[] known =
        IntStream.concat(IntStream.of(exogenous), design.columns(Design.Role.INSTRUMENT)).toArray();
    int[] regressors =
        IntStream.concat(IntStream.of(exogenous), IntStream.of(endogenous)).toArray();
    if (known.length < regressors.length) {
      throw new RegressionException(
          "%d instrumented terms need as many instruments, and have %d"
              .formatted(endogenous.length, known.length - exogenous.length));
    }
    LinearFit plain = solved(regressors, design.size(), " is collinear with the %sterms before it");
    List<Fit.Statistic> statistics = new ArrayList<>();
    LinearFit fit =
        endogenous.length == 0
            ? plain
            : secondStage(regressors, known, exogenous.length, statistics);
    double squares = fit.solution().residualSquares();
    double total =
        design.hasIntercept()
            ? new LeastSquares(original.only(new int[] {0, design.size()})).residualSquares()
            : original.squares(design.size());
    double count = (double) sums.rows();
    statistics.addAll(
        0,
        List.of(
            new Fit.Statistic(LinearFit.OBSERVATIONS, count),
            new Fit.Statistic(LinearFit.R2, 1 - squares / total),
            new Fit.Statistic(
                LinearFit.ADJUSTED_R2,
                1 - squares / total * (count - (design.hasIntercept() ? 1 : 0)) / fit.degrees()),
            new Fit.Statistic("residual_sd", Math.sqrt(fit.errorVariance()))));
    if (absorbed.all() > 0) {
      statistics.addAll(
          List.of(
              new Fit.Statistic("within_r2", 1 - squares / sums.squares(design.size())),
              new Fit.Statistic("singletons", (double) singletons)));
    }
    return fit.report(sample, fit.errorVariance(), fit.degrees(), statistics);
  }

  /**
   * The fit of one column on some others. Takes what to say of one that those before it explain.
   */
  private LinearFit solved(int[] columns, int response, String ifExplained) {
    int[] all = IntStream.concat(IntStream.of(columns), IntStream.of(response)).toArray();
    return checked(
        columns,
        rows.map(
            series ->
                series.with(
                    IntStream.of(all)
                        .mapToObj(column -> series.columns[column])
                        .toArray(double[][]::new))),
        sums.only(all),
        original.only(all),
        ifExplained);
  }

  private LinearFit checked(
      int[] columns, Panel own, CrossProducts products, CrossProducts before, String ifExplained) {
    LeastSquares solution =
        new LeastSquares(products, before, absorbed.all() > 0 ? Absorption.LEFT_OF_EXPLAINED : 0);
    LinearFit fit = new LinearFit(design.only(columns), own, products, solution, absorbed);
    int[] explained =
        solution.explained().filter(column -> column > 0 || absorbed.all() == 0).toArray();
    if (fit.degrees() < 1) {
      throw new RegressionException(
          products.rows() + " complete rows are too few for the effects and the coefficients");
    } else if (explained.length > 0) {
      throw new RegressionException(
          IntStream.of(explained)
              .mapToObj(
                  column ->
                      design.name(columns[column])
                          + ifExplained.formatted(absorbed.all() > 0 ? "effects and the " : ""))
              .collect(Collectors.joining("; ")));
    } else if (solution.rank() == 0) {
      throw new RegressionException(
          "the effects absorb the intercept, so there is nothing to estimate");
    }
    return fit;
  }

  private LinearFit secondStage(
      int[] regressors, int[] known, int exogenous, List<Fit.Statistic> statistics) {
    double[][] firstStages = new double[regressors.length][];
    for (int i = exogenous; i < regressors.length; i++) {
      LinearFit first =
          solved(
              known,
              regressors[i],
              " is no instrument, as it is collinear with the %sterms before it");
      firstStages[i] = first.solution().coefficients();
      int[] without =
          IntStream.concat(IntStream.of(known).limit(exogenous), IntStream.of(regressors[i]))
              .toArray();
      statistics.add(
          strength(
              design.name(regressors[i]),
              IntStream.of(known).skip(exogenous).mapToObj(design::name).toList(),
              new LeastSquares(sums.only(without), original.only(without)).residualSquares(),
              first));
    }
    int response = design.size();
    Panel predicted =
        rows.map(
            series ->
                series.with(
                    predicted(series, regressors, known, firstStages, series.columns[response])));
    CrossProducts before =
        original.only(IntStream.concat(IntStream.of(regressors), IntStream.of(response)).toArray());
    String unidentified =
        " is not identified: what the instruments predict of it is collinear with the %sterms before it";
    double[] estimates =
        checked(
                regressors,
                predicted,
                CrossProducts.of(predicted, regressors.length + 1),
                before,
                unidentified)
            .solution()
            .coefficients();
    Panel adjusted =
        rows.map(
            series -> {
              double[][] columns =
                  predicted(
                      series, regressors, known, firstStages, series.columns[response].clone());
              for (int i = exogenous; i < regressors.length; i++) {
                for (int row = 0; row < series.size(); row++) {
                  columns[regressors.length][row] -=
                      (series.columns[regressors[i]][row] - columns[i][row]) * estimates[i];
                }
              }
              return series.with(columns);
            });
    return checked(
        regressors,
        adjusted,
        CrossProducts.of(adjusted, regressors.length + 1),
        before,
        unidentified);
  }

  private static double[][] predicted(
      Series series, int[] regressors, int[] known, double[][] firstStages, double[] response) {
    double[][] columns = new double[regressors.length + 1][];
    columns[regressors.length] = response;
    for (int i = 0; i < regressors.length; i++) {
      columns[i] =
          firstStages[i] == null ? series.columns[regressors[i]] : new double[series.size()];
      for (int k = 0; firstStages[i] != null && k < known.length; k++) {
        columns[i] =
            MathArrays.ebeAdd(
                columns[i], MathArrays.scale(firstStages[i][k], series.columns[known[k]]));
      }
    }
    return columns;
  }

  /**
   * The classical F of the instruments. With one, clustered errors may show it to be weak where
   * that does not.
   */
  private Fit.Statistic strength(
      String term, List<String> instruments, double restricted, LinearFit first) {
    String name =
        sample.specification().formula().hasOneEndogenous()
            ? "first_stage_f"
            : "first_stage_f:" + term;
    Fit.Statistic classical =
        Fit.Statistic.nested(
            name,
            restricted,
            first.degrees() + instruments.size(),
            first.solution().residualSquares(),
            first.degrees());
    Fit stage =
        first.report(
            new Sample(
                rows,
                design,
                sample.census(),
                sample.layout(),
                sample.specification(),
                new ArrayList<>()),
            first.errorVariance(),
            first.degrees(),
            List.of());
    double strongest =
        instruments.stream()
            .mapToDouble(one -> Math.pow(stage.coefficient(one).tValue(), 2))
            .filter(Double::isFinite)
            .max()
            .orElse(classical.value());
    if (Math.min(classical.value(), strongest) < WEAKEST) {
      sample.doubt(
          term,
          String.format(
              Locale.ROOT,
              "its instruments %s are weak: the first stage's F is %.1f, and their largest squared t-value %.1f. Under %.0f, the estimate is biased and its error too small",
              String.join(", ", instruments),
              classical.value(),
              strongest,
              WEAKEST));
    }
    return classical;
  }
}
