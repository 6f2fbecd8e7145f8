package dev.tenkan.internal.risk;

import dev.tenkan.internal.market.Split;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.problem.Problem;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What each portfolio holds on the run's date.
 *
 * @param unreadable by portfolio, the number of positions that are lost to bad rows
 */
public record Holdings(
    Map<String, List<Position>> byInstrument,
    Map<String, Integer> unreadable,
    List<Problem> problems) {

  /** Monthly snapshots are never older. */
  public static final int OLDEST_DAYS = 35;

  public static final Holdings NONE = new Holdings(Map.of(), Map.of(), List.of());

  /**
   * A face amount or a number of shares; negative is short.
   *
   * @param date of its snapshot, if that has one
   * @param currency in which it is reported, if its portfolio names one
   */
  public record Position(
      String portfolio,
      double quantity,
      Problem.Origin origin,
      @Nullable LocalDate date,
      @Nullable String currency)
      implements Serializable {
    public Position with(String holder, double amount) {
      return new Position(holder, amount, origin, date, currency);
    }
  }

  /** Those that hold anything. */
  public Set<String> portfolios() {
    return byInstrument.values().stream()
        .flatMap(List::stream)
        .map(Position::portfolio)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The error of an instrument that is held, and that no table has. */
  public Problem unknown(String id) {
    return Code.UNKNOWN_INSTRUMENT
        .error(id, "it is held, but is neither in bonds nor a quoted stock, nor in derivatives")
        .at(Objects.requireNonNull(byInstrument.get(id)).get(0).origin());
  }

  /** These and some others side by side, with a prefix to the names of the others' portfolios. */
  public Holdings beside(String prefix, Holdings others) {
    Map<String, List<Position>> both = new TreeMap<>();
    byInstrument.forEach((id, positions) -> both.put(id, new ArrayList<>(positions)));
    others.byInstrument.forEach(
        (id, positions) ->
            positions.forEach(
                position ->
                    both.computeIfAbsent(id, key -> new ArrayList<>())
                        .add(position.with(prefix + position.portfolio, position.quantity))));
    return new Holdings(both, unreadable, problems);
  }

  /** Those of some portfolios alone. */
  public Holdings of(Set<String> names) {
    Map<String, List<Position>> kept = new TreeMap<>(byInstrument);
    kept.replaceAll(
        (id, positions) ->
            positions.stream().filter(position -> names.contains(position.portfolio)).toList());
    kept.values().removeIf(List::isEmpty);
    Map<String, Integer> lost = new TreeMap<>(unreadable);
    lost.keySet().retainAll(names);
    return new Holdings(kept, lost, List.of());
  }

  /** With each trade added to its portfolio's position. */
  public Holdings plus(Holdings trades) {
    Map<String, List<Position>> sum = new TreeMap<>(beside("", trades).byInstrument);
    sum.replaceAll(
        (id, positions) ->
            List.copyOf(
                positions.stream()
                    .collect(
                        Collectors.toMap(
                            Position::portfolio,
                            one -> one,
                            (held, trade) ->
                                held.with(held.portfolio, held.quantity + trade.quantity),
                            TreeMap::new))
                    .values()));
    return new Holdings(sum, unreadable, problems);
  }

  /** What the snapshots have become by a date. Takes the splits of the stocks that are held. */
  public Holdings on(LocalDate date, Map<String, List<Split>> splits) {
    Set<Problem> found = new LinkedHashSet<>(problems);
    Map<String, List<Position>> adjusted = new TreeMap<>();
    byInstrument.forEach(
        (id, positions) ->
            adjusted.put(
                id,
                positions.stream()
                    .map(
                        position ->
                            adjusted(
                                id, position, date, splits.getOrDefault(id, List.of()), found::add))
                    .toList()));
    return new Holdings(adjusted, unreadable, List.copyOf(found));
  }

  private static Position adjusted(
      String id,
      Position position,
      LocalDate date,
      List<Split> splits,
      Consumer<Problem> warnings) {
    LocalDate since = position.date;
    if (since == null || position.quantity == 0) {
      return position;
    }
    if (since.plusDays(OLDEST_DAYS).isBefore(date)) {
      warnings.accept(
          Code.OLD_POSITIONS
              .warning(
                  position.portfolio,
                  "its positions are of %s, which is more than %d days ago; give newer ones, or a date in the column closed of portfolios"
                      .formatted(since, OLDEST_DAYS))
              .at(new Problem.Origin(position.origin.table(), null, null)));
    }
    splits.stream()
        .filter(
            split -> split.source() == Split.Source.ADJUSTED_CLOSE && split.isBetween(since, date))
        .forEach(
            split ->
                warnings.accept(
                    Code.OLD_POSITIONS
                        .warning(
                            id,
                            "the shares that %s held on %s are multiplied by %.4g, as adjusted_close shows a split on %s; give newer positions, or the split in corporate_actions"
                                .formatted(position.portfolio, since, split.ratio(), split.date()))
                        .at(position.origin)));
    double shares = Split.shares(splits, since, date);
    return shares == 1 ? position : position.with(position.portfolio, shares * position.quantity);
  }
}
