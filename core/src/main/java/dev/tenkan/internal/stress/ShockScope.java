package dev.tenkan.internal.stress;

import dev.tenkan.internal.instrument.InstrumentProfile;
import dev.tenkan.internal.market.FactorId;
import dev.tenkan.internal.market.FactorKind;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a limited shock moves. A stock has one price, so it moves for its convertibles and their
 * hedges alike.
 *
 * @param stocks those of the instruments that the limit lets through
 * @param ownStocks those of them that are their issuers' own
 * @param linkedStocks those that their spreads follow
 * @param tagged the instruments that have the limit's tags
 */
public record ShockScope(
    StressSettings.Limit only,
    Set<String> stocks,
    Set<String> ownStocks,
    Set<String> linkedStocks,
    Set<String> tagged)
    implements Serializable {
  /** Takes the tags of each instrument. */
  public static ShockScope of(
      StressSettings.Limit only,
      List<InstrumentProfile> universe,
      Map<String, Map<String, String>> tags) {
    Set<String> tagged =
        only.tags().isEmpty()
            ? Set.of()
            : tags.entrySet().stream()
                .filter(
                    one ->
                        only.tags().entrySet().stream()
                            .allMatch(
                                tag -> allows(tag.getValue(), one.getValue().get(tag.getKey()))))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    boolean isOfIssuers = !only.ratings().isEmpty() || !only.issuers().isEmpty();
    ShockScope scope =
        new ShockScope(
            only, new HashSet<>(), new HashSet<>(only.instruments()), new HashSet<>(), tagged);
    for (InstrumentProfile instrument : only.isNone() ? List.<InstrumentProfile>of() : universe) {
      if (instrument.link().exists() && scope.lets(instrument)) {
        scope.linkedStocks.add(instrument.link().stockId());
      }
      InstrumentProfile.Stock stock = instrument.stock();
      if (stock != null && scope.lets(instrument) && (stock.isIssuers() || !isOfIssuers)) {
        scope.stocks.add(stock.id());
        if (stock.isIssuers()) {
          scope.ownStocks.add(stock.id());
        }
      }
    }
    return scope;
  }

  /** Whether any factor of the instrument moves. */
  public boolean reaches(InstrumentProfile instrument) {
    return covers(instrument)
        || movesStock(instrument.stockId())
        || movesStock(instrument.link().stockId());
  }

  /**
   * Whether an event of the issuers in the scope befalls the instrument's own. An exchangeable's
   * stock is another's.
   */
  boolean befalls(InstrumentProfile instrument) {
    InstrumentProfile.Stock stock = instrument.stock();
    if (stock == null || stock.isIssuers()) {
      return befallsStockOf(instrument) || lets(instrument);
    }
    return lets(instrument) && !only.instruments().contains(stock.id());
  }

  /** Whether a default of the issuers in the scope is that of a stock's issuer. */
  boolean defaults(String stock) {
    return ownStocks.contains(stock) || linkedStocks.contains(stock);
  }

  boolean befallsStockOf(InstrumentProfile instrument) {
    InstrumentProfile.Stock stock = instrument.stock();
    return stock != null && (only.isNone() ? stock.isIssuers() : ownStocks.contains(stock.id()));
  }

  boolean moves(InstrumentProfile instrument, FactorId factor) {
    return List.of(FactorKind.STOCK, FactorKind.BORROW, FactorKind.DIVIDEND).contains(factor.kind())
        ? movesStock(factor.owner())
        : covers(instrument);
  }

  /** A share has no issuer or rating of its own, and goes with its convertibles. */
  private boolean covers(InstrumentProfile instrument) {
    return instrument.isShare() ? movesStock(instrument.id()) : lets(instrument);
  }

  private boolean movesStock(@Nullable String stock) {
    return only.isNone() || stocks.contains(stock) || linkedStocks.contains(stock);
  }

  /** A contract on a bond goes with that bond. */
  private boolean lets(InstrumentProfile instrument) {
    if (instrument.underlying() != null && lets(instrument.underlying())) {
      return true;
    }
    return (only.tags().isEmpty() || tagged.contains(instrument.id()))
        && allows(only.types(), instrument.type())
        && allows(only.ratings(), instrument.rating())
        && allows(only.issuers(), instrument.issuer())
        && allows(only.currencies(), instrument.currency())
        && (allows(only.instruments(), instrument.id())
            || allows(only.instruments(), instrument.stockId()));
  }

  private static boolean allows(Set<String> names, @Nullable String name) {
    return names.isEmpty() || (name != null && names.contains(name));
  }
}
