package dev.tenkan.internal.regression;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A set of fixed effects that a formula absorbs: one for each level of a column, or of several
 * together, as in {@code industry^year}.
 */
record Effect(List<Effect.Part> parts) implements Serializable {
  /** Each level has a few numbers on the driver. Entities have none, so they have no limit. */
  private static final long MOST_LEVELS = 5_000_000;

  /** What a column is to the panel. */
  enum Role {
    ENTITY,
    TIME,
    FACTOR
  }

  record Part(String column, Role role) implements Serializable {}

  static Effect of(List<String> columns) {
    return new Effect(columns.stream().map(column -> new Part(column, Role.FACTOR)).toList());
  }

  /** The panel knows its entities and times, so they need not be read again. */
  Effect in(@Nullable String entity, @Nullable String time) {
    return new Effect(
        parts.stream()
            .map(
                part ->
                    new Part(
                        part.column,
                        part.column.equals(entity) && parts.size() == 1
                            ? Role.ENTITY
                            : part.column.equals(time) ? Role.TIME : Role.FACTOR))
            .toList());
  }

  boolean isOfEntities() {
    return parts.get(0).role == Role.ENTITY;
  }

  Stream<Term> factors() {
    return parts.stream()
        .filter(part -> part.role == Role.FACTOR)
        .map(part -> new Term.Factor(part.column));
  }

  /**
   * Tells each row's level, in series whose columns from some place on are the factors of all
   * effects.
   */
  record Levels(int[] columns, int[] sizes, int count) implements Serializable {
    int[] of(Series series) {
      int[] levels = new int[series.size()];
      for (int part = 0; part < columns.length; part++) {
        for (int row = 0; row < levels.length; row++) {
          levels[row] =
              levels[row] * sizes[part]
                  + (columns[part] < 0
                      ? series.periods[row]
                      : (int) series.columns[columns[part]][row]);
        }
      }
      return levels;
    }
  }

  Levels levels(Layout layout, List<Term> factors, int firstColumn) {
    int[] sizes =
        parts.stream()
            .mapToInt(
                part ->
                    part.role == Role.TIME
                        ? layout.periods().size()
                        : Objects.requireNonNull(layout.levels().get(part.column)).size())
            .toArray();
    double count =
        IntStream.of(sizes).asDoubleStream().reduce(1, (product, size) -> product * size);
    if (count > MOST_LEVELS) {
      throw new RegressionException(
          String.format(
              Locale.ROOT,
              "%s has %,.0f levels, and the limit is %,d; make it a column of its own, and name that as --entity",
              this,
              count,
              MOST_LEVELS));
    }
    return new Levels(
        parts.stream()
            .mapToInt(
                part ->
                    part.role == Role.TIME
                        ? -1
                        : firstColumn + factors.indexOf(new Term.Factor(part.column)))
            .toArray(),
        sizes,
        (int) count);
  }

  @Override
  public String toString() {
    return parts.stream()
        .map(part -> new Term.Variable(part.column).toString())
        .collect(Collectors.joining("^"));
  }
}
