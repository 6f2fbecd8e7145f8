package dev.tenkan.internal.jobs.book;

import dev.tenkan.internal.book.PortfolioTree;
import dev.tenkan.internal.jobs.config.Settings;
import dev.tenkan.internal.jobs.io.table.Column;
import dev.tenkan.internal.jobs.io.table.InputRow;
import dev.tenkan.internal.jobs.result.MemoryTables;
import dev.tenkan.internal.jobs.result.ProblemRow;
import dev.tenkan.internal.jobs.result.Publication;
import dev.tenkan.internal.jobs.result.ResultRow;
import dev.tenkan.internal.jobs.result.ResultTable;
import dev.tenkan.internal.jobs.result.Revisions;
import dev.tenkan.internal.jobs.result.RowCodec;
import dev.tenkan.internal.jobs.result.RunRow;
import dev.tenkan.internal.jobs.result.StoredTables;
import dev.tenkan.internal.jobs.run.Job;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.risk.VarSettings;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.commons.collections4.ListUtils;
import org.apache.commons.io.function.Uncheck;
import org.apache.spark.sql.Row;

/**
 * The figures of some portfolios, read from the tables of their date. So a limit cannot disagree
 * with the table that it is measured on.
 */
final class BookFigures {
  /** Where the tables are. */
  private interface Source {
    void forEach(ResultTable table, boolean ofPortfolios, Consumer<Row> action) throws IOException;
  }

  final VarSettings var;
  private final Predicate<ResultTable> isThere;
  private final Source source;
  private final Function<ResultTable, List<Problem>> problems;
  private final Set<String> portfolios = new HashSet<>();

  /** Those whose positions are wanted too. */
  private final Set<String> byGroup = new HashSet<>();

  private final Map<ResultTable, Map<String, List<Row>>> read = new EnumMap<>(ResultTable.class);

  private BookFigures(
      VarSettings var,
      Predicate<ResultTable> isThere,
      Source source,
      Function<ResultTable, List<Problem>> problems) {
    this.var = var;
    this.isThere = isThere;
    this.source = source;
    this.problems = problems;
  }

  /**
   * As a run will leave them. A table that it does not write has the problems and settings of the
   * run that did.
   */
  static BookFigures published(Job job, Publication publication, LocalDate date)
      throws IOException {
    StoredTables tables = publication.tables();
    Map<ResultTable, List<Problem>> earlier = new EnumMap<>(ResultTable.class);
    VarSettings settings = job.settings().var();
    for (ResultTable table : List.of(ResultTable.VAR, ResultTable.STRESS)) {
      RunRow run =
          publication.written().contains(table.toString())
              ? null
              : tables.writerOf(table, date).orElse(null);
      if (run != null) {
        List<Problem> problems = new ArrayList<>();
        new Revisions(job.stored(), date)
            .forEach(
                ResultTable.PROBLEMS,
                run,
                row -> problems.add(RowCodec.decode(row, ProblemRow.class).problem()));
        earlier.put(table, problems);
        settings = table == ResultTable.VAR ? Settings.recorded(run.settings()).var() : settings;
      }
    }
    return new BookFigures(
        settings,
        table -> Uncheck.get(() -> tables.has(table, date)),
        (table, ofPortfolios, action) -> tables.forEach(table, date, ofPortfolios, action),
        table -> Objects.requireNonNullElseGet(earlier.get(table), job::problems));
  }

  /** Those of a book that differs by some trades, whose problems add to these. */
  BookFigures replacedBy(Job job, MemoryTables tables) {
    return new BookFigures(
        job.settings().var(),
        tables::has,
        (table, ofPortfolios, action) ->
            tables.rows(table).stream()
                .filter(row -> !ofPortfolios || row.getAs("instrument_id") == null)
                .forEach(action),
        table -> ListUtils.union(problemsOf(table), job.problems()));
  }

  /** Names the limits that will be measured, before any figure is asked for. */
  BookFigures of(List<InputRow> limits, PortfolioTree tree) {
    for (InputRow row : limits) {
      portfolios.add(row.entity());
      tree.of(row.entity()).map(PortfolioTree.Entry::reference).ifPresent(portfolios::add);
      if (row.has(Column.TAG)) {
        byGroup.add(row.entity());
      }
    }
    return this;
  }

  boolean has(ResultTable table) {
    return isThere.test(table);
  }

  int horizonOf(InputRow limit) {
    return (int) limit.number(Column.HORIZON_DAYS, var.horizonDays());
  }

  /** Of the run that made a table. */
  List<Problem> problemsOf(ResultTable table) {
    return problems.apply(table);
  }

  <R extends ResultRow> List<R> of(String portfolio, Class<R> type) {
    return read
        .computeIfAbsent(ResultTable.of(type), table -> Uncheck.get(() -> read(table)))
        .getOrDefault(portfolio, List.of())
        .stream()
        .map(row -> RowCodec.decode(row, type))
        .toList();
  }

  private Map<String, List<Row>> read(ResultTable table) throws IOException {
    boolean isOfPortfolios =
        table == ResultTable.VAR || (table == ResultTable.STRESS && byGroup.isEmpty());
    Set<String> wanted = table == ResultTable.VAR_GROUPS ? byGroup : portfolios;
    Map<String, List<Row>> rows = new HashMap<>();
    if (has(table)) {
      source.forEach(
          table,
          isOfPortfolios,
          row -> {
            String portfolio = row.getAs("portfolio");
            if (wanted.contains(portfolio)
                && (table != ResultTable.STRESS
                    || row.getAs("instrument_id") == null
                    || byGroup.contains(portfolio))) {
              rows.computeIfAbsent(portfolio, key -> new ArrayList<>()).add(row);
            }
          });
    }
    return rows;
  }
}
