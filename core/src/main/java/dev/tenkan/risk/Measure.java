package dev.tenkan.risk;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** One P&amp;L vector: a method, and the factors that move in it. */
public record Measure(Method method, Factor factor) implements Serializable, Comparable<Measure> {
  /** How scenarios are made, and become P&amp;L. */
  public enum Method {
    /** Full revaluation in random scenarios. */
    MONTE_CARLO,
    /** Full revaluation in each past period. */
    HISTORICAL,
    /** The same, with each change rescaled to today's volatility. */
    FILTERED_HISTORICAL,
    /** The stock's move in the random scenarios, times the simple model's delta. */
    DELTA;

    public boolean isDrawn() {
      return this == MONTE_CARLO || this == DELTA;
    }
  }

  /** Every kind of risk factor, or one alone. */
  public enum Factor {
    ALL,
    STOCK,
    VOL,
    RATES,
    CREDIT,
    BASIS,
    FX
  }

  /** The measures of some methods, with or without each factor alone. */
  public static List<Measure> of(List<Method> methods, boolean breakdown) {
    return methods.stream()
        .distinct()
        .sorted()
        .flatMap(
            method -> Arrays.stream(Factor.values()).map(factor -> new Measure(method, factor)))
        .filter(measure -> !measure.isOneFactor() || (breakdown && measure.method != Method.DELTA))
        .toList();
  }

  public boolean isOneFactor() {
    return factor != Factor.ALL;
  }

  boolean moves(Factor one) {
    return method == Method.DELTA ? one == Factor.STOCK : factor == Factor.ALL || factor == one;
  }

  @Override
  public int compareTo(Measure other) {
    return method == other.method ? factor.compareTo(other.factor) : method.compareTo(other.method);
  }
}
