package dev.tenkan.jobs.stress;

import dev.tenkan.jobs.config.StressSettings;
import dev.tenkan.jobs.console.TextTable;
import dev.tenkan.jobs.console.TextTable.Cell;
import dev.tenkan.jobs.io.table.Column;
import dev.tenkan.jobs.io.table.InputTable;
import dev.tenkan.jobs.load.Holdings;
import dev.tenkan.jobs.load.LoadedMarket;
import dev.tenkan.jobs.price.PricedBond;
import dev.tenkan.jobs.price.RiskRun;
import dev.tenkan.jobs.result.Publication;
import dev.tenkan.jobs.result.ResultTable;
import dev.tenkan.jobs.run.Book;
import dev.tenkan.jobs.run.HeldStock;
import dev.tenkan.jobs.run.Job;
import dev.tenkan.jobs.run.Outcome;
import dev.tenkan.jobs.run.Portfolio;
import dev.tenkan.jobs.study.liquidity.LiquidityState;
import dev.tenkan.problem.Code;
import dev.tenkan.scenario.ExactSum;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.collections4.ListUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/** The tables {@code stress}, {@code stress_grid} and {@code stress_liquidity}. */
public final class StressPart implements RiskRun.Part {
  private static final int BOOKS_SIDE_BY_SIDE = 6;

  private final Job job;
  private final LoadedMarket market;
  private final StressSettings stress;
  private final Map<StressSettings.Replay, ReplayPeriod> periods = new HashMap<>();

  public StressPart(Job job, LoadedMarket market) throws IOException {
    this.job = job;
    this.market = market;
    stress = job.settings().stress();
    ScenarioNames known = new ScenarioNames(market);
    stress.scenarios().forEach(known::check);
    for (StressSettings.Scenario scenario : stress.scenarios()) {
      if (scenario.replay() != null && !periods.containsKey(scenario.replay())) {
        job.progress("Measuring the period of " + scenario.name());
        periods.put(scenario.replay(), ReplayPeriod.read(job, scenario.name(), scenario.replay()));
      }
    }
  }

  @Override
  public String stage(JavaRDD<PricedBond> bonds, Publication publication) throws IOException {
    job.progress(
        "Repricing in %d stress scenarios, and on the grid".formatted(stress.scenarios().size()));
    JavaRDD<HeldStock> stocks = HeldStock.all(market, job.settings(), job::report);
    Broadcast<StressRepricing> repricing =
        job.spark()
            .broadcast(
                new StressRepricing(
                    job.settings(),
                    market.date(),
                    market.curves().value().fx(),
                    reaches(bonds, stocks),
                    periods,
                    gaps()));
    Broadcast<Map<String, List<Holdings.Position>>> holders =
        job.spark().broadcast(market.holdings().byInstrument());
    JavaRDD<StressLine> positions =
        Outcome.settle(
                bonds
                    .filter(bond -> holders.value().containsKey(bond.row().bondId()))
                    .map(
                        bond ->
                            Outcome.of(
                                bond.row().bondId(),
                                warnings ->
                                    lines(repricing.value().of(bond, warnings), holders.value())))
                    .union(
                        stocks.map(
                            stock ->
                                Outcome.of(
                                    stock.stock().id(),
                                    warnings ->
                                        lines(
                                            repricing.value().of(stock, warnings),
                                            holders.value())))),
                job::report)
            .flatMap(List::iterator);
    List<StressLine> books = books(positions);
    JavaRDD<StressLine> all =
        job.spark()
            .parallelize(books, 1)
            .union(positions)
            .coalesce(job.spark().defaultParallelism());
    StressSettings chosen = stress;
    publication.stage(
        ResultTable.STRESS, all.flatMap(line -> line.scenarioRows(chosen).iterator()));
    publication.stage(
        ResultTable.STRESS_GRID, all.flatMap(line -> line.gridRows(chosen).iterator()));
    publication.stage(
        ResultTable.STRESS_LIQUIDITY, all.flatMap(line -> line.liquidityRows(chosen).iterator()));
    job.record().finished("stress");
    return stress.scenarios().isEmpty()
        ? ""
        : "Stress P&L; * leaves something out, see 'uncovered' below\n"
            + ListUtils.partition(books, BOOKS_SIDE_BY_SIDE).stream()
                .map(this::text)
                .collect(Collectors.joining());
  }

  private static List<StressLine> lines(
      StressedUnit unit, Map<String, List<Holdings.Position>> holders) {
    return Objects.requireNonNull(holders.get(unit.id())).stream()
        .map(position -> StressLine.of(unit, position))
        .toList();
  }

  private Map<StressSettings.Limit, ShockScope> reaches(
      JavaRDD<PricedBond> bonds, JavaRDD<HeldStock> stocks) {
    boolean isLimited =
        stress.scenarios().stream()
            .flatMap(scenario -> scenario.shocks().stream())
            .anyMatch(shock -> !shock.only().isNone());
    List<Subject> universe =
        isLimited
            ? bonds
                .map(bond -> Subject.of(bond))
                .union(stocks.map(stock -> Subject.of(stock)))
                .collect()
            : List.of();
    Map<StressSettings.Limit, ShockScope> reaches = new HashMap<>();
    for (StressSettings.Scenario scenario : stress.scenarios()) {
      for (StressSettings.Shock shock : scenario.shocks()) {
        ShockScope reach =
            reaches.computeIfAbsent(shock.only(), only -> ShockScope.of(only, universe));
        if (!shock.only().isNone()
            && universe.stream()
                .noneMatch(
                    subject ->
                        market.holdings().byInstrument().containsKey(subject.id())
                            && (reach.covers(subject) || reach.movesStockOf(subject)))) {
          job.report(
              Code.IDLE_SHOCK.warning(
                  scenario.name(), "a shock of it is limited to what no portfolio holds"));
        }
      }
    }
    return reaches;
  }

  /** History is read only if there are dealer quotes to stress. */
  private LiquidityState gaps() throws IOException {
    List<StressSettings.Illiquidity> scenarios =
        stress.scenarios().stream()
            .map(StressSettings.Scenario::liquidity)
            .filter(Objects::nonNull)
            .toList();
    boolean hasGaps =
        market.table(InputTable.BOND_QUOTES).summary().hasNumbers(Column.YIELD_HIGH_PCT)
            || job.openData().has(InputTable.DEALER_QUOTES);
    return hasGaps && !scenarios.isEmpty()
        ? LiquidityState.read(job, market.date(), scenarios)
        : LiquidityState.NONE;
  }

  private List<StressLine> books(JavaRDD<StressLine> positions) {
    Map<Book, Tuple2<Integer, ExactSum>> sums =
        positions
            .mapToPair(
                line ->
                    new Tuple2<>(
                        new Book(line.portfolio(), Objects.requireNonNull(line.currency())),
                        new Tuple2<>(
                            1, new ExactSum(line.amounts().length).add(line.amounts(), 1))))
            .reduceByKey((a, b) -> new Tuple2<>(a._1() + b._1(), a._2().merge(b._2())), 1)
            .collectAsMap();
    List<StressLine> books = new ArrayList<>();
    for (Portfolio<Tuple2<Integer, ExactSum>> portfolio :
        Portfolio.all(market.holdings(), sums, Tuple2::_1, job::report)) {
      portfolio
          .byCurrency()
          .forEach(
              (currency, sum) ->
                  books.add(
                      new StressLine(
                          portfolio.name(),
                          currency,
                          null,
                          sum._2().toArray(),
                          portfolio.unvalued())));
      if (portfolio.byCurrency().isEmpty()) {
        books.add(StressLine.ofUnvalued(portfolio.name(), stress, portfolio.unvalued()));
      }
    }
    return books;
  }

  private String text(List<StressLine> books) {
    TextTable table =
        new TextTable(
            Stream.concat(
                    Stream.of(""),
                    books.stream()
                        .map(
                            book ->
                                book.portfolio()
                                    + " "
                                    + StringUtils.defaultString(book.currency())
                                    + " "))
                .toList());
    table.add(row("market value", books, book -> Cell.number("%,.0f", book.value()).text() + " "));
    for (int i = 0; i < stress.scenarios().size(); i++) {
      int scenario = i;
      table.add(
          row(
              stress.scenarios().get(i).name(),
              books,
              book ->
                  Cell.number("%,.0f", book.pnl(stress, scenario)).text()
                      + (book.uncovered(stress, scenario) + book.unvalued() > 0 ? "*" : " ")));
    }
    return table.render("  ") + "\n";
  }

  private static List<Cell> row(
      String label, List<StressLine> books, Function<StressLine, String> text) {
    return Stream.concat(
            Stream.of(Cell.text(label)),
            books.stream().map(book -> new Cell(text.apply(book), true)))
        .toList();
  }
}
