package dev.tenkan.jobs.stress;

import dev.tenkan.bond.Clause;
import dev.tenkan.jobs.load.BondSpec;
import dev.tenkan.jobs.price.PricedBond;
import dev.tenkan.jobs.run.HeldStock;
import dev.tenkan.market.Ratings;
import java.io.Serializable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a scenario needs to know of an instrument.
 *
 * @param stockId a share's is its own
 * @param isOwnStock false for an exchangeable, whose issuer and rating are not its stock's
 */
record Subject(
    String id,
    boolean isBond,
    String currency,
    @Nullable String stockId,
    String stockCurrency,
    boolean isOwnStock,
    @Nullable String issuer,
    @Nullable String rating)
    implements Serializable {
  static Subject of(PricedBond bond) {
    BondSpec spec = bond.record().spec();
    return new Subject(
        spec.id(),
        true,
        spec.currency(),
        spec.stockId(),
        bond.record().stockCurrency(),
        spec.terms().clauses(Clause.Exchangeable.class).isEmpty(),
        spec.issuer(),
        Optional.ofNullable(bond.mark().rating()).map(Ratings::normalised).orElse(null));
  }

  static Subject of(HeldStock held) {
    String id = held.stock().id();
    return new Subject(id, false, held.currency(), id, held.currency(), true, null, null);
  }
}
