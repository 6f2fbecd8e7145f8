package dev.tenkan.pricing;

/** How a convertible is valued. Straight bonds are discounted alike under every model. */
public enum Model {
  /** A lattice on which debt is discounted with the spread and equity without it. */
  SPLIT,
  /** The bond floor plus a Black-Scholes call struck at face. It ignores calls and puts. */
  SIMPLE
}
