package dev.tenkan.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tenkan.bond.ResolvedBond;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class PricerPropertiesTest {
  private static final Pricer VECTOR = Pricer.of(Model.SPLIT);
  private static final Pricer SCALAR = VECTOR.withKernel(Kernel.SCALAR);

  @Test
  void theTwoKernelsAreDifferentCode() {
    assertThat(VECTOR.kernel().lanes()).isGreaterThan(1);
    assertThat(SCALAR.kernel().lanes()).isEqualTo(1);
  }

  @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
  void lanesAgreeWithOneScalarPriceAtATime(@ForAll long seed) {
    Random random = new Random(seed);
    ResolvedBond bond = Bonds.random(random);
    MarketState base = Bonds.randomMarket(random);
    int size = 19;
    double[] parities = random.doubles(size, 10, 300).toArray();
    double[] volatilities = random.doubles(size, 0.01, 2).toArray();
    double[] spreads = random.doubles(size, -0.01, 0.3).toArray();
    double[] shifts = random.doubles(size, -0.01, 0.01).toArray();
    double[] prices =
        VECTOR
            .valuer(bond)
            .dirtyPrices(
                new MarketScenarios(base, size)
                    .parities(parities)
                    .volatilities(volatilities)
                    .spreads(spreads)
                    .rateShifts(new double[][] {shifts, shifts}));
    for (int i = 0; i < size; i++) {
      MarketState market =
          new MarketState(
              parities[i],
              volatilities[i],
              base.stockYield(),
              spreads[i],
              base.curve().shifted(shifts[i]));
      assertThat(prices[i]).isCloseTo(SCALAR.dirtyPrice(bond, market), within(1e-9));
    }
  }

  @Property(tries = 100, seed = "2", shrinking = ShrinkingMode.OFF)
  void aPriceIsTheSameToTheBitInAnyBatch(@ForAll long seed) {
    Random random = new Random(seed);
    ResolvedBond bond = Bonds.random(random);
    MarketState base = Bonds.randomMarket(random);
    double[] parities = random.doubles(40, 30, 200).toArray();
    double[] volatilities = random.doubles(40, 0.01, 1).toArray();
    Valuer valuer = VECTOR.valuer(bond);
    double[] mixed =
        valuer.dirtyPrices(
            new MarketScenarios(base, 40).parities(parities).volatilities(volatilities));
    double[] ladder = valuer.dirtyPrices(new MarketScenarios(base, 40).parities(parities));
    for (int i = 0; i < 40; i++) {
      MarketState market = base.withParity(parities[i]);
      assertThat(ladder[i]).isEqualTo(VECTOR.dirtyPrice(bond, market));
      assertThat(mixed[i])
          .isEqualTo(VECTOR.dirtyPrice(bond, market.withVolatility(volatilities[i])));
    }
  }

  /**
   * A distressed neighbour has the lowest floor, so its whole batch checks every node and every
   * put.
   */
  @Property(tries = 300, seed = "4", shrinking = ShrinkingMode.OFF)
  void skippingChecksBelowTheFloorChangesNoBit(@ForAll long seed) {
    Random random = new Random(seed);
    Valuer valuer = VECTOR.valuer(Bonds.random(random));
    MarketState base = Bonds.randomMarket(random);
    double[] spreads = random.doubles(16, -0.01, 0.04).toArray();
    double[] skipping = valuer.dirtyPrices(new MarketScenarios(base, 16).spreads(spreads));

    for (int i = 0; i < 16; i += 3) {
      double[] checking =
          valuer.dirtyPrices(new MarketScenarios(base, 2).spreads(new double[] {spreads[i], 20}));
      assertThat(skipping[i]).isEqualTo(checking[0]);
    }
  }

  @Property(tries = 300, seed = "3", shrinking = ShrinkingMode.OFF)
  void aPriceIsAboveParityAndBelowParityPlusAllCash(@ForAll long seed) {
    Random random = new Random(seed);
    ResolvedBond bond = Bonds.random(random);
    MarketState market =
        Bonds.randomMarket(random)
            .withParity(Math.exp(random.nextDouble(-2, 8)))
            .withVolatility(Math.exp(random.nextDouble(-4.6, 0.7)));
    double least = bond.terms().conversion().contains(bond.date()) ? market.parity() : 0;
    double cash = 112 + bond.couponsPaidBy(bond.terms().maturity());
    assertThat(VECTOR.dirtyPrice(bond, market)).isBetween(least, market.parity() + 1.15 * cash);
  }

  @Test
  void aCopiedPricerServesManyThreads() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(VECTOR);
      out.writeObject(Bonds.softCallable());
    }
    ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()));
    Pricer copy = (Pricer) in.readObject();
    ResolvedBond bond = (ResolvedBond) in.readObject();
    double[] together =
        IntStream.range(0, 200)
            .parallel()
            .mapToDouble(i -> copy.dirtyPrice(bond, Bonds.market(50 + i, 0.3, 0.02)))
            .toArray();
    for (int i = 0; i < together.length; i++) {
      assertThat(together[i])
          .isEqualTo(VECTOR.dirtyPrice(Bonds.softCallable(), Bonds.market(50 + i, 0.3, 0.02)));
    }
  }

  @Test
  void aDeadStockIsRefused() {
    assertThatThrownBy(() -> VECTOR.dirtyPrice(Bonds.softCallable(), Bonds.market(0, 0.3, 0)))
        .hasMessageContaining("above 0");
  }
}
