package dev.tenkan.internal.market;

/** How the change of a risk factor is measured. */
public enum ChangeScale {
  /** after − before. A move adds to today's level. */
  DIFFERENCE,
  /** ln(after / before). A move multiplies today's level. */
  LOG;

  public double between(double before, double after) {
    return this == LOG ? StrictMath.log(after / before) : after - before;
  }

  /** Today's level after a move, which under {@link #LOG} is a multiple and not its logarithm. */
  public double moved(double level, double move) {
    return this == LOG ? level * move : level + move;
  }

  /** The move of a change that is so many times as large. */
  double times(double move, double multiple) {
    return this == LOG ? StrictMath.pow(move, multiple) : move * multiple;
  }
}
