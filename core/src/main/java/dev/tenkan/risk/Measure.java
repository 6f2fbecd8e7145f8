package dev.tenkan.risk;

import java.util.Arrays;
import java.util.List;

/** One P&amp;L vector: a method, and the factors that move in it. */
public enum Measure {
  ALL(Method.MONTE_CARLO, "all"),
  STOCK(Method.MONTE_CARLO, "stock"),
  VOL(Method.MONTE_CARLO, "vol"),
  RATES(Method.MONTE_CARLO, "rates"),
  CREDIT(Method.MONTE_CARLO, "credit"),
  BASIS(Method.MONTE_CARLO, "basis"),
  FX(Method.MONTE_CARLO, "fx"),
  DELTA(Method.DELTA, "all");

  /** How scenarios become P&amp;L. */
  public enum Method {
    /** Full revaluation. */
    MONTE_CARLO,
    /** The stock's move times the simple model's delta. */
    DELTA
  }

  private final Method method;
  private final String factor;

  Measure(Method method, String factor) {
    this.method = method;
    this.factor = factor;
  }

  /** The measures of some methods, with or without each factor alone. */
  public static List<Measure> of(List<Method> methods, boolean breakdown) {
    return Arrays.stream(values())
        .filter(measure -> methods.contains(measure.method))
        .filter(measure -> breakdown || !measure.isOneFactor())
        .toList();
  }

  public Method method() {
    return method;
  }

  public String factor() {
    return factor;
  }

  public boolean isOneFactor() {
    return this != ALL && this != DELTA;
  }

  boolean moves(Measure oneFactor) {
    return this == ALL || this == oneFactor;
  }
}
