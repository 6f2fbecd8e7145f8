package dev.tenkan.internal.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * One cross-section for each period, and the mean of their estimates.
 *
 * <p>Fama and MacBeth (1973). With b(t) the estimates of T periods,
 *
 * <pre>
 * b = Σ b(t) / T
 * variance = Σ (b(t) − b)² / (T (T − 1))
 * </pre>
 */
final class FamaMacBeth {
  /** The sums of all periods then take 160 MB. */
  private static final long MOST_SUMS = 10_000_000;

  private final Sample sample;
  private final Design design;
  private final Periods calendar;
  private final Map<Integer, Fit> byPeriod = new TreeMap<>();
  private final Map<String, Integer> skippedByReason = new TreeMap<>();
  private final Map<Integer, LeastSquares> solutions = new HashMap<>();

  FamaMacBeth(Sample sample) {
    this.sample = sample;
    design = sample.design();
    calendar = sample.layout().periods();
  }

  Estimates estimate() {
    int width = design.width();
    if ((long) calendar.size() * width * (width + 1) / 2 > MOST_SUMS) {
      throw new RegressionException(
          calendar.size()
              + " periods of "
              + design.size()
              + " coefficients are too many for fama-macbeth");
    }
    int periods = calendar.size();
    CrossSections sections = sample.rows().tally(() -> new CrossSections(periods, width));
    for (int period = 0; period < periods; period++) {
      CrossProducts sums = sections.byPeriod[period];
      fit(period, sums == null ? new CrossProducts(width) : sums);
    }
    if (byPeriod.size() < 2) {
      throw new RegressionException(
          "fama-macbeth needs 2 periods or more, and can use "
              + byPeriod.size()
              + skippedByReason.entrySet().stream()
                  .map(skip -> "; in " + skip.getValue() + " of " + periods + ", " + skip.getKey())
                  .collect(Collectors.joining()));
    }
    int lags = sample.specification().lagsFor(byPeriod.size());
    List<Fit.Statistic> statistics =
        new ArrayList<>(
            List.of(
                new Fit.Statistic(LinearFit.OBSERVATIONS, values(LinearFit.OBSERVATIONS).sum()),
                new Fit.Statistic(LinearFit.R2, values(LinearFit.R2).average().orElse(Double.NaN)),
                new Fit.Statistic(
                    LinearFit.ADJUSTED_R2,
                    values(LinearFit.ADJUSTED_R2).average().orElse(Double.NaN)),
                new Fit.Statistic("periods", byPeriod.size()),
                new Fit.Statistic("skipped_periods", periods - byPeriod.size())));
    if (sample.specification().errors().hasLags()) {
      statistics.add(new Fit.Statistic("lags", lags));
    }
    Fit overall =
        new Fit(null, design.names().stream().map(term -> mean(term, lags)).toList(), statistics);
    return new Estimates(
        sample.specification().errors() == Specification.Errors.TWO_WAY
            ? withEntities(overall)
            : overall,
        List.copyOf(byPeriod.values()),
        sample.notices());
  }

  /**
   * The spread of the estimates cannot show an error that they all share, as they do where the same
   * entities pull on each.
   */
  private Fit withEntities(Fit overall) {
    double[][] estimates = new double[calendar.size()][];
    double[][][] inverses = new double[calendar.size()][][];
    solutions.forEach(
        (period, solution) -> {
          estimates[period] = solution.coefficients();
          inverses[period] = solution.inverse();
        });
    int terms = design.size();
    double[] shared =
        sample.rows().tally(() -> new SharedErrors(terms, estimates, inverses)).products;
    return overall.withErrors(
        mean ->
            new Fit.Coefficient(
                mean.term(),
                mean.estimate(),
                Math.sqrt(
                    Math.pow(mean.standardError(), 2)
                        + Math.max(0, shared[design.names().indexOf(mean.term())])
                            / Math.pow(mean.degrees() + 1, 2)),
                Math.min(mean.degrees(), sample.census().entities() - 1.0)));
  }

  /**
   * The products of the scores of one entity in different periods, each under its own period's fit.
   */
  private static final class SharedErrors implements Panel.Tally<SharedErrors> {
    private final double[] products;
    private final transient double[][] estimates;
    private final transient double[][][] inverses;

    SharedErrors(int terms, double[][] estimates, double[][][] inverses) {
      products = new double[terms];
      this.estimates = estimates;
      this.inverses = inverses;
    }

    @Override
    public void add(Series series) {
      double[] sums = new double[products.length];
      for (int row = 0; row < series.size(); row++) {
        int period = series.periods[row];
        double[] scores =
            estimates[period] == null
                ? new double[sums.length]
                : Residuals.scores(series.row(row), estimates[period], inverses[period]);
        for (int term = 0; term < sums.length; term++) {
          products[term] += 2 * sums[term] * scores[term];
          sums[term] += scores[term];
        }
      }
    }

    @Override
    public void merge(SharedErrors other) {
      Arrays.setAll(products, term -> products[term] + other.products[term]);
    }
  }

  private DoubleStream values(String statistic) {
    return byPeriod.values().stream()
        .mapToDouble(fit -> fit.value(statistic))
        .filter(Double::isFinite);
  }

  private void fit(int period, CrossProducts sums) {
    LeastSquares solution = new LeastSquares(sums);
    int[] explained =
        solution
            .explained()
            .filter(column -> sums.squares(column) > 0 || !mayBeAbsent(column))
            .toArray();
    int terms = solution.rank() + explained.length;
    String reason = null;
    if (sums.rows() < Math.max(terms, sample.specification().fewestRows()) || sums.rows() == 0) {
      reason =
          sums.rows() == 0
              ? "there is no complete row"
              : "the rows are too few for the coefficients";
    } else if (explained.length > 0) {
      reason = design.whyExplained(explained[0], sums);
    }
    if (reason != null) {
      skippedByReason.merge(reason, 1, Integer::sum);
      sample
          .notices()
          .add(
              new Notice(
                  Notice.Kind.SKIPPED_PERIOD,
                  calendar.label(period),
                  "the period is skipped: " + reason));
      return;
    }
    solutions.put(period, solution);
    LinearFit fit =
        new LinearFit(design, Panel.of(List.of()), sums, solution, LinearFit.Absorbed.NONE);
    double[][] inverse = solution.inverse();
    double[] variances = new double[inverse.length];
    Arrays.setAll(
        variances, i -> fit.degrees() > 0 ? fit.errorVariance() * inverse[i][i] : Double.NaN);
    byPeriod.put(
        period,
        new Fit(
            calendar.label(period), fit.coefficients(variances, fit.degrees()), fit.statistics()));
  }

  /** Leaving out a column of zeros changes no other estimate. */
  private boolean mayBeAbsent(int column) {
    return design.isDummy(column)
        || sample.specification().occasional().contains(design.name(column));
  }

  private Fit.Coefficient mean(String term, int lags) {
    Map<Integer, Double> found = new TreeMap<>();
    byPeriod.forEach(
        (period, fit) ->
            fit.coefficients().stream()
                .filter(one -> one.term().equals(term))
                .forEach(one -> found.put(period, one.estimate())));
    int count = found.size();
    if (count < byPeriod.size()) {
      sample
          .notices()
          .add(
              new Notice(
                  Notice.Kind.OMITTED_TERM,
                  term,
                  "it is 0 in every row of "
                      + (byPeriod.size() - count)
                      + " periods, so its mean is of the other "
                      + count));
    }
    double mean = found.values().stream().mapToDouble(x -> x).average().orElse(Double.NaN);
    double squares =
        Residuals.bartlett(
            found.values().stream().mapToDouble(x -> x - mean).toArray(),
            found.keySet().stream().mapToInt(x -> x).toArray(),
            lags,
            calendar);
    return new Fit.Coefficient(term, mean, Math.sqrt(squares / count / (count - 1)), count - 1);
  }

  private static final class CrossSections implements Panel.Tally<CrossSections> {
    private final @Nullable CrossProducts[] byPeriod;
    private final int width;

    CrossSections(int periods, int width) {
      byPeriod = new CrossProducts[periods];
      this.width = width;
    }

    @Override
    public void add(Series series) {
      for (int row = 0; row < series.size(); row++) {
        of(series.periods[row]).add(series.row(row));
      }
    }

    @Override
    public void merge(CrossSections other) {
      for (int period = 0; period < byPeriod.length; period++) {
        CrossProducts sums = other.byPeriod[period];
        if (sums != null) {
          of(period).merge(sums);
        }
      }
    }

    private CrossProducts of(int period) {
      CrossProducts sums = byPeriod[period];
      if (sums == null) {
        sums = new CrossProducts(width);
        byPeriod[period] = sums;
      }
      return sums;
    }
  }
}
