package dev.tenkan.jobs.config;

import dev.tenkan.problem.UnusableInputException;
import dev.tenkan.risk.Measure;
import dev.tenkan.scenario.MonteCarlo;
import dev.tenkan.scenario.SampleDates;
import dev.tenkan.scenario.Sampling;
import dev.tenkan.scenario.VolatilityChanges;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableSet;
import org.jspecify.annotations.Nullable;

/**
 * The settings under {@code var}.
 *
 * @param decay of the volatility that filters historical scenarios
 * @param windowStart null to take the number of observations
 * @param windowEnd null for the run's date
 * @param currency null for each position's own
 */
public record VarSettings(
    List<Measure.Method> methods,
    boolean breakdown,
    int scenarios,
    double confidence,
    MonteCarlo monteCarlo,
    Correlation correlation,
    double decay,
    int horizonDays,
    Sampling sampling,
    int observations,
    @Nullable LocalDate windowStart,
    @Nullable LocalDate windowEnd,
    VolatilityChanges volChanges,
    boolean timeDecay,
    boolean positionVectors,
    @Nullable String currency)
    implements Serializable {
  /** Where Monte Carlo's correlations come from. All but the first form a matrix. */
  public enum Correlation {
    IMPLICIT,
    ESTIMATED,
    SUPPLIED
  }

  private enum Weights {
    EQUAL,
    EXPONENTIAL
  }

  static VarSettings of(SettingsSource source) {
    Sampling sampling = source.choice("var.sampling", Sampling.class);
    double decay = source.between("var.decay", 0, 1);
    LocalDate start =
        source.is("var.window-start", "auto") ? null : source.date("var.window-start");
    LocalDate end = source.is("var.window-end", "auto") ? null : source.date("var.window-end");
    if (start != null && end != null && !start.isBefore(end)) {
      throw new UnusableInputException("var.window-start must be before var.window-end");
    }
    MonteCarlo monteCarlo =
        new MonteCarlo(
            source.seed("var.seed"),
            source.choice("var.weights", Weights.class) == Weights.EQUAL ? 1 : decay,
            source.is("var.tail-degrees", "normal")
                ? null
                : source.whole("var.tail-degrees", 3, 1000),
            source.number("var.shrinkage", 0, 1));
    return new VarSettings(
        source.choices("var.methods", Measure.Method.class),
        source.flag("var.breakdown"),
        source.whole("var.scenarios", 1, 10_000_000),
        source.between("var.confidence", 0, 1),
        monteCarlo,
        source.choice("var.correlation", Correlation.class),
        decay,
        source.whole("var.horizon-days", 1, 2500),
        sampling,
        source.wholeOrAuto("var.observations", 2, 10_000).orElse(sampling.periodsInYear()),
        start,
        end,
        source.choice("var.vol-changes", VolatilityChanges.class),
        source.flag("var.time-decay"),
        source.flag("var.position-vectors"),
        source.currencyOr("var.currency", "own").orElse(null));
  }

  public long seed() {
    return monteCarlo.seed();
  }

  public List<Measure> measures() {
    return Measure.of(methods, breakdown);
  }

  /** Whether any method needs random scenarios. */
  public boolean draws() {
    return methods.stream().anyMatch(Measure.Method::isDrawn);
  }

  /** A date early enough for the quotes of a run's first sample. */
  public LocalDate historyStart(LocalDate date) {
    return windowStart == null
        ? sampling.historyStart(lastSample(date), observations)
        : windowStart;
  }

  public SampleDates samples(LocalDate date, NavigableSet<LocalDate> open) {
    return windowStart == null
        ? new SampleDates(sampling, lastSample(date), observations, open)
        : new SampleDates(
            sampling, lastSample(date), Integer.MAX_VALUE, open.tailSet(windowStart, true));
  }

  private LocalDate lastSample(LocalDate date) {
    if (windowEnd != null && windowEnd.isAfter(date)) {
      throw new UnusableInputException(
          "var.window-end is " + windowEnd + ", which was not known on " + date);
    }
    return windowEnd == null ? date : windowEnd;
  }
}
