package dev.tenkan.risk;

import dev.tenkan.Internal;
import dev.tenkan.market.FactorKind;
import dev.tenkan.market.SampleDates;
import dev.tenkan.market.Sampling;
import dev.tenkan.problem.UnusableInputException;
import dev.tenkan.scenario.MonteCarlo;
import java.io.Serializable;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The settings under {@code var}.
 *
 * @param decay of the volatility that filters historical scenarios
 * @param weekEnds the weekday of weekly samples; null for that of the last date
 * @param windowStart null to take the number of observations
 * @param windowEnd null for the run's date
 */
@Internal
public record VarSettings(
    List<Measure.Method> methods,
    boolean breakdown,
    int scenarios,
    List<Double> confidences,
    MonteCarlo monteCarlo,
    Correlation correlation,
    double decay,
    List<Integer> horizons,
    HorizonScaling scaling,
    Sampling sampling,
    @Nullable DayOfWeek weekEnds,
    int observations,
    @Nullable LocalDate windowStart,
    @Nullable LocalDate windowEnd,
    boolean timeDecay,
    boolean positionVectors,
    boolean explainsChange,
    Lattice lattice)
    implements Serializable {
  /** Where Monte Carlo's correlations come from. All but the first form a matrix. */
  public enum Correlation {
    IMPLICIT,
    ESTIMATED,
    SUPPLIED
  }

  /** Whether scenarios may be repriced with fewer steps than the pricer has. */
  public enum Lattice {
    FAST,
    FULL
  }

  /** How the historical methods reach the horizon. */
  public enum HorizonScaling {
    ROOT,
    OVERLAPPING
  }

  /** The first, which stands for all where there is room for only one. */
  public double confidence() {
    return confidences.get(0);
  }

  /** Likewise. */
  public int horizonDays() {
    return horizons.get(0);
  }

  /** How many periods one historical scenario spans. */
  public int span() {
    return scaling == HorizonScaling.ROOT ? 1 : horizonDays() / sampling.businessDays();
  }

  /** For one horizon. */
  public VarSettings at(int horizon) {
    return with(List.of(horizon), windowEnd);
  }

  /** With the scenarios that a run on an earlier date had. */
  public VarSettings asOf(LocalDate earlier) {
    return with(horizons, windowEnd == null ? earlier : windowEnd);
  }

  private VarSettings with(List<Integer> otherHorizons, @Nullable LocalDate otherWindowEnd) {
    return new VarSettings(
        methods,
        breakdown,
        scenarios,
        confidences,
        monteCarlo,
        correlation,
        decay,
        otherHorizons,
        scaling,
        sampling,
        weekEnds,
        observations,
        windowStart,
        otherWindowEnd,
        timeDecay,
        positionVectors,
        explainsChange,
        lattice);
  }

  public long seed() {
    return monteCarlo.seed();
  }

  /** With the breakdown, the standard kinds of factor alone, and any others that the book has. */
  public List<Measure> measures(Collection<FactorKind> held) {
    return Measure.of(
        methods,
        breakdown
            ? Stream.concat(FactorKind.STANDARD.stream(), held.stream()).toList()
            : List.of());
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

  /** Takes the dates on which the markets of what is held were open. */
  public SampleDates samples(LocalDate date, NavigableSet<LocalDate> open) {
    LocalDate last = lastSample(date);
    boolean endsOnDate = windowEnd == null && last.equals(date);
    return windowStart == null
        ? new SampleDates(sampling, last, endsOnDate, observations, open)
        : new SampleDates(
            sampling, last, endsOnDate, Integer.MAX_VALUE, open.tailSet(windowStart, true));
  }

  /** The last weekly sample up to a date. */
  public LocalDate lastWeekEnd(LocalDate date) {
    return weekEnds == null ? date : date.with(TemporalAdjusters.previousOrSame(weekEnds));
  }

  private LocalDate lastSample(LocalDate date) {
    if (windowEnd != null && windowEnd.isAfter(date)) {
      throw new UnusableInputException(
          "var.window-end is " + windowEnd + ", which was not known on " + date);
    }
    LocalDate end = windowEnd == null ? date : windowEnd;
    return sampling == Sampling.WEEKLY ? lastWeekEnd(end) : end;
  }
}
