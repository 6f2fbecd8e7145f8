package dev.tenkan.jobs.var;

import dev.tenkan.jobs.config.Settings;
import dev.tenkan.jobs.config.VarSettings;
import dev.tenkan.market.BusinessDays;
import dev.tenkan.risk.Measure;
import dev.tenkan.risk.Revaluation;
import dev.tenkan.risk.ScenarioSet;
import dev.tenkan.scenario.CorrelationRoot;
import dev.tenkan.scenario.PastScenarios;
import dev.tenkan.scenario.ScenarioBlock;
import dev.tenkan.scenario.Scenarios;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How one date's scenarios are made and priced. Each task draws those that it needs. */
public record ScenarioPlan(
    Settings settings, LocalDate date, int periods, @Nullable CorrelationRoot root)
    implements Serializable {
  /** How many random scenarios there are. */
  public int drawn() {
    return settings.var().draws() ? settings.var().scenarios() : 0;
  }

  public int drawsInAScenario() {
    return root == null ? periods : root.size();
  }

  public ScenarioBlock draw(int first, int size) {
    return new ScenarioBlock(
        settings.var().monteCarlo(), root, first, size, periods, horizonPeriods());
  }

  /** Some random scenarios, with or without all the historical ones. */
  public ScenarioSet scenarios(ScenarioBlock block, boolean withPast) {
    Map<Measure.Method, Scenarios> byMethod =
        new EnumMap<>(Map.of(Measure.Method.MONTE_CARLO, block, Measure.Method.DELTA, block));
    if (withPast) {
      byMethod.put(Measure.Method.HISTORICAL, PastScenarios.asTheyWere(periods, horizonPeriods()));
      byMethod.put(
          Measure.Method.FILTERED_HISTORICAL,
          PastScenarios.filtered(periods, horizonPeriods(), settings.var().decay()));
    }
    return new ScenarioSet(byMethod);
  }

  public Revaluation revaluation(List<Measure> measures) {
    VarSettings var = settings.var();
    return new Revaluation(
        settings.pricer(),
        measures,
        var.volChanges(),
        var.timeDecay() ? BusinessDays.shift(date, var.horizonDays()) : date);
  }

  private double horizonPeriods() {
    return (double) settings.var().horizonDays() / settings.var().sampling().businessDays();
  }
}
