package dev.tenkan.internal.jobs.regress;

import dev.tenkan.internal.jobs.result.CoefficientRow;
import dev.tenkan.internal.jobs.result.FitRow;
import dev.tenkan.internal.jobs.result.Publication;
import dev.tenkan.internal.jobs.run.StageContext;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.regression.Estimates;
import dev.tenkan.internal.regression.Fit;
import dev.tenkan.internal.regression.Layout;
import dev.tenkan.internal.regression.Notice;
import dev.tenkan.internal.regression.Panel;
import dev.tenkan.internal.regression.Regression;
import dev.tenkan.internal.regression.RegressionException;
import dev.tenkan.internal.regression.Specification;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.api.java.JavaRDD;

/** Gathers a job's regressions into the tables {@code coefficients} and {@code fit}. */
public final class RegressionResults {
  private record Named(String model, Fit fit) implements Serializable {}

  private final StageContext context;
  private final List<Named> fits = new ArrayList<>();

  public RegressionResults(StageContext context) {
    this.context = context;
  }

  public RegressionResults add(String model, Fit overall, List<Fit> groups) {
    fits.add(new Named(model, overall));
    return add(model, groups);
  }

  public RegressionResults add(String model, Collection<Fit> groups) {
    groups.forEach(fit -> fits.add(new Named(model, fit)));
    return this;
  }

  /** For a study, which goes on without a model that its data cannot answer, with a warning. */
  public Optional<Estimates> estimate(
      String model, Panel panel, Layout layout, Specification specification) {
    try {
      return Optional.of(Regression.estimate(panel, layout, specification));
    } catch (RuntimeException e) {
      RegressionException refusal = ExceptionUtils.throwableOfType(e, RegressionException.class);
      if (refusal == null) {
        throw e;
      }
      context.report(
          Code.SKIPPED_MODEL.warning(model, "it is not estimated: " + refusal.getMessage()));
      return Optional.empty();
    }
  }

  /** Estimates a model and adds it, with its warnings. Dropped rows are counted, not listed. */
  public Optional<Estimates> fit(
      String model, Panel panel, Layout layout, Specification specification) {
    Optional<Estimates> found = estimate(model, panel, layout, specification);
    found.ifPresent(
        estimates -> {
          add(model, estimates.overall(), estimates.groups());
          estimates.notices().stream()
              .filter(notice -> notice.kind() != Notice.Kind.DROPPED_ROW)
              .map(notice -> notice.advisingInstead("judge by the model that ends in _two_way"))
              .forEach(notice -> context.report(problem(notice, "in " + model + ", ")));
        });
    return found;
  }

  public static Problem problem(Notice notice, String context) {
    Code code =
        switch (notice.kind()) {
          case DROPPED_ROWS -> Code.DROPPED_ROWS;
          case DROPPED_ROW -> Code.DROPPED_ROW;
          case SKIPPED_PERIOD -> Code.SKIPPED_PERIOD;
          case SKIPPED_ENTITY -> Code.SKIPPED_ENTITY;
          case OMITTED_TERM -> Code.OMITTED_TERM;
          case REPAIRED_COVARIANCE -> Code.REPAIRED_COVARIANCE;
          case DOUBTFUL_STATISTIC -> Code.DOUBTFUL_STATISTIC;
        };
    return code.warning(
        notice.subject(),
        context + notice.message() + (notice.advice() == null ? "" : "; " + notice.advice()));
  }

  public void stage(Publication publication) throws IOException {
    String name = context.name();
    JavaRDD<Named> all = Wire.parallelize(context.spark(), fits, 1 + fits.size() / 50_000);
    publication.stage(
        CoefficientRow.class,
        all.flatMap(
            named ->
                named.fit.coefficients().stream()
                    .map(
                        one ->
                            new CoefficientRow(
                                named.model,
                                named.fit.group(),
                                one.term(),
                                one.estimate(),
                                one.standardError(),
                                one.tValue(),
                                one.pValue(),
                                name,
                                one.estimate() - one.margin(),
                                one.estimate() + one.margin()))
                    .iterator()));
    publication.stage(
        FitRow.class,
        all.flatMap(
            named ->
                named.fit.statistics().stream()
                    .map(
                        one ->
                            new FitRow(
                                named.model,
                                named.fit.group(),
                                one.name(),
                                one.value(),
                                one.pValue(),
                                name))
                    .iterator()));
  }
}
