package dev.tenkan.jobs.report;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.min;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenkan.jobs.result.ResultTable;
import dev.tenkan.jobs.result.StoredTables;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/** What the page shows. Positions and scenarios are boiled down before they reach the driver. */
final class ReportData {
  private static final String OF_PORTFOLIO = "instrument_id IS NULL";
  private static final int CONTRIBUTORS = 10;
  private static final int PAST_DATES = 250;
  private static final int MOST_POSITIONS = 30_000;
  private static final int WORST_SCENARIOS = 5;
  private static final int PROBLEMS_OF_A_KIND = 200;
  private static final int MOST_FORECASTS = 50_000;
  private static final int BOUNDARY_POINTS = 500;

  private final StoredTables tables;
  private final LocalDate date;
  private final ReportTables parts;

  private ReportData(StoredTables tables, LocalDate date, Consumer<String> warnings) {
    this.tables = tables;
    this.date = date;
    parts = new ReportTables(warnings);
  }

  static ObjectNode of(StoredTables tables, LocalDate date, Consumer<String> warnings) {
    ReportData data = new ReportData(tables, date, warnings);
    ReportTables parts = data.parts;
    parts.attempt("runs and problems", data::trust);
    parts.attempt(
        "prices",
        () -> data.today(ResultTable.PRICES).ifPresent(rows -> parts.add("prices", rows)));
    parts.attempt("var", data::risk);
    parts.attempt("the previous run", data::previousRisk);
    parts.attempt("stress", data::stress);
    parts.attempt("the book", data::book);
    parts.attempt("the history of VaR", data::history);
    parts.attempt("the backtest", data::backtest);
    parts.attempt("the regressions", data::regressions);
    parts.attempt("spread_split", data::spreadSplit);
    parts.attempt("firm_value", data::firmValue);
    return parts.json.put("date", date.toString());
  }

  private Optional<Dataset<Row>> today(ResultTable table) throws IOException {
    return tables.dates(table).contains(date)
        ? Optional.of(tables.rows(table, date).coalesce(1))
        : Optional.empty();
  }

  private Optional<Dataset<Row>> latest(ResultTable table) throws IOException {
    NavigableSet<LocalDate> dates = tables.dates(table);
    return dates.isEmpty() ? Optional.empty() : Optional.of(dated(table, dates.last()));
  }

  private Dataset<Row> dated(ResultTable table, LocalDate asOf) throws IOException {
    return tables.rows(table, asOf).coalesce(1).withColumn("as_of", lit(asOf));
  }

  /** A job whose tables have all been replaced since has problems that no longer apply. */
  private void trust() throws IOException {
    if (!tables.dates(ResultTable.RUNS).contains(date)) {
      return;
    }
    Dataset<Row> all = tables.rows(ResultTable.RUNS, date);
    List<Row> runs = all.collectAsList();
    List<Row> writers =
        Stream.of(ResultTable.PRICES, ResultTable.VAR, ResultTable.STRESS)
            .flatMap(
                table ->
                    runs.stream()
                        .filter(
                            run -> run.<String>getAs("row_counts").contains("\"" + table + "\""))
                        .max(Comparator.comparing(ReportData::end))
                        .stream())
            .distinct()
            .toList();
    parts.add("runs", List.of(all.columns()), writers);
    parts.add(
        "problems",
        tables
            .rows(ResultTable.PROBLEMS, date)
            .coalesce(1)
            .where(col("job").isin(writers.stream().map(run -> run.getAs("job")).toArray()))
            .drop("job")
            .distinct()
            .join(stakes(), new String[] {"id"}, "left")
            .selectExpr(
                "*",
                "count(*) OVER (PARTITION BY severity, code) AS of_kind",
                "row_number() OVER (PARTITION BY severity, code ORDER BY stake DESC, id, file, line, message) AS rank",
                "row_number() OVER (PARTITION BY severity, code, id ORDER BY message) AS repeat")
            .selectExpr(
                "*",
                "sum(IF(repeat = 1, stake, 0)) OVER (PARTITION BY severity, code) AS stake_of_kind")
            .drop("repeat")
            .where(col("rank").leq(PROBLEMS_OF_A_KIND)));
  }

  /** By instrument, the largest amount that any portfolio has in it. */
  private Dataset<Row> stakes() throws IOException {
    return today(ResultTable.EXPOSURES)
        .orElseGet(() -> tables.none(ResultTable.EXPOSURES))
        .selectExpr(
            "coalesce(instrument_id, portfolio) AS id",
            "greatest(abs(market_value), abs(delta_amount)) AS stake")
        .groupBy("id")
        .agg(functions.max("stake").as("stake"));
  }

  private void book() throws IOException {
    for (ResultTable table : List.of(ResultTable.LIMIT_USAGE, ResultTable.VAR_CHANGE)) {
      today(table).ifPresent(rows -> parts.add(table.toString(), rows));
    }
    today(ResultTable.EXPOSURES)
        .ifPresent(rows -> parts.add("exposures", rows.where(OF_PORTFOLIO)));
    today(ResultTable.VAR_GROUPS)
        .ifPresent(
            rows ->
                parts.add(
                    "var_groups",
                    largest(
                        rows,
                        "portfolio, currency, method, confidence, horizon_days, tag",
                        "abs(component_es) DESC, value")));
    today(ResultTable.JUMP_TO_DEFAULT)
        .ifPresent(
            rows ->
                parts.add("jump_to_default", largest(rows, "portfolio, currency", "pnl, issuer")));
  }

  private static Dataset<Row> largest(Dataset<Row> rows, String within, String order) {
    return rows.selectExpr(
            "*", "row_number() OVER (PARTITION BY " + within + " ORDER BY " + order + ") AS rank")
        .where(col("rank").leq(CONTRIBUTORS));
  }

  private void history() throws IOException {
    List<LocalDate> dates =
        tables.dates(ResultTable.VAR).headSet(date, false).descendingSet().stream()
            .limit(PAST_DATES)
            .toList();
    if (!dates.isEmpty()) {
      parts.add(
          "var_history",
          tables
              .rows(ResultTable.VAR, dates)
              .where(OF_PORTFOLIO + " AND factor = 'all'")
              .select(
                  "as_of", "portfolio", "currency", "method", "confidence", "horizon_days", "var")
              .orderBy(col("as_of").desc())
              .limit(MOST_FORECASTS));
    }
  }

  private static Instant end(Row run) {
    return Instant.parse(run.getAs("started_at"))
        .plusMillis(Math.round(1000 * run.<Double>getAs("seconds")));
  }

  private void risk() throws IOException {
    today(ResultTable.VAR)
        .ifPresent(
            rows -> {
              parts.add("var", rows.where(OF_PORTFOLIO));
              // The page has room for so many positions in all, each portfolio's largest first.
              parts.add(
                  "contributors",
                  rows.where("instrument_id IS NOT NULL AND factor = 'all'")
                      .selectExpr(
                          "portfolio",
                          "currency",
                          "method",
                          "confidence",
                          "horizon_days",
                          "instrument_id",
                          "market_value",
                          "var",
                          "component_es",
                          "row_number() OVER (PARTITION BY portfolio, currency, method, confidence, horizon_days ORDER BY abs(component_es) DESC, instrument_id) AS rank")
                      .orderBy("rank")
                      .limit(MOST_POSITIONS));
            });
    today(ResultTable.WORST_SCENARIOS)
        .ifPresent(
            rows ->
                parts.add(
                    "worst_scenarios",
                    rows.where(col("rank").leq(WORST_SCENARIOS)).drop("start_date")));
    today(ResultTable.PNL_VECTORS)
        .ifPresent(
            rows ->
                parts.add(
                    "distributions",
                    Histogram.COLUMNS,
                    rows.where(OF_PORTFOLIO).toJavaRDD().map(Histogram::of).collect()));
  }

  private void previousRisk() throws IOException {
    LocalDate previous = tables.dates(ResultTable.VAR).lower(date);
    if (previous != null) {
      parts.add("previous", dated(ResultTable.VAR, previous).where(OF_PORTFOLIO));
    }
  }

  private void stress() throws IOException {
    for (ResultTable table : List.of(ResultTable.STRESS, ResultTable.STRESS_GRID)) {
      today(table).ifPresent(rows -> parts.add(table.toString(), rows.where(OF_PORTFOLIO)));
    }
  }

  private void backtest() throws IOException {
    Optional<Dataset<Row>> summary = latest(ResultTable.BACKTEST_SUMMARY);
    if (summary.isPresent()) {
      parts.add("backtest_summary", summary.get());
      LocalDate asOf = tables.dates(ResultTable.BACKTEST_SUMMARY).last();
      parts.add(
          "backtest_days",
          dated(ResultTable.BACKTEST_DAYS, asOf)
              .select("date", "portfolio", "currency", "method", "var", "pnl", "exception")
              .orderBy(col("date").desc())
              .limit(MOST_FORECASTS));
      addRun("backtest", asOf);
    }
  }

  private void regressions() throws IOException {
    for (Map.Entry<String, LocalDate> last :
        tables.latestByJob(ResultTable.COEFFICIENTS).entrySet()) {
      for (ResultTable table : List.of(ResultTable.COEFFICIENTS, ResultTable.FIT)) {
        parts.add(
            table.toString(),
            dated(table, last.getValue())
                .where(col("job").equalTo(last.getKey()).and(col("group").isNull())));
      }
      addRun(last.getKey(), last.getValue());
    }
  }

  private void addRun(String job, LocalDate asOf) throws IOException {
    parts.add(
        "other_runs",
        dated(ResultTable.RUNS, asOf)
            .where(col("job").equalTo(job))
            .select("job", "as_of", "settings", "inputs"));
  }

  private void spreadSplit() throws IOException {
    latest(ResultTable.SPREAD_SPLIT)
        .ifPresent(
            rows ->
                parts.add("spread_split", rows.where("bond_id IS NULL AND quarter IS NOT NULL")));
  }

  private void firmValue() throws IOException {
    for (ResultTable table : List.of(ResultTable.FIRM_VALUE, ResultTable.FIRM_VALUE_SWEEPS)) {
      latest(table).ifPresent(rows -> parts.add(table.toString(), rows));
    }
    latest(ResultTable.FIRM_VALUE_BOUNDARIES)
        .ifPresent(
            rows ->
                parts.add(
                    "firm_value_boundaries",
                    rows.withColumn(
                            "point",
                            expr("floor(" + BOUNDARY_POINTS + " * step / (1 + max(step) OVER ()))"))
                        .groupBy("variant", "point")
                        .agg(
                            min("years").as("years"),
                            min("conversion_boundary").as("conversion"),
                            min("call_boundary").as("call"))));
  }
}
