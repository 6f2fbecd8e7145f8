package dev.tenkan.internal.pricing.lattice;

import static jdk.incubator.vector.VectorOperators.LE;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The hazard model's sweeps in their usual case: a bond that converts at will, whose default leaves
 * only cash, and whose calls have no notice.
 */
final class VectorHazard {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private VectorHazard() {}

  /** Beside a positive number, bits compare as numbers do, and JDK 17 is far quicker at that. */
  private static DoubleVector larger(DoubleVector any, DoubleVector positive) {
    return any.reinterpretAsLongs().max(positive.reinterpretAsLongs()).reinterpretAsDoubles();
  }

  static void step(Mesh mesh, int from, int to, StepWeights weights, StepRights rights) {
    double[] values = mesh.value;
    double[] parities = mesh.parity;
    DoubleVector down = DoubleVector.fromArray(SPECIES, weights.down, 0);
    DoubleVector middle = DoubleVector.fromArray(SPECIES, weights.middle, 0);
    DoubleVector up = DoubleVector.fromArray(SPECIES, weights.up, 0);
    DoubleVector recovered =
        DoubleVector.fromArray(SPECIES, weights.recovered, 0)
            .mul(DoubleVector.fromArray(SPECIES, weights.defaultRate, 0));
    DoubleVector putCash = DoubleVector.fromArray(SPECIES, rights.putCash, 0);
    DoubleVector trigger = DoubleVector.fromArray(SPECIES, rights.putTriggers, 0);
    DoubleVector below = DoubleVector.fromArray(SPECIES, values, (from - 1) * LANES);
    DoubleVector here = DoubleVector.fromArray(SPECIES, values, from * LANES);
    int at = from * LANES;
    for (int last = Math.min(to, rights.highestPut) * LANES; at <= last; at += LANES) {
      DoubleVector above = DoubleVector.fromArray(SPECIES, values, at + LANES);
      DoubleVector parity = DoubleVector.fromArray(SPECIES, parities, at);
      DoubleVector value =
          larger(above.fma(up, here.fma(middle, below.fma(down, recovered))), parity);
      value.blend(larger(value, putCash), parity.compare(LE, trigger)).intoArray(values, at);
      below = here;
      here = above;
    }
    for (int last = Math.min(to, rights.lowestCall - 1) * LANES; at <= last; at += LANES) {
      DoubleVector above = DoubleVector.fromArray(SPECIES, values, at + LANES);
      larger(
              above.fma(up, here.fma(middle, below.fma(down, recovered))),
              DoubleVector.fromArray(SPECIES, parities, at))
          .intoArray(values, at);
      below = here;
      here = above;
    }
    double[] cover = rights.callCover;
    DoubleVector cash = DoubleVector.broadcast(SPECIES, rights.callCash);
    DoubleVector half = DoubleVector.broadcast(SPECIES, rights.callChance / 2);
    for (; at <= to * LANES; at += LANES) {
      DoubleVector above = DoubleVector.fromArray(SPECIES, values, at + LANES);
      DoubleVector parity = DoubleVector.fromArray(SPECIES, parities, at);
      DoubleVector value =
          larger(above.fma(up, here.fma(middle, below.fma(down, recovered))), parity);
      DoubleVector change = larger(cash, parity).sub(value);
      change
          .sub(change.abs())
          .fma(DoubleVector.fromArray(SPECIES, cover, at).mul(half), value)
          .intoArray(values, at);
      below = here;
      here = above;
    }
  }

  static void call(Mesh mesh, int from, int to, double chance, double[] cover, double amount) {
    double[] values = mesh.value;
    double[] parities = mesh.parity;
    DoubleVector cash = DoubleVector.broadcast(SPECIES, amount);
    DoubleVector half = DoubleVector.broadcast(SPECIES, chance / 2);
    for (int at = from * LANES; at <= to * LANES; at += LANES) {
      DoubleVector value = DoubleVector.fromArray(SPECIES, values, at);
      DoubleVector change = larger(cash, DoubleVector.fromArray(SPECIES, parities, at)).sub(value);
      change
          .sub(change.abs())
          .fma(DoubleVector.fromArray(SPECIES, cover, at).mul(half), value)
          .intoArray(values, at);
    }
  }

  static void put(Mesh mesh, int from, int to, double[] amounts, double[] thresholds) {
    double[] values = mesh.value;
    double[] parities = mesh.parity;
    DoubleVector cash = DoubleVector.fromArray(SPECIES, amounts, 0);
    DoubleVector trigger = DoubleVector.fromArray(SPECIES, thresholds, 0);
    for (int at = from * LANES; at <= to * LANES; at += LANES) {
      DoubleVector value = DoubleVector.fromArray(SPECIES, values, at);
      value
          .blend(
              larger(value, cash),
              DoubleVector.fromArray(SPECIES, parities, at).compare(LE, trigger))
          .intoArray(values, at);
    }
  }
}
