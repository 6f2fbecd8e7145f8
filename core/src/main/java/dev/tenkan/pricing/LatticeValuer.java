package dev.tenkan.pricing;

import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.internal.pricing.lattice.Credit;
import dev.tenkan.internal.pricing.lattice.Lattice;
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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.commons.math3.util.MathArrays;

/** Deals scenarios into the lattice's lanes, and applies today's rights at the exact parity. */
final class LatticeValuer extends Valuer {

  private final TimeGrid grid;
  private final Credit credit;
  private final Sweeps sweeps;
  private final Lattice lattice;
  private final Accrued accrued;

  LatticeValuer(ResolvedBond bond, StepSizes spacing, Credit credit, Sweeps sweeps) {
    super(bond);
    this.credit = credit;
    this.sweeps = sweeps;
    grid = new TimeGrid(bond, spacing);
    lattice = new Lattice(grid, new PriceStates(bond.jumps()), credit, sweeps);
    accrued = Accrued.on(bond, bond.date());
  }

  private LatticeValuer(LatticeValuer like, ResolvedBond bond, Credit credit) {
    super(bond);
    this.credit = credit;
    sweeps = like.sweeps;
    grid = like.grid;
    lattice = like.lattice;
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
    lattice.use(scenarios, credit);
    double[] prices = new double[scenarios.size()];
    if (scenarios.onlyParityVaries() && prices.length > lattice.lanes()) {
      alongLadder(
          scenarios, (lane, scenario) -> prices[scenario] = price(lane, scenarios, scenario));
      return prices;
    }
    int[] batch = new int[lattice.lanes()];
    for (int first = 0; first < prices.length; first += batch.length) {
      int count = Math.min(batch.length, prices.length - first);
      for (int lane = 0; lane < count; lane++) {
        batch[lane] = first + lane;
      }
      lattice.roll(batch, count);
      for (int lane = 0; lane < count; lane++) {
        prices[first + lane] = price(lane, scenarios, first + lane);
      }
    }
    return prices;
  }

  private interface Reading {
    void read(int lane, int scenario);
  }

  /** Parities in one cell have the very same lattice, so it is rolled back once for them all. */
  private void alongLadder(MarketScenarios scenarios, Reading reading) {
    double spacing = lattice.finestSpacing(0);
    double anchor = grid.anchor.at(scenarios.volatility(0));
    Map<Double, List<Integer>> byCell = new HashMap<>();
    for (int scenario = 0; scenario < scenarios.size(); scenario++) {
      double cell = Mesh.cellOf(scenarios.parity(scenario), anchor, spacing);
      byCell.computeIfAbsent(cell, key -> new ArrayList<>()).add(scenario);
    }
    List<List<Integer>> cells = List.copyOf(byCell.values());
    int[] batch = new int[lattice.lanes()];
    for (int first = 0; first < cells.size(); first += batch.length) {
      int count = Math.min(batch.length, cells.size() - first);
      for (int lane = 0; lane < count; lane++) {
        batch[lane] = cells.get(first + lane).get(0);
      }
      lattice.roll(batch, count);
      for (int lane = 0; lane < count; lane++) {
        for (int scenario : cells.get(first + lane)) {
          reading.read(lane, scenario);
        }
      }
    }
  }

  private double price(int lane, MarketScenarios scenarios, int scenario) {
    double parity = scenarios.parity(scenario);
    double held = lattice.today(lane, parity).value();
    RightsAtTime rights = grid.rightsToday;
    Accrued now =
        rights.noticeYears == 0 ? accrued : accrued.in(CallValue.Market.today(scenarios, scenario));
    return rights.value(
        rights.choose(parity, held, now, scenarios.volatility(scenario)), parity, held, now);
  }

  @Override
  Curvature curvature(MarketState market) {
    dirtyPrice(market);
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
    lattice.use(ladder.apply(market), credit);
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
    Curvature held = lattice.today(lane, market.parity()).curvature();
    return grid.rightsToday.exercise(
        held, market, accrued.in(CallValue.Market.today(new MarketScenarios(market, 1), 0)));
  }

  @Override
  Valuer dayOlder(ResolvedBond tomorrow) {
    return new LatticeValuer(tomorrow, grid.spacing.dayOlder(), credit, sweeps);
  }
}
