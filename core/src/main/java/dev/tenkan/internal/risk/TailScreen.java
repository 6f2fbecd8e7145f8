package dev.tenkan.internal.risk;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * The scenarios that must be priced for a tail, where the others have only an estimate. It starts
 * with the worst estimates, and takes in every other that twice the largest error seen could put in
 * the tail.
 *
 * @param depth how many of the worst scenarios the figures read
 * @param scenarios in order
 * @param estimates of those scenarios, before they were priced
 */
public record TailScreen(int depth, int[] scenarios, double[] estimates) implements Serializable {
  /** Enough for a second look to be rare. */
  private static final double SPARE_SHARE = 0.3;

  private static final int SPARE = 8;

  public static TailScreen of(double[] estimates, List<Double> confidences) {
    int depth = TailRisk.depth(estimates.length, Collections.min(confidences));
    int[] worst =
        TailRisk.worstScenarios(
            estimates, Math.min(estimates.length, depth + SPARE + (int) (SPARE_SHARE * depth)));
    return new TailScreen(
        depth, worst, Arrays.stream(worst).mapToDouble(i -> estimates[i]).toArray());
  }

  /** Takes the P&amp;L once its scenarios are priced. Empty if no other can be in the tail. */
  public Optional<TailScreen> widened(double[] pnl) {
    double error = 0;
    BitSet priced = new BitSet();
    for (int i = 0; i < scenarios.length; i++) {
      error = Math.max(error, Math.abs(pnl[scenarios[i]] - estimates[i]));
      priced.set(scenarios[i]);
    }
    double edge = TailRisk.worst(pnl, depth)[depth - 1] + 2 * error;
    BitSet near = (BitSet) priced.clone();
    for (int i = 0; i < pnl.length; i++) {
      if (pnl[i] < edge) {
        near.set(i);
      }
    }
    int[] wider = near.stream().toArray();
    return wider.length == scenarios.length
        ? Optional.empty()
        : Optional.of(
            new TailScreen(
                depth,
                wider,
                Arrays.stream(wider)
                    .mapToDouble(
                        i -> priced.get(i) ? estimates[Arrays.binarySearch(scenarios, i)] : pnl[i])
                    .toArray()));
  }
}
