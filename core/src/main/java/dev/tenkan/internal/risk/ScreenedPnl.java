package dev.tenkan.internal.risk;

import dev.tenkan.internal.history.Exposure;
import dev.tenkan.internal.instrument.Revaluer;
import dev.tenkan.internal.market.FactorHistory;
import dev.tenkan.internal.market.FactorKind;
import dev.tenkan.internal.problem.NumericalException;
import dev.tenkan.internal.scenario.ScenarioBlock;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * One unit's P&amp;L by measure, of which some is still an estimate.
 *
 * @param priced for each measure that began as an estimate, the scenarios that no longer are one
 */
public record ScreenedPnl(
    Exposure exposure, Map<Measure, double[]> pnl, Map<Measure, BitSet> priced)
    implements Serializable {
  public String id() {
    return exposure.id();
  }

  /** With some measures as another valuation has them. */
  public ScreenedPnl with(ScreenedPnl other) {
    Map<Measure, double[]> both = new TreeMap<>(pnl);
    both.putAll(other.pnl);
    return new ScreenedPnl(exposure, both, priced);
  }

  /** Takes what {@link Revaluation#unitPnl} gave. */
  public static ScreenedPnl of(
      Exposure exposure, Map<Measure, double[]> pnl, List<Measure> screened) {
    Map<Measure, BitSet> priced = new TreeMap<>();
    if (exposure.mark().revaluer().isCostly()) {
      screened.forEach(measure -> priced.put(measure, new BitSet()));
    }
    return new ScreenedPnl(exposure, pnl, priced);
  }

  /**
   * Prices the scenarios that some books ask for, and the tail of each side on which it is held.
   *
   * @param sides 1 for long, −1 for short
   */
  ScreenedPnl withTails(
      ScenarioPlan plan,
      ScenarioSet past,
      ScenarioBlock trials,
      Set<Integer> sides,
      Function<Measure, IntStream> asked) {
    Map<Measure, double[]> values = new TreeMap<>(pnl);
    Map<Measure, BitSet> known = new TreeMap<>(priced);
    Revaluer full = exposure.mark().revaluer();

    priced.forEach(
        (measure, before) -> {
          if (!before.isEmpty() && asked.apply(measure).allMatch(before::get)) {
            return;
          }
          FactorKind kind = Objects.requireNonNull(measure.alone());
          List<FactorHistory> factors =
              exposure.factors().stream()
                  .filter(factor -> factor.id().kind().equals(kind))
                  .map(plan::scaled)
                  .toList();
          Revaluer revaluer =
              plan.isCoarse(measure) ? full.quickestFor(plan.moves(trials, factors)) : full;
          Function<int[], double[]> prices =
              scenarios ->
                  NumericalException.requireFinite(
                      revaluer.pnl(
                          measure.method().isDrawn()
                              ? new TailRepricing(plan, scenarios).moves(factors)
                              : past.moves(
                                      Objects.requireNonNull(past.of(measure.method())), factors)
                                  .at(scenarios)));
          Patched vector =
              new Patched(
                  Objects.requireNonNull(pnl.get(measure)).clone(),
                  (BitSet) before.clone(),
                  prices);
          if (before.isEmpty()) {
            sides.forEach(side -> vector.priceTail(side, plan.var().confidences()));
          }
          vector.price(asked.apply(measure));
          values.put(measure, vector.pnl);
          known.put(measure, vector.priced);
        });
    return new ScreenedPnl(exposure, values, known);
  }

  private record Patched(double[] pnl, BitSet priced, Function<int[], double[]> prices) {
    void priceTail(int side, List<Double> confidences) {
      Optional<TailScreen> screen = Optional.of(TailScreen.of(held(side), confidences));
      while (screen.isPresent()) {
        price(Arrays.stream(screen.get().scenarios()));
        screen = screen.get().widened(held(side));
      }
    }

    private double[] held(int side) {
      return side > 0 ? pnl : MathArrays.scale(side, pnl);
    }

    void price(IntStream wanted) {
      BitSet missing = new BitSet();
      wanted.forEach(missing::set);
      missing.andNot(priced);
      int[] scenarios = missing.stream().toArray();
      double[] found = scenarios.length == 0 ? new double[0] : prices.apply(scenarios);
      for (int i = 0; i < scenarios.length; i++) {
        pnl[scenarios[i]] = found[i];
      }
      priced.or(missing);
    }
  }
}
