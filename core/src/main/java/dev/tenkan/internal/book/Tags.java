package dev.tenkan.internal.book;

import dev.tenkan.internal.instrument.InstrumentProfile;
import dev.tenkan.internal.instrument.Issuers;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.problem.SimilarNames;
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
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The values by which positions are grouped.
 *
 * @param given the table {@code tags}, by instrument and tag
 */
public record Tags(Map<String, Map<String, String>> given) {
  /** The value of an instrument that has none. */
  public static final String NONE = "";

  public static final String ISSUER = "issuer";

  private static final List<String> BUILT_IN = List.of(ISSUER, "rating", "currency", "type");

  /**
   * Every tag of some instruments. A hedge takes those that it lacks from the bonds that it hedges,
   * the first by id that has one.
   */
  public Map<String, Map<String, String>> of(
      Collection<String> held, List<InstrumentProfile> universe, Issuers issuers) {
    Set<String> names = names();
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

  /** Whether every instrument has it without the table. */
  public static boolean isBuiltIn(String tag) {
    return BUILT_IN.contains(tag);
  }

  public Set<String> names() {
    Set<String> names = new TreeSet<>(BUILT_IN);
    given.values().forEach(tags -> names.addAll(tags.keySet()));
    return names;
  }

  /** Those that the table gives. */
  public Set<String> valuesOf(String tag) {
    return given.values().stream()
        .map(tags -> tags.get(tag))
        .filter(Objects::nonNull)
        .collect(Collectors.toSet());
  }

  /** Warnings of tags, or values of one, that were probably meant as one. */
  public List<Problem> doubts() {
    return Stream.concat(
            SimilarNames.among("tag", names()).stream(),
            names().stream().flatMap(tag -> SimilarNames.among("value", valuesOf(tag)).stream()))
        .map(problem -> problem.at(new Problem.Origin("tags", null, null)))
        .toList();
  }

  private Map<String, String> own(InstrumentProfile instrument, Issuers issuers) {
    Map<String, String> tags =
        new TreeMap<>(Map.of("currency", instrument.currency(), "type", instrument.type()));
    Optional.ofNullable(issuers.of(instrument)).ifPresent(issuer -> tags.put(ISSUER, issuer));
    Optional.ofNullable(instrument.rating()).ifPresent(rating -> tags.put("rating", rating));
    tags.putAll(given.getOrDefault(instrument.id(), Map.of()));
    return tags;
  }
}
