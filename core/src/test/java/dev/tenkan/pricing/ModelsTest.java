package dev.tenkan.pricing;

import static dev.tenkan.pricing.Bonds.TODAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tenkan.bond.BondTerms;
import dev.tenkan.bond.Clause;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.bond.Window;
import java.time.LocalDate;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelsTest {
  private static final Pricer BLEND = Pricer.of(Model.BLEND);
  private static final Pricer HAZARD = Pricer.of(Model.HAZARD);
  private static final LocalDate MATURITY = TODAY.plusDays(4 * 365);

  private static BondTerms.Builder european() {
    return BondTerms.maturing(MATURITY).convertible(Window.on(MATURITY));
  }

  /** E[max(parity, 100)] in four years, for a stock that grows at a rate. */
  private static double expectedPayoff(double parity, double growth) {
    NormalDistribution normal = new NormalDistribution();
    double d = (Math.log(parity / 100) + 4 * growth) / 0.6 + 0.3;
    return parity * Math.exp(4 * growth) * normal.cumulativeProbability(d)
        + 100 * normal.cumulativeProbability(0.6 - d);
  }

  @ParameterizedTest
  @CsvSource({"0.4,1", "0,0.3", "0.7,0"})
  void hazardHasAClosedFormWithoutEarlyConversion(double recovery, double drop) {
    double rate = 0.03 / (1 - recovery);
    double survives = Math.exp(-4 * (0.02 + rate));
    double expected =
        survives * expectedPayoff(90, 0.01 + rate * drop)
            + 100 * recovery * rate * (1 - survives) / (0.02 + rate);
    assertThat(
            HAZARD
                .withDefault(recovery, drop)
                .dirtyPrice(european().build().resolve(TODAY), Bonds.market(90, 0.3, 0.03)))
        .isCloseTo(expected, within(0.003));
  }

  @Test
  void anExchangeablesStockSurvivesItsIssuer() {
    MarketState market = Bonds.market(90, 0.3, 0.03);
    ResolvedBond pledged =
        Bonds.convertible(4).clause(new Clause.Exchangeable(true)).build().resolve(TODAY);
    ResolvedBond plain = Bonds.convertible(4).build().resolve(TODAY);
    assertThat(HAZARD.dirtyPrice(pledged, market))
        .isEqualTo(HAZARD.withDefault(0.4, 0).dirtyPrice(plain, market));
    assertThat(HAZARD.valueOnDefault(pledged, market)).isEqualTo(90);
    assertThat(HAZARD.valueOnDefault(plain, market)).isEqualTo(40);

    ResolvedBond unpledged =
        european().clause(new Clause.Exchangeable(false)).build().resolve(TODAY);
    double allAtRisk = Math.exp(-4 * 0.05) * expectedPayoff(90, 0.01);
    assertThat(Pricer.of(Model.SPLIT).dirtyPrice(unpledged, market))
        .isCloseTo(allAtRisk, within(0.003));
    assertThat(BLEND.withSteps(2000).dirtyPrice(unpledged, market))
        .isCloseTo(allAtRisk, within(0.01));
    assertThat(HAZARD.withDefault(0, 1).dirtyPrice(unpledged, market))
        .isCloseTo(allAtRisk, within(0.003));
  }

  /**
   * From QuantLib 1.29's BinomialConvertibleEngine, CRR, at the same steps:
   * bench/quantlib_timing.py's bond.
   */
  @ParameterizedTest
  @CsvSource({
    "false,200,100,122.2083",
    "false,201,70,105.9685",
    "false,200,140,151.3303",
    "true,200,100,119.6776",
    "true,201,80,109.1083"
  })
  void blendAgreesWithQuantLibAtZeroSpread(
      boolean callable, int steps, double parity, double quantLib) {
    ResolvedBond bond =
        callable ? Bonds.softCallable() : Bonds.convertible(5).coupon(1, 2).build().resolve(TODAY);
    assertThat(BLEND.withSteps(steps).dirtyPrice(bond, Bonds.market(parity, 0.3, 0)))
        .isCloseTo(quantLib, within(0.05));
  }

  @Test
  void blendIsThePrintedTree() {
    int steps = 40;
    double up = Math.exp(0.3 * Math.sqrt(0.1));
    double rising = (Math.exp(0.01 * 0.1) - 1 / up) / (up - 1 / up);
    double[] value = new double[steps + 2];
    double[] converts = new double[steps + 2];
    for (int step = steps; step >= 0; step--) {
      for (int i = 0; i <= step; i++) {
        double parity = 95 * Math.pow(up, 2 * i - step);
        double held =
            rising * value[i + 1] * Math.exp(-0.1 * (0.02 + (1 - converts[i + 1]) * 0.04))
                + (1 - rising) * value[i] * Math.exp(-0.1 * (0.02 + (1 - converts[i]) * 0.04));
        held = step == steps ? 100 : held;
        double afterCall = step >= 20 ? Math.min(held, 108) : held;
        double afterPut = step == 10 ? Math.max(afterCall, 97) : afterCall;
        converts[i] =
            parity > afterPut
                ? 1
                : afterPut != held ? 0 : rising * converts[i + 1] + (1 - rising) * converts[i];
        value[i] = Math.max(parity, afterPut);
      }
    }
    BondTerms terms =
        BondTerms.maturing(MATURITY)
            .convertible(Window.until(MATURITY))
            .clause(new Clause.Call(new Window(TODAY.plusDays(730), MATURITY), 108, null))
            .clause(new Clause.Put(Window.on(TODAY.plusDays(365)), 97, null))
            .build();
    assertThat(BLEND.withSteps(steps).dirtyPrice(terms.resolve(TODAY), Bonds.market(95, 0.3, 0.04)))
        .isCloseTo(value[0], within(1e-9));
  }

  @Test
  void aMandatoryWithTwoPricesIsSharesAndTwoCalls() {
    ResolvedBond bond =
        european().coupon(5, 1).clause(new Clause.Mandatory(80, 100)).build().resolve(TODAY);
    MarketState market = Bonds.market(90, 0.3, 0.03);
    double shares =
        1.25 * 90 * Math.exp(0.04)
            - (expectedPayoff(112.5, 0.01) - 100)
            + expectedPayoff(90, 0.01)
            - 100;
    double expected =
        Math.exp(-0.08) * shares + Pricer.of(Model.SPLIT).valuer(bond).dirtyBondFloor(market);
    assertThat(Pricer.of(Model.SIMPLE).dirtyPrice(bond, market)).isCloseTo(expected, within(1e-9));
    assertThat(Pricer.of(Model.SPLIT).dirtyPrice(bond, market)).isCloseTo(expected, within(0.003));
    assertThat(expected - Math.exp(-0.08) * shares).as("coupons alone").isBetween(17.0, 25.0);
  }

  /** So far out of the money, the bond is its straight twin, which is priced without a lattice. */
  @ParameterizedTest
  @CsvSource({"0.01,", "0.03,", "0.01,1", "0.03,1"})
  void aCashCallOnDebtIsDiscountedAsDebt(double spread, Double trigger) {
    MarketState market = Bonds.market(5, 0.2, spread);
    Window calls = Bonds.years(3, 7);
    BondTerms.Builder straight =
        BondTerms.maturing(calls.end()).coupon(7, 2).clause(new Clause.Call(calls, 100, null));
    BondTerms.Builder convertible =
        Bonds.convertible(7).coupon(7, 2).clause(new Clause.Call(calls, 100, trigger));
    for (Kernel kernel : Kernel.values()) {
      Pricer pricer = Pricer.of(Model.SPLIT).withKernel(kernel);
      assertThat(pricer.dirtyPrice(convertible.build().resolve(TODAY), market))
          .isCloseTo(pricer.dirtyPrice(straight.build().resolve(TODAY), market), within(0.003));
    }
  }

  @ParameterizedTest
  @CsvSource({"10,0.15", "100,0.04"})
  void aMandatoryRecoversNothing(double parity, double spread) {
    ResolvedBond bond = european().clause(Clause.Mandatory.AT_PARITY).build().resolve(TODAY);
    MarketState market = Bonds.market(parity, 0.3, spread);
    // It is a forward on the stock, whose drift pays for its fall on default.
    assertThat(HAZARD.dirtyPrice(bond, market)).isCloseTo(parity * Math.exp(-0.04), within(0.003));
    assertThat(HAZARD.valueOnDefault(bond, market)).isZero();
  }
}
