package dev.tenkan.pricing;

import dev.tenkan.Internal;
import dev.tenkan.bond.IssuerChoices;
import dev.tenkan.bond.IssuerOutlook;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.bond.Window;
import dev.tenkan.internal.pricing.lattice.Credit;
import dev.tenkan.internal.pricing.lattice.LatticePurpose;
import dev.tenkan.internal.pricing.lattice.ShortRate;
import dev.tenkan.internal.pricing.lattice.StepSizes;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Values bonds. Immutable, so one instance can be shared by threads or sent to executors. */
public final class Pricer implements Serializable {
  public static final int DEFAULT_STEPS = 200;
  public static final int MIN_STEPS = 10;
  public static final int MAX_STEPS = 100_000;

  /** What the holder and the stock have left after a default. */
  private record Default(double recovery, double stockDrop) implements Serializable {
    Default {
      if (!(recovery >= 0 && recovery < 1 && stockDrop >= 0 && stockDrop <= 1)) {
        throw new IllegalArgumentException(
            "a recovery of " + recovery + " or a stock drop of " + stockDrop + " is impossible");
      }
    }
  }

  private final Model model;
  private final StepSizes.Wanted lattice;
  private final Kernel kernel;
  private final Default onDefault;
  private final IssuerChoices choices;
  private final ShortRate shortRate;

  private Pricer(
      Model model,
      StepSizes.Wanted lattice,
      Kernel kernel,
      Default onDefault,
      IssuerChoices choices,
      ShortRate shortRate) {
    if (lattice.steps() < MIN_STEPS || lattice.steps() > MAX_STEPS) {
      throw new IllegalArgumentException(
          "steps must be from " + MIN_STEPS + " to " + MAX_STEPS + ", not " + lattice.steps());
    }
    this.model = model;
    this.lattice = lattice;
    this.kernel = kernel;
    this.onDefault = onDefault;
    this.choices = choices;
    this.shortRate = shortRate;
  }

  /** A pricer with the default steps, on the vector kernel where the JVM has it. */
  public static Pricer of(Model model) {
    return new Pricer(
        model,
        lattice(LatticePurpose.FINE, DEFAULT_STEPS),
        Kernel.VECTOR,
        new Default(0.4, 1),
        IssuerChoices.AT_ONCE,
        ShortRate.USUAL);
  }

  private static StepSizes.Wanted lattice(LatticePurpose purpose, int steps) {
    return new StepSizes.Wanted(purpose, steps, StepSizes.MOST_REFINEMENTS);
  }

  /** Sets the least number of time steps to maturity; event dates add some. */
  public Pricer withSteps(int count) {
    return on(lattice(LatticePurpose.FINE, count));
  }

  /** The same, on a lattice that is made for differences of prices. */
  @Internal
  public Pricer withCoarseSteps(int count) {
    return on(lattice(LatticePurpose.COARSE, count));
  }

  Pricer on(StepSizes.Wanted other) {
    return new Pricer(model, other, kernel, onDefault, choices, shortRate);
  }

  public Pricer withKernel(Kernel wanted) {
    return new Pricer(model, lattice, wanted, onDefault, choices, shortRate);
  }

  public Pricer withModel(Model other) {
    return new Pricer(other, lattice, kernel, onDefault, choices, shortRate);
  }

  /**
   * Sets what default means to the hazard model.
   *
   * @param recovered the share of face that the holder gets; 0.4 unless set
   * @param dropped the share of its price that the stock loses; 1 unless set
   */
  public Pricer withDefault(double recovered, double dropped) {
    return new Pricer(model, lattice, kernel, new Default(recovered, dropped), choices, shortRate);
  }

  /** Sets the issuer's rates, which the split, hazard and two-factor models follow. */
  public Pricer withChoices(IssuerChoices rates) {
    return new Pricer(model, lattice, kernel, onDefault, rates, shortRate);
  }

  /** Sets the rate of the two-factor model. */
  public Pricer withShortRate(ShortRate rate) {
    return new Pricer(model, lattice, kernel, onDefault, choices, rate);
  }

  public int steps() {
    return lattice.steps();
  }

  /** Whether prices come from a lattice that converges smoothly as steps are added. */
  @Internal
  public boolean hasLattice() {
    return model == Model.SPLIT || model == Model.HAZARD;
  }

  /** As a share of face, for a bond whose quote does not lower it. */
  public double recovery() {
    return onDefault.recovery;
  }

  /** As a share of face. */
  public double recovery(ResolvedBond bond) {
    return hazard(bond).recovery();
  }

  private Credit.Hazard hazard(ResolvedBond bond) {
    return Credit.Hazard.of(bond, onDefault.recovery, onDefault.stockDrop);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Pricer pricer && parts().equals(pricer.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  private List<Serializable> parts() {
    return List.of(model, lattice, kernel, onDefault, choices, shortRate);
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

    return bond.isConvertible() ? convertible(withChoicesOf(bond)) : new StraightBondValuer(bond);
  }

  /**
   * As {@link #valuer}, for the bond of one of this pricer's with another outlook. It may share
   * that one's working memory.
   */
  public Valuer valuer(Valuer like, IssuerOutlook outlook) {
    IssuerOutlook own = like.bond().issuer();
    ResolvedBond bond = like.bond().with(own.impliedAs(outlook));
    return (outlook.putsPaid() == own.putsPaid()
            ? like.recovering(bond, hazard(bond))
            : Optional.<Valuer>empty())
        .orElseGet(() -> valuer(bond));
  }

  StepSizes spacing(ResolvedBond bond) {
    return lattice.of(bond);
  }

  /** The bond with what its issuer is taken to do. */
  @Internal
  public ResolvedBond withChoicesOf(ResolvedBond bond) {
    return bond.with(
        bond.issuer()
            .choosing(hasLattice() || model == Model.TWO_FACTOR ? choices : IssuerChoices.AT_ONCE));
  }

  private Valuer convertible(ResolvedBond bond) {
    double paid = bond.issuer().putsPaid();
    if (paid > 0 && paid < 1) {
      return new DoubtedPutValuer(bond, this::convertible);
    }
    Valuer valuer =
        switch (model) {
          case SPLIT ->
              new LatticeValuer(bond, spacing(bond), Credit.Split.of(bond), kernel.sweeps());
          case HAZARD -> new LatticeValuer(bond, spacing(bond), hazard(bond), kernel.sweeps());
          case BLEND ->
              new BlendValuer(
                  bond,
                  bond.goesOn() ? StepSizes.PERPETUAL_MULTIPLE * steps() : steps(),
                  kernel.sweeps());
          case SIMPLE -> new SimpleValuer(bond);
          case TWO_FACTOR ->
              new TwoFactorValuer(
                  new LatticeValuer(bond, spacing(bond), Credit.Split.of(bond), kernel.sweeps()),
                  steps(),
                  shortRate);
        };
    ResolvedBond.CountedCall call = bond.countedCall();
    return call == null || model == Model.SIMPLE ? valuer : new CountedCallValuer(valuer, call);
  }

  /** What the holder gets, under the hazard model, if the issuer defaults at once. */
  public double valueOnDefault(ResolvedBond bond, MarketState market) {
    Credit.Hazard hazard = hazard(bond);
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
