package dev.tenkan.internal.jobs.book;

import dev.tenkan.internal.jobs.check.CheckPart;
import dev.tenkan.internal.jobs.config.Settings;
import dev.tenkan.internal.jobs.io.table.GivenTable;
import dev.tenkan.internal.jobs.io.table.InputTable;
import dev.tenkan.internal.jobs.load.Instruments;
import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.load.MarketLoader;
import dev.tenkan.internal.jobs.load.PositionRows;
import dev.tenkan.internal.jobs.price.PriceStage;
import dev.tenkan.internal.jobs.price.RiskRun;
import dev.tenkan.internal.jobs.price.ValuedBook;
import dev.tenkan.internal.jobs.result.HedgeTradeRow;
import dev.tenkan.internal.jobs.result.MemoryTables;
import dev.tenkan.internal.jobs.result.PriceRow;
import dev.tenkan.internal.jobs.result.ProblemRow;
import dev.tenkan.internal.jobs.result.ResultTable;
import dev.tenkan.internal.jobs.result.WhatIfRow;
import dev.tenkan.internal.jobs.run.OpenContext;
import dev.tenkan.internal.jobs.spark.Cached;
import dev.tenkan.internal.jobs.stress.StressPart;
import dev.tenkan.internal.jobs.var.BookScenarios;
import dev.tenkan.internal.jobs.var.HedgeQuestion;
import dev.tenkan.internal.jobs.var.ReverseStressPart;
import dev.tenkan.internal.jobs.var.TradeQuestion;
import dev.tenkan.internal.jobs.var.VarPart;
import dev.tenkan.internal.liquidity.LiquidityState;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.problem.UnusableInputException;
import dev.tenkan.internal.risk.Book;
import dev.tenkan.internal.stress.StressSettings;
import java.io.IOException;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/**
 * One date's book, read and priced once, which answers questions with the parts of a night and
 * publishes nothing. It belongs to one thread.
 */
public final class OpenBook {
  private static final Set<ResultTable> OF_EXPOSURES =
      Set.of(
          ResultTable.EXPOSURES,
          ResultTable.BUCKET_EXPOSURES,
          ResultTable.HEDGE_RATIOS,
          ResultTable.LEVERAGE);
  private static final Set<ResultTable> OF_VAR =
      Set.of(
          ResultTable.VAR,
          ResultTable.PNL_VECTORS,
          ResultTable.VAR_GROUPS,
          ResultTable.WORST_SCENARIOS);
  private static final Set<ResultTable> OF_STRESS =
      Set.of(
          ResultTable.STRESS,
          ResultTable.STRESS_GRID,
          ResultTable.STRESS_LIQUIDITY,
          ResultTable.JUMP_TO_DEFAULT);
  private static final Set<ResultTable> OF_SELLING =
      Set.of(ResultTable.LIQUIDATION, ResultTable.LIQUIDITY_PROFILE, ResultTable.LIQUIDITY_VAR);

  private final OpenContext context;
  private final ValuedBook book;
  private final MemoryTables tables;
  private final Set<Set<ResultTable>> done = new HashSet<>();
  private @Nullable BookScenarios scenarios;

  /** Without positions it has only prices. */
  public OpenBook(OpenContext context) throws IOException {
    this.context = context;
    boolean hasPositions = context.openData().has(InputTable.POSITIONS);
    LoadedMarket market =
        context
            .loader()
            .load(
                context.date(),
                hasPositions ? MarketLoader.Need.HISTORY : MarketLoader.Need.PRICES);
    Instruments instruments = RiskRun.held(context, market, market.holdings());
    context.read(market.tablesRead());
    context.progress(
        "Pricing the %,d bonds of %s".formatted(market.universe().size(), market.date()));
    // As objects, the models remember the history that a question has made them measure.
    PriceStage prices =
        PriceStage.run(
            instruments.models(),
            market,
            context.settings().wantedKernel(),
            StorageLevel.MEMORY_AND_DISK(),
            context::report);
    book = new ValuedBook(context, market, prices.instruments());
    tables = new MemoryTables(context.spark());
    tables.stage(PriceRow.class, prices.rows());
    new CheckPart(context, market).compute(book, tables);
    // So that no later question reads the rules.
    book.hasMargins();
  }

  public LocalDate date() {
    return book.market().date();
  }

  /** Tables that have that one, which is worked out when it is first asked for. */
  public MemoryTables with(ResultTable table) throws IOException {
    if (table == ResultTable.PROBLEMS) {
      tables.stage(
          ProblemRow.class,
          context.problems().stream()
              .map(problem -> ProblemRow.of(problem, context.name()))
              .toList());
    } else if (table != ResultTable.PRICES) {
      Set<ResultTable> group =
          Stream.of(OF_EXPOSURES, OF_VAR, OF_STRESS, OF_SELLING)
              .filter(some -> some.contains(table))
              .findFirst()
              .orElseThrow(
                  () ->
                      new UnusableInputException(
                          "an open book has no table " + table + "; run the job that writes it"));
      if (!done.contains(group)) {
        part(group).compute(held(), tables);
        done.add(group);
      }
    }
    return tables;
  }

  private RiskRun.PurePart part(Set<ResultTable> group) throws IOException {
    if (group.equals(OF_SELLING)) {
      with(ResultTable.VAR);
      with(ResultTable.STRESS);
      return new LiquidationPart(context, book.market());
    }
    return group.equals(OF_VAR)
        ? new VarPart(context, held().market())
        : group.equals(OF_STRESS)
            ? new StressPart(context, book.market())
            : new ExposurePart(context, book.market());
  }

  private ValuedBook held() throws IOException {
    context.openData().require(InputTable.POSITIONS);
    return book;
  }

  /** Takes scenarios with the keys of {@code stress.scenarios}. */
  public List<Row> stress(List<? extends Map<String, ?>> given) throws IOException {
    StressSettings stress = Settings.stressOf(given, context.settings().stress());
    LiquidityState own = book.liquidity();
    try {
      return once(
          ResultTable.STRESS,
          true,
          answer -> new StressPart(context, book.market(), stress).compute(held(), answer));
    } finally {
      book.estimated(own);
    }
  }

  /** Takes rows with the columns of {@code positions}. */
  public List<Row> whatIf(List<? extends Map<String, ?>> trades) throws IOException {
    TradeQuestion question =
        new TradeQuestion(
            PositionRows.holdings(
                GivenTable.of(InputTable.POSITIONS, trades, context.settings().format())
                    .collect()));
    return once(
        ResultTable.WHAT_IF,
        false,
        answer ->
            answer.stage(
                WhatIfRow.class,
                trades.isEmpty() ? List.of() : question.answer(held(), context::problems)));
  }

  public List<Row> hedge(HedgeQuestion question) throws IOException {
    return once(
        ResultTable.HEDGE_TRADES,
        false,
        answer -> answer.stage(HedgeTradeRow.class, question.answer(held(), context::problems)));
  }

  public List<Row> reverseStress(ReverseStressPart question) throws IOException {
    ReverseStressPart.require(question.portfolio(), held().market().holdings().portfolios());
    return once(ResultTable.REVERSE_STRESS, true, answer -> question.compute(book, answer));
  }

  /** Leaves nothing cached. */
  private List<Row> once(ResultTable table, boolean keepsProblems, IOConsumer<MemoryTables> work)
      throws IOException {
    List<Problem> before = context.problems();
    Cached cached = Cached.start();
    try {
      MemoryTables answer = new MemoryTables(context.spark());
      work.accept(answer);
      return answer.rows(table);
    } finally {
      cached.release();
      if (!keepsProblems) {
        context.keepOnly(before);
      }
    }
  }

  /**
   * The P&amp;L in each scenario, by portfolio. One that has several currencies has a column for
   * each, such as "fund USD".
   *
   * @param moves by the name of a factor: a log return for a stock or an exchange rate, and
   *     otherwise a difference
   */
  public Map<String, double[]> revalue(Map<String, double[]> moves) throws IOException {
    if (scenarios == null) {
      scenarios = new BookScenarios(held());
    }
    Map<Book, double[]> pnl = scenarios.pnl(moves);
    Map<String, Long> currencies =
        pnl.keySet().stream()
            .collect(Collectors.groupingBy(Book::portfolio, Collectors.counting()));
    Map<String, double[]> named = new TreeMap<>();
    pnl.forEach(
        (key, own) ->
            named.put(
                key.portfolio()
                    + (currencies.getOrDefault(key.portfolio(), 1L) > 1
                        ? " " + key.currency()
                        : ""),
                own));
    return named;
  }
}
