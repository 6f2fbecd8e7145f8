package dev.tenkan.internal.jobs.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenkan.internal.jobs.result.ResultTable;
import dev.tenkan.internal.jobs.result.StoredTables;
import java.io.IOException;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the page shows. */
final class ReportData {
  private static final int PAST_DATES = 250;
  private static final int MOST_FORECASTS = 20_000;
  private static final int BOUNDARY_POINTS = 500;

  private static final Map<String, List<ResultTable>> STUDY_TABLES =
      Map.of(
          "vol-study",
              List.of(
                  ResultTable.VOL_SUMMARY,
                  ResultTable.VOL_LEVELS,
                  ResultTable.OPTION_VOLS,
                  ResultTable.VOL_ISSUES,
                  ResultTable.VOL_ATTRIBUTION),
          "dilution-study", List.of(ResultTable.DILUTION_SUMMARY),
          "liquidity-study",
              List.of(
                  ResultTable.LIQUIDITY_GAPS,
                  ResultTable.LIQUIDITY_SAMPLE,
                  ResultTable.SPREAD_DISTRIBUTION,
                  ResultTable.LIQUIDITY_CHECKS),
          "firm-value", List.of(ResultTable.FIRM_VALUE_BONDS));

  private final StoredTables tables;
  private final ReportSource source;
  private final LocalDate date;
  private final ReportTables parts;

  private ReportData(StoredTables tables, LocalDate date, Consumer<String> warnings) {
    this.tables = tables;
    source = new ReportSource(tables);
    this.date = date;
    parts = new ReportTables(warnings);
  }

  static ObjectNode of(StoredTables tables, LocalDate date, Consumer<String> warnings) {
    ReportData data = new ReportData(tables, date, warnings);
    ReportTables parts = data.parts;
    parts.attempt("runs and problems", data::trust);
    new BookData(data.source, date, parts).add();
    parts.attempt(
        "the previous run",
        () ->
            parts.add(
                "previous",
                data.source.ofPortfolios(
                    ResultTable.VAR, tables.dates(ResultTable.VAR).lower(date))));

    parts.attempt("the history of VaR", data::history);
    parts.attempt("the backtest", data::backtest);
    parts.attempt("the regressions", data::regressions);
    parts.attempt("spread_split", () -> data.spreads(data.source.last(ResultTable.SPREAD_SPLIT)));
    parts.attempt("firm_value", data::firmValue);
    return parts.json.put("date", date.toString());
  }

  /** What one study has just written. */
  static ObjectNode ofStudy(
      String job, StoredTables tables, LocalDate date, Consumer<String> warnings)
      throws IOException {
    ReportData data = new ReportData(tables, date, warnings);
    new ProblemData(data.source, date, data.parts).add(Set.of(job));
    data.regressions(job, date);
    for (ResultTable table : STUDY_TABLES.getOrDefault(job, List.of())) {
      data.parts.add(table.toString(), data.source.all(table, date));
    }
    if (job.equals("liquidity-study")) {
      data.spreads(date);
      data.parts.add(
          "spread_parts",
          data.source.read(
              ResultTable.SPREAD_SPLIT,
              date,
              false,
              row -> row.getAs("bond_id") == null && row.getAs("quarter") == null));
    } else if (job.equals("firm-value")) {
      data.parts.attempt("firm_value", data::firmValue);
    }
    return data.parts.json.put("date", date.toString()).put("study", job);
  }

  private void spreads(@Nullable LocalDate asOf) throws IOException {
    parts.add(
        "spread_split",
        source.read(
            ResultTable.SPREAD_SPLIT,
            asOf,
            false,
            row -> row.getAs("bond_id") == null && row.getAs("quarter") != null));
  }

  /** A job whose tables have all been replaced since has problems that no longer apply. */
  private void trust() throws IOException {
    Set<String> jobs = new HashSet<>();
    for (ResultTable table : List.of(ResultTable.PRICES, ResultTable.VAR, ResultTable.STRESS)) {
      tables.writerOf(table, date).ifPresent(run -> jobs.add(run.job()));
    }
    new ProblemData(source, date, parts).add(jobs);
  }

  private void history() throws IOException {
    int room = MOST_FORECASTS;
    for (LocalDate past :
        tables.dates(ResultTable.VAR).headSet(date, false).descendingSet().stream()
            .limit(PAST_DATES)
            .toList()) {
      Rows rows =
          Rows.read(tables, ResultTable.VAR, past, true, row -> "all".equals(row.getAs("factor")))
              .select(
                  "as_of", "portfolio", "currency", "method", "confidence", "horizon_days", "var");
      room -= rows.all().size();
      if (room < 0) {
        return;
      }
      parts.add("var_history", rows);
    }
  }

  private void backtest() throws IOException {
    LocalDate asOf = source.last(ResultTable.BACKTEST_SUMMARY);
    parts.add("backtest_summary", source.all(ResultTable.BACKTEST_SUMMARY, asOf));
    parts.add(
        "backtest_days",
        source
            .all(ResultTable.BACKTEST_DAYS, asOf)
            .select("date", "portfolio", "currency", "method", "var", "pnl", "exception")
            .sorted(Rows.byText("date").reversed())
            .first(MOST_FORECASTS));
    addRun("backtest", asOf);
  }

  private void regressions() throws IOException {
    for (Map.Entry<String, LocalDate> last :
        tables.latestByJob(ResultTable.COEFFICIENTS).entrySet()) {
      regressions(last.getKey(), last.getValue());
    }
  }

  private void regressions(String job, LocalDate asOf) throws IOException {
    for (ResultTable table : List.of(ResultTable.COEFFICIENTS, ResultTable.FIT)) {
      parts.add(
          table.toString(),
          source.read(
              table,
              asOf,
              false,
              row -> job.equals(row.getAs("job")) && row.getAs("group") == null));
    }
    addRun(job, asOf);
  }

  private void addRun(String job, @Nullable LocalDate asOf) throws IOException {
    parts.add(
        "other_runs",
        source
            .read(ResultTable.RUNS, asOf, false, row -> job.equals(row.getAs("job")))
            .select("job", "as_of", "settings", "inputs"));
  }

  private void firmValue() throws IOException {
    for (ResultTable table : List.of(ResultTable.FIRM_VALUE, ResultTable.FIRM_VALUE_SWEEPS)) {
      parts.add(table.toString(), source.all(table, source.last(table)));
    }
    Rows steps =
        source.all(
            ResultTable.FIRM_VALUE_BOUNDARIES, source.last(ResultTable.FIRM_VALUE_BOUNDARIES));
    double end =
        1 + steps.all().stream().mapToDouble(row -> Rows.number(row, "step")).max().orElse(0);
    steps
        .all()
        .forEach(row -> row.put("point", (int) (BOUNDARY_POINTS * Rows.number(row, "step") / end)));
    for (Rows point : steps.groups("variant", "point")) {
      Rows lowest = point.first(1).select("variant", "point");
      new TreeMap<>(
              Map.of(
                  "years", "years", "conversion", "conversion_boundary", "call", "call_boundary"))
          .forEach(
              (name, column) ->
                  lowest
                      .all()
                      .get(0)
                      .put(
                          name,
                          point.where(row -> row.get(column) != null).all().stream()
                              .mapToDouble(row -> Rows.number(row, column))
                              .min()
                              .orElse(Double.NaN)));
      parts.add("firm_value_boundaries", lowest);
    }
  }
}
