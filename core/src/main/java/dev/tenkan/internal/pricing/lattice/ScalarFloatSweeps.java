package dev.tenkan.internal.pricing.lattice;

/** The sweeps in single precision for one scenario at a time. */
final class ScalarFloatSweeps implements FloatSweeps {
  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public void spreadParities(FloatMesh mesh) {
    float down = 1 / mesh.growth[0];
    for (int offset = 1; offset <= mesh.centre; offset++) {
      mesh.parity[mesh.centre + offset] = mesh.parity[mesh.centre + offset - 1] * mesh.growth[0];
      mesh.parity[mesh.centre - offset] = mesh.parity[mesh.centre - offset + 1] * down;
    }
  }

  @Override
  public void stepWithDefault(
      FloatMesh mesh, int from, int to, FloatWeights.Step weights, int first, float[] shares) {
    float below = mesh.value[from - 1];
    for (int node = from; node <= to; node++) {
      float held = mean(below, mesh.value, node, weights, first) + weights.credit()[first];
      below = mesh.value[node];
      mesh.value[node] = Math.max(held, shares[node]);
    }
  }

  @Override
  public void step(
      FloatMesh mesh,
      int from,
      int to,
      FloatWeights.Step weights,
      int first,
      float[] shares,
      float[] forcedFrom) {
    float valueBelow = mesh.value[from - 1];
    float debtBelow = mesh.debt[from - 1];
    for (int node = from; node <= to; node++) {
      float debt = mean(debtBelow, mesh.debt, node, weights, first);
      float lost = debt * weights.credit()[first];
      float value = mean(valueBelow, mesh.value, node, weights, first) + lost;
      valueBelow = mesh.value[node];
      debtBelow = mesh.debt[node];
      boolean converts = shares[node] > value || shares[node] > forcedFrom[0];
      mesh.value[node] = converts ? shares[node] : value;
      mesh.debt[node] = converts ? 0 : debt + lost;
    }
  }

  private static float mean(
      float below, float[] values, int node, FloatWeights.Step weights, int scenario) {
    return below * weights.down()[scenario]
        + values[node] * weights.middle()[scenario]
        + values[node + 1] * weights.up()[scenario];
  }

  @Override
  public void put(
      FloatMesh mesh,
      int from,
      int to,
      float cash,
      float waitYears,
      float[] triggers,
      float[] into) {
    float paid = cash - mesh.waitingCost[0] * waitYears;
    for (int node = from; node <= to; node++) {
      if (mesh.parity[node] < triggers[0] && mesh.value[node] < paid) {
        into[node] = paid;
      }
    }
  }

  @Override
  public void call(FloatMesh mesh, int from, int to, float cash, float chance, float[] shares) {
    for (int node = from; node <= to; node++) {
      float value = mesh.value[node];
      float paid = Math.min(value, Math.max(cash, shares[node]));
      mesh.value[node] = (paid - value) * (mesh.cover[node] * chance) + value;
    }
  }
}
