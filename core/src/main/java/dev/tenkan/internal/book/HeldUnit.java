package dev.tenkan.internal.book;

import dev.tenkan.internal.risk.Contribution;

/** A position, with what each of its units is exposed to. */
public record HeldUnit(double quantity, UnitExposure unit) {
  public String id() {
    return unit.profile().id();
  }

  public double value() {
    return quantity * unit.value() + 0.0;
  }

  /** What is added up over positions. */
  public enum Figure {
    GREEKS
  }

  /** In their order, with 0 for a theta that it lacks. */
  public Contribution<Figure> greeks() {
    double[] greeks = unit.greeks().times(1);
    greeks[greeks.length - 1] = Double.isNaN(unit.greeks().theta()) ? 0 : unit.greeks().theta();
    return new Contribution<Figure>(quantity, unit.value()).perUnit(Figure.GREEKS, greeks);
  }
}
