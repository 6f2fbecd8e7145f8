package dev.tenkan.internal.pricing.lattice;

import dev.tenkan.bond.ParityJump;
import dev.tenkan.internal.pricing.rights.RightsAtTime;
import dev.tenkan.internal.pricing.rights.VaryingFlow;
import dev.tenkan.market.TenorCurve;
import dev.tenkan.pricing.MarketScenarios;
import dev.tenkan.pricing.MarketState;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A trinomial lattice in log-parity that prices one batch of scenarios, one in each lane. */
public final class Lattice {
  /** Widens the nodes by a share of the drift, so that they reach the forward at low volatility. */
  static final double DRIFT_SHARE = 1.0 / 3;

  private final TimeGrid grid;

  private final MeshStages stages;

  private final List<TimeGrid.Segment> segments = new ArrayList<>();
  private final StepWeights weights;
  private final Interpolation interpolation = new Interpolation();
  private final Sweeps sweeps;
  private final ResetValues resets;
  private final boolean hasIssuerResets;
  private final boolean hasNotices;
  private final int lanes;
  private final double[] spreads;

  /** Zero rate × time at each segment's start and at maturity, by time and then by lane. */
  private final double[] interestToDate;

  private final TenorCurve.Place[] places;
  private MarketScenarios scenarios;

  public Lattice(TimeGrid grid, PriceStates states, Credit credit, Sweeps sweeps) {
    this.grid = grid;
    this.sweeps = sweeps;
    lanes = sweeps.lanes();
    spreads = new double[lanes];
    stages = new MeshStages(states, grid.anchor, grid.spacing.grain(), sweeps);
    ParityJump jump = null;
    for (TimeGrid.Stage stage : grid.stages) {
      stages.add(stage.reach(), stage.segments().get(0).slices()[0], jump);
      segments.addAll(stage.segments());
      jump = stage.jumpAtEnd();
    }
    weights = new StepWeights(lanes, credit);
    resets = new ResetValues(lanes, segments);
    hasIssuerResets = segments.stream().anyMatch(segment -> segment.rights().chosenReset != null);
    hasNotices = grid.hasNotices();
    interestToDate = new double[(segments.size() + 1) * lanes];
    places = new TenorCurve.Place[segments.size()];
    scenarios = new MarketScenarios(MarketState.ofDebt(0, TenorCurve.flat(0)), 0);
  }

  /** Takes the scenarios that the following batches come from. */
  public void use(MarketScenarios source, Credit credit) {
    weights.credit = credit;
    scenarios = source;
    for (int i = 0; i < places.length; i++) {
      places[i] = source.base().curve().place(segments.get(i).end());
    }
  }

  /** The node spacing around today in a scenario. Parities in one cell of it share a rollback. */
  public double finestSpacing(int scenario) {
    return Math.scalb(loadRates(scenario, 0), -grid.stages.get(0).level());
  }

  /** Rolls back to today the first {@code count} scenarios in {@code batch}. */
  public void roll(int[] batch, int count) {
    if (hasIssuerResets) {
      resets.isBeingFound = true;
      rollOnce(batch, count);
      resets.isBeingFound = false;
    }
    rollOnce(batch, count);
  }

  private void rollOnce(int[] batch, int count) {
    for (int lane = 0; lane < lanes; lane++) {
      if (lane < count) {
        place(batch[lane], lane, count);
      } else {
        weights.clear(lane);
      }
    }
    int index = segments.size();
    for (int stage = stages.size() - 1; stage >= 0; stage--) {
      List<Rollback> byState = stages.get(stage);
      if (stage < stages.size() - 1) {
        stages.startFromNext(stage);
      } else {
        startAtMaturity(byState.get(0), batch);
      }
      for (int left = grid.stages.get(stage).segments().size(); left > 0; left--) {
        TimeGrid.Segment segment = segments.get(--index);
        setWeights(index, byState.get(0).mesh);
        resets.enter(index);
        // The first state, today's conversion price, goes last, so its values after a reset are
        // kept.
        for (int state = byState.size() - 1; state >= 0; state--) {
          Rollback rollback = byState.get(state);
          prepare(rollback.mesh, segment, batch);
          rollback.through(segment, weights, resets);
        }
      }
    }
  }

  private void startAtMaturity(Rollback last, int[] batch) {
    last.mesh.fillWithDebt(grid.finalPayment);
    setExtraCoupon(last.mesh, grid.finalVarying, batch);
    if (grid.finalVarying != null) {
      last.mesh.addExtraCoupon(0, 2 * last.mesh.centre);
    }
    if (grid.mandatory != null) {
      last.addShares(grid.mandatory);
    } else if (grid.endsInPlainChoice) {
      last.smoothing.convertAbove(grid.finalPayment);
    }
  }

  private void prepare(Mesh mesh, TimeGrid.Segment segment, int[] batch) {
    TimeGrid.Event event = segment.atEnd();
    if (event != null && event.varying() != null) {
      setExtraCoupon(mesh, event.varying(), batch);
    }
    for (int lane = 0; hasNotices && lane < mesh.active; lane++) {
      mesh.setMarket(
          lane,
          weights.interest[lane] / weights.years,
          spreads[lane],
          weights.payout / weights.years);
    }
  }

  private void setExtraCoupon(Mesh mesh, @Nullable VaryingFlow flow, int[] batch) {
    for (int lane = 0; lane < mesh.active; lane++) {
      mesh.extraCoupon[lane] = flow == null ? 0 : flow.extra(scenarios, batch[lane]);
    }
  }

  private void place(int scenario, int lane, int active) {
    double spacing = loadRates(scenario, lane);
    double volatility = scenarios.volatility(scenario);
    double anchor = grid.anchor.at(volatility);
    spreads[lane] = scenarios.spread(scenario);
    stages.follow(
        centre(scenario),
        (stage, parity, followsJump) -> {
          // A reset to the stock price gives exactly 100, which rounding must not move off its
          // node.
          double centre = followsJump ? parity * (1 + RightsAtTime.ROUNDING) : parity;
          double refined = Math.scalb(spacing, -grid.stages.get(stage).level());
          double cell = Mesh.cellOf(centre, anchor, refined);
          for (Rollback rollback : stages.get(stage)) {
            rollback.mesh.active = active;
            rollback.mesh.needsDebt = weights.credit instanceof Credit.Split;
            rollback.restart();
            rollback.mesh.place(lane, volatility, anchor, refined, cell);
          }
          // Later stages start from the middle of today's cell, so that all parities in it share
          // them.
          return stage == 0 && stages.size() > 1
              ? anchor * Math.exp((cell + 0.5) * refined)
              : centre;
        });
  }

  /** The value of holding on today, at a parity in the cell that a lane was rolled for. */
  public Interpolation today(int lane, double parity) {
    interpolation.focus(stages.today(), segments.get(0).slices()[0], lane, parity);
    return interpolation;
  }

  /** Loads a scenario's curve into a lane, and returns its unrefined node spacing. */
  private double loadRates(int scenario, int lane) {

    double climb = scenarios.spread(scenario) * weights.credit.driftPerSpread();
    double stockYield = scenarios.base().stockYield() - climb;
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
    double variance = volatility * volatility + steepestDrift;
    return Math.sqrt(grid.spacing.grain().stretch * grid.spacing.step() * variance);
  }

  private double centre(int scenario) {
    return resets.isBeingFound ? ResetValues.PARITY : scenarios.parity(scenario);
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
    weights.years = step;
    weights.set(mesh, sweeps, payout, segment.rights().convertible);
  }
}
