package dev.tenkan.internal.risk;

import dev.tenkan.internal.history.Exposure;
import dev.tenkan.internal.instrument.InstrumentProfile;
import dev.tenkan.internal.instrument.Mark;
import dev.tenkan.internal.market.BusinessDays;
import dev.tenkan.internal.market.FactorHistory;
import dev.tenkan.internal.market.FactorKind;
import dev.tenkan.internal.market.FactorMoves;
import dev.tenkan.internal.problem.UnusableInputException;
import dev.tenkan.internal.scenario.CorrelationRoot;
import dev.tenkan.internal.scenario.MeasuredGrowth;
import dev.tenkan.internal.scenario.PastScenarios;
import dev.tenkan.internal.scenario.ScenarioBlock;
import dev.tenkan.internal.scenario.Scenarios;
import dev.tenkan.internal.scenario.SharedDraws;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How one date's scenarios are made and priced. Each task draws those that it needs. */
public record ScenarioPlan(
    VarSettings var, LocalDate date, int periods, int periodDays, @Nullable CorrelationRoot root)
    implements Serializable {

  private static final int TRIALS = 32;

  public ScenarioPlan {
    if (2 * var.span(periodDays) > periods + 1) {
      throw new UnusableInputException(
          "%d past changes are too few for overlapping horizons of %d days; raise var.observations"
              .formatted(periods, var.horizonDays()));
    } else if (var.horizons().scaling() == VarSettings.HorizonScaling.OVERLAPPING
        && var.horizonDays() % periodDays != 0) {
      throw new UnusableInputException(
          "overlapping changes of %1$d days each need var.horizon-days in multiples of %1$d; or give daily quotes, and set var.sampling = daily"
              .formatted(periodDays));
    }
  }

  /** How many periods one historical scenario spans. */
  public int span() {
    return var.span(periodDays);
  }

  public ScenarioPlan inFull() {
    return new ScenarioPlan(var.inFull(), date, periods, periodDays, root);
  }

  /** How many random scenarios there are. */
  public int drawn() {
    return var.isDrawn() ? var.draws().scenarios() : 0;
  }

  public int drawsInAScenario() {
    return root == null ? periods : root.size();
  }

  public ScenarioBlock draw(int first, int size) {
    return SharedDraws.of(var.draws().monteCarlo(), root, first, size, periods, horizonPeriods());
  }

  public ScenarioBlock draw(int[] numbers) {
    return new ScenarioBlock(var.draws().monteCarlo(), root, numbers, periods, horizonPeriods());
  }

  /** Of each method that the settings ask for. */
  public Map<Measure.Method, Approximation> approximations() {
    Map<Measure.Method, Approximation> byMethod = new EnumMap<>(Measure.Method.class);
    var.methods().forEach(method -> byMethod.put(method, Approximation.of(method, var, periods)));
    return byMethod;
  }

  /** Past scenarios that serve only a warning go as the random ones do. */
  Approximation approximation(Measure.Method method) {
    Map<Measure.Method, Approximation> asked = approximations();
    return asked.getOrDefault(
        method, asked.getOrDefault(Measure.Method.MONTE_CARLO, Approximation.NONE));
  }

  /** Some random scenarios, with or without all the historical ones. */
  ScenarioSet scenarios(ScenarioBlock block, boolean withPast) {
    Map<Measure.Method, Scenarios> byMethod =
        new EnumMap<>(Map.of(Measure.Method.MONTE_CARLO, block, Measure.Method.DELTA, block));
    if (withPast) {
      byMethod.put(
          Measure.Method.HISTORICAL,
          PastScenarios.asTheyWere(periods, horizonPeriods()).overlapping(span()));
      byMethod.put(
          Measure.Method.FILTERED_HISTORICAL,
          PastScenarios.filtered(periods, horizonPeriods(), var.decay()).overlapping(span()));
    }
    return new ScenarioSet(byMethod, this::scaled);
  }

  /** Whoever draws a factor several times can spare that work, by doing this first. */
  FactorHistory scaled(FactorHistory factor) {
    return !factor.parts().isEmpty()
            && var.horizons().scaling() == VarSettings.HorizonScaling.MEASURED
            && horizonPeriods() > 1
        ? MeasuredGrowth.scaled(factor, horizonPeriods())
        : factor;
  }

  /** The moves of some factors in the {@link #trials}. */
  FactorMoves moves(ScenarioBlock trials, List<FactorHistory> factors) {
    return new ScenarioSet(Map.of(), this::scaled).moves(trials, factors);
  }

  /**
   * The moves of an instrument's factors in some mixes of the past periods. The function belongs to
   * one thread.
   */
  public Function<Exposure, FactorMoves> movesIn(double[][] mixes) {
    ScenarioBlock block = new ScenarioBlock(var.draws().monteCarlo(), mixes, horizonPeriods());
    ScenarioSet set = new ScenarioSet(Map.of(), this::scaled);
    return exposure -> set.moves(block, exposure.factors());
  }

  /**
   * Widens a tail's interval by the error of the history, where its scenarios do not show that: of
   * a covariance, or of the latest volatility that a filter scales to.
   */
  public TailRisk withErrorOfHistory(TailRisk tail, Measure.Method method) {
    if (!method.isDrawn() && span() > 1) {
      // The interval holds only for independent scenarios.
      return new TailRisk(tail.valueAtRisk(), tail.expectedShortfall(), null, null);
    }
    double decay = method.isDrawn() ? var.draws().monteCarlo().decay() : var.decay();
    double weights =
        decay == 1
            ? periods
            : (1 + decay)
                / (1 - decay)
                * (1 - Math.pow(decay, periods))
                / (1 + Math.pow(decay, periods));
    return method == Measure.Method.HISTORICAL ? tail : tail.widened(Math.max(1, weights - 1));
  }

  /**
   * They are no scenarios of the run, and are the same for every task. They are twice as far out,
   * where tails are.
   */
  ScenarioBlock trials() {
    return new ScenarioBlock(
        var.draws().monteCarlo(), null, -TRIALS, TRIALS, periods, 4 * horizonPeriods());
  }

  /** With the stock alone, a hedge leaves too little to hide an error, and no check follows. */
  boolean isCoarse(Measure measure) {
    return approximation(measure.method()) == Approximation.COARSE
        && !FactorKind.STOCK.equals(measure.alone());
  }

  public LocalDate horizonDate(Mark mark) {
    VarSettings.Ageing ageing = var.horizons().ageing();
    return ageing == VarSettings.Ageing.ALL
            || (ageing == VarSettings.Ageing.OPTIONS
                && mark.profile().type().equals(InstrumentProfile.OPTION))
        ? BusinessDays.shift(date, var.horizonDays())
        : date;
  }

  private double horizonPeriods() {
    return (double) var.horizonDays() / periodDays;
  }
}
