package dev.tenkan.internal.jobs.result;

import dev.tenkan.internal.problem.Names;
import dev.tenkan.internal.problem.UnusableInputException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;

/**
 * The result tables of format version 1, each with the record of its rows and the order in which
 * people read them.
 */
public enum ResultTable {
  PRICES(PriceRow.class, "bond_id"),
  VAR(
      VarRow.class,
      "instrument_id IS NOT NULL; portfolio; currency; instrument_id; horizon_days; confidence; method = 'delta'; method; factor LIKE 'comonotonic%'; factor"),
  PNL_VECTORS(
      PnlVectorRow.class,
      "instrument_id IS NOT NULL; portfolio; currency; instrument_id; horizon_days; method = 'delta'; method"),
  STRESS(
      StressRow.class, "instrument_id IS NOT NULL; portfolio; currency; instrument_id; scenario"),
  STRESS_GRID(
      StressGridRow.class,
      "instrument_id IS NOT NULL; portfolio; currency; instrument_id; stock_pct; vol_points"),
  STRESS_LIQUIDITY(
      StressLiquidityRow.class,
      "instrument_id IS NOT NULL; portfolio; currency; instrument_id; scenario"),
  BACKTEST_DAYS(BacktestDayRow.class, "portfolio; currency; method; date"),
  BACKTEST_SUMMARY(BacktestSummaryRow.class, "portfolio; currency; method"),
  PNL_EXPLAIN(PnlExplainRow.class, "date; portfolio; instrument_id; currency"),
  FIRM_VALUE(FirmValueRow.class, "variant"),
  FIRM_VALUE_BOUNDARIES(FirmBoundaryRow.class, "variant; step"),
  FIRM_VALUE_SWEEPS(FirmSweepRow.class, "figure; payments; variant; parameter_value"),
  COEFFICIENTS(CoefficientRow.class, "job; model; `group`; term != 'intercept'; term"),
  FIT(FitRow.class, "job; model; `group`; statistic"),
  VOL_HISTORY(VolHistoryRow.class, "bond_id; date; NOT at_issue"),
  VOL_SUMMARY(VolSummaryRow.class, "model; issue_year"),
  VOL_ISSUES(VolIssueRow.class, "excluded; issue_year; bond_id"),
  VOL_ATTRIBUTION(VolAttributionRow.class, "-mean_parity; bond_id"),
  DILUTION_PANEL(DilutionPanelRow.class, "stock_id; month"),
  DILUTION_SUMMARY(DilutionSummaryRow.class, "variable"),
  LIQUIDITY_DAYS(LiquidityDayRow.class, "bond_id; date"),
  LIQUIDITY_MONTHS(LiquidityMonthRow.class, "bond_id; month"),
  LIQUIDITY_CHECKS(LiquidityCheckRow.class, "against; rating; averaged_over"),
  SPREAD_SPLIT(SpreadSplitRow.class, "bond_id; rating; quarter"),
  WORST_SCENARIOS(
      WorstScenarioRow.class,
      "portfolio; currency; method; rank; instrument_id IS NOT NULL; instrument_id; factor IS NOT NULL; pnl"),
  JUMP_TO_DEFAULT(JumpToDefaultRow.class, "portfolio; currency; pnl; issuer"),
  PRESET_FIT(PresetFitRow.class, "kind; name"),
  EXPOSURES(ExposureRow.class, "instrument_id IS NOT NULL; portfolio; currency; instrument_id"),
  VAR_GROUPS(
      VarGroupRow.class,
      "portfolio; currency; horizon_days; confidence; method = 'delta'; method; tag; -component_es; value"),
  VAR_CHANGE(
      VarChangeRow.class,
      "portfolio; currency; horizon_days; confidence; method = 'delta'; method"),
  LIMIT_USAGE(
      LimitUsageRow.class,
      "-usage_pct; portfolio; measure; method; confidence; horizon_days; scenario; tag; tag_value; issuer; name; `limit`"),
  WHAT_IF(
      WhatIfRow.class, "portfolio; currency; horizon_days; confidence; method = 'delta'; method"),
  FIRM_VALUE_BONDS(FirmBondRow.class, "bond_id"),
  VOL_LEVELS(VolLevelRow.class, "bond_id"),
  OPTION_VOLS(OptionVolRow.class, "underlying_id; date"),
  LIQUIDITY_GAPS(LiquidityGapRow.class, "rating; month"),
  LIQUIDITY_SAMPLE(LiquiditySampleRow.class, "quarter; rating"),
  SPREAD_DISTRIBUTION(SpreadDistributionRow.class, "below_pct"),
  BUCKET_EXPOSURES(
      BucketExposureRow.class,
      "instrument_id IS NOT NULL; portfolio; currency; instrument_id; measure; bucket_currency; tenor_years"),
  HEDGE_RATIOS(HedgeRatioRow.class, "portfolio; stock_id"),
  LEVERAGE(LeverageRow.class, "portfolio; currency"),
  LIQUIDATION(
      LiquidationRow.class, "instrument_id IS NOT NULL; portfolio; currency; instrument_id"),
  LIQUIDITY_PROFILE(LiquidityProfileRow.class, "portfolio; currency; state; days"),
  LIQUIDITY_VAR(LiquidityVarRow.class, "portfolio; currency; horizon_days; confidence; method"),
  DAILY_PNL(DailyPnlRow.class, "instrument_id IS NOT NULL; portfolio; currency; instrument_id"),
  VAR_CHANGE_PARTS(
      VarChangePartRow.class,
      "instrument_id IS NOT NULL; portfolio; currency; instrument_id; method"),
  REVERSE_STRESS(ReverseStressRow.class, "portfolio; scenario = 'likeliest'; scenario; factor"),
  HEDGE_TRADES(HedgeTradeRow.class, "portfolio; instrument_id"),
  WHAT_IF_LIMITS(
      WhatIfLimitRow.class,
      "-usage_pct; portfolio; measure; method; confidence; horizon_days; scenario; tag; tag_value; issuer; name; `limit`"),
  BOND_TERMS(BondTermsRow.class, "bond_id"),
  RESTATEMENTS(RestatementRow.class, "job; -revision; portfolio; measure; currency; detail"),
  PROBLEMS(ProblemRow.class, "job; severity; code; file; line; id; message"),
  RUNS(RunRow.class, "started_at"),
  FAILURES(FailureRow.class, "ended_at");

  /** All that describe the book of one date, and so must be of the same input. */
  public static final List<ResultTable> OF_THE_BOOK =
      List.of(
          PRICES,
          BOND_TERMS,
          EXPOSURES,
          VAR,
          PNL_VECTORS,
          WORST_SCENARIOS,
          VAR_GROUPS,
          VAR_CHANGE,
          STRESS,
          STRESS_GRID,
          STRESS_LIQUIDITY,
          JUMP_TO_DEFAULT,
          LIMIT_USAGE,
          WHAT_IF,
          BUCKET_EXPOSURES,
          HEDGE_RATIOS,
          LEVERAGE,
          LIQUIDATION,
          LIQUIDITY_PROFILE,
          LIQUIDITY_VAR,
          DAILY_PNL,
          VAR_CHANGE_PARTS,
          REVERSE_STRESS,
          HEDGE_TRADES,
          WHAT_IF_LIMITS);

  /** Those that start from the stored VaR, whatever their runs read. */
  public static final List<ResultTable> OF_THE_STORED_VAR =
      List.of(WHAT_IF, WHAT_IF_LIMITS, HEDGE_TRADES);

  static final int FORMAT_VERSION = 1;

  private final Class<? extends ResultRow> row;
  private final String order;

  ResultTable(Class<? extends ResultRow> row, String order) {
    this.row = row;
    this.order = order;
  }

  public static ResultTable of(Class<? extends ResultRow> row) {
    return Stream.of(values()).filter(table -> table.row == row).findFirst().orElseThrow();
  }

  public static ResultTable named(String name) {
    return Names.parse(ResultTable.class, name)
        .orElseThrow(() -> new UnusableInputException("there is no result table " + name));
  }

  public StructType schema() {
    return RowCodec.schema(row);
  }

  public Column[] order() {
    return Arrays.stream(order.split("; ")).map(functions::expr).toArray(Column[]::new);
  }

  public Comparator<Row> comparator() {
    return RowOrder.of(schema(), order);
  }

  /** Whether each job keeps its own rows, in a file of its own. */
  public boolean isKeptByJob() {
    return List.of(schema().fieldNames()).contains("job");
  }

  @Override
  public String toString() {
    return Names.of(this);
  }
}
