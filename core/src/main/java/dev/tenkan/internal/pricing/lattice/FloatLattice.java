package dev.tenkan.internal.pricing.lattice;

import dev.tenkan.internal.pricing.rights.CallValue;
import dev.tenkan.internal.pricing.rights.RightsAtTime;
import dev.tenkan.pricing.MarketScenarios;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Lattice} in single precision, for the scenarios of a bond with the usual terms. It has
 * twice the lanes and far less to set up. Its rounding, about 0.0001 of a point, is well under a
 * coarse lattice's own error.
 */
public final class FloatLattice {
  /** The scenarios whose weights are made at once. */
  private static final int BLOCK = 256;

  private final TimeGrid grid;
  private final Credit credit;
  private final FloatSweeps sweeps;
  private final List<TimeGrid.Segment> segments;

  /** By stage. */
  private final FloatMesh[] meshes;

  private final float[] noShares;
  private final float[] notices;
  private final float[] never;

  /** By segment, the chance of a call in half a step. */
  private final float[] callChances;

  private FloatWeights weights;

  /** The place among the weights of the batch's first scenario. */
  private int first;

  private double stockYield;
  private int highestAnchor;
  private int lowestCall;

  private FloatLattice(TimeGrid grid, Credit credit, FloatSweeps sweeps) {
    this.grid = grid;
    this.credit = credit;
    this.sweeps = sweeps;
    segments = grid.segments();
    meshes =
        grid.stages.stream()
            .map(
                stage ->
                    new FloatMesh(sweeps.lanes(), stage.reach(), credit instanceof Credit.Split))
            .toArray(FloatMesh[]::new);
    noShares =
        new float[Arrays.stream(meshes).mapToInt(mesh -> mesh.parity.length).max().orElseThrow()];
    notices = new float[noShares.length];
    never = new float[sweeps.lanes()];
    Arrays.fill(never, Float.POSITIVE_INFINITY);
    callChances = new float[segments.size()];
    for (int i = 0; i < callChances.length; i++) {
      TimeGrid.Segment segment = segments.get(i);
      callChances[i] =
          (float) -Math.expm1(-segment.rights().choices.callRate() * segment.stepYears() / 2);
    }
    weights = new FloatWeights(grid, segments, 0);
  }

  /** Empty for a bond with any but the {@link UsualTerms}. */
  public static Optional<FloatLattice> of(TimeGrid grid, Credit credit, Sweeps like) {
    return UsualTerms.areAllOf(grid, credit)
        ? Optional.of(
            new FloatLattice(
                grid,
                credit,
                like instanceof ScalarSweeps ? new ScalarFloatSweeps() : new VectorFloatSweeps()))
        : Optional.empty();
  }

  /** The value of holding on today, by scenario. It is NaN in one that is too wild for a float. */
  public double[] held(MarketScenarios scenarios) {
    double[] held = new double[scenarios.size()];
    int lanes = sweeps.lanes();
    int needed = Math.min(BLOCK, (held.length + lanes - 1) / lanes * lanes);
    if (weights.size < needed) {
      weights = new FloatWeights(grid, segments, needed);
    }
    TimeGrid.Slice today = segments.get(0).slices()[0];
    FloatMesh mesh = meshes[0];
    stockYield = scenarios.base().stockYield();
    for (int start = 0; start < held.length; start += BLOCK) {
      int count = Math.min(BLOCK, held.length - start);
      weights.set(scenarios, start, count, credit);
      for (first = 0; first < count; first += lanes) {
        for (int lane = 0; lane < lanes; lane++) {
          // An idle lane has the nodes of the last scenario.
          int own = Math.min(count - 1, first + lane);
          place(lane, own, scenarios.parity(start + own), scenarios.volatility(start + own));
        }
        roll();
        for (int lane = 0; lane < Math.min(lanes, count - first); lane++) {
          int scenario = start + first + lane;
          held[scenario] =
              mesh.read(
                  mesh.value,
                  mesh.stencil(mesh.centre, mesh.isKinked(today, lane), today.reach(), lane),
                  lane,
                  (float) scenarios.parity(scenario));
        }
      }
    }
    return held;
  }

  private void place(int lane, int own, double parity, double volatility) {
    float spacing = weights.spacing[own];
    float growth = weights.growth[own];
    double distance = Math.log(parity) - grid.anchor.logAt(volatility);
    int cell = (int) Math.floor(distance / spacing);
    float centre = (float) (parity * Math.exp(cell * (double) spacing - distance));
    for (FloatMesh mesh : meshes) {
      mesh.volatility[lane] = volatility;
      mesh.spacing[lane] = spacing;
      mesh.growth[lane] = growth;
      mesh.anchor[lane] = mesh.centre - cell;
      mesh.parity[mesh.at(mesh.centre, lane)] = centre;
      centre /= 1 + (cell & 1) * (growth - 1);
      cell >>= 1;
      spacing *= 2;
      growth *= growth;
    }
  }

  private void roll() {
    int index = segments.size();
    for (int stage = meshes.length - 1; stage >= 0; stage--) {
      FloatMesh mesh = meshes[stage];
      highestAnchor = mesh.spreadOut(sweeps);
      if (stage == meshes.length - 1) {
        startAtMaturity(mesh);
      } else {
        mesh.refine(meshes[stage + 1], segments.get(index).slices()[0]);
      }
      RightsAtTime.@Nullable Redemption covered = null;
      for (int left = grid.stages.get(stage).segments().size(); left > 0; left--) {
        TimeGrid.Segment segment = segments.get(--index);
        RightsAtTime rights = segment.rights();
        if (rights.chosenCalls.length > 0 && !rights.chosenCalls[0].equals(covered)) {
          covered = rights.chosenCalls[0];
          double inAStep =
              rights.choices.callRate() * grid.spacing.stepAt(grid.stages.get(stage).level());
          lowestCall =
              mesh.cover(covered.trigger(), grid.anchor, (float) Math.exp(-inAStep * inAStep));
        }
        TimeGrid.Event event = segment.atEnd();
        if (event != null) {
          cross(
              mesh,
              event,
              segment,
              index + 1 < segments.size() && segments.get(index + 1).rights().convertible);
        }
        through(mesh, index);
      }
    }
  }

  private void startAtMaturity(FloatMesh mesh) {
    float payment = (float) grid.finalPayment;
    System.arraycopy(
        grid.endsInPlainChoice ? mesh.parity : noShares, 0, mesh.value, 0, mesh.value.length);
    Arrays.fill(mesh.debt, 0);
    offer(mesh, 0, 2 * mesh.centre, payment, 0, never);
    if (grid.endsInPlainChoice) {
      mesh.smoothPayoff(payment, Math.log(grid.finalPayment), grid.anchor);
    }
  }

  private void cross(
      FloatMesh mesh, TimeGrid.Event event, TimeGrid.Segment before, boolean convertsLater) {
    int reach = before.last().reach();
    RightsAtTime last = event.lastChance();
    for (int lane = 0; event.isSmoothed() && lane < mesh.lanes; lane++) {
      for (Barrier barrier : event.lifted()) {
        mesh.lift(barrier, reach, lane);
      }
      if (last != null && last.redemptions.length > 0) {
        RightsAtTime.Redemption put = last.redemptions[0];
        mesh.exercise(
            -1,
            (float) put.cash(event.accrued()),
            (float) put.threshold(mesh.volatility[lane]),
            reach + 1,
            lane);
      }
      if (last != null && last.convertible && !convertsLater) {
        mesh.exercise(1, 0, Float.POSITIVE_INFINITY, reach + 1, lane);
      }
    }
    if (event.coupon() > 0) {
      mesh.add((float) event.coupon(), reach + 1);
    }
    put(mesh, before.rights(), before.last(), reach + 1);
    // The steps force all nodes from the anchor up, and only this one is read by any other.
    for (int lane = 0; before.rights().hasCall() && lane < mesh.lanes; lane++) {
      if (Math.abs(mesh.anchor[lane] - mesh.centre) <= mesh.centre) {
        int at = mesh.at(mesh.anchor[lane], lane);
        mesh.value[at] = mesh.parity[at];
        mesh.debt[at] = 0;
      }
    }
  }

  private void through(FloatMesh mesh, int index) {
    TimeGrid.Segment segment = segments.get(index);
    RightsAtTime rights = segment.rights();
    FloatWeights.Step step = weights.steps[index];
    float[] shares = rights.convertible ? mesh.parity : noShares;
    chargeForWaiting(mesh, segment, step);
    float[] called = rights.noticeYears > 0 ? withNotice(mesh, segment, step) : shares;
    for (int at = segment.steps(); at >= 0; at--) {
      TimeGrid.Slice slice = segment.slices()[at];
      int from = mesh.centre - slice.reach();
      int to = mesh.centre + slice.reach();
      if (at < segment.steps()) {
        if (mesh.hasDebt()) {
          sweeps.step(
              mesh, from, to, step, first, shares, rights.hasCall() ? mesh.belowAnchor : never);
        } else {
          sweeps.stepWithDefault(mesh, from, to, step, first, shares);
        }
        put(mesh, rights, slice, slice.reach());
      }
      if (rights.chosenCalls.length > 0) {
        float half = callChances[index];
        sweeps.call(
            mesh,
            Math.max(from, lowestCall),
            to,
            (float) rights.chosenCalls[0].cash(slice.accrued()),
            at == 0 || at == segment.steps() ? half : half * (2 - half),
            called);
      }
    }
  }

  /** By node, what a call with a notice brings in the middle of a segment. */
  private float[] withNotice(FloatMesh mesh, TimeGrid.Segment segment, FloatWeights.Step step) {
    RightsAtTime rights = segment.rights();
    RightsAtTime.Redemption call = rights.chosenCalls[0];
    CallValue called = new CallValue(null, rights.noticeYears, rights.annualCoupon);
    double cash =
        (call.cash(segment.slices()[0].accrued()) + call.cash(segment.last().accrued())) / 2;
    for (int lane = 0; lane < mesh.lanes; lane++) {
      CallValue.Notice notice =
          called.notice(
              cash,
              new CallValue.Market(
                  mesh.volatility[lane],
                  step.interest()[first + lane] / segment.stepYears(),
                  weights.spread[first + lane],
                  stockYield - segment.yieldRelief()));
      for (int at = mesh.at(lowestCall, lane); at < mesh.parity.length; at += mesh.lanes) {
        notices[at] = mesh.cover[at] == 0 ? 0 : (float) notice.value(mesh.parity[at]);
      }
    }
    return notices;
  }

  private void put(FloatMesh mesh, RightsAtTime rights, TimeGrid.Slice slice, int reach) {
    if (rights.redemptions.length > 0 && !rights.hasCall()) {
      RightsAtTime.Redemption put = rights.redemptions[0];
      int from = mesh.centre - reach;
      int to =
          put.isConditional() ? Math.min(highestAnchor, mesh.centre + reach) : mesh.centre + reach;
      offer(
          mesh,
          from,
          to,
          (float) put.cash(slice.accrued()),
          (float) put.waitYears(),
          put.isConditional() ? mesh.aboveAnchor : never);
    }
  }

  private void offer(
      FloatMesh mesh, int from, int to, float cash, float waitYears, float[] triggers) {
    if (mesh.hasDebt()) {
      sweeps.put(mesh, from, to, cash, waitYears, triggers, mesh.debt);
    }
    sweeps.put(mesh, from, to, cash, waitYears, triggers, mesh.value);
  }

  /** As {@link Rollback} does. */
  private void chargeForWaiting(FloatMesh mesh, TimeGrid.Segment segment, FloatWeights.Step step) {
    TimeGrid.Slice slice = segment.last();
    for (Barrier put : slice.barriers()) {
      float cash = (float) put.cash();
      float perYear = (float) (1 / segment.stepYears());
      float perWait = (float) (1 / put.waitYears());
      for (int lane = 0; put.waitYears() > 0 && lane < mesh.lanes; lane++) {
        float debtRate = step.interest()[first + lane] * perYear + weights.spread[first + lane];
        float gain =
            cash - mesh.value[mesh.at(mesh.within(slice.reach(), mesh.anchor[lane] + 1), lane)];
        mesh.waitingCost[lane] =
            Math.max(
                0,
                Math.min(cash * debtRate - (float) segment.rights().annualCoupon, gain * perWait));
      }
    }
  }
}
