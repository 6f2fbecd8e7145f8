package dev.tenkan.risk;

import dev.tenkan.Internal;
import dev.tenkan.market.BusinessDays;
import dev.tenkan.problem.UnusableInputException;
import dev.tenkan.scenario.CorrelationRoot;
import dev.tenkan.scenario.PastScenarios;
import dev.tenkan.scenario.ScenarioBlock;
import dev.tenkan.scenario.Scenarios;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How one date's scenarios are made and priced. Each task draws those that it needs. */
@Internal
public record ScenarioPlan(
    VarSettings var, LocalDate date, int periods, @Nullable CorrelationRoot root)
    implements Serializable {
  private static final int FEWEST_FOR_FAST = 500;
  private static final int TRIALS = 32;
  private static final int RANDOM_TO_PAST = 20;

  public ScenarioPlan {
    if (2 * var.span() > periods + 1) {
      throw new UnusableInputException(
          "%d past changes are too few for overlapping horizons of %d days; raise var.observations"
              .formatted(periods, var.horizonDays()));
    }
  }

  /** How many random scenarios there are. */
  public int drawn() {
    return var.draws() ? var.scenarios() : 0;
  }

  public int drawsInAScenario() {
    return root == null ? periods : root.size();
  }

  public ScenarioBlock draw(int first, int size) {
    return new ScenarioBlock(var.monteCarlo(), root, first, size, periods, horizonPeriods());
  }

  public ScenarioBlock draw(int[] numbers) {
    return new ScenarioBlock(var.monteCarlo(), root, numbers, periods, horizonPeriods());
  }

  /**
   * Whether any instrument may take a quicker revaluer. For few scenarios, finding one costs more
   * than it saves.
   */
  public boolean isFast() {
    return var.lattice() == VarSettings.Lattice.FAST
        && (var.methods().contains(Measure.Method.MONTE_CARLO) ? drawn() : 0) + periods
            >= FEWEST_FOR_FAST;
  }

  /** Some random scenarios, with or without all the historical ones. */
  public ScenarioSet scenarios(ScenarioBlock block, boolean withPast) {
    Map<Measure.Method, Scenarios> byMethod =
        new EnumMap<>(Map.of(Measure.Method.MONTE_CARLO, block, Measure.Method.DELTA, block));
    if (withPast) {
      byMethod.put(
          Measure.Method.HISTORICAL,
          PastScenarios.asTheyWere(periods, horizonPeriods()).overlapping(var.span()));
      byMethod.put(
          Measure.Method.FILTERED_HISTORICAL,
          PastScenarios.filtered(periods, horizonPeriods(), var.decay()).overlapping(var.span()));
    }
    return new ScenarioSet(byMethod);
  }

  public Revaluation revaluation(List<Measure> measures) {
    // Past scenarios can lie far outside the trials, and beside so many random ones cost little.
    boolean arePastFew =
        var.methods().contains(Measure.Method.MONTE_CARLO) && drawn() >= RANDOM_TO_PAST * periods;
    return new Revaluation(
        measures,
        horizonDate(),
        isFast() ? trials() : null,
        var.methods().stream()
            .filter(method -> arePastFew && !method.isDrawn())
            .collect(Collectors.toSet()));
  }

  /**
   * They are no scenarios of the run, and are the same for every task. They are twice as far out,
   * where tails are.
   */
  public ScenarioBlock trials() {
    return new ScenarioBlock(
        var.monteCarlo(), null, -TRIALS, TRIALS, periods, 4 * horizonPeriods());
  }

  public LocalDate horizonDate() {
    return var.timeDecay() ? BusinessDays.shift(date, var.horizonDays()) : date;
  }

  private double horizonPeriods() {
    return (double) var.horizonDays() / var.sampling().businessDays();
  }
}
