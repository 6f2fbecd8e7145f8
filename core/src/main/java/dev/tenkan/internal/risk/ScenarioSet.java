package dev.tenkan.internal.risk;

import dev.tenkan.internal.market.ChangeScale;
import dev.tenkan.internal.market.FactorHistory;
import dev.tenkan.internal.market.FactorId;
import dev.tenkan.internal.market.FactorMoves;
import dev.tenkan.internal.scenario.Scenarios;
import java.util.ArrayList;
import java.util.HashMap;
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
    Map<FactorId, FactorMoves.Column> columns = new HashMap<>();
    List<FactorHistory> own = new ArrayList<>();
    for (FactorHistory factor : factors) {
      if (factor.id() instanceof FactorId.Rate) {
        double[] shocks =
            rateShocks.computeIfAbsent(
                new Node(scenarios, factor.id()), key -> scenarios.shocks(factor));
        columns.put(factor.id(), new FactorMoves.Column(ChangeScale.DIFFERENCE, shocks));
      } else if (!factor.isStill()) {
        own.add(scaling.apply(factor));
      }
    }
    double[][] shocks = scenarios.shocks(own);
    for (int i = 0; i < shocks.length; i++) {
      double[] moves = shocks[i];
      if (own.get(i).scale() == ChangeScale.LOG) {
        for (int scenario = 0; scenario < moves.length; scenario++) {
          moves[scenario] = Math.exp(moves[scenario]);
        }
      }
      columns.put(own.get(i).id(), new FactorMoves.Column(own.get(i).scale(), moves));
    }
    return new FactorMoves(scenarios.size(), columns);
  }
}
