package dev.tenkan.internal.jobs.book;

import dev.tenkan.internal.jobs.result.ExposureRow;
import dev.tenkan.internal.jobs.result.ResultTable;

/** What can be limited. Those after {@code ILLIQUID_PCT} are columns of {@code exposures}. */
enum LimitMeasure {
  VAR,
  ES,
  RELATIVE_VAR,
  STRESS,
  JUMP_TO_DEFAULT,
  GROSS_LEVERAGE,
  COMMITMENT_LEVERAGE,
  LIQUIDITY_VAR,
  ILLIQUID_PCT,
  MARKET_VALUE,
  DELTA_AMOUNT,
  GAMMA_AMOUNT,
  VEGA,
  RHO,
  CS01,
  THETA;

  ResultTable table() {
    return switch (this) {
      case VAR, ES, RELATIVE_VAR -> ResultTable.VAR;
      case STRESS -> ResultTable.STRESS;
      case JUMP_TO_DEFAULT -> ResultTable.JUMP_TO_DEFAULT;
      case GROSS_LEVERAGE, COMMITMENT_LEVERAGE -> ResultTable.LEVERAGE;
      case LIQUIDITY_VAR -> ResultTable.LIQUIDITY_VAR;
      case ILLIQUID_PCT -> ResultTable.LIQUIDATION;
      default -> ResultTable.EXPOSURES;
    };
  }

  /** Or else it is a ratio or a percentage. */
  boolean isMoney() {
    return this != RELATIVE_VAR && this != ILLIQUID_PCT && table() != ResultTable.LEVERAGE;
  }

  double of(ExposureRow row) {
    return switch (this) {
      case MARKET_VALUE -> row.marketValue();
      case DELTA_AMOUNT -> row.deltaAmount();
      case GAMMA_AMOUNT -> row.gammaAmount();
      case VEGA -> row.vega();
      case RHO -> row.rho();
      case CS01 -> row.cs01();
      case THETA -> row.theta();
      default -> throw new IllegalStateException(this + " is no exposure");
    };
  }
}
