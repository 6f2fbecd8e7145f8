package dev.tenkan.pricing;

/** The sweeps for one scenario at a time. */
final class ScalarSweeps implements Sweeps {

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public void step(Mesh mesh, int from, int to, StepWeights weights, boolean convertible) {
    double[] values = mesh.value;
    double[] debts = mesh.debt;
    double down = weights.down[0];
    double middle = weights.middle[0];
    double up = weights.up[0];
    double survival = weights.survival[0];
    double valueBelow = values[from - 1];
    double debtBelow = debts[from - 1];
    for (int node = from; node <= to; node++) {
      double debt = down * debtBelow + middle * debts[node] + up * debts[node + 1];
      double value = down * valueBelow + middle * values[node] + up * values[node + 1];
      value += debt * (survival - 1);
      debt *= survival;
      if (convertible && mesh.parity[node] > value) {
        value = mesh.parity[node];
        debt = 0;
      }
      valueBelow = values[node];
      debtBelow = debts[node];
      values[node] = value;
      debts[node] = debt;
    }
  }

  @Override
  public void call(
      Mesh mesh, int from, int to, double amount, double threshold, boolean convertible) {
    for (int node = from; node <= to; node++) {
      double parity = mesh.parity[node];
      double proceeds = convertible && parity > amount ? parity : amount;
      if (parity >= threshold && mesh.value[node] > amount) {
        mesh.value[node] = proceeds;
        mesh.debt[node] = 0;
      }
    }
  }

  @Override
  public void put(Mesh mesh, int from, int to, double amount, double threshold) {
    for (int node = from; node <= to; node++) {
      if (mesh.parity[node] <= threshold && mesh.value[node] < amount) {
        mesh.value[node] = amount;
        mesh.debt[node] = amount;
      }
    }
  }
}
