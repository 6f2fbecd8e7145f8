package dev.tenkan.jobs.result;

import dev.tenkan.problem.Names;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;

/** The schemas of the result tables, format version 1. Columns may be added, but never changed. */
public enum ResultTable {
  PRICES(
      """
      bond_id STRING, market_price DOUBLE, model_price DOUBLE, accrued DOUBLE, parity DOUBLE,
      premium_pct DOUBLE, bond_floor DOUBLE, vol_pct DOUBLE, implied_vol_pct DOUBLE,
      iv_status STRING, basis DOUBLE, spread_bp DOUBLE, delta DOUBLE, gamma DOUBLE, vega DOUBLE,
      rho DOUBLE, cs01 DOUBLE, theta DOUBLE, currency STRING, quote_date DATE,
      model STRING, default_loss DOUBLE, name STRING""",
      "bond_id"),
  VAR(
      """
      portfolio STRING, instrument_id STRING, method STRING, factor STRING, confidence DOUBLE,
      horizon_days INT, market_value DOUBLE, var DOUBLE, var_pct DOUBLE, es DOUBLE,
      var_low DOUBLE, var_high DOUBLE, component_es DOUBLE, unvalued INT, currency STRING""",
      "instrument_id IS NOT NULL; portfolio; currency; instrument_id; method = 'delta'; method; factor LIKE 'comonotonic%'; factor"),
  PNL_VECTORS(
      "portfolio STRING, instrument_id STRING, method STRING, pnl ARRAY<DOUBLE>, currency STRING",
      "instrument_id IS NOT NULL; portfolio; currency; instrument_id; method = 'delta'; method"),
  STRESS(
      """
      scenario STRING, portfolio STRING, instrument_id STRING, market_value DOUBLE, pnl DOUBLE,
      currency STRING, unvalued INT, uncovered INT""",
      "instrument_id IS NOT NULL; portfolio; currency; instrument_id; scenario"),
  STRESS_GRID(
      """
      stock_pct DOUBLE, vol_points DOUBLE, portfolio STRING, instrument_id STRING,
      market_value DOUBLE, pnl DOUBLE, currency STRING, unvalued INT""",
      "instrument_id IS NOT NULL; portfolio; currency; instrument_id; stock_pct; vol_points"),
  STRESS_LIQUIDITY(
      """
      scenario STRING, portfolio STRING, instrument_id STRING, currency STRING, pnl DOUBLE,
      duration_pnl DOUBLE, spread_change_bp DOUBLE, duration_years DOUBLE, gap_pct DOUBLE,
      stressed_gap_pct DOUBLE, state_ratio DOUBLE, exponent DOUBLE, unit_price DOUBLE,
      stressed_unit_price DOUBLE, uncovered INT""",
      "instrument_id IS NOT NULL; portfolio; currency; instrument_id; scenario"),
  BACKTEST_DAYS(
      """
      date DATE, portfolio STRING, method STRING, var DOUBLE, es DOUBLE, pnl DOUBLE,
      exception BOOLEAN, currency STRING, end_date DATE, market_value DOUBLE, positions INT,
      unvalued INT, matured INT, called INT, unquoted INT""",
      "portfolio; currency; method; date"),
  BACKTEST_SUMMARY(
      """
      portfolio STRING, method STRING, days INT, exceptions INT, kupiec_p DOUBLE,
      christoffersen_p DOUBLE, zone STRING, currency STRING, expected_exceptions DOUBLE,
      conditional_coverage_p DOUBLE, es_z DOUBLE, es_p DOUBLE, overlapping BOOLEAN""",
      "portfolio; currency; method"),
  PNL_EXPLAIN(
      """
      date DATE, portfolio STRING, instrument_id STRING, currency STRING, status STRING,
      market_value DOUBLE, pnl DOUBLE, stock DOUBLE, vol DOUBLE, rates DOUBLE, credit DOUBLE,
      fx DOUBLE, basis DOUBLE, carry DOUBLE, unexplained DOUBLE""",
      "date; portfolio; instrument_id"),
  FIRM_VALUE("variant STRING, value DOUBLE", "variant"),
  FIRM_VALUE_BOUNDARIES(
      "variant STRING, step INT, years DOUBLE, conversion_boundary DOUBLE, call_boundary DOUBLE",
      "variant; step"),
  FIRM_VALUE_SWEEPS(
      """
      figure INT, payments STRING, parameter STRING, parameter_value DOUBLE, variant STRING,
      value DOUBLE""",
      "figure; payments; variant; parameter_value"),
  COEFFICIENTS(
      """
      model STRING, `group` STRING, term STRING, estimate DOUBLE, std_error DOUBLE, t_value DOUBLE,
      p_value DOUBLE, job STRING""",
      "job; model; `group`; term != 'intercept'; term"),
  FIT(
      "model STRING, `group` STRING, statistic STRING, value DOUBLE, p_value DOUBLE, job STRING",
      "job; model; `group`; statistic"),
  VOL_HISTORY(
      """
      bond_id STRING, date DATE, quote_date DATE, at_issue BOOLEAN, price DOUBLE, close DOUBLE,
      parity DOUBLE, implied_vol_pct DOUBLE, iv_status STRING, hv20_pct DOUBLE, hv60_pct DOUBLE,
      hv100_pct DOUBLE, hv200_pct DOUBLE""",
      "bond_id; date; NOT at_issue"),
  VOL_SUMMARY(
      "model STRING, issue_year INT, bonds INT, expected_sign_pct DOUBLE, significant_pct DOUBLE",
      "model; issue_year"),
  VOL_ISSUES(
      """
      bond_id STRING, issue_year INT, issue_vol_pct DOUBLE, long_run_vol_pct DOUBLE,
      listing_vol_pct DOUBLE, issue_gap_pct DOUBLE, listing_gap_pct DOUBLE, excluded STRING""",
      "excluded; issue_year; bond_id"),
  VOL_ATTRIBUTION(
      """
      bond_id STRING, weeks INT, mean_parity DOUBLE, mean_delta DOUBLE, price_vol_pct DOUBLE,
      from_stock_pct DOUBLE, from_vol_pct DOUBLE, from_rates_pct DOUBLE, from_credit_pct DOUBLE,
      main_factor STRING""",
      "-mean_parity; bond_id"),
  DILUTION_PANEL(
      """
      stock_id STRING, month STRING, excess_return DOUBLE, beta DOUBLE, book_to_market DOUBLE,
      leverage DOUBLE, lagged_c DOUBLE, log_abs_return DOUBLE, log_d DOUBLE, ex_rights DOUBLE,
      in_sample BOOLEAN""",
      "stock_id; month"),
  DILUTION_SUMMARY(
      "variable STRING, observations BIGINT, mean DOUBLE, sd DOUBLE, min DOUBLE, max DOUBLE",
      "variable"),
  LIQUIDITY_DAYS(
      "bond_id STRING, date DATE, gap_pct DOUBLE, dealers INT, spread_pct DOUBLE", "bond_id; date"),
  LIQUIDITY_MONTHS(
      """
      bond_id STRING, month STRING, rating STRING, days INT, life_years DOUBLE, gap_pct DOUBLE,
      spread_pct DOUBLE, spread_vol_pct DOUBLE, volume DOUBLE, variance_over_volume DOUBLE,
      amihud DOUBLE, turnover_pct DOUBLE, zero_return_pct DOUBLE, excluded STRING""",
      "bond_id; month"),
  LIQUIDITY_CHECKS(
      """
      against STRING, rating STRING, averaged_over INT, observations INT, correlation DOUBLE,
      rank_correlation DOUBLE""",
      "against; rating; averaged_over"),
  SPREAD_SPLIT(
      """
      quarter STRING, rating STRING, bond_id STRING, observations BIGINT, gap_pct DOUBLE,
      spread_pct DOUBLE, liquidity_pct DOUBLE, credit_pct DOUBLE, residual_pct DOUBLE""",
      "bond_id; rating; quarter"),
  PROBLEMS(
      """
      severity STRING, code STRING, `table` STRING, file STRING, line BIGINT, id STRING,
      message STRING, job STRING""",
      "job; severity; code; file; line; id; message"),
  RUNS(
      """
      job STRING, version STRING, format_version INT, status STRING, started_at STRING,
      seconds DOUBLE, kernel STRING, seed BIGINT, settings STRING, inputs STRING,
      row_counts STRING, timings STRING""",
      "started_at");

  static final int FORMAT_VERSION = 1;

  private final String columns;
  private final String order;

  ResultTable(String columns, String order) {
    this.columns = columns;
    this.order = order;
  }

  public StructType schema() {
    return StructType.fromDDL(columns);
  }

  /** The order in which people read the rows. */
  public Column[] order() {
    return Arrays.stream(order.split("; ")).map(functions::expr).toArray(Column[]::new);
  }

  /** Whether each job keeps its own rows, in a file of its own. */
  boolean isKeptByJob() {
    return List.of(schema().fieldNames()).contains("job");
  }

  @Override
  public String toString() {
    return Names.of(this);
  }
}
