package dev.tenkan.internal.jobs.book;

import dev.tenkan.internal.book.HeldUnit;
import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.price.RiskRun;
import dev.tenkan.internal.jobs.price.ValuedBook;
import dev.tenkan.internal.jobs.result.LiquidationRow;
import dev.tenkan.internal.jobs.result.LiquidityProfileRow;
import dev.tenkan.internal.jobs.result.LiquidityVarRow;
import dev.tenkan.internal.jobs.result.ResultSink;
import dev.tenkan.internal.jobs.run.SparkStages;
import dev.tenkan.internal.jobs.run.StageContext;
import dev.tenkan.internal.jobs.spark.Shared;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.liquidity.Liquidation;
import dev.tenkan.internal.liquidity.LiquidityScenario;
import dev.tenkan.internal.liquidity.MarketDepth;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.risk.Book;
import dev.tenkan.internal.risk.Contribution;
import dev.tenkan.internal.risk.InstrumentRisk;
import dev.tenkan.internal.risk.Measure;
import dev.tenkan.internal.risk.Portfolio;
import dev.tenkan.internal.risk.PositionPnl;
import dev.tenkan.internal.risk.TailRisk;
import dev.tenkan.internal.risk.VarEngine;
import dev.tenkan.internal.risk.VarFigure;
import dev.tenkan.internal.stress.StressSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/**
 * The tables {@code liquidation}, {@code liquidity_profile} and {@code liquidity_var}. It follows
 * the VaR and the stress test.
 */
public record LiquidationPart(StageContext context, LoadedMarket market)
    implements RiskRun.PurePart {
  private static final List<Integer> DAYS = List.of(1, 2, 5, 10, 20, 60, 120, 250);

  /** For settings that have no liquidity scenario: that of the standard set. */
  private static final LiquidityScenario USUAL = new LiquidityScenario(2, true, null, null, null);

  private static final int MOST_NAMED = 3;

  private record Sold(Liquidation normal, int unvalued) {}

  @Override
  public String compute(ValuedBook book, ResultSink tables) throws IOException {
    Map<String, MarketDepth> known = book.depths();
    Function<HeldUnit, MarketDepth> depths =
        one -> known.getOrDefault(one.id(), MarketDepth.UNKNOWN);
    LiquidityScenario scenario =
        context.settings().stress().scenarios().stream()
            .map(StressSettings.Scenario::liquidity)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(USUAL);
    Function<HeldUnit, MarketDepth> stressed =
        one ->
            depths
                .apply(one)
                .stressed(
                    scenario.ratio() * (scenario.isOfWorst() ? depths.apply(one).worstRatio() : 1),
                    book.liquidity().exponent(one.unit().profile().currency(), scenario));
    double participation = context.settings().sales().participation();
    List<LiquidationRow> rows = new ArrayList<>();
    List<LiquidityProfileRow> profile = new ArrayList<>();
    Map<Book, Sold> sold = new HashMap<>();
    for (Portfolio<List<HeldUnit>> portfolio :
        Portfolio.all(market.holdings(), book.positions(), List::size, context::report)) {
      portfolio
          .byCurrency()
          .forEach(
              (currency, positions) -> {
                Book key = new Book(portfolio.name(), currency);
                Liquidation normal = Liquidation.of(positions, depths, participation);
                Liquidation hard = Liquidation.of(positions, stressed, participation);
                rows.addAll(rows(key, positions, depths, normal, hard));
                for (int days : DAYS) {
                  profile.add(
                      new LiquidityProfileRow(
                          key.portfolio(),
                          currency,
                          LiquidityProfileRow.State.NORMAL,
                          days,
                          100 * normal.soldShare(days)));
                  profile.add(
                      new LiquidityProfileRow(
                          key.portfolio(),
                          currency,
                          LiquidityProfileRow.State.STRESSED,
                          days,
                          100 * hard.soldShare(days)));
                }
                sold.put(key, new Sold(normal, portfolio.unvalued()));
              });
    }
    warnOfUnknown(rows);
    tables.stage(LiquidationRow.class, rows);
    tables.stage(LiquidityProfileRow.class, profile);
    tables.stage(
        LiquidityVarRow.class,
        book.risks().entrySet().stream()
            .flatMap(risks -> risk(risks.getKey(), risks.getValue(), sold).stream())
            .toList());
    context.record().finished("liquidation");
    return "";
  }

  private static List<LiquidationRow> rows(
      Book book,
      List<HeldUnit> positions,
      Function<HeldUnit, MarketDepth> depths,
      Liquidation normal,
      Liquidation hard) {
    List<LiquidationRow> rows = new ArrayList<>();
    for (int i = 0; i < positions.size(); i++) {
      Liquidation.Sale sale = normal.sales().get(i);
      MarketDepth depth = depths.apply(positions.get(i));
      rows.add(
          new LiquidationRow(
              book.portfolio(),
              sale.id(),
              book.currency(),
              sale.value(),
              depth.dailyVolume(),
              sale.days(),
              sale.cost(),
              hard.sales().get(i).days(),
              hard.sales().get(i).cost(),
              positions.get(i).unit().isCash()
                  ? MarketDepth.Source.CASH
                  : Double.isNaN(sale.cost()) ? MarketDepth.Source.UNKNOWN : depth.source()));
    }
    rows.add(
        new LiquidationRow(
            book.portfolio(),
            null,
            book.currency(),
            positions.stream().mapToDouble(HeldUnit::value).sum(),
            Double.NaN,
            normal.days(),
            normal.cost(),
            hard.days(),
            hard.cost(),
            normal.unknown() > 0 ? MarketDepth.Source.UNKNOWN : null));
    return rows;
  }

  /** Input that has no volumes at all has not asked how liquid it is. */
  private void warnOfUnknown(List<LiquidationRow> rows) {
    List<String> unknown =
        rows.stream()
            .filter(row -> row.instrumentId() != null && row.source() == MarketDepth.Source.UNKNOWN)
            .map(LiquidationRow::instrumentId)
            .distinct()
            .sorted()
            .toList();
    if (!unknown.isEmpty() && rows.stream().anyMatch(row -> row.dailyVolume() >= 0)) {
      context.report(
          Code.UNKNOWN_LIQUIDITY.warning(
              null,
              "what has no volume or too few prices in its last %d open days counts as never sold: %s, of %,d in all; give volume in the quotes"
                  .formatted(
                      context.settings().sales().volumeDays(),
                      String.join(", ", unknown.subList(0, Math.min(MOST_NAMED, unknown.size()))),
                      unknown.size())));
    }
  }

  private List<LiquidityVarRow> risk(
      int horizon, JavaRDD<InstrumentRisk> risks, Map<Book, Sold> sold) {
    Map<Book, Map<String, Double>> byBook = new HashMap<>();
    sold.forEach((book, one) -> byBook.put(book, one.normal.riskMultiples(horizon)));
    Shared<Map<Book, Map<String, Double>>> multiples = Shared.of(context.spark(), byBook);
    List<Measure> measures = Measure.of(context.settings().var().methods());
    List<Double> confidences = context.settings().var().confidences();
    Map<Book, Map<Measure, List<TailRisk>>> figures =
        byBook.values().stream().allMatch(Map::isEmpty)
            ? Map.of()
            : Wire.collectAsMap(
                SparkStages.sumByBook(
                        risks.flatMap(
                            risk ->
                                risk.positions().stream()
                                    .flatMap(
                                        position ->
                                            Stream.ofNullable(
                                                    multiples
                                                        .value()
                                                        .getOrDefault(position.book(), Map.of())
                                                        .get(risk.id()))
                                                .map(
                                                    multiple -> {
                                                      Contribution<VarFigure> amounts =
                                                          new Contribution<>(multiple, 0);
                                                      measures.forEach(
                                                          measure ->
                                                              amounts.perUnit(
                                                                  measure, position.pnl(measure)));
                                                      return new PositionPnl(
                                                          position.book(), amounts);
                                                    }))
                                    .iterator()))
                    .mapValues(sum -> VarEngine.figures(sum, confidences)));
    List<LiquidityVarRow> rows = new ArrayList<>();
    sold.forEach(
        (book, one) ->
            measures.forEach(
                measure -> {
                  List<TailRisk> tails = figures.getOrDefault(book, Map.of()).get(measure);
                  for (int level = 0; level < confidences.size(); level++) {
                    double var = tails == null ? Double.NaN : tails.get(level).valueAtRisk();
                    rows.add(
                        new LiquidityVarRow(
                            book.portfolio(),
                            book.currency(),
                            measure.method(),
                            confidences.get(level),
                            var,
                            one.normal.cost(),
                            var + one.normal.cost(),
                            horizon,
                            one.normal.unknown(),
                            one.unvalued));
                  }
                }));
    return rows;
  }
}
