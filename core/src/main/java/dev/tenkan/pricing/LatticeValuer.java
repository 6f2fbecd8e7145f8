package dev.tenkan.pricing;

import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.internal.pricing.lattice.Credit;
import dev.tenkan.internal.pricing.lattice.FloatLattice;
import dev.tenkan.internal.pricing.lattice.Lattice;
import dev.tenkan.internal.pricing.lattice.LatticePurpose;
import dev.tenkan.internal.pricing.lattice.Mesh;
import dev.tenkan.internal.pricing.lattice.PriceStates;
import dev.tenkan.internal.pricing.lattice.StepSizes;
import dev.tenkan.internal.pricing.lattice.Sweeps;
import dev.tenkan.internal.pricing.lattice.TimeGrid;
import dev.tenkan.internal.pricing.rights.Accrued;
import dev.tenkan.internal.pricing.rights.CallValue;
import dev.tenkan.internal.pricing.rights.RightsAtTime;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;

/** Deals scenarios into the lattice's lanes, and applies today's rights at the exact parity. */
final class LatticeValuer extends Valuer {

  private final TimeGrid grid;
  private final Credit credit;
  private final Sweeps sweeps;
  private @Nullable Lattice lattice;
  private final @Nullable FloatLattice quicker;
  private final Accrued accrued;

  LatticeValuer(ResolvedBond bond, StepSizes spacing, Credit credit, Sweeps sweeps) {
    super(bond);
    this.credit = credit;
    this.sweeps = sweeps;
    grid = new TimeGrid(bond, spacing);
    quicker =
        spacing.grain() == LatticePurpose.SCENARIOS
            ? FloatLattice.of(grid, credit, sweeps).orElse(null)
            : null;
    accrued = Accrued.on(bond, bond.date());
  }

  private LatticeValuer(LatticeValuer like, ResolvedBond bond, Credit credit) {
    super(bond);
    this.credit = credit;
    sweeps = like.sweeps;
    grid = like.grid;
    lattice = like.lattice();
    quicker = null;
    accrued = like.accrued;
  }

  @Override
  Optional<Valuer> recovering(ResolvedBond other, Credit.Hazard hazard) {
    return Optional.of(
        new LatticeValuer(this, other, credit instanceof Credit.Hazard ? hazard : credit));
  }

  @Override
  public double[] dirtyPrices(MarketScenarios scenarios) {
    scenarios.requireLiveStock();
    if (quicker == null && scenarios.onlyParityVaries() && scenarios.size() > sweeps.lanes()) {
      double[] prices = new double[scenarios.size()];
      alongLadder(
          scenarios, (lane, scenario) -> prices[scenario] = price(lane, scenarios, scenario));
      return prices;
    }
    double[] prices = quicker == null ? new double[scenarios.size()] : quicker.held(scenarios);
    int[] left = new int[prices.length];
    int count = 0;
    for (int scenario = 0; scenario < prices.length; scenario++) {
      if (quicker != null && Double.isFinite(prices[scenario])) {
        prices[scenario] = exercised(prices[scenario], scenarios, scenario);
      } else {
        left[count++] = scenario;
      }
    }
    roll(scenarios, Arrays.copyOf(left, count), (lane, i) -> prices[i] = price(lane, scenarios, i));
    return prices;
  }

  /** Made when it is first needed, which beside a quicker one may be never. */
  private Lattice lattice() {
    if (lattice == null) {
      lattice = new Lattice(grid, new PriceStates(bond().jumps()), credit, sweeps);
    }
    return lattice;
  }

  /** Reads each of some scenarios while it is in its lane. */
  private void roll(MarketScenarios scenarios, int[] wanted, Reading reading) {
    if (wanted.length > 0) {
      lattice().use(scenarios, credit);
    }
    for (int first = 0; first < wanted.length; first += sweeps.lanes()) {
      int[] batch =
          Arrays.copyOfRange(wanted, first, Math.min(wanted.length, first + sweeps.lanes()));
      lattice().roll(batch, batch.length);
      for (int lane = 0; lane < batch.length; lane++) {
        reading.read(lane, batch[lane]);
      }
    }
  }

  private interface Reading {
    void read(int lane, int scenario);
  }

  /** Parities in one cell have the very same lattice, so it is rolled back once for them all. */
  private void alongLadder(MarketScenarios scenarios, Reading reading) {
    lattice().use(scenarios, credit);
    double spacing = lattice().finestSpacing(0);
    double anchor = grid.anchor.at(scenarios.volatility(0));
    Map<Double, List<Integer>> byCell = new HashMap<>();
    IntFunction<List<Integer>> inCell =
        scenario ->
            byCell.computeIfAbsent(
                Mesh.cellOf(scenarios.parity(scenario), anchor, spacing), key -> new ArrayList<>());
    IntStream.range(0, scenarios.size()).forEach(scenario -> inCell.apply(scenario).add(scenario));
    roll(
        scenarios,
        byCell.values().stream().mapToInt(cell -> cell.get(0)).toArray(),
        (lane, first) -> inCell.apply(first).forEach(scenario -> reading.read(lane, scenario)));
  }

  private double price(int lane, MarketScenarios scenarios, int scenario) {
    return exercised(
        lattice().today(lane, scenarios.parity(scenario)).value(), scenarios, scenario);
  }

  private double exercised(double held, MarketScenarios scenarios, int scenario) {
    double parity = scenarios.parity(scenario);
    RightsAtTime rights = grid.rightsToday;
    Accrued now =
        rights.noticeYears == 0 ? accrued : accrued.in(CallValue.Market.today(scenarios, scenario));
    return rights.value(
        rights.choose(parity, held, now, scenarios.volatility(scenario)), parity, held, now);
  }

  @Override
  Curvature curvature(MarketState market) {
    MarketScenarios one = new MarketScenarios(market, 1);
    one.requireLiveStock();
    roll(one, new int[] {0}, (lane, scenario) -> {});
    return curvature(0, market);
  }

  /** Each bump moves the whole ladder of parities, so that they share their rollbacks. */
  @Override
  public List<Greeks> greeks(MarketState market, double[] parities) {
    Function<MarketState, MarketScenarios> ladder =
        moved -> new MarketScenarios(moved, parities.length).parities(parities);
    BiFunction<MarketState, MarketState, double[]> change =
        (up, down) ->
            MathArrays.ebeSubtract(dirtyPrices(ladder.apply(up)), dirtyPrices(ladder.apply(down)));
    double step = Math.min(VOL_POINT, market.volatility() / 2);
    double bump = POINTS * BASIS_POINT;
    double[] vega =
        change.apply(
            market.withVolatility(market.volatility() + step),
            market.withVolatility(market.volatility() - step));
    double[] rho =
        change.apply(
            market.withCurve(market.curve().shifted(bump)),
            market.withCurve(market.curve().shifted(-bump)));
    double[] cs01 =
        change.apply(
            market.withSpread(market.spread() + bump), market.withSpread(market.spread() - bump));
    LocalDate tomorrow = bond().date().plusDays(1);
    double[] older =
        bond().ageableUntil(tomorrow).equals(tomorrow)
            ? dayOlder(bond().agedTo(tomorrow)).dirtyPrices(ladder.apply(market))
            : null;
    Greeks[] all = new Greeks[parities.length];
    alongLadder(
        ladder.apply(market),
        (lane, i) -> {
          Curvature today = curvature(lane, market.withParity(parities[i]));
          all[i] =
              new Greeks(
                  today.delta(),
                  today.gamma(),
                  vega[i] / (2 * step) * VOL_POINT,
                  rho[i] / (2 * POINTS),
                  cs01[i] / (2 * POINTS),
                  older == null ? null : older[i] + bond().couponsPaidBy(tomorrow) - today.price());
        });
    return List.of(all);
  }

  private Curvature curvature(int lane, MarketState market) {
    Curvature held = lattice().today(lane, market.parity()).curvature();
    return grid.rightsToday.exercise(
        held, market, accrued.in(CallValue.Market.today(new MarketScenarios(market, 1), 0)));
  }

  @Override
  Valuer dayOlder(ResolvedBond tomorrow) {
    return new LatticeValuer(tomorrow, grid.spacing.dayOlder(), credit, sweeps);
  }
}
