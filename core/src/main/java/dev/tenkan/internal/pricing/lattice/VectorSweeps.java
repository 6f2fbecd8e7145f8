package dev.tenkan.internal.pricing.lattice;

import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * The sweeps with one scenario in each SIMD lane. Only the classes named Vector need the incubating
 * module. Vectors stay in local variables, since one that escapes is boxed. JDK 17 also boxes them,
 * in some runs, where integer masks are used for blending.
 */
public final class VectorSweeps implements Sweeps {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final StepRights NO_RIGHTS = new StepRights(LANES);

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public boolean weighsAtOnce(StepWeights weights, Mesh mesh, double payout) {
    return VectorWeights.set(weights, mesh, payout);
  }

  @Override
  public void step(Mesh mesh, int from, int to, StepWeights weights, double[] shares) {
    stepFrom(mesh, (from - 1) * LANES, from, to, weights, shares);
  }

  @Override
  public void stepTwice(
      Mesh mesh, int from, int free, int to, StepWeights weights, double[] shares) {
    holdTwice(mesh, from, free, weights);
    if (free < to) {
      step(mesh, free + 1, to, weights, shares);
    }
    stepFrom(mesh, mesh.parity.length, free, to, weights, shares);
  }

  /**
   * Two steps of holding on, in one pass and with no comparison, which JDK 17 makes dear. The last
   * node is left as it was. The spare nodes get the last two as they are after one step.
   */
  private static void holdTwice(Mesh mesh, int from, int to, StepWeights weights) {
    double[] values = mesh.value;
    double[] debts = mesh.debt;
    DoubleVector down = DoubleVector.fromArray(SPECIES, weights.down, 0);
    DoubleVector middle = DoubleVector.fromArray(SPECIES, weights.middle, 0);
    DoubleVector up = DoubleVector.fromArray(SPECIES, weights.up, 0);
    DoubleVector debtDown = DoubleVector.fromArray(SPECIES, weights.debtDown, 0);
    DoubleVector debtMiddle = DoubleVector.fromArray(SPECIES, weights.debtMiddle, 0);
    DoubleVector debtUp = DoubleVector.fromArray(SPECIES, weights.debtUp, 0);
    DoubleVector loss = DoubleVector.fromArray(SPECIES, weights.loss, 0);

    DoubleVector edgeValue = DoubleVector.fromArray(SPECIES, values, (from - 1) * LANES);
    DoubleVector edgeDebt = DoubleVector.fromArray(SPECIES, debts, (from - 1) * LANES);
    DoubleVector valueBelow = edgeValue;
    DoubleVector debtBelow = edgeDebt;
    DoubleVector valueHere = DoubleVector.fromArray(SPECIES, values, from * LANES);
    DoubleVector debtHere = DoubleVector.fromArray(SPECIES, debts, from * LANES);
    DoubleVector onceValueLower = edgeValue;
    DoubleVector onceDebtLower = edgeDebt;
    DoubleVector onceValueBelow = edgeValue;
    DoubleVector onceDebtBelow = edgeDebt;
    for (int at = from * LANES; at <= to * LANES; at += LANES) {
      DoubleVector valueAbove = DoubleVector.fromArray(SPECIES, values, at + LANES);
      DoubleVector debtAbove = DoubleVector.fromArray(SPECIES, debts, at + LANES);
      DoubleVector onceDebt =
          debtAbove.fma(debtUp, debtHere.fma(debtMiddle, debtBelow.mul(debtDown)));
      DoubleVector onceValue =
          onceDebt.fma(loss, valueAbove.fma(up, valueHere.fma(middle, valueBelow.mul(down))));

      DoubleVector debt =
          onceDebt.fma(debtUp, onceDebtBelow.fma(debtMiddle, onceDebtLower.mul(debtDown)));
      debt.fma(loss, onceValue.fma(up, onceValueBelow.fma(middle, onceValueLower.mul(down))))
          .intoArray(values, at - LANES);
      debt.intoArray(debts, at - LANES);
      valueBelow = valueHere;
      debtBelow = debtHere;
      valueHere = valueAbove;
      debtHere = debtAbove;
      onceValueLower = onceValueBelow;
      onceDebtLower = onceDebtBelow;
      onceValueBelow = onceValue;
      onceDebtBelow = onceDebt;
    }
    edgeValue.intoArray(values, (from - 1) * LANES);
    edgeDebt.intoArray(debts, (from - 1) * LANES);
    int spare = mesh.parity.length;
    onceValueLower.intoArray(values, spare);
    onceDebtLower.intoArray(debts, spare);
    onceValueBelow.intoArray(values, spare + LANES);
    onceDebtBelow.intoArray(debts, spare + LANES);
  }

  @Override
  public void extremes(Mesh mesh, int from, int to, double[] leastValue, double[] largestDebt) {
    DoubleVector least = DoubleVector.fromArray(SPECIES, mesh.value, from * LANES);
    DoubleVector largest = DoubleVector.fromArray(SPECIES, mesh.debt, from * LANES).abs();
    for (int at = from * LANES; at <= to * LANES; at += LANES) {
      least = least.min(DoubleVector.fromArray(SPECIES, mesh.value, at));
      largest = largest.max(DoubleVector.fromArray(SPECIES, mesh.debt, at).abs());
    }
    least.intoArray(leastValue, 0);
    largest.intoArray(largestDebt, 0);
  }

  /**
   * A step whose first two nodes, the one before {@code from} and its own, are read at {@code
   * start}.
   */
  private static void stepFrom(
      Mesh mesh, int start, int from, int to, StepWeights weights, double[] shares) {
    double[] values = mesh.value;
    double[] debts = mesh.debt;
    double[] parities = mesh.parity;
    DoubleVector down = DoubleVector.fromArray(SPECIES, weights.down, 0);
    DoubleVector middle = DoubleVector.fromArray(SPECIES, weights.middle, 0);
    DoubleVector up = DoubleVector.fromArray(SPECIES, weights.up, 0);
    DoubleVector debtDown = DoubleVector.fromArray(SPECIES, weights.debtDown, 0);
    DoubleVector debtMiddle = DoubleVector.fromArray(SPECIES, weights.debtMiddle, 0);
    DoubleVector debtUp = DoubleVector.fromArray(SPECIES, weights.debtUp, 0);
    DoubleVector loss = DoubleVector.fromArray(SPECIES, weights.loss, 0);

    DoubleVector one = DoubleVector.broadcast(SPECIES, 1);
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector valueBelow = DoubleVector.fromArray(SPECIES, values, start);
    DoubleVector debtBelow = DoubleVector.fromArray(SPECIES, debts, start);
    DoubleVector valueHere = DoubleVector.fromArray(SPECIES, values, start + LANES);
    DoubleVector debtHere = DoubleVector.fromArray(SPECIES, debts, start + LANES);
    for (int at = from * LANES; at <= to * LANES; at += LANES) {
      DoubleVector valueAbove = DoubleVector.fromArray(SPECIES, values, at + LANES);
      DoubleVector debtAbove = DoubleVector.fromArray(SPECIES, debts, at + LANES);
      DoubleVector debt = debtAbove.fma(debtUp, debtHere.fma(debtMiddle, debtBelow.mul(debtDown)));
      DoubleVector value = valueAbove.fma(up, valueHere.fma(middle, valueBelow.mul(down)));
      value = debt.fma(loss, value);

      // A factor of 0 or 1 is exact, and cheaper than a second blend.
      DoubleVector holds =
          one.blend(zero, DoubleVector.fromArray(SPECIES, shares, at).compare(GT, value));
      value
          .fma(holds, DoubleVector.fromArray(SPECIES, parities, at).mul(one.sub(holds)))
          .intoArray(values, at);
      debt.mul(holds).intoArray(debts, at);
      valueBelow = valueHere;
      debtBelow = debtHere;
      valueHere = valueAbove;
      debtHere = debtAbove;
    }
  }

  @Override
  public void stepWithDefault(Mesh mesh, int from, int to, StepWeights weights, double[] shares) {
    if (weights.recoversCashAlone && shares == mesh.parity) {
      VectorHazard.step(mesh, from, to, weights, NO_RIGHTS);
    } else {
      stepWithAnyDefault(mesh, from, to, weights, shares);
    }
  }

  @Override
  public void stepWithRights(Mesh mesh, int from, int to, StepWeights weights, StepRights rights) {
    VectorHazard.step(mesh, from, to, weights, rights);
  }

  private static void stepWithAnyDefault(
      Mesh mesh, int from, int to, StepWeights weights, double[] shares) {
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
    discountDebt(mesh, from - 1, to + 1, step);
    int stride = step.stride() * LANES;
    DoubleVector rising = DoubleVector.fromArray(SPECIES, step.rising(), 0);
    DoubleVector falling = rising.neg().add(1);
    DoubleVector discount = DoubleVector.fromArray(SPECIES, step.discount(), 0);
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector valueBelow = DoubleVector.fromArray(SPECIES, mesh.value, (from - 1) * LANES);
    DoubleVector debtBelow = DoubleVector.fromArray(SPECIES, mesh.debt, (from - 1) * LANES);
    for (int at = from * LANES; at <= to * LANES; at += stride) {
      DoubleVector value =
          DoubleVector.fromArray(SPECIES, mesh.value, at + LANES)
              .fma(rising, valueBelow.mul(falling))
              .mul(discount);
      DoubleVector debt =
          DoubleVector.fromArray(SPECIES, mesh.debt, at + LANES)
              .fma(rising, debtBelow.mul(falling));
      valueBelow = DoubleVector.fromArray(SPECIES, mesh.value, at + stride - LANES);
      debtBelow = DoubleVector.fromArray(SPECIES, mesh.debt, at + stride - LANES);
      DoubleVector converted = DoubleVector.fromArray(SPECIES, shares, at);
      VectorMask<Double> converts = converted.compare(GT, value);
      value.blend(converted, converts).intoArray(mesh.value, at);
      debt.blend(zero, converts).intoArray(mesh.debt, at);
    }
  }

  private static void discountDebt(Mesh mesh, int from, int to, BlendedStep step) {
    int stride = step.stride() * LANES;
    DoubleVector credit = DoubleVector.fromArray(SPECIES, step.credit(), 0);
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1);
    DoubleVector half = DoubleVector.broadcast(SPECIES, 0.5);
    DoubleVector third = DoubleVector.broadcast(SPECIES, 1.0 / 6);
    DoubleVector fourth = DoubleVector.broadcast(SPECIES, 1.0 / 24);
    for (int at = from * LANES; at <= to * LANES; at += stride) {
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
      boolean isBlended) {
    DoubleVector cash = DoubleVector.broadcast(SPECIES, amount);
    DoubleVector trigger = DoubleVector.fromArray(SPECIES, thresholds, 0);
    // Arithmetic in place of a branch, across which vectors would be boxed.
    DoubleVector leastDebt = DoubleVector.broadcast(SPECIES, isBlended ? 1 : 0);
    DoubleVector splits = DoubleVector.broadcast(SPECIES, isBlended ? 0 : 1);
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
      DoubleVector debt = DoubleVector.fromArray(SPECIES, mesh.debt, at);
      DoubleVector left =
          cash.sub(value.sub(debt)).mul(splits).blend(zero, converted.compare(GE, cash));
      DoubleVector debtOfCash = leastDebt.blend(left, left.compare(GT, leastDebt));
      debt.blend(debtOfCash.blend(zero, converts), called).intoArray(mesh.debt, at);
    }
  }

  @Override
  public void put(
      Mesh mesh, int from, int to, double[] amounts, double[] thresholds, double[] cashDebt) {
    if (mesh.needsDebt) {
      putWithDebt(mesh, from, to, amounts, thresholds, cashDebt);
    } else {
      VectorHazard.put(mesh, from, to, amounts, thresholds);
    }
  }

  private static void putWithDebt(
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

  @Override
  public void callInPart(
      Mesh mesh, int from, int to, double chance, double[] cover, double cash, Proceeds proceeds) {
    if (mesh.needsDebt) {
      VectorChoices.call(mesh, from, to, chance, cover, cash, proceeds);
    } else if (proceeds.shares() == mesh.parity && !proceeds.hasNotice()) {
      VectorHazard.call(mesh, from, to, chance, cover, cash);
    } else {
      VectorChoices.callValues(mesh, from, to, chance, cover, cash, proceeds);
    }
  }

  @Override
  public void raiseInPart(
      Mesh mesh, int from, int to, double chance, double[] cover, double[] targets, int place) {
    if (mesh.needsDebt) {
      VectorChoices.raise(mesh, from, to, chance, cover, targets, place);
    } else {
      VectorChoices.raiseValues(mesh, from, to, chance, cover, targets, place);
    }
  }
}
