package dev.tenkan.pricing;

import dev.tenkan.bond.Clause;
import dev.tenkan.bond.MakeWhole;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.bond.Window;
import dev.tenkan.market.TenorCurve;
import java.time.LocalDate;
import java.util.Arrays;

/**
 * The binomial tree of Ootake, Oda and Yoshiba as they print it: Cox, Ross and Rubinstein's equal
 * steps, each date moved to the nearest one, and nothing smoothed. It is two nodes wider on each
 * side, which gives delta and gamma.
 */
final class BlendValuer extends Valuer {
  private static final int MARGIN = 2;

  /** What applies at one step. */
  private record Step(Rights rights, double coupon, double accrued, double yieldRelief) {}

  private final Sweeps sweeps;
  private final Step[] steps;
  private final double length;
  private final Mesh mesh;
  private final Exercise exercise;
  private final Sweeps.BlendedStep weights;

  /** The risk-free rate × time of each step, by lane and then by step. */
  private final double[][] interest;

  BlendValuer(ResolvedBond bond, int count, Sweeps sweeps) {
    super(bond);
    if (!bond.jumps().isEmpty()
        || !bond.terms().clauses(MakeWhole.class).isEmpty()
        || !Credit.Split.of(bond).sharesAreSafe()) {
      throw new UnsupportedTermsException(
          "the blend model prices no reset, cash dividend, make-whole or unpledged exchangeable; use split or hazard");
    }
    this.sweeps = sweeps;
    length = bond.yearsTo(bond.maturity()) / count;
    steps = new Step[count + 1];
    Arrays.setAll(steps, this::step);
    int lanes = sweeps.lanes();
    mesh = new Mesh(lanes, count + MARGIN);
    exercise = new Exercise(mesh, sweeps);
    weights = new Sweeps.BlendedStep(new double[lanes], new double[lanes], new double[lanes]);
    interest = new double[lanes][count];
  }

  private Step step(int index) {
    ResolvedBond bond = bond();
    LocalDate date = bond.date().plusDays(Math.round(index * length * ResolvedBond.DAYS_PER_YEAR));
    double coupon = 0;
    double accrued = 0;
    for (ResolvedBond.Coupon due : bond.coupons()) {
      if (stepOf(due.end()) == index) {
        coupon += CashFlows.isCertain(bond, due.end()) ? 0 : due.amount();
      } else if (stepOf(due.start()) < index && index < stepOf(due.end())) {
        // The nearest date may be a coupon date that is on another step.
        accrued =
            !date.isBefore(due.end())
                ? due.amount()
                : date.isAfter(due.start()) ? bond.accruedOn(date) : 0;
      }
    }
    Rights rights = new Rights(bond, date, window -> covers(window, index), right -> true);
    return new Step(rights, coupon, accrued, bond.yieldRelief(date, date.plusDays(1)));
  }

  private boolean covers(Window window, int step) {
    return stepOf(window.start()) <= step && step <= stepOf(window.end());
  }

  /** Only the valuation date itself is on step 0. */
  private long stepOf(LocalDate date) {
    double years = bond().yearsTo(date);
    return years <= 0 ? (long) Math.signum(years) : Math.max(1, Math.round(years / length));
  }

  @Override
  public double[] dirtyPrices(MarketScenarios scenarios) {
    scenarios.requireLiveStock();
    TenorCurve.Place[] places = new TenorCurve.Place[steps.length];
    Arrays.setAll(places, step -> scenarios.base().curve().place(step * length));
    double[] prices = new double[scenarios.size()];
    for (int first = 0; first < prices.length; first += mesh.lanes) {
      mesh.active = Math.min(mesh.lanes, prices.length - first);
      // Idle lanes repeat the last scenario.
      for (int lane = 0; lane < mesh.lanes; lane++) {
        place(scenarios, Math.min(first + lane, prices.length - 1), lane, places);
      }
      roll(scenarios.base().stockYield());
      for (int lane = 0; lane < mesh.active; lane++) {
        prices[first + lane] = mesh.value[mesh.at(mesh.centre, lane)];
      }
    }
    return prices;
  }

  private void place(MarketScenarios scenarios, int scenario, int lane, TenorCurve.Place[] places) {
    double volatility = scenarios.volatility(scenario);
    double spacing = volatility * Math.sqrt(length);
    double before = 0;
    for (int step = 0; step < steps.length - 1; step++) {
      double after = scenarios.zeroRate(places[step + 1], scenario) * (step + 1) * length;
      interest[lane][step] = after - before;
      double payout = (scenarios.base().stockYield() - steps[step].yieldRelief()) * length;
      // Narrower than the drift, the tree would need probabilities outside 0 and 1.
      spacing = Math.max(spacing, Math.abs(after - before - payout));
      before = after;
    }
    weights.credit()[lane] = scenarios.spread(scenario) * length;

    mesh.place(lane, volatility, scenarios.parity(scenario), spacing, 0);
  }

  private void roll(double stockYield) {
    int last = steps.length - 1;
    startAtMaturity(steps[last]);
    for (int index = last - 1; index >= 0; index--) {
      Step step = steps[index];
      double kept = Math.exp(-(stockYield - step.yieldRelief()) * length);
      for (int lane = 0; lane < mesh.lanes; lane++) {
        double discount = Math.exp(-interest[lane][index]);
        double up = mesh.growth(lane);
        weights.discount()[lane] = discount;

        weights.rising()[lane] = (kept / discount - 1 / up) / (up - 1 / up);
      }
      int from = mesh.centre - index - MARGIN;
      int to = mesh.centre + index + MARGIN;
      exercise.prepare(step.rights());
      sweeps.stepBlended(mesh, from, to, weights, exercise.shares);
      exercise.redeemBlended(step.rights(), step.accrued(), from, to);
      for (int at = mesh.at(from, 0); step.coupon() > 0 && at < mesh.at(to + 1, 0); at++) {
        mesh.value[at] += step.coupon();
      }
    }
  }

  private void startAtMaturity(Step last) {
    Clause.Mandatory mandatory = bond().mandatory();
    double cash = bond().redemption() + last.coupon();
    for (int at = 0; at < mesh.value.length; at++) {
      double parity = mesh.parity[at];
      boolean converts = last.rights().convertible && parity > cash;
      mesh.value[at] =
          mandatory != null ? cash + mandatory.proceeds(parity) : converts ? parity : cash;
      mesh.debt[at] = mandatory != null || converts ? 0 : 1;
    }
    exercise.prepare(last.rights());
    exercise.redeemBlended(last.rights(), last.coupon(), 0, 2 * mesh.centre);
  }

  @Override
  Curvature curvature(MarketState market) {
    double price = dirtyPrice(market);
    int below = mesh.at(mesh.centre - MARGIN, 0);
    int above = mesh.at(mesh.centre + MARGIN, 0);
    double lower = (price - mesh.value[below]) / (market.parity() - mesh.parity[below]);
    double upper = (mesh.value[above] - price) / (mesh.parity[above] - market.parity());
    double gamma = 2 * (upper - lower) / (mesh.parity[above] - mesh.parity[below]);
    return new Curvature(price, lower + gamma / 2 * (market.parity() - mesh.parity[below]), gamma);
  }

  @Override
  Valuer dayOlder(ResolvedBond tomorrow) {
    return new BlendValuer(tomorrow, steps.length - 1, sweeps);
  }
}
