package dev.tenkan.internal.valuation;

import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.pricing.Pricer;
import dev.tenkan.pricing.Valuer;
import org.jspecify.annotations.Nullable;

/**
 * A pricer that keeps the valuer of the bond that it was last asked for. It belongs to one thread.
 */
public final class LastValuer {
  public final Pricer pricer;
  private @Nullable ResolvedBond bond;
  private @Nullable Valuer valuer;

  public LastValuer(Pricer pricer) {
    this.pricer = pricer;
  }

  public Valuer of(ResolvedBond wanted) {
    if (valuer == null || !wanted.equals(bond)) {
      boolean isAlike =
          bond != null
              && wanted.date().equals(bond.date())
              && wanted.terms().equals(bond.terms())
              && wanted.circumstances().with(bond.issuer()).equals(bond.circumstances());
      valuer =
          valuer != null && isAlike
              ? pricer.valuer(valuer, wanted.issuer())
              : pricer.valuer(wanted);
      bond = wanted;
    }
    return valuer;
  }
}
