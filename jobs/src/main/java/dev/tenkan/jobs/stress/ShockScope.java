package dev.tenkan.jobs.stress;

import dev.tenkan.jobs.config.StressSettings;
import dev.tenkan.risk.MarketMove;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a limited shock moves. A stock has one price, so it moves for its convertibles and their
 * hedges alike.
 *
 * @param stocks those of the bonds that the limit lets through
 */
record ShockScope(StressSettings.Limit only, Set<String> stocks) implements Serializable {
  static ShockScope of(StressSettings.Limit only, List<Subject> universe) {
    boolean isOfIssuers = !only.ratings().isEmpty() || !only.issuers().isEmpty();
    ShockScope reach = new ShockScope(only, new HashSet<>());
    for (Subject subject : only.isNone() ? List.<Subject>of() : universe) {
      if (subject.stockId() != null
          && reach.lets(subject)
          && (subject.isOwnStock() || !isOfIssuers)) {
        reach.stocks.add(subject.stockId());
      }
    }
    return reach;
  }

  /** Whether the instrument's own factors move. */
  boolean covers(Subject subject) {
    return subject.isBond() ? lets(subject) : movesStockOf(subject);
  }

  boolean movesStockOf(Subject subject) {
    return only.isNone() || stocks.contains(subject.stockId());
  }

  MarketMove limited(MarketMove move, Subject subject) {
    return (covers(subject) ? move : MarketMove.NONE)
        .withStock(movesStockOf(subject) ? move.stock() : 1);
  }

  private boolean lets(Subject subject) {
    return allows(only.ratings(), subject.rating())
        && allows(only.issuers(), subject.issuer())
        && allows(only.currencies(), subject.currency())
        && (allows(only.instruments(), subject.id())
            || allows(only.instruments(), subject.stockId()));
  }

  private static boolean allows(Set<String> names, @Nullable String name) {
    return names.isEmpty() || (name != null && names.contains(name));
  }
}
