package dev.tenkan.pricing;

import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.bond.Window;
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
  private final double recovery;
  private final double stockDrop;

  private Pricer(Model model, int steps, Kernel kernel, double recovery, double stockDrop) {
    if (!(recovery >= 0 && recovery < 1 && stockDrop >= 0 && stockDrop <= 1)) {
      throw new IllegalArgumentException(
          "a recovery of " + recovery + " or a stock drop of " + stockDrop + " is impossible");
    }
    if (steps < MIN_STEPS || steps > MAX_STEPS) {
      throw new IllegalArgumentException(
          "steps must be from " + MIN_STEPS + " to " + MAX_STEPS + ", not " + steps);
    }
    this.model = model;
    this.steps = steps;
    this.kernel = kernel;
    this.recovery = recovery;
    this.stockDrop = stockDrop;
  }

  /** A pricer with the default steps, on the vector kernel where the JVM has it. */
  public static Pricer of(Model model) {
    return new Pricer(model, DEFAULT_STEPS, Kernel.VECTOR, 0.4, 1);
  }

  /** Sets the least number of time steps to maturity; event dates add some. */
  public Pricer withSteps(int count) {
    return new Pricer(model, count, kernel, recovery, stockDrop);
  }

  public Pricer withKernel(Kernel wanted) {
    return new Pricer(model, steps, wanted, recovery, stockDrop);
  }

  public Pricer withModel(Model other) {
    return new Pricer(other, steps, kernel, recovery, stockDrop);
  }

  /**
   * Sets what default means to the hazard model.
   *
   * @param recovered the share of face that the holder gets; 0.4 unless set
   * @param dropped the share of its price that the stock loses; 1 unless set
   */
  public Pricer withDefault(double recovered, double dropped) {
    return new Pricer(model, steps, kernel, recovered, dropped);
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
    Valuer valuer =
        switch (model) {
          case SPLIT -> lattice(bond, Credit.Split.of(bond));
          case HAZARD -> lattice(bond, Credit.Hazard.of(bond, recovery, stockDrop));
          case BLEND -> new BlendValuer(bond, steps, kernel.sweeps());
          case SIMPLE -> new SimpleValuer(bond);
        };
    ResolvedBond.CountedCall call = bond.countedCall();
    return call == null || model == Model.SIMPLE ? valuer : new CountedCallValuer(valuer, call);
  }

  private Valuer lattice(ResolvedBond bond, Credit credit) {
    return new LatticeValuer(bond, TimeGrid.Spacing.of(bond, steps), credit, kernel.sweeps());
  }

  /** What the holder gets, under the hazard model, if the issuer defaults at once. */
  public double valueOnDefault(ResolvedBond bond, MarketState market) {
    Credit.Hazard hazard = Credit.Hazard.of(bond, recovery, stockDrop);
    Window conversion = bond.terms().conversion();
    boolean convertible = conversion != null && conversion.contains(bond.date());
    return Math.max(hazard.recovered(), convertible ? hazard.sharesLeft() * market.parity() : 0);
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
