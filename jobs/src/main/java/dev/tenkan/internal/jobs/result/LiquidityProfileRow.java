package dev.tenkan.internal.jobs.result;

/**
 * A row of {@code liquidity_profile}: the share of a portfolio's gross value that is sold within
 * some days.
 */
public record LiquidityProfileRow(
    String portfolio, String currency, State state, int days, double soldPct) implements ResultRow {
  /** Of the market. */
  public enum State {
    NORMAL,
    STRESSED
  }
}
