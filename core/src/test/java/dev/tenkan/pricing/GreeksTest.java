package dev.tenkan.pricing;

import static dev.tenkan.pricing.Bonds.TODAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tenkan.bond.BondTerms;
import dev.tenkan.bond.Clause;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.bond.Window;
import dev.tenkan.market.TenorCurve;
import java.time.LocalDate;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class GreeksTest {
  private static final Pricer PRICER = Pricer.of(Model.SPLIT);

  @Test
  void matchBlackScholesInTheirUnits() {
    LocalDate maturity = TODAY.plusDays(4 * 365);
    ResolvedBond bond =
        BondTerms.maturing(maturity).convertible(Window.until(maturity)).build().resolve(TODAY);
    Greeks greeks =
        PRICER.valuer(bond).greeks(new MarketState(90, 0.25, 0, 0, TenorCurve.flat(0.02)));

    NormalDistribution normal = new NormalDistribution();
    double d = (Math.log(0.9) + 0.08) / 0.5 + 0.25;
    double debt = 100 * Math.exp(-0.08) * normal.cumulativeProbability(0.5 - d);
    double decay = 0.02 * debt - 90 * normal.density(d) * 0.25 / 4;
    assertThat(greeks.delta()).isCloseTo(normal.cumulativeProbability(d), withinPercentage(0.1));
    assertThat(greeks.gamma()).isCloseTo(normal.density(d) / 45, withinPercentage(1));
    assertThat(greeks.vega()).isCloseTo(90 * normal.density(d) * 2 / 100, withinPercentage(0.1));
    assertThat(greeks.rho()).isCloseTo(-4 * debt * 1e-4, withinPercentage(0.1));
    assertThat(greeks.cs01()).isCloseTo(-4 * debt * 1e-4, withinPercentage(0.1));
    assertThat(greeks.theta()).isCloseTo(decay / 365, withinPercentage(1));
  }

  @Test
  void areSmoothAlongAStockLadder() {
    ResolvedBond bond =
        Bonds.convertible(5)
            .coupon(1, 2)
            .clause(new Clause.Call(Bonds.years(2, 5), 100, 130.0))
            .clause(new Clause.Put(Bonds.years(3, 3), 100, null))
            .build()
            .resolve(TODAY);
    Valuer coarse = PRICER.valuer(bond);
    Valuer fine = PRICER.withSteps(3200).valuer(bond);
    double lastDelta = 0;
    for (double parity = 50; parity <= 160; parity += 1.25) {
      MarketState market = Bonds.market(parity, 0.3, 0.02);
      Greeks greeks = coarse.greeks(market);
      Greeks converged = fine.greeks(market);
      assertThat(greeks.delta()).isGreaterThan(lastDelta);
      assertThat(greeks.delta()).isCloseTo(converged.delta(), within(0.002));
      assertThat(greeks.gamma()).isCloseTo(converged.gamma(), withinPercentage(3));
      assertThat(greeks.vega()).isCloseTo(converged.vega(), within(0.01));
      assertThat(greeks.rho()).isCloseTo(converged.rho(), within(3e-4));
      assertThat(greeks.cs01()).isCloseTo(converged.cs01(), within(3e-4));
      assertThat(greeks.theta()).isCloseTo(converged.theta(), within(3e-4));
      lastDelta = greeks.delta();
    }
  }

  @Test
  void aBondPastItsTriggerIsShares() {
    ResolvedBond bond = Bonds.callableNow();
    Greeks greeks = PRICER.valuer(bond).greeks(Bonds.market(130, 0.3, 0.02));
    assertThat(greeks.delta()).isCloseTo(1, within(1e-12));
    assertThat(greeks.vega()).isCloseTo(0, within(1e-12));
  }
}
