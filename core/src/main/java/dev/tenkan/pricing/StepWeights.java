package dev.tenkan.pricing;

/** The discounted branch probabilities of one time step, by lane. */
final class StepWeights {
  private static final double FACE = 100;

  final Credit credit;
  final double[] down;
  final double[] middle;
  final double[] up;

  /** The further discount that debt bears over the step. */
  final double[] survival;

  /** The annual rate, spread included, at which debt is discounted. */
  final double[] debtRate;

  /** The present value of default within the step is the greater of these two, times the rate. */
  final double[] recovered;

  final double[] recoveredPerParity;
  final double[] defaultRate;

  StepWeights(int lanes, Credit credit) {
    this.credit = credit;
    down = new double[lanes];
    middle = new double[lanes];
    up = new double[lanes];
    survival = new double[lanes];
    debtRate = new double[lanes];
    recovered = new double[lanes];
    recoveredPerParity = new double[lanes];
    defaultRate = new double[lanes];
  }

  /**
   * Sets one lane.
   *
   * @param interest the risk-free rate × the step's length; the three that follow likewise
   */
  void set(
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
      branch(mesh, lane, interest - payout + lost, variance, interest + rate);
      defaultRate[lane] = rate;
      recovered[lane] = FACE * hazard.recovery() * meanDiscount(interest + rate);
      recoveredPerParity[lane] =
          convertible ? hazard.sharesLeft() * meanDiscount(payout + rate - lost) : 0;
    } else if (credit instanceof Credit.Split split && !split.sharesAreSafe()) {
      branch(mesh, lane, interest - payout, variance, interest + spread);
      survival[lane] = 1;
    } else {
      branch(mesh, lane, interest - payout, variance, interest);
      survival[lane] = Math.exp(-spread);
    }
  }

  /** Matches the stock's forward exactly, and the variance of its logarithm. */
  private void branch(Mesh mesh, int lane, double carry, double variance, double discounting) {
    double spacing = mesh.spacing(lane);
    double rise = mesh.growth(lane) - 1;
    double fall = rise / mesh.growth(lane);
    double drift = carry - variance / 2;
    double gain = Math.exp(carry) - 1;
    double moving = (variance + drift * drift) / (spacing * spacing);
    // At very low volatility the drift needs more movement than the variance gives.
    moving = Math.max(moving, gain > 0 ? gain / rise : -gain / fall);
    double rising = (gain + moving * fall) / (rise + fall);
    double discount = Math.exp(-discounting);
    up[lane] = discount * rising;
    down[lane] = discount * (moving - rising);
    middle[lane] = discount * (1 - moving);
  }

  /** The mean of exp(-x t) for t from 0 to 1. */
  private static double meanDiscount(double x) {
    return Math.abs(x) < 1e-4 ? 1 - x / 2 + x * x / 6 : (1 - Math.exp(-x)) / x;
  }

  /** Idle lanes are still swept; zeros keep them from decaying into slow subnormal numbers. */
  void clear(int lane) {
    up[lane] = 0;
    down[lane] = 0;
    middle[lane] = 0;
    survival[lane] = 0;
    defaultRate[lane] = 0;
  }
}
