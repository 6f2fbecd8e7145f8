package dev.tenkan.internal.pricing.lattice;

/**
 * The usual rights in one step: a put at low parities, and at high ones a call that comes at a
 * rate. A range is empty where there is none.
 */
public final class StepRights {
  int highestPut;
  int lowestCall;

  /** By lane. */
  double[] putCash;

  double[] putTriggers;

  /** By node, as {@link PartialExercise} has it. */
  double[] callCover;

  double callCash;
  double callChance;

  StepRights(Mesh mesh) {
    putCash = new double[mesh.lanes];
    putTriggers = putCash;
    callCover = mesh.parity;
  }
}
