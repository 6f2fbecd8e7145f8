package dev.tenkan.internal.jobs.study.volatility;

import dev.tenkan.internal.jobs.regress.RegressionResults;
import dev.tenkan.internal.jobs.result.Publication;
import dev.tenkan.internal.jobs.run.StageContext;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.regression.Estimates;
import dev.tenkan.internal.regression.Fit;
import dev.tenkan.internal.regression.Layout;
import dev.tenkan.internal.regression.Notice;
import dev.tenkan.internal.regression.Panel;
import dev.tenkan.internal.volatility.VolEquation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Fits the volatility study's equations to each bond or underlying. */
final class VolFits {
  private final StageContext context;
  private final RegressionResults models;

  /** By entity and then by cause, so that a short-lived bond is one warning and not eleven. */
  private final Map<String, Map<String, List<String>>> skipped = new TreeMap<>();

  VolFits(StageContext context) {
    this.context = context;
    models = new RegressionResults(context);
  }

  /** In the paper's terms. Empty, with a warning, if the data cannot answer the equation. */
  Optional<Estimates> fit(
      VolEquation equation, Panel panel, Layout layout, UnaryOperator<Fit> restating) {
    Optional<Estimates> found =
        models
            .estimate(
                equation.model(),
                panel,
                layout,
                equation.specification(context.settings().studies().fewestWeeks()))
            .map(raw -> restated(raw, restating));
    found.ifPresent(
        estimates -> {
          models.add(equation.model(), estimates.overall(), estimates.groups());
          estimates.notices().forEach(notice -> note(equation.model(), notice));
        });
    return found;
  }

  private static Estimates restated(Estimates raw, UnaryOperator<Fit> restating) {
    List<Fit> fits = raw.groups().stream().map(restating).toList();
    // The long-run level of a bond that barely reverts can be any size, so the levels have no mean.
    Fit overall =
        fits.size() == 1
            ? new Fit(null, fits.get(0).coefficients(), fits.get(0).statistics())
            : new Fit(
                null,
                Fit.meansOf(fits).stream()
                    .filter(mean -> !mean.term().equals(VolEquation.LONG_RUN))
                    .toList(),
                raw.overall().statistics());
    return new Estimates(overall, fits, raw.notices());
  }

  private void note(String model, Notice notice) {
    if (notice.kind() == Notice.Kind.SKIPPED_ENTITY) {
      skipped
          .computeIfAbsent(Objects.requireNonNull(notice.subject()), key -> new TreeMap<>())
          .computeIfAbsent(notice.message(), key -> new ArrayList<>())
          .add(model);
    } else if (notice.kind() != Notice.Kind.DROPPED_ROW) {
      context.report(RegressionResults.problem(notice, "in " + model + ", "));
    }
  }

  void stage(Publication publication) throws IOException {
    skipped.forEach(
        (entity, byCause) ->
            byCause.forEach(
                (cause, names) ->
                    context.report(
                        Code.SKIPPED_ENTITY.warning(
                            entity, "in " + String.join(", ", names) + ", " + cause))));
    models.stage(publication);
  }
}
