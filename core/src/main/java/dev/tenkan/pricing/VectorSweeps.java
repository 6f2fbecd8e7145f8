package dev.tenkan.pricing;

import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * The sweeps with one scenario in each SIMD lane. This is the only class that needs the incubating
 * module. Vectors stay in local variables, since one that escapes is boxed.
 */
final class VectorSweeps implements Sweeps {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void step(Mesh mesh, int from, int to, StepWeights weights, boolean convertible) {
    double[] values = mesh.value;
    double[] debts = mesh.debt;
    double[] parities = mesh.parity;
    DoubleVector down = DoubleVector.fromArray(SPECIES, weights.down, 0);
    DoubleVector middle = DoubleVector.fromArray(SPECIES, weights.middle, 0);
    DoubleVector up = DoubleVector.fromArray(SPECIES, weights.up, 0);
    DoubleVector survival = DoubleVector.fromArray(SPECIES, weights.survival, 0);
    DoubleVector loss = survival.sub(1);
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector valueBelow = DoubleVector.fromArray(SPECIES, values, (from - 1) * LANES);
    DoubleVector debtBelow = DoubleVector.fromArray(SPECIES, debts, (from - 1) * LANES);
    for (int at = from * LANES; at <= to * LANES; at += LANES) {
      DoubleVector valueHere = DoubleVector.fromArray(SPECIES, values, at);
      DoubleVector debtHere = DoubleVector.fromArray(SPECIES, debts, at);
      DoubleVector valueAbove = DoubleVector.fromArray(SPECIES, values, at + LANES);
      DoubleVector debtAbove = DoubleVector.fromArray(SPECIES, debts, at + LANES);
      DoubleVector debt = debtAbove.fma(up, debtHere.fma(middle, debtBelow.mul(down)));
      DoubleVector value = valueAbove.fma(up, valueHere.fma(middle, valueBelow.mul(down)));
      value = debt.fma(loss, value);
      debt = debt.mul(survival);
      if (convertible) {
        DoubleVector parity = DoubleVector.fromArray(SPECIES, parities, at);
        VectorMask<Double> converts = parity.compare(GT, value);
        value.blend(parity, converts).intoArray(values, at);
        debt.blend(zero, converts).intoArray(debts, at);
      } else {
        value.intoArray(values, at);
        debt.intoArray(debts, at);
      }
      valueBelow = valueHere;
      debtBelow = debtHere;
    }
  }

  @Override
  public void call(
      Mesh mesh, int from, int to, double amount, double threshold, boolean convertible) {
    DoubleVector cash = DoubleVector.broadcast(SPECIES, amount);
    DoubleVector trigger = DoubleVector.broadcast(SPECIES, threshold);
    DoubleVector convertsAbove =
        DoubleVector.broadcast(SPECIES, convertible ? amount : Double.POSITIVE_INFINITY);
    DoubleVector zero = DoubleVector.zero(SPECIES);
    for (int at = from * LANES; at <= to * LANES; at += LANES) {
      DoubleVector parity = DoubleVector.fromArray(SPECIES, mesh.parity, at);
      DoubleVector value = DoubleVector.fromArray(SPECIES, mesh.value, at);
      DoubleVector proceeds = cash.blend(parity, parity.compare(GT, convertsAbove));
      VectorMask<Double> called = parity.compare(GE, trigger).and(value.compare(GT, cash));
      value.blend(proceeds, called).intoArray(mesh.value, at);
      DoubleVector.fromArray(SPECIES, mesh.debt, at).blend(zero, called).intoArray(mesh.debt, at);
    }
  }

  @Override
  public void put(Mesh mesh, int from, int to, double amount, double threshold) {
    DoubleVector cash = DoubleVector.broadcast(SPECIES, amount);
    DoubleVector trigger = DoubleVector.broadcast(SPECIES, threshold);
    for (int at = from * LANES; at <= to * LANES; at += LANES) {
      DoubleVector parity = DoubleVector.fromArray(SPECIES, mesh.parity, at);
      DoubleVector value = DoubleVector.fromArray(SPECIES, mesh.value, at);
      VectorMask<Double> put = parity.compare(LE, trigger).and(value.compare(LT, cash));
      value.blend(cash, put).intoArray(mesh.value, at);
      DoubleVector.fromArray(SPECIES, mesh.debt, at).blend(cash, put).intoArray(mesh.debt, at);
    }
  }
}
