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
  public void step(Mesh mesh, int from, int to, StepWeights weights, double[] shares) {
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
    DoubleVector valueHere = DoubleVector.fromArray(SPECIES, values, from * LANES);
    DoubleVector debtHere = DoubleVector.fromArray(SPECIES, debts, from * LANES);
    for (int at = from * LANES; at <= to * LANES; at += LANES) {
      DoubleVector valueAbove = DoubleVector.fromArray(SPECIES, values, at + LANES);
      DoubleVector debtAbove = DoubleVector.fromArray(SPECIES, debts, at + LANES);
      DoubleVector debt = debtAbove.fma(up, debtHere.fma(middle, debtBelow.mul(down)));
      DoubleVector value = valueAbove.fma(up, valueHere.fma(middle, valueBelow.mul(down)));
      value = debt.fma(loss, value);
      debt = debt.mul(survival);
      VectorMask<Double> converts = DoubleVector.fromArray(SPECIES, shares, at).compare(GT, value);
      value.blend(DoubleVector.fromArray(SPECIES, parities, at), converts).intoArray(values, at);
      debt.blend(zero, converts).intoArray(debts, at);
      valueBelow = valueHere;
      debtBelow = debtHere;
      valueHere = valueAbove;
      debtHere = debtAbove;
    }
  }

  @Override
  public void stepWithDefault(Mesh mesh, int from, int to, StepWeights weights, double[] shares) {
    double[] values = mesh.value;
    DoubleVector down = DoubleVector.fromArray(SPECIES, weights.down, 0);
    DoubleVector middle = DoubleVector.fromArray(SPECIES, weights.middle, 0);
    DoubleVector up = DoubleVector.fromArray(SPECIES, weights.up, 0);
    DoubleVector cash = DoubleVector.fromArray(SPECIES, weights.recovered, 0);
    DoubleVector perParity = DoubleVector.fromArray(SPECIES, weights.recoveredPerParity, 0);
    DoubleVector rate = DoubleVector.fromArray(SPECIES, weights.defaultRate, 0);
    DoubleVector below = DoubleVector.fromArray(SPECIES, values, (from - 1) * LANES);
    for (int at = from * LANES; at <= to * LANES; at += LANES) {
      DoubleVector here = DoubleVector.fromArray(SPECIES, values, at);
      DoubleVector above = DoubleVector.fromArray(SPECIES, values, at + LANES);
      DoubleVector parity = DoubleVector.fromArray(SPECIES, mesh.parity, at);
      DoubleVector left = parity.mul(perParity);
      DoubleVector recovered = cash.blend(left, left.compare(GT, cash));
      DoubleVector value = recovered.fma(rate, above.fma(up, here.fma(middle, below.mul(down))));
      value
          .blend(parity, DoubleVector.fromArray(SPECIES, shares, at).compare(GT, value))
          .intoArray(values, at);
      below = here;
    }
  }

  @Override
  public void stepBlended(Mesh mesh, int from, int to, BlendedStep step, double[] shares) {
    // Each child is discounted once, in a pass of its own, so that the JIT inlines all of it.
    discountDebt(mesh, from - 1, to + 1, step.credit());
    DoubleVector rising = DoubleVector.fromArray(SPECIES, step.rising(), 0);
    DoubleVector falling = rising.neg().add(1);
    DoubleVector discount = DoubleVector.fromArray(SPECIES, step.discount(), 0);
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector valueBelow = DoubleVector.fromArray(SPECIES, mesh.value, (from - 1) * LANES);
    DoubleVector debtBelow = DoubleVector.fromArray(SPECIES, mesh.debt, (from - 1) * LANES);
    for (int at = from * LANES; at <= to * LANES; at += LANES) {
      DoubleVector value =
          DoubleVector.fromArray(SPECIES, mesh.value, at + LANES)
              .fma(rising, valueBelow.mul(falling))
              .mul(discount);
      DoubleVector debt =
          DoubleVector.fromArray(SPECIES, mesh.debt, at + LANES)
              .fma(rising, debtBelow.mul(falling));
      valueBelow = DoubleVector.fromArray(SPECIES, mesh.value, at);
      debtBelow = DoubleVector.fromArray(SPECIES, mesh.debt, at);
      DoubleVector converted = DoubleVector.fromArray(SPECIES, shares, at);
      VectorMask<Double> converts = converted.compare(GT, value);
      value.blend(converted, converts).intoArray(mesh.value, at);
      debt.blend(zero, converts).intoArray(mesh.debt, at);
    }
  }

  private static void discountDebt(Mesh mesh, int from, int to, double[] credits) {
    DoubleVector credit = DoubleVector.fromArray(SPECIES, credits, 0);
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1);
    DoubleVector half = DoubleVector.broadcast(SPECIES, 0.5);
    DoubleVector third = DoubleVector.broadcast(SPECIES, 1.0 / 6);
    DoubleVector fourth = DoubleVector.broadcast(SPECIES, 1.0 / 24);
    for (int at = from * LANES; at <= to * LANES; at += LANES) {
      DoubleVector x = DoubleVector.fromArray(SPECIES, mesh.debt, at).mul(credit);
      DoubleVector growth = x.fma(x.fma(x.fma(x.fma(fourth, third), half), one), one);
      DoubleVector.fromArray(SPECIES, mesh.value, at).div(growth).intoArray(mesh.value, at);
    }
  }

  @Override
  public void call(
      Mesh mesh,
      int from,
      int to,
      double amount,
      double[] thresholds,
      double[] shares,
      double cashDebt) {
    DoubleVector cash = DoubleVector.broadcast(SPECIES, amount);
    DoubleVector trigger = DoubleVector.fromArray(SPECIES, thresholds, 0);
    DoubleVector debtOfCash = DoubleVector.broadcast(SPECIES, cashDebt);
    DoubleVector zero = DoubleVector.zero(SPECIES);
    for (int at = from * LANES; at <= to * LANES; at += LANES) {
      DoubleVector parity = DoubleVector.fromArray(SPECIES, mesh.parity, at);
      DoubleVector value = DoubleVector.fromArray(SPECIES, mesh.value, at);
      DoubleVector converted = DoubleVector.fromArray(SPECIES, shares, at);
      VectorMask<Double> converts = converted.compare(GT, cash);
      DoubleVector proceeds = cash.blend(converted, converts);
      DoubleVector cost = cash.blend(proceeds, converted.compare(GT, parity));
      VectorMask<Double> called = parity.compare(GE, trigger).and(value.compare(GT, cost));
      value.blend(proceeds, called).intoArray(mesh.value, at);
      DoubleVector.fromArray(SPECIES, mesh.debt, at)
          .blend(debtOfCash.blend(zero, converts), called)
          .intoArray(mesh.debt, at);
    }
  }

  @Override
  public void put(
      Mesh mesh, int from, int to, double[] amounts, double[] thresholds, double[] cashDebt) {
    DoubleVector cash = DoubleVector.fromArray(SPECIES, amounts, 0);
    DoubleVector trigger = DoubleVector.fromArray(SPECIES, thresholds, 0);
    DoubleVector debtOfCash = DoubleVector.fromArray(SPECIES, cashDebt, 0);
    for (int at = from * LANES; at <= to * LANES; at += LANES) {
      DoubleVector parity = DoubleVector.fromArray(SPECIES, mesh.parity, at);
      DoubleVector value = DoubleVector.fromArray(SPECIES, mesh.value, at);
      VectorMask<Double> put = parity.compare(LE, trigger).and(value.compare(LT, cash));
      value.blend(cash, put).intoArray(mesh.value, at);
      DoubleVector.fromArray(SPECIES, mesh.debt, at)
          .blend(debtOfCash, put)
          .intoArray(mesh.debt, at);
    }
  }
}
