package dev.tenkan.jobs.backtest;

import dev.tenkan.backtest.Verdict;
import dev.tenkan.jobs.config.VarSettings;
import dev.tenkan.jobs.console.TextTable;
import dev.tenkan.jobs.console.TextTable.Cell;
import dev.tenkan.jobs.console.VarSummary;
import dev.tenkan.jobs.result.Publication;
import dev.tenkan.jobs.result.ResultTable;
import dev.tenkan.jobs.run.Job;
import dev.tenkan.problem.Code;
import dev.tenkan.problem.Names;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;

/** The table {@code backtest_summary}, as rows and for the console. */
final class BacktestSummary {
  private BacktestSummary() {}

  /** Takes the rows of {@code backtest_days}. */
  static String stage(Job job, List<Row> days, Publication publication) throws IOException {
    VarSettings var = job.settings().var();
    boolean overlaps = var.horizonDays() > job.settings().backtestStepDays();
    if (overlaps) {
      job.report(
          Code.DOUBTFUL_STATISTIC.warning(
              null,
              "horizons overlap, so the p-values and zones are invalid; set var.horizon-days = 1, or backtest.step-days = "
                  + var.horizonDays()));
    }
    Map<List<String>, List<Row>> series = new LinkedHashMap<>();
    days.stream()
        .filter(row -> row.getAs("var") != null)
        .sorted(
            Comparator.comparing((Row row) -> String.join("\n", keyOf(row)))
                .thenComparing(row -> row.<LocalDate>getAs("date")))
        .forEach(row -> series.computeIfAbsent(keyOf(row), key -> new ArrayList<>()).add(row));
    List<Row> rows = new ArrayList<>();
    TextTable text =
        new TextTable(
            List.of(
                "portfolio",
                "currency",
                "method",
                "days",
                "exceptions",
                "expected",
                "zone",
                "Kupiec p",
                "Christoffersen p",
                "ES p"));
    series.forEach(
        (key, some) -> {
          Verdict verdict =
              Verdict.of(some.stream().map(BacktestSummary::dayOf).toList(), var.confidence());
          double expected = verdict.days() * (1 - var.confidence());
          rows.add(
              Publication.row(
                  key.get(0),
                  key.get(2),
                  verdict.days(),
                  verdict.exceptions(),
                  verdict.kupiec(),
                  verdict.christoffersen(),
                  Names.of(verdict.zone()),
                  key.get(1),
                  expected,
                  verdict.conditionalCoverage(),
                  verdict.shortfallZ(),
                  verdict.shortfall(),
                  overlaps));
          text.add(cells(key, verdict, expected));
        });
    publication.stage(ResultTable.BACKTEST_SUMMARY, rows);
    return "\nBacktest of VaR, "
        + VarSummary.title(var.confidence(), var.horizonDays())
        + (overlaps ? ". Horizons overlap, so the tests are invalid" : "")
        + "\n"
        + text.render("  ")
        + counts(days)
        + "\n";
  }

  private static Verdict.Day dayOf(Row row) {
    return new Verdict.Day(
        row.<Double>getAs("var"), row.<Double>getAs("es"), row.<Double>getAs("pnl"));
  }

  private static List<Cell> cells(List<String> key, Verdict verdict, double expected) {
    return List.of(
        Cell.text(key.get(0)),
        Cell.text(key.get(1)),
        Cell.text(key.get(2)),
        Cell.number("%d", verdict.days()),
        Cell.number("%d", verdict.exceptions()),
        Cell.number("%.1f", expected),
        Cell.text(Names.of(verdict.zone())),
        Cell.number("%.3f", verdict.kupiec()),
        Cell.number("%.3f", verdict.christoffersen()),
        Cell.number("%.3f", verdict.shortfall()));
  }

  private static List<String> keyOf(Row row) {
    return List.of(row.getAs("portfolio"), row.getAs("currency"), row.getAs("method"));
  }

  /** The counts are the same for every method. */
  private static String counts(List<Row> days) {
    List<Row> once =
        days.stream()
            .filter(row -> row.getAs("method").equals(days.get(0).getAs("method")))
            .toList();
    return Stream.of("positions", "matured", "called", "unquoted", "unvalued")
        .map(
            column ->
                String.format(
                    Locale.ROOT,
                    "%s %,d",
                    column,
                    once.stream().mapToLong(row -> row.<Integer>getAs(column)).sum()))
        .collect(Collectors.joining(", ", "  summed over days: ", "\n"));
  }
}
