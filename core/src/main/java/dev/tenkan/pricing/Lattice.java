package dev.tenkan.pricing;

import dev.tenkan.market.TenorCurve;
import java.util.ArrayList;
import java.util.List;

/** A trinomial lattice in log-parity that prices one batch of scenarios, one in each lane. */
final class Lattice {
  /** Widens the nodes by a share of the drift, so that they reach the forward at low volatility. */
  private static final double DRIFT_SHARE = 1.0 / 3;

  private final TimeGrid grid;
  private final List<Rollback> rollbacks = new ArrayList<>();
  private final List<TimeGrid.Segment> segments = new ArrayList<>();
  private final StepWeights weights;
  private final Interpolation interpolation = new Interpolation();
  private final int lanes;

  /** Zero rate × time at each segment's start and at maturity, by time and then by lane. */
  private final double[] interestToDate;

  private final TenorCurve.Place[] places;
  private MarketScenarios scenarios;

  Lattice(TimeGrid grid, Sweeps sweeps) {
    this.grid = grid;
    lanes = sweeps.lanes();
    for (TimeGrid.Stage stage : grid.stages) {
      rollbacks.add(new Rollback(new Mesh(lanes, stage.reach(), grid.anchor), sweeps));
      segments.addAll(stage.segments());
    }
    weights = new StepWeights(lanes);
    interestToDate = new double[(segments.size() + 1) * lanes];
    places = new TenorCurve.Place[segments.size()];
    scenarios = new MarketScenarios(MarketState.ofDebt(0, TenorCurve.flat(0)), 0);
  }

  int lanes() {
    return lanes;
  }

  /** Takes the scenarios that the following batches come from. */
  void use(MarketScenarios source) {
    scenarios = source;
    for (int i = 0; i < places.length; i++) {
      places[i] = source.base().curve().place(segments.get(i).end());
    }
  }

  /** The node spacing around today in a scenario. Parities in one cell of it share a rollback. */
  double finestSpacing(int scenario) {
    return Math.scalb(loadRates(scenario, 0), -grid.stages.get(0).level());
  }

  /** Rolls back to today the first {@code count} scenarios in {@code batch}. */
  void roll(int[] batch, int count) {
    for (int lane = 0; lane < count; lane++) {
      double spacing = loadRates(batch[lane], lane);
      for (int stage = 0; stage < rollbacks.size(); stage++) {
        double refined = Math.scalb(spacing, -grid.stages.get(stage).level());
        double cell = Mesh.cellOf(scenarios.parity(batch[lane]), grid.anchor, refined);
        rollbacks.get(stage).mesh.place(lane, refined, cell);
      }
    }
    for (int lane = count; lane < lanes; lane++) {
      weights.clear(lane);
    }
    int index = segments.size();
    for (int stage = rollbacks.size() - 1; stage >= 0; stage--) {
      Rollback rollback = rollbacks.get(stage);
      rollback.mesh.active = count;
      if (index == segments.size()) {
        rollback.mesh.fillWithDebt(grid.finalPayment);
      } else {
        refine(rollbacks.get(stage + 1).mesh, segments.get(index).slices()[0], rollback.mesh);
      }
      for (int left = grid.stages.get(stage).segments().size(); left > 0; left--) {
        index--;
        setWeights(index, rollback.mesh, batch);
        rollback.through(segments.get(index), weights);
      }
    }
  }

  /** The value of holding on today, at a parity in the cell that a lane was rolled for. */
  Interpolation today(int lane, double parity) {
    interpolation.focus(rollbacks.get(0).mesh, segments.get(0).slices()[0], lane, parity);
    return interpolation;
  }

  /** Loads a scenario's curve into a lane, and returns its unrefined node spacing. */
  private double loadRates(int scenario, int lane) {
    double stockYield = scenarios.base().stockYield();
    double steepestDrift = 0;
    for (int i = 0; i < places.length; i++) {
      double time = segments.get(i).end();
      double rate = scenarios.zeroRate(places[i], scenario);
      interestToDate[(i + 1) * lanes + lane] = rate * time;
      double drift = (rate - stockYield) * DRIFT_SHARE;
      double squared = drift * drift * time;
      steepestDrift = squared > steepestDrift ? squared : steepestDrift;
    }
    double volatility = scenarios.volatility(scenario);
    return Math.sqrt(
        TimeGrid.STRETCH * grid.spacing.step() * (volatility * volatility + steepestDrift));
  }

  private void setWeights(int index, Mesh mesh, int[] batch) {
    TimeGrid.Segment segment = segments.get(index);
    double share = 1.0 / segment.steps();
    double step = (segment.end() - segment.start()) * share;
    double payout = scenarios.base().stockYield() * step;
    for (int lane = 0; lane < mesh.active; lane++) {
      int at = index * lanes + lane;
      double interest = (interestToDate[at + lanes] - interestToDate[at]) * share;
      double volatility = scenarios.volatility(batch[lane]);
      double credit = scenarios.spread(batch[lane]) * step;
      weights.set(mesh, lane, interest, payout, credit, volatility * volatility * step);
    }
  }

  private void refine(Mesh coarse, TimeGrid.Slice slice, Mesh fine) {
    for (int node = 0; node <= 2 * fine.centre; node++) {
      for (int lane = 0; lane < fine.active; lane++) {
        int at = fine.at(node, lane);
        interpolation.focus(coarse, slice, lane, fine.parity[at]);
        fine.value[at] = interpolation.value();
        fine.debt[at] = interpolation.debt();
      }
    }
  }
}
