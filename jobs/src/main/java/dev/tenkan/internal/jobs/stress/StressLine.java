package dev.tenkan.internal.jobs.stress;

import dev.tenkan.internal.jobs.result.StressGridRow;
import dev.tenkan.internal.jobs.result.StressLiquidityRow;
import dev.tenkan.internal.jobs.result.StressRow;
import dev.tenkan.internal.liquidity.LiquidityShock;
import dev.tenkan.internal.risk.Book;
import dev.tenkan.internal.risk.Contribution;
import dev.tenkan.internal.risk.Portfolio;
import dev.tenkan.internal.risk.PositionSum;
import dev.tenkan.internal.stress.StressFigure;
import dev.tenkan.internal.stress.StressSettings;
import dev.tenkan.internal.stress.StressedUnit;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A position, or a book's sum of positions, in every scenario.
 *
 * @param single the instrument of a position
 * @param figures none for a portfolio of which nothing could be valued
 */
record StressLine(
    String portfolio,
    @Nullable String currency,
    @Nullable StressedUnit single,
    double value,
    Map<StressFigure, double[]> figures,
    int unvalued)
    implements Serializable {
  private static final LiquidityShock NO_SHOCK =
      new LiquidityShock(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  static StressLine ofPosition(
      String portfolio, StressedUnit unit, Contribution<StressFigure> held) {
    return new StressLine(portfolio, unit.currency(), unit, held.marketValue(), all(held::get), 0);
  }

  /** A portfolio of which nothing could be valued has no figures, but it does not vanish. */
  static List<StressLine> ofPortfolio(Portfolio<PositionSum<StressFigure>> portfolio) {
    if (portfolio.byCurrency().isEmpty()) {
      return List.of(
          new StressLine(portfolio.name(), null, null, Double.NaN, Map.of(), portfolio.unvalued()));
    }
    return portfolio.byCurrency().entrySet().stream()
        .map(
            book ->
                new StressLine(
                    portfolio.name(),
                    book.getKey(),
                    null,
                    book.getValue().marketValue(),
                    all(book.getValue()::get),
                    portfolio.unvalued()))
        .toList();
  }

  private static Map<StressFigure, double[]> all(Function<StressFigure, double[]> amounts) {
    return Stream.of(StressFigure.values()).collect(Collectors.toMap(figure -> figure, amounts));
  }

  double get(StressFigure figure, int index) {
    double[] amounts = figures.get(figure);
    return amounts == null ? Double.NaN : amounts[index];
  }

  /** 0 where there are no figures. */
  int count(StressFigure figure, int scenario) {
    return figures.isEmpty() ? 0 : (int) get(figure, scenario);
  }

  /** Takes the books' net assets, or null where there are no margins. */
  List<StressRow> scenarioRows(StressSettings stress, @Nullable Map<Book, Double> navs) {
    double nav =
        navs == null || single != null || currency == null
            ? Double.NaN
            : navs.getOrDefault(new Book(portfolio, currency), Double.NaN);
    return IntStream.range(0, stress.scenarios().size())
        .mapToObj(
            i ->
                new StressRow(
                    stress.scenarios().get(i).name(),
                    portfolio,
                    id(),
                    value,
                    get(StressFigure.PNL, i),
                    currency,
                    unvalued,
                    count(StressFigure.UNCOVERED, i),
                    count(StressFigure.FILLED, i),
                    navs == null ? Double.NaN : get(StressFigure.MARGIN, i),
                    nav + get(StressFigure.PNL, i) - get(StressFigure.MARGIN, i)))
        .toList();
  }

  List<StressGridRow> gridRows(StressSettings stress) {
    int width = stress.gridVolPoints().size();
    return IntStream.range(0, stress.gridStockPct().size() * width)
        .mapToObj(
            i ->
                new StressGridRow(
                    stress.gridStockPct().get(i / width),
                    stress.gridVolPoints().get(i % width),
                    portfolio,
                    id(),
                    value,
                    get(StressFigure.GRID, i),
                    currency,
                    unvalued))
        .toList();
  }

  List<StressLiquidityRow> liquidityRows(StressSettings stress) {
    List<StressLiquidityRow> rows = new ArrayList<>();
    for (int i = 0; i < stress.scenarios().size(); i++) {
      StressedUnit.Liquidity own = single == null ? null : single.scenarios().get(i).liquidity();
      if (single == null ? stress.scenarios().get(i).liquidity() != null : own != null) {
        LiquidityShock shock = own == null || own.shock() == null ? NO_SHOCK : own.shock();
        rows.add(
            new StressLiquidityRow(
                stress.scenarios().get(i).name(),
                portfolio,
                id(),
                currency,
                get(StressFigure.LIQUIDITY_PNL, i),
                get(StressFigure.DURATION_PNL, i),
                100 * shock.spreadChange(),
                own == null ? Double.NaN : own.duration(),
                shock.gap(),
                shock.stressedGap(),
                shock.stateRatio(),
                shock.exponent(),
                shock.unitPrice(),
                shock.stressedUnitPrice(),
                count(StressFigure.LIQUIDITY_UNCOVERED, i)));
      }
    }
    return rows;
  }

  private @Nullable String id() {
    return single == null ? null : single.id();
  }
}
