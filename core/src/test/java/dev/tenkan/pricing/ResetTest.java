package dev.tenkan.pricing;

import static dev.tenkan.pricing.Bonds.TODAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tenkan.bond.BondTerms;
import dev.tenkan.bond.Circumstances;
import dev.tenkan.bond.Clause;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.bond.Window;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With conversion at maturity alone, a simulation of the conversion price's path is exact. */
class ResetTest {
  private static final Pricer PRICER = Pricer.of(Model.SPLIT);
  private static final LocalDate MATURITY = TODAY.plusDays(4 * 365);

  @ParameterizedTest
  @CsvSource({
    "0.8,90,0.3,1,0,false",
    "0.8 0.8 0.8,100,0.3,1,0,false",
    "0.7 0.7 0.7,80,0.45,0.9,0,false",
    "0.9 0.7 0.5,60,0.2,1,0,false",
    "0 0 0,30,0.3,1,0,false",
    "0.1 0.1,40,0.02,1,0,false",
    "0.7 0.7,90,0.3,1,3,false",
    "0.6 0.6 0.6,90,0.35,1,0,true"
  })
  void agreesWithASimulation(
      String floorList,
      double parity,
      double volatility,
      double share,
      double dividend,
      boolean mandatory) {
    double[] floors =
        Arrays.stream(floorList.split(" ")).mapToDouble(Double::parseDouble).toArray();
    BondTerms.Builder terms = BondTerms.maturing(MATURITY).convertible(Window.on(MATURITY));
    for (int i = 0; i < floors.length; i++) {
      terms.clause(new Clause.Reset(TODAY.plusDays(365L * (i + 1)), floors[i]));
    }
    if (mandatory) {
      terms.clause(new Clause.Mandatory(85, 110));
    }
    List<Circumstances.Dividend> paid =
        dividend == 0
            ? List.of()
            : List.of(new Circumstances.Dividend(TODAY.plusDays(3 * 365), dividend));
    ResolvedBond bond = terms.build().resolve(TODAY, new Circumstances(share, 0, paid, List.of()));

    SplittableRandom random = new SplittableRandom(1);
    int paths = 3_000_000;
    double sum = 0;
    for (int path = 0; path < paths; path++) {
      double conversionPrice = 100 * share;
      double stock = parity * share;
      double growth = 1;
      for (int year = 0; year < 4; year++) {
        double step =
            Math.exp(0.01 - volatility * volatility / 2 + volatility * random.nextGaussian());
        growth *= step;
        stock = Math.max(stock * step / 2, stock * step - (year == 2 ? dividend * share : 0));
        if (year < floors.length) {
          conversionPrice = Math.min(conversionPrice, Math.max(stock, 100 * floors[year]));
        }
      }
      double last = 100 * stock / conversionPrice;
      double payoff =
          mandatory
              ? 100 * last / Math.max(85, Math.min(110, last))
              : last > 100 ? last : 100 * Math.exp(-0.03 * 4);
      // The stock's own growth, whose mean is known, takes out most of the noise.
      sum += payoff - 0.8 * parity * (growth - Math.exp(0.04));
    }
    assertThat(PRICER.dirtyPrice(bond, Bonds.market(parity, volatility, 0.03)))
        .isCloseTo(sum / paths * Math.exp(-0.08), within(0.08));
  }

  @Test
  void aResetTomorrowIsWorthTheResetBond() {
    ResolvedBond bond =
        Bonds.convertible(4)
            .clause(new Clause.Reset(TODAY.plusDays(1), 0.8))
            .build()
            .resolve(TODAY);
    ResolvedBond plain = Bonds.convertible(4).build().resolve(TODAY);
    for (double[] parities : new double[][] {{60, 75}, {90, 100}, {120, 120}}) {
      assertThat(PRICER.dirtyPrice(bond, Bonds.market(parities[0], 0.3, 0.02)))
          .isCloseTo(PRICER.dirtyPrice(plain, Bonds.market(parities[1], 0.3, 0.02)), within(0.03));
    }
  }

  @Test
  void aPriceAtItsFloorHasNoResetLeft() {
    BondTerms terms =
        Bonds.convertible(4).clause(new Clause.Reset(TODAY.plusYears(1), 0.8)).build();
    MarketState market = Bonds.market(70, 0.3, 0.02);
    assertThat(
            PRICER.dirtyPrice(
                terms.resolve(TODAY, new Circumstances(0.8, 0, List.of(), List.of())), market))
        .isEqualTo(PRICER.dirtyPrice(Bonds.convertible(4).build().resolve(TODAY), market));
  }
}
