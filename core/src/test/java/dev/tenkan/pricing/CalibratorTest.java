package dev.tenkan.pricing;

import static dev.tenkan.pricing.Bonds.TODAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tenkan.bond.BondTerms;
import dev.tenkan.bond.Clause;
import dev.tenkan.bond.ResolvedBond;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class CalibratorTest {
  private static final Pricer PRICER = Pricer.of(Model.SPLIT);
  private static final MarketState MARKET = Bonds.market(100, 0.25, 0.02);

  @Property(tries = 200, seed = "1", shrinking = ShrinkingMode.OFF)
  void recoversTheVolatilityThatMadeThePrice(@ForAll long seed) {
    Random random = new Random(seed);
    Valuer valuer = PRICER.valuer(Bonds.random(random));
    MarketState truth = Bonds.randomMarket(random);
    MarketState guess = truth.withVolatility(truth.volatility() + 0.005);
    Calibration fitted = Calibrator.toPrice(valuer, guess, valuer.dirtyPrice(truth));
    if (Math.abs(valuer.vega(truth)) > 0.03) {
      assertThat(fitted.status()).isEqualTo(IvStatus.SOLVED);
      assertCrossesTheQuote(valuer, fitted);
      // To a hundredth of a point, the precision of a quoted volatility.
      assertThat(fitted.market().volatility()).isCloseTo(truth.volatility(), within(1e-4));
    } else {
      assertThat(fitted.basis()).isCloseTo(0, within(0.03));
    }
  }

  @Test
  void aPriceOutOfRangeKeepsTheHistoricalVolatilityAndBecomesBasis() {
    Valuer valuer = PRICER.valuer(Bonds.softCallable());
    Calibration cheap = Calibrator.toPrice(valuer, MARKET, 95);
    assertThat(cheap.status()).isEqualTo(IvStatus.BELOW_RANGE);
    assertThat(cheap.market()).isEqualTo(MARKET);
    assertThat(cheap.basis()).isEqualTo(95 - valuer.dirtyPrice(MARKET));
    assertThat(Calibrator.toPrice(valuer, MARKET, 400).status()).isEqualTo(IvStatus.ABOVE_RANGE);
  }

  @Test
  void aBondPastItsTriggerSaysNothingOfVolatility() {
    ResolvedBond bond = Bonds.callableNow();
    MarketState market = MARKET.withParity(150);
    assertThat(Calibrator.toPrice(PRICER.valuer(bond), market, 150).status())
        .isEqualTo(IvStatus.NOT_IDENTIFIED);
    assertThat(Calibrator.toPrice(PRICER.valuer(bond), market, 153).status())
        .isEqualTo(IvStatus.ABOVE_RANGE);
  }

  /** Volatility first puts the high coupons at risk of a call, and then adds option value. */
  @Test
  void amongSeveralRootsTakesTheOneNearestHistory() {
    ResolvedBond bond =
        Bonds.convertible(5)
            .coupon(6, 2)
            .clause(new Clause.Call(Bonds.years(0, 5), 100, 130.0))
            .build()
            .resolve(TODAY);
    Valuer valuer = PRICER.valuer(bond);
    Calibration calm = Calibrator.toPrice(valuer, Bonds.market(100, 0.05, 0.06), 114);
    Calibration wild = Calibrator.toPrice(valuer, Bonds.market(100, 0.4, 0.06), 114);
    assertThat(calm.market().volatility()).isBetween(0.01, 0.05);
    assertThat(wild.market().volatility()).isBetween(0.1, 0.2);
    assertThat(calm.ambiguous()).isTrue();
    assertCrossesTheQuote(valuer, calm);
    assertCrossesTheQuote(valuer, wild);
  }

  /**
   * The price steps wherever a node starts to convert, so it may cross a quote without meeting it.
   */
  private static void assertCrossesTheQuote(Valuer valuer, Calibration fitted) {
    MarketState market = fitted.market();
    double below = valuer.dirtyPrice(market.withVolatility(market.volatility() - 1e-9));
    double above = valuer.dirtyPrice(market.withVolatility(market.volatility() + 1e-9));
    assertThat(fitted.dirtyQuote()).isBetween(Math.min(below, above), Math.max(below, above));
  }

  @Test
  void aStraightBondImpliesItsSpread() {
    ResolvedBond bond = BondTerms.maturing(TODAY.plusDays(730)).build().resolve(TODAY);
    Calibration fitted = Calibrator.toPrice(PRICER.valuer(bond), MARKET, 80);
    assertThat(fitted.status()).isEqualTo(IvStatus.NOT_APPLICABLE);
    assertThat(fitted.market().spread()).isCloseTo(-Math.log(0.8) / 2 - 0.02, within(1e-12));
  }
}
