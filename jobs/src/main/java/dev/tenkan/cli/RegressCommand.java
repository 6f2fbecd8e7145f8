package dev.tenkan.cli;

import dev.tenkan.internal.jobs.config.StudySettings;
import dev.tenkan.internal.jobs.regress.RegressRun;
import dev.tenkan.internal.jobs.regress.TablePanel;
import dev.tenkan.internal.jobs.run.Job;
import dev.tenkan.internal.problem.UnusableInputException;
import dev.tenkan.internal.regression.Formula;
import dev.tenkan.internal.regression.Specification;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "regress", description = "Estimate a regression on any Parquet or CSV table.")
final class RegressCommand extends PublishingCommand {
  @Option(
      names = "--table",
      required = true,
      paramLabel = "PATH",
      description =
          "A file, or a folder of files; any Hadoop URI, or catalog:NAME for an Iceberg table.")
  String table = "";

  @Option(
      names = "--formula",
      required = true,
      paramLabel = "FORMULA",
      description =
          "Such as 'y ~ log(x) + lag(z, 2) + diff(w) + factor(g) + beta(market) - 1', or 'y ~ x | firm + year | w ~ z'. Repeat it for several side by side.")
  List<String> formulas = new ArrayList<>();

  @Option(
      names = "--weights",
      paramLabel = "EXPRESSION",
      description = "Of each row, such as a column.")
  @Nullable String weights;

  @Option(
      names = "--where",
      paramLabel = "CONDITION",
      description = "Keeps the rows that meet it, such as \"x > 0 & g == 'A'\".")
  @Nullable String where;

  @Option(
      names = "--estimator",
      paramLabel = "E",
      description = "${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
  Specification.Estimator estimator = Specification.Estimator.POOLED;

  @Option(
      names = "--entity",
      paramLabel = "COLUMN",
      description = "What a row is about, such as a firm.")
  @Nullable String entity;

  @Option(
      names = "--time",
      paramLabel = "COLUMN",
      description = "Whole numbers, dates, months or quarters.")
  @Nullable String time;

  @Option(
      names = "--effects",
      paramLabel = "KIND",
      description = "For fixed and random: ${COMPLETION-CANDIDATES}. Default: entity.")
  Specification.@Nullable Effects effects;

  @Option(
      names = "--errors",
      paramLabel = "K",
      description = "${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
  Specification.Errors errors = Specification.Errors.AUTO;

  @Override
  void run(Job job) throws IOException {
    StudySettings settings = job.settings().studies();
    if (entity == null && time == null) {
      // Its levels are then the clusters, which are what an effect is the usual sign of.
      entity = Formula.parse(formulas.get(0)).firstEffect().orElse(null);
    }
    Specification specification =
        Specification.of(formulas.get(0), estimator)
            .withEffects(Objects.requireNonNullElse(effects, Specification.Effects.ENTITY))
            .withErrors(errors, settings.lags())
            .withBetas(settings.betas())
            .forPanel(entity != null, time != null);
    if (effects != null && !specification.hasEffects()) {
      throw new UnusableInputException("--effects is for fixed and random, not for " + estimator);
    } else if (entity != null && entity.equals(time)) {
      throw new UnusableInputException("--entity and --time are both " + entity);
    }
    List<Specification> all =
        formulas.stream()
            .map(
                text ->
                    specification.with(Formula.parse(text).with(weights, where).on(entity, time)))
            .toList();
    all.forEach(one -> one.check(entity != null, time != null));
    RegressRun.run(job, new TablePanel.Source(source(table, job.session()), entity, time), all);
  }
}
