package dev.tenkan.internal.regression;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Estimates a specification on a panel. */
public final class Regression {
  static final String DROPPED_ROWS = "dropped_rows";
  private static final int FEW_CLUSTERS = 15;

  private Regression() {}

  /**
   * Makes a few passes over the panel.
   *
   * @throws RegressionException if the data cannot answer the specification
   */
  public static Estimates estimate(Panel panel, Layout layout, Specification asked) {
    asked.check(layout.hasEntities(), layout.hasTime());
    Specification specification = asked.with(asked.formula().expanded(layout));
    Periods calendar = layout.periods();
    boolean countsPeriods =
        calendar.hasCalendar()
            && (specification.followsEntities()
                || (specification.errors().hasLags() && layout.hasEntities()));
    Optional<String> wrongPeriod =
        countsPeriods ? panel.tally(() -> new NearestRows(calendar)).doubt() : Optional.empty();
    Estimates estimates =
        panel
            .map(series -> Design.evaluate(series, specification, layout))
            .whileKept(
                evaluated ->
                    estimate(
                        sample(
                            Tails.clip(evaluated, specification.formula().terms(), calendar.size()),
                            layout,
                            specification,
                            wrongPeriod)));
    return specification.errors() == Specification.Errors.SHANKEN
        ? Shanken.corrected(estimates, panel, layout, specification.formula())
        : estimates;
  }

  private static Sample sample(
      Panel evaluated, Layout layout, Specification specification, Optional<String> wrongPeriod) {
    Formula formula = specification.formula();
    String lagging =
        formula
            .lookingBack()
            .findFirst()
            .map(Term::toString)
            .orElse(specification.errors().hasLags() ? specification.errors().toString() : null);
    if (lagging != null && !layout.periods().hasCalendar()) {
      throw new RegressionException(
          lagging
              + " counts periods, but each time is just "
              + layout.periods().step()
              + "; regression.period = listed takes them in order");
    }
    List<Term> terms = formula.terms();
    SampleCounts census = evaluated.tally(() -> new SampleCounts(terms));
    List<Notice> notices = census.notices(layout);
    if (census.rows() == 0) {
      throw new RegressionException(
          "no row is complete"
              + notices.stream()
                  .filter(notice -> notice.kind() == Notice.Kind.DROPPED_ROWS)
                  .map(notice -> "; " + notice.message())
                  .collect(Collectors.joining())
              + wrongPeriod
                  .map(why -> "; " + why)
                  .orElse(formula.filter() == null ? "" : "; or none has " + formula.filter()));
    }
    wrongPeriod.ifPresent(
        why -> notices.add(new Notice(Notice.Kind.DOUBTFUL_STATISTIC, lagging, why)));
    // Fixed effects contain an intercept, whatever the formula says.
    Design design =
        new Design(
            formula,
            formula.hasIntercept()
                || !formula.effects().isEmpty()
                || specification.estimator() == Specification.Estimator.FIXED,
            layout,
            census);
    return new Sample(
        evaluated.map(design::expand), design, census, layout, specification, notices);
  }

  private static Estimates estimate(Sample whole) {
    AbsorbedFit barred = whole.specification().formula().hasBars() ? new AbsorbedFit(whole) : null;
    Sample sample = barred == null ? whole : barred.sample();
    Estimates estimates =
        switch (sample.specification().estimator()) {
          case POOLED, FIXED, RANDOM, GLS ->
              new Estimates(
                  barred == null ? withErrors(sample) : barred.fit(), List.of(), sample.notices());
          case FAMA_MACBETH -> new FamaMacBeth(sample).estimate();
          case BY_ENTITY -> ByEntity.estimate(sample);
        };
    if (sample.specification().errors() == Specification.Errors.TWO_WAY
        && sample.specification().estimator() != Specification.Estimator.GLS
        && Math.max(sample.census().entities(), sample.census().periods().length) < FEW_CLUSTERS) {
      sample.doubt(
          "two-way",
          "with under %d entities and periods, a test at 5%% may reject one true value in eight; judge at 1%%"
              .formatted(FEW_CLUSTERS));
    }
    Fit overall = estimates.overall();
    List<Fit.Statistic> counts = new ArrayList<>();
    if (sample.layout().hasEntities() && overall.statistic("entities").isEmpty()) {
      counts.add(new Fit.Statistic("entities", (double) sample.census().entities()));
    }
    if (sample.layout().hasTime() && overall.statistic("periods").isEmpty()) {
      counts.add(new Fit.Statistic("periods", sample.census().periods().length));
    }
    counts.add(new Fit.Statistic(DROPPED_ROWS, (double) whole.census().droppedRows()));
    return new Estimates(overall.with(counts), estimates.groups(), estimates.notices());
  }

  private static Fit pooled(Sample sample) {
    LinearFit fit = LinearFit.pooled(sample, sample.rows(), sample.sums(sample.rows()));
    return fit.report(sample, fit.errorVariance(), fit.degrees(), fit.statistics())
        .with(fit.slopeTest());
  }

  /** Of an estimator that has no groups. */
  static Fit alone(Sample sample) {
    return switch (sample.specification().estimator()) {
      case FIXED -> new PanelEffects(sample).fixed();
      case RANDOM -> new PanelEffects(sample).random();
      case GLS -> PeriodGls.fit(sample);
      default -> pooled(sample);
    };
  }

  private static Fit withErrors(Sample sample) {
    Specification specification = sample.specification();
    if (specification.isResampled()) {
      return new Resampling(
              sample,
              alone(
                  new Sample(
                      sample.rows(),
                      sample.design(),
                      sample.census(),
                      sample.layout(),
                      specification.withErrors(Specification.Errors.CLASSICAL, null),
                      sample.notices())))
          .fit();
    }
    Fit fit = alone(sample);
    if (specification.estimator() == Specification.Estimator.GLS) {
      PeriodGls.doubt(sample);
    }
    return fit;
  }
}
