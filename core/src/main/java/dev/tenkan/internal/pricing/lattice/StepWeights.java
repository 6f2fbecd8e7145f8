package dev.tenkan.internal.pricing.lattice;

/**
 * The discounted branch probabilities of one time step, by lane.
 *
 * <p>With nodes h apart in log-parity, and over one step a carry c, a variance v and a drift m = c
 * − v/2, they match the stock's forward and the second moment of its logarithm:
 *
 * <pre>
 * up + down = (v + m²) / h²
 * up (eʰ − 1) − down (1 − e⁻ʰ) = eᶜ − 1
 * </pre>
 */
public final class StepWeights {

  /** Up to this square, six terms of an exponential are exact to the last bit of 1. */
  static final double SMALL_SQUARE = 1e-4;

  Credit credit;

  /** The step's length, and the stock's yield times that. */
  double years;

  double payout;

  /** What the weights are made from, each times the step's length. */
  final double[] interest;

  final double[] spread;
  final double[] variance;

  /** Working memory of {@link VectorWeights}. */
  final double[] growths;

  final double[] down;
  final double[] middle;
  final double[] up;

  /** The further discount that debt bears over the step. */
  final double[] survival;

  /**
   * The branches with that discount, and what it takes from the value for each unit that is left.
   */
  final double[] debtDown;

  final double[] debtMiddle;
  final double[] debtUp;
  final double[] loss;

  /** The present value of default within the step is the greater of these two, times the rate. */
  final double[] recovered;

  final double[] recoveredPerParity;
  final double[] defaultRate;

  /** Whether default leaves nothing of the shares, and every weight is a number. */
  boolean recoversCashAlone;

  StepWeights(int lanes, Credit credit) {
    this.credit = credit;
    interest = new double[lanes];
    spread = new double[lanes];
    variance = new double[lanes];
    growths = new double[3 * lanes];
    down = new double[lanes];
    middle = new double[lanes];
    up = new double[lanes];
    survival = new double[lanes];
    debtDown = new double[lanes];
    debtMiddle = new double[lanes];
    debtUp = new double[lanes];
    loss = new double[lanes];

    recovered = new double[lanes];
    recoveredPerParity = new double[lanes];
    defaultRate = new double[lanes];
  }

  /**
   * Sets the lanes in use.
   *
   * @param payout the stock's yield × the step's length
   */
  void set(Mesh mesh, Sweeps sweeps, double payout, boolean convertible) {
    this.payout = payout;
    recoversCashAlone = true;

    boolean isUsual =
        mesh.active == mesh.lanes && credit instanceof Credit.Split split && split.sharesAreSafe();
    if (!isUsual || !sweeps.weighsAtOnce(this, mesh, payout)) {
      for (int lane = 0; lane < mesh.active; lane++) {
        setLane(mesh, lane, interest[lane], payout, spread[lane], variance[lane], convertible);
      }
    }
  }

  private void setLane(
      Mesh mesh,
      int lane,
      double interest,
      double payout,
      double spread,
      double variance,
      boolean convertible) {
    if (credit instanceof Credit.Hazard hazard) {
      double rate = spread / (1 - hazard.recovery());
      double lost = rate * hazard.stockDrop();
      double discounting = interest + rate;
      double discount = branch(mesh, lane, interest - payout + lost, variance, discounting);
      defaultRate[lane] = rate;
      recovered[lane] = hazard.recovered() * meanDiscount(discounting, discount);
      recoveredPerParity[lane] =
          convertible && hazard.sharesLeft() > 0
              ? hazard.sharesLeft()
                  * meanDiscount(payout + rate - lost, expm1(lost - (payout + rate)))
              : 0;
      recoversCashAlone &=
          recoveredPerParity[lane] == 0
              && Double.isFinite(up[lane] + down[lane] + rate * recovered[lane]);
    } else if (credit instanceof Credit.Split split && !split.sharesAreSafe()) {
      branch(mesh, lane, interest - payout, variance, interest + spread);
      discountDebt(lane, 0);
    } else {
      branch(mesh, lane, interest - payout, variance, interest);
      discountDebt(lane, spread);
    }
  }

  private void discountDebt(int lane, double spread) {
    double growth = expm1(spread);
    survival[lane] = 1 / (1 + growth);
    loss[lane] = -growth;
    debtDown[lane] = survival[lane] * down[lane];
    debtMiddle[lane] = survival[lane] * middle[lane];
    debtUp[lane] = survival[lane] * up[lane];
  }

  /**
   * Matches the stock's forward exactly, and the variance of its logarithm. Gives the discount
   * factor less 1.
   */
  private double branch(Mesh mesh, int lane, double carry, double variance, double discounting) {
    double rise = mesh.rise[lane];
    double fall = mesh.fall[lane];
    double drift = carry - variance / 2;
    double gain = expm1(carry);
    double moving = (variance + drift * drift) * (mesh.nodesPerLog[lane] * mesh.nodesPerLog[lane]);
    // At very low volatility the drift needs more movement than the variance gives.
    if (gain > moving * rise) {
      moving = gain / rise;
    } else if (-gain > moving * fall) {
      moving = -gain / fall;
    }
    double rising = (gain + moving * fall) * mesh.perRiseAndFall[lane];
    double change = expm1(-discounting);
    double discount = 1 + change;
    up[lane] = discount * rising;
    down[lane] = discount * (moving - rising);
    middle[lane] = discount * (1 - moving);
    return change;
  }

  /** The mean of exp(-x t) for t from 0 to 1, given exp(-x) - 1. */
  private static double meanDiscount(double x, double change) {
    return Math.abs(x) < 1e-100 ? 1 : -change / x;
  }

  /** For the small x of one step, a series is quicker than a call. */
  public static double expm1(double x) {
    double square = x * x;
    return square > SMALL_SQUARE
        ? Math.exp(x) - 1
        : x
            + square
                * (0.5
                    + x * (1.0 / 6)
                    + square * (1.0 / 24 + x * (1.0 / 120) + square * (1.0 / 720)));
  }

  /** Idle lanes are still swept; zeros keep them from decaying into slow subnormal numbers. */
  void clear(int lane) {
    up[lane] = 0;
    down[lane] = 0;
    middle[lane] = 0;
    discountDebt(lane, 0);
    defaultRate[lane] = 0;
  }
}
