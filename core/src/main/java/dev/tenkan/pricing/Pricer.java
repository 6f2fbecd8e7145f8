package dev.tenkan.pricing;

import dev.tenkan.bond.ResolvedBond;
import java.io.Serializable;

/** Values bonds. Immutable, so one instance can be shared by threads or sent to executors. */
public final class Pricer implements Serializable {
  private static final long serialVersionUID = 1L;

  public static final int DEFAULT_STEPS = 200;
  public static final int MIN_STEPS = 10;
  public static final int MAX_STEPS = 100_000;

  private final Model model;
  private final int steps;
  private final Kernel kernel;

  private Pricer(Model model, int steps, Kernel kernel) {
    if (steps < MIN_STEPS || steps > MAX_STEPS) {
      throw new IllegalArgumentException(
          "steps must be from " + MIN_STEPS + " to " + MAX_STEPS + ", not " + steps);
    }
    this.model = model;
    this.steps = steps;
    this.kernel = kernel;
  }

  /** A pricer with the default steps, on the vector kernel where the JVM has it. */
  public static Pricer of(Model model) {
    return new Pricer(model, DEFAULT_STEPS, Kernel.VECTOR);
  }

  /** Sets the least number of time steps to maturity; event dates add some. */
  public Pricer withSteps(int count) {
    return new Pricer(model, count, kernel);
  }

  public Pricer withKernel(Kernel wanted) {
    return new Pricer(model, steps, wanted);
  }

  public Model model() {
    return model;
  }

  /** The kernel that this pricer uses in this JVM. */
  public Kernel kernel() {
    return kernel.available();
  }

  /** Prepares one bond for any number of valuations by one thread. */
  public Valuer valuer(ResolvedBond bond) {
    if (!bond.isConvertible()) {
      return new StraightBondValuer(bond);
    }
    return switch (model) {
      case SPLIT -> new LatticeValuer(bond, TimeGrid.Spacing.of(bond, steps), kernel.sweeps());
      case SIMPLE -> new SimpleValuer(bond);
    };
  }

  /** The price with accrued interest. */
  public double dirtyPrice(ResolvedBond bond, MarketState market) {
    return valuer(bond).dirtyPrice(market);
  }

  /** The price without accrued interest. */
  public double cleanPrice(ResolvedBond bond, MarketState market) {
    return dirtyPrice(bond, market) - bond.accrued();
  }
}
