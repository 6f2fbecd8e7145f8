package dev.tenkan.book;

import dev.tenkan.Internal;
import dev.tenkan.problem.Code;
import dev.tenkan.problem.Problem;
import dev.tenkan.risk.Holdings;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table {@code portfolios} on one date. */
@Internal
public record PortfolioTree(Map<String, Entry> entries) implements Serializable {
  public static final PortfolioTree NONE = new PortfolioTree(Map.of());

  /** One portfolio. */
  public record Entry(
      @Nullable String parent,
      @Nullable Double nav,
      @Nullable String reference,
      Problem.Origin origin)
      implements Serializable {
    /** An empty cell keeps what an earlier row said. */
    public Entry after(Entry earlier) {
      return new Entry(
          parent == null ? earlier.parent : parent,
          nav == null ? earlier.nav : nav,
          reference == null ? earlier.reference : reference,
          origin);
    }
  }

  public Optional<Entry> of(String portfolio) {
    return Optional.ofNullable(entries.get(portfolio));
  }

  /** By child. */
  public Map<String, String> parents() {
    Map<String, String> parents = new TreeMap<>();
    entries.forEach(
        (name, entry) ->
            Optional.ofNullable(entry.parent).ifPresent(parent -> parents.put(name, parent)));
    return parents;
  }

  /** A portfolio, and then those that contain it. Each comes once, even in a circle. */
  public Set<String> lineOf(String portfolio) {
    Set<String> line = new LinkedHashSet<>();
    String next = portfolio;
    while (next != null && line.add(next)) {
      next = of(next).map(Entry::parent).orElse(null);
    }
    return line;
  }

  /** Gives each parent all that its children hold, beside its own. */
  public Holdings nest(Holdings own) {
    if (entries.isEmpty()) {
      return own;
    }
    Map<String, List<Holdings.Position>> nested = new TreeMap<>();
    own.byInstrument()
        .forEach(
            (id, positions) -> {
              Map<String, Holdings.Position> byPortfolio = new TreeMap<>();
              positions.forEach(
                  position ->
                      lineOf(position.portfolio())
                          .forEach(
                              name ->
                                  byPortfolio.merge(
                                      name,
                                      position.with(name, position.quantity()),
                                      (some, more) ->
                                          some.with(name, some.quantity() + more.quantity()))));
              nested.put(id, List.copyOf(byPortfolio.values()));
            });
    Map<String, Integer> unreadable = new TreeMap<>();
    own.unreadable()
        .forEach(
            (portfolio, count) ->
                lineOf(portfolio).forEach(name -> unreadable.merge(name, count, Integer::sum)));
    return new Holdings(
        nested, unreadable, Stream.concat(own.problems().stream(), doubts(own).stream()).toList());
  }

  private List<Problem> doubts(Holdings own) {
    Set<String> holding = new HashSet<>(own.unreadable().keySet());
    own.byInstrument()
        .values()
        .forEach(positions -> positions.forEach(position -> holding.add(position.portfolio())));
    entries.values().forEach(entry -> holding.add(entry.parent));
    List<Problem> doubts = new ArrayList<>();
    entries.forEach(
        (name, entry) -> {
          if (entry.parent != null && lineOf(entry.parent).contains(name)) {
            doubts.add(
                Code.BAD_ROW
                    .error(
                        name,
                        "column parent: it is its own ancestor, through "
                            + String.join(", ", lineOf(entry.parent)))
                    .at(entry.origin));
          } else if (!holding.contains(name)) {
            doubts.add(
                Code.IGNORED_INPUT
                    .warning(
                        name,
                        "it is in portfolios, but has neither positions nor children; check its spelling")
                    .at(entry.origin));
          }
        });
    return doubts;
  }
}
