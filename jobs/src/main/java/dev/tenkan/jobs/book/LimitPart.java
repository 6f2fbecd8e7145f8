package dev.tenkan.jobs.book;

import dev.tenkan.Internal;
import dev.tenkan.book.PortfolioTree;
import dev.tenkan.jobs.console.TextTable;
import dev.tenkan.jobs.console.TextTable.Cell;
import dev.tenkan.jobs.io.table.DateRange;
import dev.tenkan.jobs.io.table.InputTable;
import dev.tenkan.jobs.io.table.LoadedTable;
import dev.tenkan.jobs.load.LoadedMarket;
import dev.tenkan.jobs.price.Marked;
import dev.tenkan.jobs.price.RiskRun;
import dev.tenkan.jobs.result.LimitUsageRow;
import dev.tenkan.jobs.result.Publication;
import dev.tenkan.jobs.result.ResultTable;
import dev.tenkan.jobs.run.Job;
import dev.tenkan.problem.Names;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;

/** The table {@code limit_usage}, from the figures of the parts before it. */
@Internal
public final class LimitPart implements RiskRun.Part {
  private final Job job;
  private final LoadedMarket market;
  private final LoadedTable limits;

  public LimitPart(Job job, LoadedMarket market) throws IOException {
    this.job = job;
    this.market = market;
    limits = LoadedTable.of(job.openData().scan(InputTable.LIMITS, DateRange.ALL), 1);
    limits.problems().forEach(job::report);
    job.record().readFor("limits", List.of(limits));
  }

  @Override
  public boolean leads() {
    return true;
  }

  @Override
  public String stage(JavaRDD<Marked> instruments, Publication publication) throws IOException {
    PortfolioTree tree = market.book().tree(market.date());
    List<LimitUsageRow> rows =
        limits.collect().values().stream()
            .flatMap(group -> group.rows().stream())
            .map(
                row ->
                    new LimitCheck(row, job.figures(), tree, job.settings().var())
                        .usage(job::report))
            .toList();
    // An empty table takes the place of an earlier run's breaches.
    if (!rows.isEmpty() || job.stored().dates(ResultTable.LIMIT_USAGE).contains(market.date())) {
      publication.stage(LimitUsageRow.class, rows);
    }
    return rows.isEmpty() ? "" : text(rows);
  }

  private static String text(List<LimitUsageRow> rows) {
    List<LimitUsageRow> urgent =
        rows.stream()
            .filter(row -> !Objects.equals(row.breached(), false) || row.unvalued() > 0)
            .sorted(Comparator.comparingDouble(row -> -row.usagePct()))
            .toList();
    TextTable table =
        new TextTable(List.of("", "portfolio", "measure", "value", "limit", "usage %", "of"));
    for (LimitUsageRow row : urgent) {
      String format = row.measure().equals("relative_var") ? "%.2f" : "%,.0f";
      table.add(
          List.of(
              Cell.text(
                  row.breached() == null
                      ? "not measured"
                      : row.breached() ? "BREACH" : "incomplete"),
              Cell.text(row.portfolio()),
              Cell.text(row.measure()),
              Cell.number(format, row.value()),
              Cell.number(format, row.limit()),
              Cell.number("%.0f", row.usagePct()),
              Cell.text(
                  row.method() != null
                      ? Names.of(row.method())
                      : row.scenario() != null ? row.scenario() : row.issuer())));
    }
    return "\nLimits: %d of %d breached\n"
            .formatted(
                rows.stream().filter(row -> Objects.equals(row.breached(), true)).count(),
                rows.size())
        + (urgent.isEmpty() ? "" : table.render("  "));
  }
}
