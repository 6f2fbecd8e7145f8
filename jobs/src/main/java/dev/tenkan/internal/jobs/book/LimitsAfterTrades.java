package dev.tenkan.internal.jobs.book;

import dev.tenkan.internal.book.PortfolioTree;
import dev.tenkan.internal.jobs.io.table.Column;
import dev.tenkan.internal.jobs.io.table.DataFolder;
import dev.tenkan.internal.jobs.io.table.DateRange;
import dev.tenkan.internal.jobs.io.table.InputRow;
import dev.tenkan.internal.jobs.io.table.InputTable;
import dev.tenkan.internal.jobs.io.table.LoadedTable;
import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.price.PriceStage;
import dev.tenkan.internal.jobs.price.ValuedBook;
import dev.tenkan.internal.jobs.result.LimitUsageRow;
import dev.tenkan.internal.jobs.result.MemoryTables;
import dev.tenkan.internal.jobs.result.Publication;
import dev.tenkan.internal.jobs.result.ResultTable;
import dev.tenkan.internal.jobs.result.VarRow;
import dev.tenkan.internal.jobs.result.WhatIfLimitRow;
import dev.tenkan.internal.jobs.run.Job;
import dev.tenkan.internal.jobs.stress.StressPart;
import dev.tenkan.internal.jobs.var.VarPart;
import dev.tenkan.internal.problem.Names;
import dev.tenkan.internal.problem.UnusableInputException;
import dev.tenkan.internal.risk.Holdings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import org.apache.spark.storage.StorageLevel;

/**
 * The table {@code what_if_limits}. The portfolios that trade and have limits go through as much of
 * a night as those need.
 */
public final class LimitsAfterTrades {
  private LimitsAfterTrades() {}

  /** As {@link WhatIfRun.Limits}. */
  public static String stage(
      Job job,
      Holdings trades,
      List<VarRow> risks,
      IOSupplier<LoadedMarket> loading,
      Publication publication)
      throws IOException {
    List<InputRow> limits = limitsOf(job, trades.portfolios());
    if (limits.isEmpty()) {
      return "";
    }
    LoadedMarket market = loading.get();
    PortfolioTree tree = market.book().tree(market.date());
    Set<String> portfolios =
        limits.stream()
            .flatMap(
                row ->
                    Stream.concat(
                        Stream.of(row.entity()),
                        tree.of(row.entity()).map(PortfolioTree.Entry::reference).stream()))
            .collect(Collectors.toSet());
    job.progress("Measuring %d limits with these trades".formatted(limits.size()));
    // The stored run has reported what is wrong with the book itself.
    Job quiet = job.with(job.settings().with(job.settings().var().withoutBreakdown()), null);
    ValuedBook before =
        new ValuedBook(
            quiet,
            market,
            PriceStage.run(
                    job.instruments(market, market.holdings().byInstrument().keySet()).models(),
                    market,
                    job.settings().wantedKernel(),
                    StorageLevel.MEMORY_AND_DISK_SER(),
                    quiet::report)
                .instruments());
    ValuedBook after = before.holding(market.holdings().plus(trades).of(portfolios));
    LimitPart part = new LimitPart(quiet, market);
    BookFigures stored = BookFigures.published(quiet, publication, market.date());
    List<List<LimitUsageRow>> then = part.usage(limits, before, stored, ignored -> {});
    List<List<LimitUsageRow>> now =
        part.usage(
            limits, after, stored.replacedBy(quiet, tables(after, limits, risks)), job::report);
    List<WhatIfLimitRow> rows = new ArrayList<>();
    for (int i = 0; i < limits.size(); i++) {
      List<LimitUsageRow> earlier = then.get(i);
      now.get(i)
          .forEach(
              row ->
                  rows.add(
                      WhatIfLimitRow.of(
                          row,
                          earlier.stream()
                              .filter(one -> Objects.equals(one.tagValue(), row.tagValue()))
                              .mapToDouble(LimitUsageRow::value)
                              .max()
                              .orElse(0))));
    }
    publication.stage(WhatIfLimitRow.class, rows);
    return LimitPart.text(now.stream().flatMap(List::stream).toList()) + "\n";
  }

  /**
   * A what-if that reprices nothing does without its input, and says so itself where that is gone.
   */
  private static List<InputRow> limitsOf(Job job, Set<String> portfolios) throws IOException {
    DataFolder data;
    try {
      data = job.openData();
    } catch (UnusableInputException e) {
      return List.of();
    }
    return LoadedTable.of(data.scan(InputTable.LIMITS, DateRange.ALL), 1)
        .collect()
        .values()
        .stream()
        .filter(group -> portfolios.contains(group.entity()))
        .flatMap(group -> group.rows().stream())
        .toList();
  }

  private static MemoryTables tables(ValuedBook book, List<InputRow> limits, List<VarRow> risks)
      throws IOException {
    Set<ResultTable> needed = new HashSet<>();
    for (InputRow row : limits) {
      Names.parse(LimitMeasure.class, Objects.toString(row.text(Column.MEASURE), ""))
          .map(LimitMeasure::table)
          .map(
              table ->
                  table == ResultTable.VAR && row.has(Column.TAG) ? ResultTable.VAR_GROUPS : table)
          .ifPresent(needed::add);
    }
    MemoryTables tables = new MemoryTables(book.context().spark());
    new ExposurePart(book.context(), book.market()).compute(book, tables);
    // Only these need each position's P&L again.
    if (needed.contains(ResultTable.VAR_GROUPS) || needed.contains(ResultTable.LIQUIDITY_VAR)) {
      new VarPart(book.context(), book.market(), book.sampled()).compute(book, tables);
    } else {
      tables.stage(VarRow.class, risks);
    }
    if (needed.contains(ResultTable.STRESS) || needed.contains(ResultTable.JUMP_TO_DEFAULT)) {
      new StressPart(book.context(), book.market()).compute(book, tables);
    }
    if (needed.contains(ResultTable.LIQUIDATION) || needed.contains(ResultTable.LIQUIDITY_VAR)) {
      new LiquidationPart(book.context(), book.market()).compute(book, tables);
    }
    return tables;
  }
}
