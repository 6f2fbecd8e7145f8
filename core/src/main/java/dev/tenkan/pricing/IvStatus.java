package dev.tenkan.pricing;

/** Where the volatility of a {@link Calibration} came from. */
public enum IvStatus {
  /** It is implied by the price. */
  SOLVED,
  /** The price is below the model's at every volatility, so the historical one is used. */
  BELOW_RANGE,
  /** The price is above the model's at every volatility, so the historical one is used. */
  ABOVE_RANGE,
  /** The price barely depends on volatility, so the historical one is used. */
  NOT_IDENTIFIED,
  /** It was quoted. */
  GIVEN,
  /** The bond has no stock. */
  NOT_APPLICABLE,
  /**
   * The price is below the model's at every volatility, and implies the spread at the historical
   * one.
   */
  SPREAD_IMPLIED;

  /** Whether the market set the volatility, so that its changes are market moves. */
  public boolean isFromMarket() {
    return this == SOLVED || this == GIVEN;
  }
}
