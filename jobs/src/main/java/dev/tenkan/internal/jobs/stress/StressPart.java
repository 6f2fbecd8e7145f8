package dev.tenkan.internal.jobs.stress;

import dev.tenkan.internal.book.HeldUnit;
import dev.tenkan.internal.instrument.InstrumentProfile;
import dev.tenkan.internal.instrument.Mark;
import dev.tenkan.internal.jobs.console.TextTable;
import dev.tenkan.internal.jobs.console.TextTable.Cell;
import dev.tenkan.internal.jobs.io.table.Column;
import dev.tenkan.internal.jobs.io.table.InputTable;
import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.price.Marked;
import dev.tenkan.internal.jobs.price.RiskRun;
import dev.tenkan.internal.jobs.price.ValuedBook;
import dev.tenkan.internal.jobs.result.JumpToDefaultRow;
import dev.tenkan.internal.jobs.result.ResultSink;
import dev.tenkan.internal.jobs.result.StressGridRow;
import dev.tenkan.internal.jobs.result.StressLiquidityRow;
import dev.tenkan.internal.jobs.result.StressRow;
import dev.tenkan.internal.jobs.run.InputContext;
import dev.tenkan.internal.jobs.run.SparkStages;
import dev.tenkan.internal.jobs.spark.Shared;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.jobs.study.liquidity.LiquidityStateStage;
import dev.tenkan.internal.liquidity.LiquidityScenario;
import dev.tenkan.internal.liquidity.LiquidityState;
import dev.tenkan.internal.liquidity.MarketDepth;
import dev.tenkan.internal.market.CurveHistory;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.problem.Outcome;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.risk.Book;
import dev.tenkan.internal.risk.Contribution;
import dev.tenkan.internal.risk.Holders;
import dev.tenkan.internal.risk.Holdings;
import dev.tenkan.internal.risk.Portfolio;
import dev.tenkan.internal.risk.PositionSum;
import dev.tenkan.internal.stress.ReplayPeriod;
import dev.tenkan.internal.stress.ShockScope;
import dev.tenkan.internal.stress.StressFigure;
import dev.tenkan.internal.stress.StressRepricing;
import dev.tenkan.internal.stress.StressSettings;
import dev.tenkan.internal.stress.StressedUnit;
import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.collections4.ListUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * The tables {@code stress}, {@code stress_grid}, {@code jump_to_default} and {@code
 * stress_liquidity}.
 */
public final class StressPart implements RiskRun.PurePart {
  private static final int BOOKS_SIDE_BY_SIDE = 6;

  /** The share that the rules ask for, of the absolute exposure that one unit has today. */
  record Margin(double share, double exposure) implements Serializable {}

  record Position(String portfolio, StressedUnit unit, double quantity, Margin margin)
      implements Serializable {
    Contribution<StressFigure> amounts() {
      return unit.held(quantity)
          .perPosition(
              StressFigure.MARGIN,
              unit.scenarios().stream()
                  .mapToDouble(
                      result ->
                          margin.exposure == 0
                              ? 0
                              : margin.share
                                  * Math.abs(quantity * (margin.exposure + result.pnl())))
                  .toArray());
    }
  }

  private final InputContext context;
  private final LoadedMarket market;
  private final StressSettings stress;
  private final Map<StressSettings.Replay, ReplayPeriod> periods = new HashMap<>();

  public StressPart(InputContext context, LoadedMarket market) throws IOException {
    this(context, market, context.settings().stress());
  }

  public StressPart(InputContext context, LoadedMarket market, StressSettings stress)
      throws IOException {
    this.context = context;
    this.market = market;
    this.stress = stress;
    ScenarioNames known = new ScenarioNames(market);
    stress.scenarios().forEach(known::check);
    for (StressSettings.Scenario scenario : stress.scenarios()) {
      if (scenario.replay() != null && !periods.containsKey(scenario.replay())) {
        context.progress("Measuring the period of " + scenario.name());
        periods.put(
            scenario.replay(),
            ReplayStage.run(
                context,
                scenario.name(),
                scenario.replay(),
                market.holdings().byInstrument().keySet()));
      }
    }
  }

  @Override
  public String compute(ValuedBook valued, ResultSink tables) throws IOException {
    context.progress(
        "Repricing in %d stress scenarios, and on the grid".formatted(stress.scenarios().size()));
    StressSettings chosen = stress;
    Map<List<String>, Margin> margins = margins(valued);
    Map<Book, Double> navs =
        margins.isEmpty()
            ? null
            : market.book().tree(market.date()).navs(valued.positions().keySet());
    JavaRDD<Position> repriced = reprice(valued, Shared.of(context.spark(), margins));
    JavaRDD<JumpToDefaultRow> defaults =
        DefaultStage.rows(repriced, context.spark().defaultParallelism());
    tables.stage(JumpToDefaultRow.class, defaults);
    Map<Book, String> costliest = new HashMap<>();
    DefaultStage.costliest(defaults).forEach((book, row) -> costliest.put(book, row.issuer()));
    JavaRDD<Position> positions =
        repriced.map(
            one ->
                new Position(
                    one.portfolio,
                    one.unit.withDefaultOf(
                        costliest.get(new Book(one.portfolio, one.unit.currency())), chosen),
                    one.quantity,
                    one.margin));
    List<StressLine> books = books(positions);

    JavaRDD<StressLine> all =
        Wire.parallelize(context.spark(), books, 1)
            .union(
                positions.map(one -> StressLine.ofPosition(one.portfolio, one.unit, one.amounts())))
            .coalesce(context.spark().defaultParallelism());
    tables.stage(StressRow.class, all.flatMap(line -> line.scenarioRows(chosen, navs).iterator()));
    tables.stage(StressGridRow.class, all.flatMap(line -> line.gridRows(chosen).iterator()));
    tables.stage(
        StressLiquidityRow.class, all.flatMap(line -> line.liquidityRows(chosen).iterator()));
    context.record().finished("stress");
    return stress.scenarios().isEmpty()
        ? ""
        : "Stress P&L; * leaves something out, see 'uncovered' below"
            + (periods.isEmpty() ? "" : "; ~ rests on the moves of peers")
            + "\n"
            + ListUtils.partition(books, BOOKS_SIDE_BY_SIDE).stream()
                .map(this::text)
                .collect(Collectors.joining());
  }

  /** By instrument and currency. Empty unless every margin is known. */
  private static Map<List<String>, Margin> margins(ValuedBook valued) throws IOException {
    Map<List<String>, Margin> margins = new HashMap<>();
    for (HeldUnit one :
        valued.hasMargins()
            ? valued.positions().values().stream().flatMap(List::stream).toList()
            : List.<HeldUnit>of()) {
      margins.put(
          List.of(one.id(), one.unit().currency()),
          new Margin(valued.marginShare(one.id()), one.unit().exposure()));
    }
    return margins;
  }

  private JavaRDD<Position> reprice(ValuedBook valued, Shared<Map<List<String>, Margin>> margins)
      throws IOException {
    JavaRDD<Mark> marks = valued.instruments().map(Marked::mark);
    Shared<StressRepricing> repricing =
        Shared.of(
            context.spark(),
            new StressRepricing(
                stress,
                scopes(valued),
                periods,
                liquidity(valued),
                market.issuers(),
                BetaStage.growths(context, market, stress)));
    Shared<Holders> holders =
        Shared.of(
            context.spark(),
            new Holders(market.holdings().byInstrument(), context.settings().currency()));
    Shared<CurveHistory> curves = market.curves();

    LocalDate date = market.date();
    List<Problem> found = new ArrayList<>();
    JavaRDD<Outcome<List<Position>>> stage =
        marks.flatMap(
            local ->
                holders
                    .value()
                    .inEachCurrency(
                        local,
                        (reported, warnings) -> {
                          Mark mark = reported.of(local, curves.value(), date, warnings);
                          return positions(
                              repricing.value().of(mark, warnings),
                              holders.value().of(mark),
                              margins
                                  .value()
                                  .getOrDefault(
                                      List.of(mark.profile().id(), mark.currency()),
                                      new Margin(0, 0)));
                        })
                    .iterator());
    JavaRDD<Position> positions = SparkStages.settle(stage, found::add).flatMap(List::iterator);
    Problem.gathered(found, Code.UNCOVERED).forEach(context::report);
    return positions;
  }

  private static List<Position> positions(
      StressedUnit unit, List<Holdings.Position> holders, Margin margin) {
    // Making the amounts here finds a position that is too large to add up.
    holders.forEach(holder -> unit.held(holder.quantity()));
    return holders.stream()
        .map(holder -> new Position(holder.portfolio(), unit, holder.quantity(), margin))
        .toList();
  }

  private Map<StressSettings.Limit, ShockScope> scopes(ValuedBook valued) {
    List<InstrumentProfile> universe = valued.profiles();
    Map<StressSettings.Limit, ShockScope> scopes = new HashMap<>();
    for (StressSettings.Scenario scenario : stress.scenarios()) {
      for (StressSettings.Shock shock : scenario.shocks()) {
        ShockScope scope =
            scopes.computeIfAbsent(
                shock.only(), only -> ShockScope.of(only, universe, valued.tags()));
        if (shock.only().mayBeMistaken()
            && universe.stream()
                .noneMatch(
                    instrument ->
                        market.holdings().byInstrument().containsKey(instrument.id())
                            && scope.reaches(instrument))) {
          context.report(
              Code.IDLE_SHOCK.warning(
                  scenario.name(), "a shock of it is limited to what no portfolio holds"));
        }
      }
    }
    return scopes;
  }

  /** History is read only if there are dealer quotes to stress. */
  private LiquidityState liquidity(ValuedBook valued) throws IOException {
    List<LiquidityScenario> scenarios =
        stress.scenarios().stream()
            .map(StressSettings.Scenario::liquidity)
            .filter(Objects::nonNull)
            .toList();
    boolean hasGaps =
        !scenarios.isEmpty()
            && (market.table(InputTable.BOND_QUOTES).summary().hasNumbers(Column.YIELD_HIGH_PCT)
                || context.openData().has(InputTable.DEALER_QUOTES));
    LiquidityState state =
        (hasGaps
                ? LiquidityStateStage.read(context, market.date(), scenarios)
                : LiquidityState.NONE)
            .copy();
    if (!scenarios.isEmpty()
        && market.table(InputTable.BOND_QUOTES).summary().hasNumbers(Column.BID)) {
      for (HeldUnit one : valued.positions().values().stream().flatMap(List::stream).toList()) {
        MarketDepth depth = valued.depths().getOrDefault(one.id(), MarketDepth.UNKNOWN);
        if (one.unit().profile().isBond() && depth.source() == MarketDepth.Source.BID_ASK) {
          state.addQuoted(one.id(), depth, one.unit().duration());
        }
      }
    }
    valued.estimated(state);
    return state;
  }

  private List<StressLine> books(JavaRDD<Position> positions) {
    Map<Book, PositionSum<StressFigure>> sums =
        Wire.collectAsMap(
            SparkStages.sumByKey(
                positions.mapToPair(
                    one ->
                        new Tuple2<>(new Book(one.portfolio, one.unit.currency()), one.amounts())),
                1));
    return Portfolio.all(market.holdings(), sums, PositionSum::positions, context::report).stream()
        .flatMap(portfolio -> StressLine.ofPortfolio(portfolio).stream())
        .toList();
  }

  private String text(List<StressLine> books) {
    List<String> names =
        books.stream()
            .map(book -> book.portfolio() + " " + StringUtils.defaultString(book.currency()) + " ")
            .toList();
    return new TextTable<>(IntStream.range(-1, stress.scenarios().size()).boxed().toList())
            .text(
                "",
                scenario -> scenario < 0 ? "market value" : stress.scenarios().get(scenario).name())
            .columns(names, (scenario, i) -> cell(books.get(i), scenario))
            .render("  ")
        + "\n";
  }

  /** Before the first scenario stands the market value. */
  private static Cell cell(StressLine book, int scenario) {
    double amount = scenario < 0 ? book.value() : book.get(StressFigure.PNL, scenario);
    boolean isPartial =
        scenario >= 0 && book.count(StressFigure.UNCOVERED, scenario) + book.unvalued() > 0;
    return new Cell(
        Cell.number("%,.0f", amount).text()
            + (isPartial
                ? "*"
                : scenario >= 0 && book.count(StressFigure.FILLED, scenario) > 0 ? "~" : " "),
        true);
  }
}
