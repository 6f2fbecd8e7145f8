package dev.tenkan.internal.pricing.lattice;

/**
 * The usual rights in one step: a put at low parities, and at high ones a call that comes at a
 * rate. A range is empty where there is none.
 */
public final class StepRights {
  int highestPut = -1;
  int lowestCall = Integer.MAX_VALUE;

  /** By lane. */
  double[] putCash;

  double[] putTriggers;

  /** By node, as {@link PartialExercise} has it. */
  double[] callCover;

  double callCash;
  double callChance;

  /** Starts with neither right. */
  StepRights(int lanes) {
    putCash = new double[lanes];
    putTriggers = putCash;
    callCover = putCash;
  }
}
