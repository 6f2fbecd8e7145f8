package dev.tenkan.pricing;

/** The discounted branch probabilities of one time step, by lane. */
final class StepWeights {
  final double[] down;
  final double[] middle;
  final double[] up;

  /** The further discount that debt bears over the step. */
  final double[] survival;

  StepWeights(int lanes) {
    down = new double[lanes];
    middle = new double[lanes];
    up = new double[lanes];
    survival = new double[lanes];
  }

  /**
   * Matches the stock's forward exactly, and the variance of its logarithm.
   *
   * @param interest the risk-free rate × the step's length; the three that follow likewise
   */
  void set(Mesh mesh, int lane, double interest, double payout, double credit, double variance) {
    double spacing = mesh.spacing(lane);
    double rise = mesh.growth(lane) - 1;
    double fall = rise / mesh.growth(lane);
    double carry = interest - payout;
    double drift = carry - variance / 2;
    double gain = Math.exp(carry) - 1;
    double moving = (variance + drift * drift) / (spacing * spacing);
    // At very low volatility the drift needs more movement than the variance gives.
    moving = Math.max(moving, gain > 0 ? gain / rise : -gain / fall);
    double rising = (gain + moving * fall) / (rise + fall);
    double discount = Math.exp(-interest);
    up[lane] = discount * rising;
    down[lane] = discount * (moving - rising);
    middle[lane] = discount * (1 - moving);
    survival[lane] = Math.exp(-credit);
  }

  /** Idle lanes are still swept; zeros keep them from decaying into slow subnormal numbers. */
  void clear(int lane) {
    up[lane] = 0;
    down[lane] = 0;
    middle[lane] = 0;
    survival[lane] = 0;
  }
}
