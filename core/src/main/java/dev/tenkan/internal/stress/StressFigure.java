package dev.tenkan.internal.stress;

/** What a stress test adds up over positions. Each has one amount a scenario, but for the grid. */
public enum StressFigure {
  PNL,
  /** 1 where some shock could not be applied. */
  UNCOVERED,
  /** Of the liquidity stress alone, repriced. */
  LIQUIDITY_PNL,
  /** The same, estimated from the spread duration. */
  DURATION_PNL,
  /** 1 where the liquidity stress could not be applied. */
  LIQUIDITY_UNCOVERED,
  /** 1 where a replay rests on the moves of peers. */
  FILLED,
  /** What the rules ask for after the scenario. */
  MARGIN,
  /** The P&amp;L in each cell, by stock shock and then by volatility shock. */
  GRID
}
