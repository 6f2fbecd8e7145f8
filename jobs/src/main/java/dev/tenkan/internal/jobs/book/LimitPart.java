package dev.tenkan.internal.jobs.book;

import dev.tenkan.internal.book.TreeChecks;
import dev.tenkan.internal.jobs.console.TextTable;
import dev.tenkan.internal.jobs.console.TextTable.Cell;
import dev.tenkan.internal.jobs.io.table.DateRange;
import dev.tenkan.internal.jobs.io.table.InputRow;
import dev.tenkan.internal.jobs.io.table.InputTable;
import dev.tenkan.internal.jobs.io.table.LoadedTable;
import dev.tenkan.internal.jobs.io.table.RowGroup;
import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.load.PositionRows;
import dev.tenkan.internal.jobs.price.RiskRun;
import dev.tenkan.internal.jobs.price.ValuedBook;
import dev.tenkan.internal.jobs.result.LimitUsageRow;
import dev.tenkan.internal.jobs.result.Publication;
import dev.tenkan.internal.jobs.result.ResultTable;
import dev.tenkan.internal.jobs.run.Job;
import dev.tenkan.internal.problem.Names;
import dev.tenkan.internal.problem.Problem;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The table {@code limit_usage}, from the other tables of its date. */
public final class LimitPart implements RiskRun.Part {
  private final Job job;
  private final LoadedMarket market;
  private final Limits limits;

  /** The rows of {@code limits}, and the parents that neither they nor any other row name. */
  private record Limits(List<InputRow> rows, List<TreeChecks.Gap> strayParents) {}

  public LimitPart(Job job, LoadedMarket market) throws IOException {
    this.job = job;
    this.market = market;
    limits = read(job, market);
  }

  /** Reports what is wrong with the limits as they are written, and measures none. */
  public static RiskRun.Part onlyChecking(Job job, LoadedMarket market) throws IOException {
    read(job, market);
    return (instruments, publication) -> "";
  }

  private static Limits read(Job job, LoadedMarket market) throws IOException {
    LoadedTable table = LoadedTable.of(job.openData().scan(InputTable.LIMITS, DateRange.ALL), 1);
    table.problems().forEach(job::report);
    job.record().readFor("limits", List.of(table));
    Map<String, RowGroup> byPortfolio = table.collect();
    List<TreeChecks.Gap> strays =
        new TreeChecks(
                market.book().tree(market.date()),
                PositionRows.holdings(market.table(InputTable.POSITIONS).collect()))
            .strayParents(byPortfolio.keySet());
    strays.forEach(gap -> job.report(gap.problem()));
    return new Limits(
        byPortfolio.values().stream().flatMap(group -> group.rows().stream()).toList(), strays);
  }

  @Override
  public boolean leads() {
    return true;
  }

  @Override
  public String stage(ValuedBook book, Publication publication) throws IOException {
    List<LimitUsageRow> rows =
        limits.rows.isEmpty()
            ? List.of()
            : usage(
                    limits.rows,
                    book,
                    BookFigures.published(job, publication, market.date()),
                    job::report)
                .stream()
                .flatMap(List::stream)
                .toList();
    // An empty table takes the place of an earlier run's breaches.
    if (!rows.isEmpty() || job.stored().has(ResultTable.LIMIT_USAGE, market.date())) {
      publication.stage(LimitUsageRow.class, rows);
    }
    return rows.isEmpty() ? "" : text(rows);
  }

  /** For each of some limits. */
  List<List<LimitUsageRow>> usage(
      List<InputRow> rows, ValuedBook valued, BookFigures figures, Consumer<Problem> warnings) {
    HeldBook book = new HeldBook(valued, limits.strayParents);
    figures.of(rows, book.tree);
    return rows.stream()
        .map(row -> new LimitCheck(row, figures, book, valued.market(), warnings).usage())
        .toList();
  }

  static String text(List<LimitUsageRow> rows) {
    List<LimitUsageRow> urgent =
        rows.stream()
            .filter(row -> !Objects.equals(row.breached(), false))
            .sorted(Comparator.comparingDouble(row -> -row.usagePct()))
            .toList();
    TextTable<LimitUsageRow> table =
        new TextTable<>(urgent)
            .text(
                "",
                row ->
                    row.breached() != null
                        ? "BREACH"
                        : Double.isNaN(row.value()) ? "not measured" : "incomplete")
            .text("portfolio", LimitUsageRow::portfolio)
            .text("measure", LimitUsageRow::measure)
            .column("value", row -> amount(row, row.value()))
            .column("limit", row -> amount(row, row.limit()))
            .number("usage %", "%.0f", LimitUsageRow::usagePct)
            .text("of", LimitPart::subject);
    long breached = rows.stream().filter(row -> Objects.equals(row.breached(), true)).count();
    return "\nLimits: %d of %d breached%s\n"
            .formatted(
                breached,
                rows.size(),
                urgent.size() > breached
                    ? ", and " + (urgent.size() - breached) + " not known to be kept"
                    : "")
        + (urgent.isEmpty() ? "" : table.render("  "));
  }

  private static Cell amount(LimitUsageRow row, double amount) {
    return Cell.number(
        Names.parse(LimitMeasure.class, row.measure()).map(LimitMeasure::isMoney).orElse(true)
            ? "%,.0f"
            : "%.2f",
        amount);
  }

  private static String subject(LimitUsageRow row) {
    String method = row.method() == null ? null : Names.of(row.method());
    return Stream.of(row.name(), method, row.scenario(), row.tagValue(), row.issuer())
        .filter(Objects::nonNull)
        .distinct()
        .collect(Collectors.joining(", "));
  }
}
