package dev.tenkan.pricing;

/** The loops over nodes in which a rollback spends its time. Ranges include both ends. */
sealed interface Sweeps permits ScalarSweeps, VectorSweeps {

  int lanes();

  /** Moves nodes one step back in time, in place, and converts where that is worth more. */
  void step(Mesh mesh, int from, int to, StepWeights weights, boolean convertible);

  /** Calls the bond for {@code amount} where parity is at or above the threshold. */
  void call(Mesh mesh, int from, int to, double amount, double threshold, boolean convertible);

  /** Puts the bond for {@code amount} where parity is at or below the threshold. */
  void put(Mesh mesh, int from, int to, double amount, double threshold);
}
