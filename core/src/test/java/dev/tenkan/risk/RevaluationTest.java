package dev.tenkan.risk;

import static dev.tenkan.pricing.Bonds.TODAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tenkan.bond.BondTerms;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.pricing.Bonds;
import dev.tenkan.pricing.Calibration;
import dev.tenkan.pricing.Calibrator;
import dev.tenkan.pricing.MarketState;
import dev.tenkan.pricing.Model;
import dev.tenkan.pricing.Pricer;
import dev.tenkan.scenario.MonteCarlo;
import dev.tenkan.scenario.RiskFactor;
import dev.tenkan.scenario.ScenarioBlock;
import dev.tenkan.scenario.VolatilityChanges;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class RevaluationTest {
  private static final Pricer PRICER = Pricer.of(Model.SPLIT);
  private static final MarketState MARKET = Bonds.market(100, 0.3, 0.02);
  private static final ScenarioBlock BLOCK =
      new ScenarioBlock(MonteCarlo.normal(1), null, 0, 50, 2, 1);
  private static final double[] STILL = {0, 0};

  private static Map<Measure.Factor, double[]> pnl(
      ResolvedBond bond, Double quote, double[] returns, double[] basis, LocalDate horizon) {
    Calibration today = Calibrator.asGiven(PRICER.valuer(bond), MARKET, quote);
    RiskFactor still = new RiskFactor("", STILL);
    Exposure exposure =
        new Exposure.Bond(
            today,
            Model.SPLIT,
            new RiskFactor("stock", returns),
            still,
            still,
            still,
            new RiskFactor("basis", basis),
            List.of(still));
    return new Revaluation(
            PRICER,
            Measure.of(List.of(Measure.Method.MONTE_CARLO), true),
            VolatilityChanges.DIFFERENCE,
            horizon)
            .unitPnl(exposure, new ScenarioSet(Map.of(Measure.Method.MONTE_CARLO, BLOCK)))
            .entrySet()
            .stream()
            .collect(Collectors.toMap(one -> one.getKey().factor(), Map.Entry::getValue));
  }

  @Test
  void basisMovesTheMarketPriceInProportion() {
    double[] basis = {0.01, -0.01};
    Map<Measure.Factor, double[]> pnl = pnl(Bonds.softCallable(), 90.0, STILL, basis, TODAY);
    double[] expected =
        Arrays.stream(BLOCK.shocks(new RiskFactor("basis", basis))).map(x -> 0.9 * x).toArray();
    assertThat(pnl.get(Measure.Factor.BASIS)).containsExactly(expected, within(1e-15));
    assertThat(pnl.get(Measure.Factor.ALL)).isEqualTo(pnl.get(Measure.Factor.BASIS));
    assertThat(pnl.get(Measure.Factor.STOCK)).containsOnly(0);
  }

  @Test
  void aBondLosesNoMoreThanItIsWorth() {
    Map<Measure.Factor, double[]> pnl =
        pnl(Bonds.softCallable(), 5.0, new double[] {1, -1}, STILL, TODAY);
    assertThat(Arrays.stream(pnl.get(Measure.Factor.ALL)).min().orElseThrow()).isEqualTo(-0.05);
  }

  @Test
  void withTimeABondEarnsItsYieldAcrossACouponDate() {
    ResolvedBond bond = BondTerms.maturing(TODAY.plusDays(370)).coupon(8, 1).build().resolve(TODAY);
    double[] pnl = pnl(bond, null, STILL, STILL, TODAY.plusDays(14)).get(Measure.Factor.ALL);
    double before = 8 * Math.exp(-0.04 * 5 / 365) + 108 * Math.exp(-0.04 * 370 / 365);
    double after = 8 + 108 * Math.exp(-0.04 * 356 / 365);
    assertThat(pnl[0]).isCloseTo((after - before) / 100, within(1e-12));
  }
}
