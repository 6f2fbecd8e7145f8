package dev.tenkan.pricing;

import static dev.tenkan.pricing.Bonds.TODAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tenkan.bond.BondTerms;
import dev.tenkan.bond.Clause;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.bond.Window;
import dev.tenkan.market.TenorCurve;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccuracyTest {
  private static final Pricer PRICER = Pricer.of(Model.SPLIT);
  private static final NormalDistribution NORMAL = new NormalDistribution();
  private static final TenorCurve SLOPED =
      new TenorCurve(new double[] {1, 10}, new double[] {0.01, 0.04});

  /** Converted at maturity only, the bond is shares above 100 and risky cash below. */
  @ParameterizedTest
  @CsvSource({"60,0.2,0", "100,0.3,0.03", "140,0.6,0.08"})
  void aEuropeanConvertibleHasAClosedForm(double parity, double volatility, double spread) {
    LocalDate maturity = TODAY.plusDays(4 * 365);
    ResolvedBond bond =
        BondTerms.maturing(maturity).convertible(Window.on(maturity)).build().resolve(TODAY);
    MarketState market = new MarketState(parity, volatility, 0.03, spread, SLOPED);
    double rate = 0.02;
    double d = (Math.log(parity / 100) + (rate - 0.03) * 4) / (2 * volatility) + volatility;
    double shares = parity * Math.exp(-0.03 * 4) * NORMAL.cumulativeProbability(d);
    double redeemed = NORMAL.cumulativeProbability(2 * volatility - d);
    double floor = 100 * Math.exp(-(rate + spread) * 4);

    assertThat(PRICER.dirtyPrice(bond, market)).isCloseTo(shares + floor * redeemed, within(2e-3));
    assertThat(PRICER.valuer(bond).delta(market.withSpread(0)))
        .isCloseTo(shares / parity, within(1e-3));
    double call = shares - 100 * Math.exp(-rate * 4) * (1 - redeemed);
    assertThat(Pricer.of(Model.SIMPLE).dirtyPrice(bond, market))
        .isCloseTo(floor + call, within(1e-10));
  }

  /**
   * Ayache, Forsyth and Vetzal (2003). Their dates are exact half-years; ours are calendar. Under
   * split they print 123.97, with a cash call as equity; 123.92 is an independent solver's value
   * where it comes out of the debt part first.
   */
  @ParameterizedTest
  @CsvSource({
    "SPLIT,0,1,125.9529",
    "SPLIT,0.02,1,123.92",
    "HAZARD,0,1,125.9529",
    "HAZARD,0.02,1,122.7316",
    "HAZARD,0.02,0,124.9178"
  })
  void reachesThePublishedValues(Model model, double spread, double stockDrop, double published) {
    Pricer pricer = Pricer.of(model).withDefault(0, stockDrop);
    // The longest run without 29 February is from 2096 to 2104.
    LocalDate today = LocalDate.parse("2097-01-01");
    LocalDate maturity = today.plusYears(5);
    BondTerms terms =
        BondTerms.maturing(maturity)
            .coupon(8, 2)
            .convertible(Window.until(maturity))
            .clause(new Clause.Call(new Window(today.plusYears(2), maturity), 110, null))
            .clause(new Clause.Put(Window.on(today.plusYears(3)), 105, null))
            .build();
    MarketState market = new MarketState(100, 0.2, 0, spread, TenorCurve.flat(0.05));
    assertThat(pricer.withSteps(3200).dirtyPrice(terms.resolve(today), market))
        .isCloseTo(published, within(0.02));
    assertThat(pricer.dirtyPrice(terms.resolve(today), market)).isCloseTo(published, within(0.12));
  }

  @Test
  void defaultStepsAgreeWithBruteForce() {
    Random random = new Random(7);
    List<Double> errors = new ArrayList<>();
    while (errors.size() < 100) {
      ResolvedBond bond = Bonds.random(random);
      MarketState market = Bonds.randomMarket(random);
      double error = PRICER.dirtyPrice(bond, market) - PlainLattice.dirtyPrice(bond, market);
      if (bond.rights().stream().anyMatch(r -> r instanceof Clause.Call && r.trigger() == null)) {
        // A hard call's kink falls between the nodes of the brute force, which is then off itself.
        assertThat(error).isCloseTo(0, within(0.15));
      } else {
        errors.add(Math.abs(error));
      }
    }
    errors.sort(null);
    assertThat(errors.get(89)).isLessThan(0.03);
    assertThat(errors.get(99)).isLessThan(0.12);
  }

  @Test
  void pricesHaveNoSawtoothInTheNumberOfSteps() {
    MarketState market = Bonds.market(100, 0.3, 0.02);
    double converged = PRICER.withSteps(6400).dirtyPrice(Bonds.softCallable(), market);
    for (int steps = 195; steps <= 215; steps++) {
      assertThat(PRICER.withSteps(steps).dirtyPrice(Bonds.softCallable(), market))
          .isCloseTo(converged, within(0.01));
    }
  }

  @Test
  void aStraightBondIsItsDiscountedCashFlows() {
    LocalDate maturity = TODAY.plusYears(2);
    BondTerms.Builder terms = BondTerms.maturing(maturity).coupon(9, 1);
    MarketState market = MarketState.ofDebt(0.01, TenorCurve.flat(0.02));
    assertThat(PRICER.dirtyPrice(terms.build().resolve(TODAY), market))
        .isCloseTo(9 * Math.exp(-0.03) + 109 * Math.exp(-0.03 * 731 / 365), within(1e-12));

    terms.clause(new Clause.Call(Window.on(TODAY.plusYears(1)), 101, null));
    assertThat(PRICER.dirtyPrice(terms.build().resolve(TODAY), market))
        .isCloseTo(110 * Math.exp(-0.03), within(1e-12));
  }

  /** A trigger below the call price, or a call before conversion opens, is paid in cash. */
  @ParameterizedTest
  @CsvSource({"60,70,0,0.04", "90,70,0,0.02", "50,70,0,0.06", "110,130,2,0.04", "80,130,3,0.06"})
  void cashCallsAtATriggerAgreeWithBruteForce(
      double parity, double trigger, int opens, double spread) {
    ResolvedBond bond =
        BondTerms.maturing(TODAY.plusYears(5))
            .coupon(9, 2)
            .convertible(Bonds.years(opens, 5))
            .clause(new Clause.Call(Bonds.years(1, 5), 100, trigger))
            .build()
            .resolve(TODAY);
    MarketState market = Bonds.market(parity, 0.3, spread);
    assertThat(PRICER.dirtyPrice(bond, market))
        .isCloseTo(PlainLattice.dirtyPrice(bond, market), within(0.12));
  }
}
