package dev.tenkan.internal.jobs.report;

import dev.tenkan.internal.jobs.result.ResultTable;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/** What the page shows of the book of one date. Positions are cut to the room that it has. */
record BookData(ReportSource source, LocalDate date, ReportTables parts) {
  private static final int LARGEST = 10;
  private static final int MOST_POSITIONS = 10_000;
  private static final int MOST_STRESS_CELLS = 100_000;
  private static final int MOST_TERMS = 6_000;
  private static final int WORST_SCENARIOS = 5;
  private static final String[] OF_ONE_VAR = {
    "portfolio", "currency", "method", "confidence", "horizon_days"
  };

  void add() {
    parts.attempt("prices", this::bonds);
    parts.attempt("var", this::risk);
    parts.attempt("stress", this::stress);
    parts.attempt("the book", this::book);
    parts.attempt("the day's changes", this::changes);
    parts.attempt("liquidity", this::liquidity);
    parts.attempt("the hedges", this::hedges);
  }

  private void addAll(ResultTable... tables) throws IOException {
    for (ResultTable table : tables) {
      parts.add(table.toString(), source.all(table, date));
    }
  }

  private void addPortfolios(ResultTable... tables) throws IOException {
    for (ResultTable table : tables) {
      parts.add(table.toString(), source.ofPortfolios(table, date));
    }
  }

  private static Rows largest(Rows rows, String by, String name, int most, String... within) {
    return rows.sorted(Rows.largestFirst(by).thenComparing(Rows.byText(name))).ranked(most, within);
  }

  /** Each group's largest first, so that every portfolio has its share of the room. */
  private static Rows asRoomAllows(Rows rows, String by, int room, String... within) {
    return largest(rows, by, "instrument_id", room, within)
        .sorted(Rows.largestFirst("rank").reversed())
        .first(room);
  }

  private void bonds() throws IOException {
    parts.add(
        "prices",
        source
            .all(ResultTable.PRICES, date)
            .select(
                "bond_id",
                "name",
                "currency",
                "quote_date",
                "market_price",
                "model_price",
                "parity",
                "premium_pct",
                "bond_floor",
                "vol_pct",
                "iv_status",
                "spread_bp",
                "delta",
                "gamma",
                "vega",
                "cs01",
                "yield_pct",
                "cheapness"));
    parts.add(
        "bond_terms",
        source
            .all(ResultTable.BOND_TERMS, date)
            .select("bond_id", "issuer", "stock_id", "rating", "terms")
            .first(MOST_TERMS));
  }

  private void risk() throws IOException {
    addPortfolios(ResultTable.VAR);
    parts.add(
        "contributors",
        asRoomAllows(
            source
                .read(
                    ResultTable.VAR,
                    date,
                    false,
                    row -> row.getAs("instrument_id") != null && "all".equals(row.getAs("factor")))
                .select(ArrayUtils.addAll(OF_ONE_VAR, "instrument_id", "var", "component_es")),
            "component_es",
            MOST_POSITIONS,
            OF_ONE_VAR));
    source
        .read(
            ResultTable.WORST_SCENARIOS,
            date,
            false,
            row -> row.<Integer>getAs("rank") <= WORST_SCENARIOS)
        .groups("portfolio", "currency", "method", "rank")
        .forEach(this::worstScenario);
    Rows vectors = source.ofPortfolios(ResultTable.PNL_VECTORS, date);
    vectors
        .all()
        .forEach(
            row -> row.putAll(Histogram.of((double[]) Objects.requireNonNull(row.remove("pnl")))));
    parts.add("distributions", vectors);
  }

  /** Its total, its worst position, and the two factors by which that loses most. */
  private void worstScenario(Rows all) {
    Rows rows = all.sorted(Comparator.comparingDouble(row -> Rows.number(row, "pnl")));
    Rows worst =
        rows.where(row -> row.get("instrument_id") != null && row.get("factor") == null).first(1);
    Object id = worst.all().isEmpty() ? null : worst.all().get(0).get("instrument_id");
    Rows moves =
        rows.where(
            row ->
                row.get("factor") != null
                    && id != null
                    && id.equals(row.get("instrument_id"))
                    && Rows.number(row, "pnl") < 0);
    List.of(rows.where(row -> row.get("instrument_id") == null), worst, moves.first(2))
        .forEach(
            some ->
                parts.add(
                    "worst_scenarios",
                    some.select(
                        "portfolio",
                        "currency",
                        "method",
                        "rank",
                        "scenario",
                        "date",
                        "instrument_id",
                        "factor",
                        "move",
                        "unit",
                        "pnl")));
  }

  /** A position has one row, with its P&L in each scenario. */
  private void stress() throws IOException {
    addPortfolios(ResultTable.STRESS, ResultTable.STRESS_GRID);
    addAll(ResultTable.REVERSE_STRESS);
    Rows rows = source.ofPositions(ResultTable.STRESS, date);
    List<Rows> scenarios = rows.groups("scenario");
    Map<Object, Integer> places = new HashMap<>();
    for (Rows scenario : scenarios) {
      places.put(scenario.all().get(0).get("scenario"), places.size());
      parts.add("scenarios", scenario.first(1).select("scenario"));
    }
    List<Map<String, @Nullable Object>> positions = new ArrayList<>();
    for (Rows own : rows.groups("portfolio", "currency", "instrument_id")) {
      double[] pnl = new double[places.size()];
      own.all()
          .forEach(
              row ->
                  pnl[Objects.requireNonNull(places.get(row.get("scenario")))] =
                      Rows.number(row, "pnl"));
      Map<String, @Nullable Object> position =
          own.first(1).select("portfolio", "currency", "instrument_id").all().get(0);
      position.putAll(Map.of("pnl", pnl, "worst", Arrays.stream(pnl).min().orElse(0)));
      positions.add(position);
    }
    parts.add(
        "position_stress",
        asRoomAllows(
                new Rows(positions),
                "worst",
                MOST_STRESS_CELLS / Math.max(LARGEST, places.size()),
                "portfolio",
                "currency")
            .select("portfolio", "currency", "instrument_id", "pnl"));
  }

  private void book() throws IOException {
    addAll(ResultTable.LIMIT_USAGE, ResultTable.LEVERAGE);
    addPortfolios(ResultTable.EXPOSURES, ResultTable.BUCKET_EXPOSURES);
    Rows positions = source.ofPositions(ResultTable.EXPOSURES, date);
    parts.json.put("positions", positions.all().size());
    parts.add(
        "positions",
        asRoomAllows(positions, "market_value", MOST_POSITIONS, "portfolio", "currency")
            .select(
                "portfolio",
                "currency",
                "instrument_id",
                "quantity",
                "issuer",
                "stock_id",
                "market_value",
                "delta_amount",
                "gamma_amount",
                "vega",
                "rho",
                "cs01",
                "theta"));
    parts.add(
        "var_groups",
        largest(
            source.all(ResultTable.VAR_GROUPS, date),
            "component_es",
            "value",
            LARGEST,
            ArrayUtils.add(OF_ONE_VAR, "tag")));
    parts.add(
        "jump_to_default",
        largest(
            source.read(
                ResultTable.JUMP_TO_DEFAULT, date, false, row -> row.<Double>getAs("pnl") < 0),
            "pnl",
            "issuer",
            LARGEST,
            "portfolio",
            "currency"));
  }

  private void changes() throws IOException {
    addAll(ResultTable.VAR_CHANGE);
    addPortfolios(ResultTable.DAILY_PNL);
    parts.add(
        "daily_positions",
        largest(
            source
                .ofPositions(ResultTable.DAILY_PNL, date)
                .select("portfolio", "currency", "instrument_id", "actual_pnl"),
            "actual_pnl",
            "instrument_id",
            LARGEST,
            "portfolio",
            "currency"));
    Rows moved = source.ofPositions(ResultTable.VAR_CHANGE_PARTS, date);
    moved
        .all()
        .forEach(
            row ->
                row.put(
                    "change",
                    Rows.number(row, "component_es") - Rows.number(row, "previous_component_es")));
    parts.add(
        "var_change_parts",
        largest(
            moved.select("portfolio", "currency", "method", "instrument_id", "change"),
            "change",
            "instrument_id",
            LARGEST,
            "portfolio",
            "currency",
            "method"));
    parts.add(
        "restatements",
        source
            .all(ResultTable.RESTATEMENTS, date)
            .sorted(Rows.largestFirst("revision"))
            .first(2_000));
  }

  private void liquidity() throws IOException {
    addAll(ResultTable.LIQUIDITY_PROFILE, ResultTable.LIQUIDITY_VAR);
    parts.add(
        "slowest",
        largest(
            source
                .ofPositions(ResultTable.LIQUIDATION, date)
                .where(row -> Rows.number(row, "days") > 0),
            "days",
            "instrument_id",
            LARGEST,
            "portfolio",
            "currency"));
  }

  private void hedges() throws IOException {
    addAll(ResultTable.HEDGE_TRADES, ResultTable.WHAT_IF);
    parts.add(
        "hedge_ratios",
        largest(
                source
                    .all(ResultTable.HEDGE_RATIOS, date)
                    .select("portfolio", "stock_id", "shares_held", "shares_to_trade"),
                "shares_to_trade",
                "stock_id",
                MOST_POSITIONS,
                "portfolio")
            .sorted(Rows.largestFirst("rank").reversed())
            .first(MOST_POSITIONS));
  }
}
