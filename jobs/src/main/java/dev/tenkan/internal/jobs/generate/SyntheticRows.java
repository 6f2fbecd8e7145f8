package dev.tenkan.internal.jobs.generate;

import dev.tenkan.internal.jobs.io.table.InputTable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Rows for some input tables, and the coefficients that are planted in them, as text. */
record SyntheticRows(Map<InputTable, List<String[]>> byTable, List<String[]> planted)
    implements Serializable {
  /** A calm market has none of these. */
  static final Set<InputTable> OF_EVENTS =
      Set.of(InputTable.HOLIDAYS, InputTable.CORPORATE_ACTIONS);

  static final Set<InputTable> OF_FUND =
      Set.of(
          InputTable.FX,
          InputTable.DERIVATIVES,
          InputTable.DERIVATIVE_QUOTES,
          InputTable.TAGS,
          InputTable.PORTFOLIOS,
          InputTable.LIMITS,
          InputTable.TRADES,
          InputTable.MARGIN_RULES);

  static final List<InputTable> TABLES =
      List.copyOf(
          EnumSet.complementOf(
              EnumSet.of(
                  InputTable.DIVIDENDS,
                  InputTable.MAKE_WHOLE,
                  InputTable.CORRELATIONS,
                  InputTable.ISSUERS)));
  static final List<String> PLANTED = List.of("job", "model", "group", "term", "value");

  SyntheticRows() {
    this(new EnumMap<>(InputTable.class), new ArrayList<>());
  }

  /** The columns that {@link #add} takes, in order. Cells that it is not given are empty. */
  static List<String> header(InputTable table, boolean hasEvents) {
    String names =
        switch (table) {
          case BONDS ->
              "bond_id name currency issue_date maturity_date coupon_pct rating stock_id conversion_price issue_price issuer risk_free";
          case CLAUSES -> "bond_id type start_date end_date price trigger_pct";
          case BOND_QUOTES ->
              "date bond_id price yield_pct yield_high_pct yield_low_pct dealers volume outstanding bid_ask_bp"
                  + (hasEvents ? " conversion_price" : "");
          case STOCK_QUOTES -> "date stock_id close dividend_yield_pct shares_outstanding volume";
          case CURVES -> "date currency tenor_years zero_rate_pct";
          case SPREADS -> "date currency rating spread_bp";
          case TRADES -> "date portfolio instrument_id quantity price fees";
          case POSITIONS -> "portfolio instrument_id quantity";
          case POTENTIAL_SHARES,
              CONVERSIONS,
              ACCOUNTS,
              EX_RIGHTS,
              INDEX_QUOTES,
              SHORT_RATES,
              DEALER_QUOTES,
              MARKET_VOLUMES,
              MACRO,
              HOLIDAYS,
              CORPORATE_ACTIONS,
              FX,
              DERIVATIVES,
              DERIVATIVE_QUOTES,
              TAGS,
              MARGIN_RULES ->
              String.join(" ", table.columnNames());
          case PORTFOLIOS -> "portfolio parent nav date reference";
          case LIMITS ->
              "portfolio measure limit limit_pct method confidence horizon_days scenario";
          case DIVIDENDS, MAKE_WHOLE, CORRELATIONS, ISSUERS ->
              throw new IllegalArgumentException(table + " is not made");
        };
    return List.of(names.split(" "));
  }

  List<String[]> of(InputTable table) {
    return byTable.computeIfAbsent(table, key -> new ArrayList<>());
  }

  void add(InputTable table, Object... cells) {
    of(table).add(Arrays.stream(cells).map(Object::toString).toArray(String[]::new));
  }

  void plant(String job, String model, String group, String term, double value) {
    planted.add(new String[] {job, model, group, term, Rounding.text(8, value)});
  }
}
