package dev.tenkan.risk;

import dev.tenkan.scenario.RiskFactor;
import dev.tenkan.scenario.Scenarios;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One date's scenarios for some methods. It remembers the shocks of curves, so it belongs to one
 * thread.
 */
public final class ScenarioSet {
  private record Node(Scenarios scenarios, String name) {}

  private final Map<Measure.Method, Scenarios> byMethod;
  private final Map<Node, double[]> rateShocks = new HashMap<>();

  public ScenarioSet(Map<Measure.Method, Scenarios> byMethod) {
    this.byMethod = byMethod;
  }

  /** Null for a method that has none here. */
  @Nullable Scenarios of(Measure.Method method) {
    return byMethod.get(method);
  }

  double[][] rateShocks(Scenarios scenarios, List<RiskFactor> nodes) {
    return nodes.stream()
        .map(
            node ->
                rateShocks.computeIfAbsent(
                    new Node(scenarios, node.name()), key -> scenarios.shocks(node)))
        .toArray(double[][]::new);
  }
}
