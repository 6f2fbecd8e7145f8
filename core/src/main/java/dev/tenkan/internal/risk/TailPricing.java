package dev.tenkan.internal.risk;

import dev.tenkan.internal.instrument.Revaluer;
import dev.tenkan.internal.market.FactorHistory;
import dev.tenkan.internal.problem.NumericalException;
import dev.tenkan.internal.scenario.ScenarioBlock;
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

/** Prices instruments' tails with one factor moving. It belongs to one thread. */
final class TailPricing {
  private final ScenarioPlan plan;
  private final List<Measure> measures;
  private final List<Measure> screened;
  private final ScenarioBlock trials;
  private final ScenarioSet past;

  TailPricing(ScenarioPlan plan, List<Measure> measures) {
    this.plan = plan;
    this.measures = measures;
    screened = Revaluation.screened(plan, measures);
    trials = plan.trials();
    past = plan.scenarios(trials, true);
  }

  /**
   * Keeps the scenarios that some books ask for, and the tail of each side on which it is held.
   *
   * @param sides 1 for long, −1 for short
   */
  ScreenedPnl of(ScreenedPnl one, Set<Integer> sides, Function<Measure, IntStream> asked) {
    Map<Measure, double[]> whole = new TreeMap<>(one.pnl());
    Map<Measure, TailValues> tails = new TreeMap<>(one.tails());
    Revaluer full = one.exposure().mark().revaluer();
    for (Measure measure : measures) {
      double[] first = whole.remove(measure);
      Patched vector;
      if (first != null) {
        boolean isEstimate = full.isCostly() && screened.contains(measure);
        vector =
            new Patched(
                first.clone(),
                new BitSet(),
                isEstimate
                    ? prices(one, full, measure)
                    : scenarios -> Arrays.stream(scenarios).mapToDouble(i -> first[i]).toArray());
        sides.forEach(side -> vector.priceTail(side, plan.var().confidences()));
      } else {
        TailValues known = Objects.requireNonNull(tails.get(measure));
        if (asked.apply(measure).allMatch(known.scenarios()::get)) {
          continue;
        }
        vector =
            new Patched(
                known.held(1), (BitSet) known.scenarios().clone(), prices(one, full, measure));
      }
      vector.price(asked.apply(measure));
      tails.put(measure, TailValues.of(vector.pnl, vector.priced));
    }
    return new ScreenedPnl(one.exposure(), whole, tails);
  }

  private Function<int[], double[]> prices(ScreenedPnl one, Revaluer full, Measure measure) {
    List<FactorHistory> factors =
        one.exposure().factors().stream()
            .filter(factor -> factor.id().kind().equals(measure.alone()))
            .map(plan::scaled)
            .toList();
    Revaluer revaluer =
        plan.isCoarse(measure) ? full.quickestFor(plan.moves(trials, factors)) : full;
    return scenarios ->
        NumericalException.requireFinite(
            revaluer.pnl(
                measure.method().isDrawn()
                    ? new TailRepricing(plan, scenarios).moves(factors)
                    : past.moves(Objects.requireNonNull(past.of(measure.method())), factors)
                        .at(scenarios)));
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
