package dev.tenkan.pricing;

/** How a convertible is valued. Straight bonds are discounted alike under every model. */
public enum Model {
  /** A lattice on which debt is discounted with the spread and equity without it. */
  SPLIT,
  /** A binomial tree, discounted with the spread times the probability of not converting. */
  BLEND,
  /** A lattice on which the issuer defaults at the rate spread / (1 − recovery). */
  HAZARD,
  /** The bond floor plus a Black-Scholes call struck at face. It ignores most clauses. */
  SIMPLE,

  /** As {@link #SPLIT}, with a random Hull-White interest rate. */
  TWO_FACTOR
}
