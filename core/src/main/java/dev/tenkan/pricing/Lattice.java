package dev.tenkan.pricing;

import dev.tenkan.bond.ParityJump;
import dev.tenkan.market.TenorCurve;
import java.util.ArrayList;
import java.util.List;

/** A trinomial lattice in log-parity that prices one batch of scenarios, one in each lane. */
final class Lattice {
  /** Widens the nodes by a share of the drift, so that they reach the forward at low volatility. */
  private static final double DRIFT_SHARE = 1.0 / 3;

  private final TimeGrid grid;

  /** By stage, and then by the state of the conversion price. */
  private final List<List<Rollback>> rollbacks = new ArrayList<>();

  /** Each starts a stage from the next. */
  private final List<StageTransition> handovers = new ArrayList<>();

  private final List<TimeGrid.Segment> segments = new ArrayList<>();
  private final StepWeights weights;
  private final Interpolation interpolation = new Interpolation();
  private final Sweeps sweeps;
  private final int lanes;
  private final double[] spreads;

  /** Zero rate × time at each segment's start and at maturity, by time and then by lane. */
  private final double[] interestToDate;

  private final TenorCurve.Place[] places;
  private MarketScenarios scenarios;

  Lattice(TimeGrid grid, PriceStates states, Credit credit, Sweeps sweeps) {
    this.grid = grid;
    this.sweeps = sweeps;
    lanes = sweeps.lanes();
    spreads = new double[lanes];
    int jumps = 0;
    ParityJump jump = null;
    for (TimeGrid.Stage stage : grid.stages) {
      List<Rollback> byState = new ArrayList<>();
      for (int state = 0; state < states.countAfter(jumps); state++) {
        byState.add(new Rollback(new Mesh(lanes, stage.reach()), grid.anchor, sweeps));
      }
      if (!rollbacks.isEmpty()) {
        TimeGrid.Slice first = stage.segments().get(0).slices()[0];
        handovers.add(
            new StageTransition(rollbacks.get(rollbacks.size() - 1), byState, first, jump, states));
      }
      rollbacks.add(byState);
      segments.addAll(stage.segments());
      jump = stage.jumpAtEnd();
      jumps += jump == null ? 0 : 1;
    }
    weights = new StepWeights(lanes, credit);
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
    for (int lane = 0; lane < lanes; lane++) {
      if (lane < count) {
        place(batch[lane], lane, count);
      } else {
        weights.clear(lane);
      }
    }
    int index = segments.size();
    for (int stage = rollbacks.size() - 1; stage >= 0; stage--) {
      List<Rollback> byState = rollbacks.get(stage);
      if (stage < handovers.size()) {
        handovers.get(stage).run();
      } else {
        byState.get(0).mesh.fillWithDebt(grid.finalPayment);
        if (grid.mandatory != null) {
          byState.get(0).addShares(grid.mandatory);
        } else if (grid.endsInPlainChoice) {
          byState.get(0).smoothing.convertAbove(grid.finalPayment);
        }
      }
      for (int left = grid.stages.get(stage).segments().size(); left > 0; left--) {
        index--;
        setWeights(index, byState.get(0).mesh);
        for (Rollback rollback : byState) {
          rollback.through(segments.get(index), weights);
        }
      }
    }
  }

  /** Centres each stage where the middle of today's cell would be, had the stock not moved. */
  private void place(int scenario, int lane, int active) {
    double spacing = loadRates(scenario, lane);
    double volatility = scenarios.volatility(scenario);
    double anchor = grid.anchor.at(volatility);
    spreads[lane] = scenarios.spread(scenario);
    double centre = scenarios.parity(scenario);
    double share = 1;
    for (int stage = 0; stage < rollbacks.size(); stage++) {
      double refined = Math.scalb(spacing, -grid.stages.get(stage).level());
      double cell = Mesh.cellOf(centre, anchor, refined);
      for (Rollback rollback : rollbacks.get(stage)) {
        rollback.mesh.active = active;
        rollback.restart();
        rollback.mesh.place(lane, volatility, anchor, refined, cell);
      }
      if (stage == 0 && !handovers.isEmpty()) {
        centre = anchor * Math.exp((cell + 0.5) * refined);
      }
      ParityJump jump = grid.stages.get(stage).jumpAtEnd();
      if (jump != null) {
        double exDividend = jump.exDividend(centre, share);
        double shareAfter = jump.shareAfter(exDividend, share);
        // A reset to the stock price gives exactly 100, which rounding must not move off its node.
        centre = exDividend * share / shareAfter * (1 + Rights.ROUNDING);
        share = shareAfter;
      }
    }
  }

  /** The value of holding on today, at a parity in the cell that a lane was rolled for. */
  Interpolation today(int lane, double parity) {
    interpolation.focus(rollbacks.get(0).get(0).mesh, segments.get(0).slices()[0], lane, parity);
    return interpolation;
  }

  /** Loads a scenario's curve into a lane, and returns its unrefined node spacing. */
  private double loadRates(int scenario, int lane) {
    double stockYield =
        scenarios.base().stockYield()
            - scenarios.spread(scenario) * weights.credit.driftPerSpread();
    double steepestDrift = 0;
    for (int i = 0; i < places.length; i++) {
      double time = segments.get(i).end();
      double rate = scenarios.zeroRate(places[i], scenario);
      interestToDate[(i + 1) * lanes + lane] = rate * time;
      double drift = (rate - stockYield + segments.get(i).yieldRelief()) * DRIFT_SHARE;
      double squared = drift * drift * time;
      steepestDrift = squared > steepestDrift ? squared : steepestDrift;
    }
    double volatility = scenarios.volatility(scenario);
    return Math.sqrt(
        TimeGrid.STRETCH * grid.spacing.step() * (volatility * volatility + steepestDrift));
  }

  private void setWeights(int index, Mesh mesh) {
    TimeGrid.Segment segment = segments.get(index);
    double share = 1.0 / segment.steps();
    double step = (segment.end() - segment.start()) * share;

    double payout = (scenarios.base().stockYield() - segment.yieldRelief()) * step;
    for (int lane = 0; lane < mesh.active; lane++) {
      int at = index * lanes + lane;
      weights.interest[lane] = (interestToDate[at + lanes] - interestToDate[at]) * share;
      weights.spread[lane] = spreads[lane] * step;
      weights.variance[lane] = mesh.volatility[lane] * mesh.volatility[lane] * step;
    }
    weights.set(mesh, sweeps, payout, segment.rights().convertible);
  }
}
