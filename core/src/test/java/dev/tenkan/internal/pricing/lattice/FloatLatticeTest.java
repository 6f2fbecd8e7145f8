package dev.tenkan.internal.pricing.lattice;

import static dev.tenkan.pricing.Bonds.TODAY;
import static dev.tenkan.pricing.Bonds.convertible;
import static dev.tenkan.pricing.Bonds.years;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tenkan.bond.BondTerms;
import dev.tenkan.bond.Clause;
import dev.tenkan.bond.DayCondition;
import dev.tenkan.bond.IssuerChoices;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.bond.Window;
import dev.tenkan.market.TenorCurve;
import dev.tenkan.pricing.Bonds;
import dev.tenkan.pricing.CoarseLattices;
import dev.tenkan.pricing.MarketScenarios;
import dev.tenkan.pricing.MarketState;
import dev.tenkan.pricing.Model;
import dev.tenkan.pricing.Pricer;
import dev.tenkan.pricing.Valuer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FloatLatticeTest {
  private static final Pricer DESK =
      Pricer.of(Model.HAZARD).withChoices(new IssuerChoices(1.1, 0.35));
  private static final Credit HAZARD = new Credit.Hazard(0.4, 1, true, 100);

  private record Case(TimeGrid grid, Credit credit, MarketScenarios scenarios) {
    double[] held(Sweeps sweeps, MarketScenarios some) {
      return FloatLattice.of(grid, credit, sweeps).orElseThrow().held(some);
    }
  }

  static LongStream seeds() {
    return LongStream.range(0, 60);
  }

  /**
   * Terms as they are written in China, Taiwan and Japan. Every third is under the paper's model.
   */
  private static Case usual(long seed) {
    Random random = new Random(new Random(seed).nextLong());
    boolean isHazard = seed % 3 != 0;
    int life = random.nextInt(3, 7);
    BondTerms.Builder terms =
        convertible(life)
            .convertible(
                new Window(
                    TODAY.plusMonths(random.nextInt(6)),
                    TODAY.plusYears(life).minusDays(20L * random.nextInt(2))))
            .coupon(random.nextInt(4), 1 + random.nextInt(2))
            .clause(
                new Clause.Call(
                    new Window(TODAY.plusYears(1), TODAY.plusYears(life).minusMonths(2)),
                    100.0,
                    130.0,
                    isHazard ? new DayCondition(15, 30) : null,
                    isHazard ? 30 * random.nextInt(2) : 0));
    switch (isHazard ? random.nextInt(3) : 0) {
      case 1 -> terms.clause(new Clause.Put(Window.on(TODAY.plusYears(2)), 102, null));
      case 2 ->
          terms.clause(
              new Clause.Put(years(life - 2, life), 100.0, 70.0, new DayCondition(30, 30)));
      default -> terms.redemption(105);
    }
    ResolvedBond bond = terms.build().resolve(TODAY);
    MarketState market = Bonds.randomMarket(random);
    int count = 300;
    return new Case(
        grid(isHazard ? DESK.withChoicesOf(bond) : bond, 36, random.nextInt(2)),
        isHazard ? HAZARD : new Credit.Split(true),
        new MarketScenarios(market, count)
            .parities(random.doubles(count, 40, 170).toArray())
            .volatilities(random.doubles(count, 0.2, 0.6).toArray())
            .spreads(random.doubles(count, 0, 0.06).toArray()));
  }

  private static TimeGrid grid(ResolvedBond bond, int steps, int refinements) {
    return new TimeGrid(
        bond, new StepSizes.Wanted(LatticePurpose.SCENARIOS, steps, refinements).of(bond));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithTheLatticeInDoublePrecision(long seed) {
    Case one = usual(seed);
    double[] held = one.held(new VectorSweeps(), one.scenarios);
    Lattice lattice =
        new Lattice(one.grid, new PriceStates(List.of()), one.credit, new ScalarSweeps());
    lattice.use(one.scenarios, one.credit);
    double[] errors = new double[held.length];
    for (int i = 0; i < held.length; i++) {
      lattice.roll(new int[] {i}, 1);
      errors[i] = Math.abs(held[i] - lattice.today(0, one.scenarios.parity(i)).value());
    }
    // Thirty-six steps are themselves off by some hundredths of a point.
    assertThat(StatUtils.max(errors)).isLessThan(0.02);
    assertThat(StatUtils.percentile(errors, 50)).isLessThan(0.002);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aScenarioHasTheSameBitsInAnyLaneAndCompany(long seed) {
    Case one = usual(seed);
    MarketScenarios all = one.scenarios;
    double[] held = one.held(new VectorSweeps(), all);
    assertThat(one.held(new ScalarSweeps(), all)).isEqualTo(held);
    int[] some = IntStream.range(0, 21).map(i -> 299 - 13 * i).toArray();
    assertThat(
            one.held(
                new VectorSweeps(),
                new MarketScenarios(all.base(), some.length)
                    .parities(Arrays.stream(some).mapToDouble(all::parity).toArray())
                    .volatilities(Arrays.stream(some).mapToDouble(all::volatility).toArray())
                    .spreads(Arrays.stream(some).mapToDouble(all::spread).toArray())))
        .isEqualTo(Arrays.stream(some).mapToDouble(i -> held[i]).toArray());
  }

  /** Nobody converts early without a dividend, so it is a risky zero, its recovery, and a call. */
  @Test
  void meetsTheClosedFormOfABondWithoutRights() {
    ResolvedBond bond = convertible(4).build().resolve(TODAY);
    double years = bond.yearsTo(bond.maturity());
    double rate = 0.02 + 0.03 / 0.6;
    double deviation = 0.3 * Math.sqrt(years);
    double discount = Math.exp(-rate * years);
    double[] parities = {50, 80, 100, 125, 200};
    double[] held =
        FloatLattice.of(grid(bond, 200, 1), HAZARD, new VectorSweeps())
            .orElseThrow()
            .held(
                new MarketScenarios(new MarketState(100, 0.3, 0, 0.03, TenorCurve.flat(0.02)), 5)
                    .parities(parities));
    NormalDistribution normal = new NormalDistribution();
    for (int i = 0; i < parities.length; i++) {
      double d = Math.log(parities[i] / (100 * discount)) / deviation + deviation / 2;
      assertThat(held[i])
          .isCloseTo(
              parities[i] * normal.cumulativeProbability(d)
                  + 100 * discount * normal.cumulativeProbability(deviation - d)
                  + 40 * (0.03 / 0.6) / rate * (1 - discount),
              within(0.02));
    }
  }

  @Test
  void aScenarioThatIsTooWildForAFloatIsPricedInDoublePrecision() {
    ResolvedBond bond = DESK.withChoicesOf(Bonds.softCallable());
    MarketScenarios wild =
        new MarketScenarios(Bonds.market(100, 0.3, 0.02), 4)
            .parities(new double[] {100, 1e-6, 100, 1e45})
            .volatilities(new double[] {0.3, 0.3, 9, 0.3})
            .spreads(new double[] {0.02, 5, 0.02, 0.02});
    double[] held =
        FloatLattice.of(grid(bond, 10, 0), HAZARD, new VectorSweeps()).orElseThrow().held(wild);
    assertThat(Arrays.stream(held).mapToObj(Double::isFinite))
        .containsExactly(true, false, false, false);

    Valuer coarse = CoarseLattices.quickerThan(DESK, bond).next().valuer(bond);
    double[] prices = coarse.dirtyPrices(wild);
    assertThat(prices[0]).isEqualTo(held[0]);
    assertThat(prices[1]).isCloseTo(40, within(0.5));
    assertThat(prices[2]).isFinite();
    assertThat(prices[3] / 1e45).isCloseTo(1, within(1e-9));
  }

  @Test
  void otherTermsAreLeftToTheGeneralLattice() {
    ResolvedBond hardCall =
        convertible(5)
            .coupon(1, 2)
            .clause(new Clause.Call(years(1, 5), 100, null))
            .build()
            .resolve(TODAY);
    ResolvedBond reset =
        convertible(5).clause(new Clause.Reset(TODAY.plusYears(1), 0.8)).build().resolve(TODAY);
    Sweeps sweeps = new VectorSweeps();
    assertThat(FloatLattice.of(grid(hardCall, 16, 0), new Credit.Split(true), sweeps)).isEmpty();
    assertThat(FloatLattice.of(grid(reset, 16, 0), HAZARD, sweeps)).isEmpty();
    assertThat(
            FloatLattice.of(
                grid(DESK.withChoicesOf(hardCall), 16, 0),
                new Credit.Hazard(0.4, 0.5, true, 100),
                sweeps))
        .isEmpty();
    assertThat(FloatLattice.of(grid(DESK.withChoicesOf(hardCall), 16, 0), HAZARD, sweeps))
        .isPresent();
  }
}
