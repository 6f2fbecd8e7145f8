package dev.tenkan.jobs.regress;

import dev.tenkan.Internal;
import dev.tenkan.jobs.run.Job;
import dev.tenkan.problem.Problem;
import dev.tenkan.regression.Estimates;
import dev.tenkan.regression.Fit;
import dev.tenkan.regression.Notice;
import dev.tenkan.regression.Regression;
import dev.tenkan.regression.Specification;
import java.io.IOException;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;

/** One run of {@code regress}. */
@Internal
public final class RegressRun {
  private RegressRun() {}

  public static void run(Job job, TablePanel.Source source, Specification specification)
      throws IOException {
    job.progress("Reading " + source.table());
    TablePanel table = TablePanel.read(job, source, specification);
    String estimator =
        specification.estimator()
            + (specification.hasEffects() ? " (" + specification.effects() + ")" : "");
    job.record()
        .given(
            "regress",
            Map.of(
                "formula", specification.formula().toString(),
                "estimator", estimator,
                "errors", specification.errors().toString(),
                "entity", StringUtils.defaultString(source.entity()),
                "time", StringUtils.defaultString(source.time())));
    job.publish(
        job.dateOrToday(),
        publication -> {
          Estimates estimates = Regression.estimate(table.panel(), table.layout(), specification);
          job.record().finished("estimate");
          for (Notice notice : estimates.notices()) {
            Problem problem = RegressionResults.problem(notice, "");
            job.report(
                notice.place() == null ? problem : problem.at(table.places().of(notice.place())));
          }
          String model = specification.estimator().toString();
          Fit overall = estimates.overall().withMoreDropped(table.unplacedRows());
          new RegressionResults(job).add(model, overall, estimates.groups()).stage(publication);
          String period =
              source.time() == null ? "" : "; a period is " + table.layout().periods().step();
          return "\n%s\n%s, with %s errors%s\n%s\n"
              .formatted(
                  specification.formula(),
                  estimator,
                  specification.errors(),
                  period,
                  PaperTable.of(Map.of(model, overall)));
        });
  }
}
