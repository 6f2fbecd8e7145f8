package dev.tenkan.book;

import dev.tenkan.Internal;
import dev.tenkan.instrument.InstrumentProfile;
import dev.tenkan.instrument.Issuers;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The values by which positions are grouped.
 *
 * @param given the table {@code tags}, by instrument and tag
 */
@Internal
public record Tags(Map<String, Map<String, String>> given) {
  /** The value of an instrument that has none. */
  public static final String NONE = "";

  /**
   * Every tag of some instruments. A hedge takes those that it lacks from the bonds that it hedges,
   * the first by id that has one.
   */
  public Map<String, Map<String, String>> of(
      Collection<String> held, List<InstrumentProfile> universe, Issuers issuers) {
    Set<String> names = new TreeSet<>(List.of("issuer", "rating", "currency", "type"));
    given.values().forEach(tags -> names.addAll(tags.keySet()));
    Map<String, Map<String, String>> byStock = new HashMap<>();
    Map<String, Map<String, String>> byIssuer = new HashMap<>();
    universe.stream()
        .filter(InstrumentProfile::isBond)
        .sorted(Comparator.comparing(InstrumentProfile::id))
        .forEach(
            bond -> {
              Map<String, String> tags = own(bond, issuers);
              tags.forEach(
                  byIssuer.computeIfAbsent(issuers.of(bond), key -> new HashMap<>())::putIfAbsent);
              if (bond.stock() != null && bond.stock().isIssuers()) {
                tags.forEach(
                    byStock.computeIfAbsent(bond.stockId(), key -> new HashMap<>())::putIfAbsent);
              }
            });
    Map<String, Map<String, String>> all = new HashMap<>();
    for (InstrumentProfile instrument :
        universe.stream().filter(one -> held.contains(one.id())).toList()) {
      Map<String, String> tags = own(instrument, issuers);
      if (!instrument.isBond()) {
        Stream.of(
                given.get(Objects.requireNonNullElse(instrument.stockId(), NONE)),
                byStock.get(instrument.stockId()),
                byIssuer.get(issuers.of(instrument)))
            .filter(Objects::nonNull)
            .forEach(hedged -> hedged.forEach(tags::putIfAbsent));
      }
      names.forEach(name -> tags.putIfAbsent(name, NONE));
      all.put(instrument.id(), tags);
    }
    return all;
  }

  private Map<String, String> own(InstrumentProfile instrument, Issuers issuers) {
    Map<String, String> tags =
        new TreeMap<>(Map.of("currency", instrument.currency(), "type", instrument.type()));
    Optional.ofNullable(issuers.of(instrument)).ifPresent(issuer -> tags.put("issuer", issuer));
    Optional.ofNullable(instrument.rating()).ifPresent(rating -> tags.put("rating", rating));
    tags.putAll(given.getOrDefault(instrument.id(), Map.of()));
    return tags;
  }
}
