package dev.tenkan.internal.risk;

import dev.tenkan.internal.market.ChangeScale;
import dev.tenkan.internal.market.FactorHistory;
import dev.tenkan.internal.market.FactorId;
import dev.tenkan.internal.market.FactorMoves;
import dev.tenkan.internal.scenario.Scenarios;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One date's scenarios for some methods. It remembers the moves of curves, which many instruments
 * share, so it belongs to one thread.
 */
final class ScenarioSet {
  private record Node(Scenarios scenarios, FactorId id) {}

  private final Map<Measure.Method, Scenarios> byMethod;
  private final UnaryOperator<FactorHistory> scaling;
  private final Map<Node, double[]> rateShocks = new HashMap<>();

  ScenarioSet(Map<Measure.Method, Scenarios> byMethod, UnaryOperator<FactorHistory> scaling) {
    this.scaling = scaling;
    this.byMethod = byMethod;
  }

  /** Null for a method that has none here. */
  @Nullable Scenarios of(Measure.Method method) {
    return byMethod.get(method);
  }

  FactorMoves moves(Scenarios scenarios, List<FactorHistory> factors) {
    return movesOfEach(scenarios, List.of(factors)).get(0);
  }

  /** Of several instruments, in one pass over the draws. */
  List<FactorMoves> movesOfEach(Scenarios scenarios, List<List<FactorHistory>> instruments) {
    Iterator<double[]> shocks =
        List.of(
                scenarios.shocks(
                    instruments.stream()
                        .flatMap(List::stream)
                        .filter(ScenarioSet::isOwn)
                        .map(scaling)
                        .toList()))
            .iterator();
    List<FactorMoves> all = new ArrayList<>();
    for (List<FactorHistory> factors : instruments) {
      Map<FactorId, FactorMoves.Column> columns = new HashMap<>();
      for (FactorHistory factor : factors) {
        if (isOwn(factor)) {
          columns.put(factor.id(), column(factor.scale(), shocks.next()));
        } else if (factor.id() instanceof FactorId.Rate) {
          columns.put(
              factor.id(),
              column(
                  ChangeScale.DIFFERENCE,
                  rateShocks.computeIfAbsent(
                      new Node(scenarios, factor.id()), key -> scenarios.shocks(factor))));
        }
      }
      all.add(new FactorMoves(scenarios.size(), columns));
    }
    return all;
  }

  private static boolean isOwn(FactorHistory factor) {
    return !(factor.id() instanceof FactorId.Rate) && !factor.isStill();
  }

  private static FactorMoves.Column column(ChangeScale scale, double[] shocks) {
    for (int scenario = 0; scale == ChangeScale.LOG && scenario < shocks.length; scenario++) {
      shocks[scenario] = Math.exp(shocks[scenario]);
    }
    return new FactorMoves.Column(scale, shocks);
  }
}
