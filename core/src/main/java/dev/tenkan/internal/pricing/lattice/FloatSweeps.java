package dev.tenkan.internal.pricing.lattice;

/**
 * The loops over nodes of a {@link FloatLattice}. Ranges include both ends. No multiplication is
 * fused with an addition, so that both kinds give the same bits on any processor.
 */
sealed interface FloatSweeps permits ScalarFloatSweeps, VectorFloatSweeps {
  int lanes();

  /** Gives each node its parity, from that of the centre. */
  void spreadParities(FloatMesh mesh);

  /**
   * A step of the hazard model, after which no value is under its node's shares.
   *
   * @param first the place of the first lane among the weights
   */
  void stepWithDefault(
      FloatMesh mesh, int from, int to, FloatWeights.Step weights, int first, float[] shares);

  /** A step of the split model. Conversion is forced from a parity, by lane. */
  void step(
      FloatMesh mesh,
      int from,
      int to,
      FloatWeights.Step weights,
      int first,
      float[] shares,
      float[] forcedFrom);

  /**
   * Writes the put's cash, less the cost of waiting for it, where that is more than the value and
   * parity is under its lane's trigger.
   */
  void put(
      FloatMesh mesh,
      int from,
      int to,
      float cash,
      float waitYears,
      float[] triggers,
      float[] into);

  /** Calls the bond with a chance, times each node's cover. */
  void call(FloatMesh mesh, int from, int to, float cash, float chance, float[] shares);
}
