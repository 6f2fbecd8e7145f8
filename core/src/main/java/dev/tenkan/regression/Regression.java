package dev.tenkan.regression;

import dev.tenkan.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Estimates a specification on a panel. */
@Internal
public final class Regression {
  static final String DROPPED_ROWS = "dropped_rows";

  private Regression() {}

  /**
   * Makes a few passes over the panel.
   *
   * @throws RegressionException if the data cannot answer the specification
   */
  public static Estimates estimate(Panel panel, Layout layout, Specification specification) {
    specification.check(layout.hasEntities(), layout.hasTime());
    return panel
        .map(series -> Design.evaluate(series, specification, layout))
        .whileKept(evaluated -> estimate(sample(evaluated, layout, specification)));
  }

  private static Sample sample(Panel evaluated, Layout layout, Specification specification) {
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
                  .collect(Collectors.joining()));
    }
    // Fixed effects contain an intercept, whatever the formula says.
    Design design =
        new Design(
            formula,
            formula.hasIntercept() || specification.estimator() == Specification.Estimator.FIXED,
            layout,
            census);
    return new Sample(
        evaluated.map(design::expand), design, census, layout, specification, notices);
  }

  private static Estimates estimate(Sample sample) {
    Estimates estimates =
        switch (sample.specification().estimator()) {
          case POOLED -> alone(pooled(sample), sample);
          case FIXED -> alone(new PanelEffects(sample).fixed(), sample);
          case RANDOM -> alone(new PanelEffects(sample).random(), sample);
          case GLS -> alone(PeriodGls.fit(sample), sample);
          case FAMA_MACBETH -> new FamaMacBeth(sample).estimate();
          case BY_ENTITY -> ByEntity.estimate(sample);
        };
    Fit overall = estimates.overall();
    List<Fit.Statistic> counts = new ArrayList<>();
    if (sample.layout().hasEntities() && overall.statistic("entities").isEmpty()) {
      counts.add(new Fit.Statistic("entities", (double) sample.census().entities()));
    }
    if (sample.layout().hasTime() && overall.statistic("periods").isEmpty()) {
      counts.add(new Fit.Statistic("periods", sample.census().periods().length));
    }
    counts.add(new Fit.Statistic(DROPPED_ROWS, (double) sample.census().droppedRows()));
    return new Estimates(overall.with(counts), estimates.groups(), estimates.notices());
  }

  private static Fit pooled(Sample sample) {
    LinearFit fit = LinearFit.pooled(sample, sample.rows(), sample.sums(sample.rows()));
    return fit.report(sample, fit.errorVariance(), fit.degrees(), fit.statistics())
        .with(fit.slopeTest());
  }

  private static Estimates alone(Fit fit, Sample sample) {
    return new Estimates(fit, List.of(), sample.notices());
  }
}
