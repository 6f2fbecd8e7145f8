package dev.tenkan.internal.pricing.lattice;

/** How a lattice spends its work: on a price, or on differences of prices. */
public enum LatticePurpose {
  /** With nodes this far apart, a step matches five moments of the normal distribution. */
  FINE(3, 4.5, 0.25, 8, 12, 0),
  /**
   * An error that is smooth in the market cancels in a difference, and one that depends on where a
   * trigger falls between nodes does not. So nodes are closer, above all around today.
   */
  COARSE(1.5, 3.5, 1, 2, 2, 1),

  /** Coarse, and on a {@link FloatLattice} where the terms allow. No root is sought on it. */
  SCENARIOS(1.5, 3, 1, 2, 2, 1);

  /** The squared node spacing over one step's variance. */
  final double stretch;

  /** Nodes further than this many standard deviations from today's parity are left out. */
  final double deviations;

  /** In years. A segment has one forward rate, but starting one costs as much as some steps. */
  final double longestSegment;

  /** An event closer than this many steps is too sharp for the nodes, which are refined. */
  final int sharpSteps;

  /** How many steps a refinement replaces. */
  final double refinedSteps;

  final int fewestRefinements;

  LatticePurpose(
      double stretch,
      double deviations,
      double longestSegment,
      int sharpSteps,
      double refinedSteps,
      int fewestRefinements) {
    this.stretch = stretch;
    this.deviations = deviations;
    this.longestSegment = longestSegment;
    this.sharpSteps = sharpSteps;
    this.refinedSteps = refinedSteps;
    this.fewestRefinements = fewestRefinements;
  }
}
