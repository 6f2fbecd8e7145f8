package dev.tenkan.internal.risk;

import dev.tenkan.internal.history.HistoryWindow;
import dev.tenkan.internal.market.FactorKind;
import dev.tenkan.internal.scenario.MonteCarlo;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * The settings under {@code var}.
 *
 * @param decay of the volatility that filters historical scenarios
 */
public record VarSettings(
    List<Measure.Method> methods,
    List<Double> confidences,
    Horizons horizons,
    HistoryWindow window,
    Draws draws,
    double decay,
    Lattice lattice,
    Outputs outputs)
    implements Serializable {

  /** Over which losses are measured. */
  public record Horizons(List<Integer> days, HorizonScaling scaling, Ageing ageing)
      implements Serializable {}

  /** Of the methods with random scenarios. */
  public record Draws(int scenarios, MonteCarlo monteCarlo, Correlation correlation)
      implements Serializable {}

  /** What a run gives beside each figure. */
  public record Outputs(boolean breakdown, boolean positionVectors, boolean explainsChange)
      implements Serializable {}

  /** Where Monte Carlo's correlations come from. All but the first form a matrix. */
  public enum Correlation {
    IMPLICIT,
    ESTIMATED,
    SUPPLIED
  }

  /** Which instruments time passes for. */
  public enum Ageing {
    NONE,
    OPTIONS,
    ALL
  }

  /** Whether there may be any {@link Approximation}. */
  public enum Lattice {
    FAST,
    FULL
  }

  /** How one period's changes reach the horizon. */
  public enum HorizonScaling {
    MEASURED,
    ROOT,
    OVERLAPPING
  }

  /** The first, which stands for all where there is room for only one. */
  public double confidence() {
    return confidences.get(0);
  }

  /** Likewise. */
  public int horizonDays() {
    return horizons.days.get(0);
  }

  /** How many periods, of so many business days each, one historical scenario spans. */
  int span(int periodDays) {
    return horizons.scaling == HorizonScaling.OVERLAPPING ? horizonDays() / periodDays : 1;
  }

  /** For one horizon. */
  public VarSettings at(int days) {
    Horizons one = new Horizons(List.of(days), horizons.scaling, horizons.ageing);
    return new VarSettings(methods, confidences, one, window, draws, decay, lattice, outputs);
  }

  public VarSettings inFull() {
    return new VarSettings(
        methods, confidences, horizons, window, draws, decay, Lattice.FULL, outputs);
  }

  public VarSettings withoutBreakdown() {
    return new VarSettings(
        methods,
        confidences,
        horizons,
        window,
        draws,
        decay,
        lattice,
        new Outputs(false, outputs.positionVectors, outputs.explainsChange));
  }

  /** With the scenarios that a run on an earlier date had. */
  public VarSettings asOf(LocalDate earlier) {
    return new VarSettings(
        methods, confidences, horizons, window.asOf(earlier), draws, decay, lattice, outputs);
  }

  public long seed() {
    return draws.monteCarlo.seed();
  }

  /** With the breakdown, the standard kinds of factor alone, and any others that the book has. */
  public List<Measure> measures(Collection<FactorKind> held) {
    return Measure.of(
        methods,
        outputs.breakdown
            ? Stream.concat(FactorKind.STANDARD.stream(), held.stream()).toList()
            : List.of());
  }

  /** Whether any method needs random scenarios. */
  public boolean isDrawn() {
    return methods.stream().anyMatch(Measure.Method::isDrawn);
  }
}
