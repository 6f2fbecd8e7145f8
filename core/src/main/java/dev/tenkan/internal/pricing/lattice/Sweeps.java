package dev.tenkan.internal.pricing.lattice;

/**
 * The loops over nodes in which a rollback spends its time. Ranges include both ends. Each step
 * moves nodes back in time, in place, and converts to parity where {@code shares}, by node, exceed
 * the value.
 */
public sealed interface Sweeps permits ScalarSweeps, VectorSweeps {

  int lanes();

  /** Sets the split model's weights in all lanes, or else says that it cannot. */
  default boolean weighsAtOnce(StepWeights weights, Mesh mesh, double payout) {
    return false;
  }

  /** A step of the split model. */
  void step(Mesh mesh, int from, int to, StepWeights weights, double[] shares);

  /** Two such steps, with the same result, where no node up to {@code free} can convert. */
  void stepTwice(Mesh mesh, int from, int free, int to, StepWeights weights, double[] shares);

  /** Finds each lane's least value, and its largest debt by size. */
  void extremes(Mesh mesh, int from, int to, double[] leastValue, double[] largestDebt);

  /** A step of the hazard model, which leaves the mesh's debt alone. */
  void stepWithDefault(Mesh mesh, int from, int to, StepWeights weights, double[] shares);

  /**
   * {@link #stepWithDefault}, {@link #put} and {@link #callInPart} in one pass and with the same
   * result, for a bond that converts at will and whose default leaves only cash. The put's nodes
   * are all below the call's.
   */
  default void stepWithRights(Mesh mesh, int from, int to, StepWeights weights, StepRights rights) {
    stepWithDefault(mesh, from, to, weights, mesh.parity);
    put(
        mesh,
        from,
        Math.min(to, rights.highestPut),
        rights.putCash,
        rights.putTriggers,
        rights.putCash);
    callInPart(
        mesh,
        Math.max(from, rights.lowestCall),
        to,
        rights.callChance,
        rights.callCover,
        rights.callCash,
        new Proceeds(mesh.parity, rights.callCover, rights.callCover, false));
  }

  /**
   * A binomial step of the blend model. The mesh's debt is the probability of not converting.
   *
   * @param step by lane: the probability of rising, the risk-free discount, and spread × time
   */
  void stepBlended(Mesh mesh, int from, int to, BlendedStep step, double[] shares);

  /**
   * Calls the bond where parity is at or above its lane's threshold, and the bond is worth more
   * than the cash, or than a make-whole's shares.
   *
   * <p>Under the split model cash comes out of the debt part first: with E the equity part, the
   * debt that is left is max(0, cash − E). Counting all the cash as equity would let a call add
   * value. Where the shares are worth exactly the cash they are taken, since that node is the edge
   * of forced conversion.
   *
   * @param isBlended whether the mesh's debt is the probability of ending in cash
   */
  void call(
      Mesh mesh,
      int from,
      int to,
      double cash,
      double[] thresholds,
      double[] shares,
      boolean isBlended);

  /** Puts the bond where parity is at or below its lane's threshold. */
  void put(Mesh mesh, int from, int to, double[] cash, double[] thresholds, double[] cashDebt);

  /** As {@link #call}, but with a chance, times each node's cover. */
  void callInPart(
      Mesh mesh, int from, int to, double chance, double[] cover, double cash, Proceeds proceeds);

  /**
   * Raises nodes with such a chance to their lane's value, which is at a place in an array, and is
   * followed by its debt.
   */
  void raiseInPart(
      Mesh mesh, int from, int to, double chance, double[] cover, double[] targets, int place);

  /**
   * What a call brings beside its cash, by node.
   *
   * @param withNotice the value of a notice, or 0
   * @param cashLeg the most that is debt where the shares are worth more than the cash
   */
  record Proceeds(double[] shares, double[] withNotice, double[] cashLeg, boolean hasNotice) {}

  /**
   * One step of a binomial tree, by lane.
   *
   * @param stride 2 where only the nodes that today's can reach are needed, and otherwise 1
   */
  record BlendedStep(double[] rising, double[] discount, double[] credit, int stride) {}
}
