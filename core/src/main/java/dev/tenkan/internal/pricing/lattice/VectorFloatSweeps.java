package dev.tenkan.internal.pricing.lattice;

import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LT;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** The sweeps in single precision with one scenario in each SIMD lane. */
final class VectorFloatSweeps implements FloatSweeps {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  @Override
  public int lanes() {
    return LANES;
  }

  /** Beside a number that is not negative, bits compare as numbers do, which is far quicker. */
  private static FloatVector larger(FloatVector any, FloatVector notNegative) {
    return any.reinterpretAsInts().max(notNegative.reinterpretAsInts()).reinterpretAsFloats();
  }

  private static FloatVector smaller(FloatVector any, FloatVector notNegative) {
    return any.reinterpretAsInts().min(notNegative.reinterpretAsInts()).reinterpretAsFloats();
  }

  @Override
  public void spreadParities(FloatMesh mesh) {
    float[] parities = mesh.parity;
    int centre = mesh.centre * LANES;
    FloatVector up = FloatVector.fromArray(SPECIES, mesh.growth, 0);
    FloatVector down = FloatVector.broadcast(SPECIES, 1f).div(up);
    FloatVector above = FloatVector.fromArray(SPECIES, parities, centre);
    FloatVector below = above;
    for (int offset = LANES; offset <= centre; offset += LANES) {
      above = above.mul(up);
      below = below.mul(down);
      above.intoArray(parities, centre + offset);
      below.intoArray(parities, centre - offset);
    }
  }

  @Override
  public void stepWithDefault(
      FloatMesh mesh, int from, int to, FloatWeights.Step weights, int first, float[] shares) {
    float[] values = mesh.value;
    FloatVector down = FloatVector.fromArray(SPECIES, weights.down(), first);
    FloatVector middle = FloatVector.fromArray(SPECIES, weights.middle(), first);
    FloatVector up = FloatVector.fromArray(SPECIES, weights.up(), first);
    FloatVector recovered = FloatVector.fromArray(SPECIES, weights.credit(), first);
    FloatVector below = FloatVector.fromArray(SPECIES, values, (from - 1) * LANES);
    FloatVector here = FloatVector.fromArray(SPECIES, values, from * LANES);
    for (int at = from * LANES; at <= to * LANES; at += LANES) {
      FloatVector above = FloatVector.fromArray(SPECIES, values, at + LANES);
      larger(
              below.mul(down).add(here.mul(middle)).add(above.mul(up)).add(recovered),
              FloatVector.fromArray(SPECIES, shares, at))
          .intoArray(values, at);
      below = here;
      here = above;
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
    float[] values = mesh.value;
    float[] debts = mesh.debt;
    FloatVector down = FloatVector.fromArray(SPECIES, weights.down(), first);
    FloatVector middle = FloatVector.fromArray(SPECIES, weights.middle(), first);
    FloatVector up = FloatVector.fromArray(SPECIES, weights.up(), first);
    FloatVector loss = FloatVector.fromArray(SPECIES, weights.credit(), first);
    FloatVector forced = FloatVector.fromArray(SPECIES, forcedFrom, 0);
    FloatVector zero = FloatVector.zero(SPECIES);
    FloatVector valueBelow = FloatVector.fromArray(SPECIES, values, (from - 1) * LANES);
    FloatVector debtBelow = FloatVector.fromArray(SPECIES, debts, (from - 1) * LANES);
    FloatVector valueHere = FloatVector.fromArray(SPECIES, values, from * LANES);
    FloatVector debtHere = FloatVector.fromArray(SPECIES, debts, from * LANES);
    for (int at = from * LANES; at <= to * LANES; at += LANES) {
      FloatVector valueAbove = FloatVector.fromArray(SPECIES, values, at + LANES);
      FloatVector debtAbove = FloatVector.fromArray(SPECIES, debts, at + LANES);
      FloatVector debt = debtBelow.mul(down).add(debtHere.mul(middle)).add(debtAbove.mul(up));
      FloatVector lost = debt.mul(loss);
      FloatVector value =
          valueBelow.mul(down).add(valueHere.mul(middle)).add(valueAbove.mul(up)).add(lost);
      FloatVector converted = FloatVector.fromArray(SPECIES, shares, at);
      VectorMask<Float> converts = converted.compare(GT, smaller(value, forced));
      value.blend(converted, converts).intoArray(values, at);
      debt.add(lost).blend(zero, converts).intoArray(debts, at);
      valueBelow = valueHere;
      debtBelow = debtHere;
      valueHere = valueAbove;
      debtHere = debtAbove;
    }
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
    float[] values = mesh.value;
    float[] parities = mesh.parity;
    FloatVector paid =
        FloatVector.broadcast(SPECIES, cash)
            .sub(
                FloatVector.fromArray(SPECIES, mesh.waitingCost, 0)
                    .mul(FloatVector.broadcast(SPECIES, waitYears)));
    FloatVector trigger = FloatVector.fromArray(SPECIES, triggers, 0);
    for (int at = from * LANES; at <= to * LANES; at += LANES) {
      VectorMask<Float> isPut =
          FloatVector.fromArray(SPECIES, parities, at)
              .compare(LT, trigger)
              .and(FloatVector.fromArray(SPECIES, values, at).compare(LT, paid));
      FloatVector.fromArray(SPECIES, into, at).blend(paid, isPut).intoArray(into, at);
    }
  }

  @Override
  public void call(FloatMesh mesh, int from, int to, float cash, float chance, float[] shares) {
    float[] values = mesh.value;
    float[] cover = mesh.cover;
    FloatVector cashes = FloatVector.broadcast(SPECIES, cash);
    FloatVector chances = FloatVector.broadcast(SPECIES, chance);
    for (int at = from * LANES; at <= to * LANES; at += LANES) {
      FloatVector value = FloatVector.fromArray(SPECIES, values, at);
      smaller(value, larger(cashes, FloatVector.fromArray(SPECIES, shares, at)))
          .sub(value)
          .mul(FloatVector.fromArray(SPECIES, cover, at).mul(chances))
          .add(value)
          .intoArray(values, at);
    }
  }
}
