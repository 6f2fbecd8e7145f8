package dev.tenkan.jobs.stress;

import dev.tenkan.jobs.config.StressSettings;
import dev.tenkan.jobs.load.Holdings;
import dev.tenkan.jobs.result.Publication;
import dev.tenkan.liquidity.LiquidityShock;
import dev.tenkan.scenario.ExactSum;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * A position, or a book's sum of positions, in every scenario.
 *
 * @param single the instrument of a position
 * @param amounts the value, each cell of the grid, and for each scenario its {@link #FIGURES}
 */
record StressLine(
    String portfolio,
    @Nullable String currency,
    @Nullable StressedUnit single,
    double[] amounts,
    int unvalued)
    implements Serializable {
  private static final int PNL = 0;
  private static final int UNCOVERED = 1;
  private static final int LIQUIDITY_PNL = 2;
  private static final int DURATION_PNL = 3;
  private static final int ILLIQUID_UNCOVERED = 4;
  private static final int FIGURES = 5;

  static StressLine of(StressedUnit unit, Holdings.Position position) {
    double quantity = position.quantity();
    DoubleStream.Builder amounts = DoubleStream.builder().add(quantity * unit.value());
    Arrays.stream(unit.grid()).forEach(pnl -> amounts.add(quantity * pnl));
    for (StressedUnit.Result result : unit.scenarios()) {
      StressedUnit.Illiquid illiquid = result.liquidity();
      amounts
          .add(quantity * result.pnl())
          .add(result.isCovered() ? 0 : 1)
          .add(illiquid == null ? 0 : quantity * illiquid.pnl())
          .add(illiquid == null ? 0 : quantity * illiquid.durationPnl())
          .add(illiquid != null && illiquid.shock() == null ? 1 : 0);
    }
    // Adding 0 turns a short position's -0.0 into 0.0.
    double[] all = amounts.build().map(amount -> amount + 0.0).toArray();
    if (!Arrays.stream(all).allMatch(amount -> Math.abs(amount) < ExactSum.LIMIT)) {
      throw new ArithmeticException("an amount is too large to add up");
    }
    return new StressLine(position.portfolio(), unit.currency(), unit, all, 0);
  }

  /** A portfolio of which nothing could be valued has no figures, but it does not vanish. */
  static StressLine ofUnvalued(String portfolio, StressSettings stress, int unvalued) {
    double[] none = new double[1 + cells(stress) + FIGURES * stress.scenarios().size()];
    Arrays.fill(none, Double.NaN);
    return new StressLine(portfolio, null, null, none, unvalued);
  }

  private static int cells(StressSettings stress) {
    return stress.gridStockPct().size() * stress.gridVolPoints().size();
  }

  double value() {
    return amounts[0];
  }

  double pnl(StressSettings stress, int scenario) {
    return figure(stress, scenario, PNL);
  }

  int uncovered(StressSettings stress, int scenario) {
    return (int) figure(stress, scenario, UNCOVERED);
  }

  List<Row> scenarioRows(StressSettings stress) {
    return IntStream.range(0, stress.scenarios().size())
        .mapToObj(
            i ->
                Publication.row(
                    stress.scenarios().get(i).name(),
                    portfolio,
                    id(),
                    value(),
                    pnl(stress, i),
                    currency,
                    unvalued,
                    uncovered(stress, i)))
        .toList();
  }

  List<Row> gridRows(StressSettings stress) {
    int width = stress.gridVolPoints().size();
    return IntStream.range(0, cells(stress))
        .mapToObj(
            i ->
                Publication.row(
                    stress.gridStockPct().get(i / width),
                    stress.gridVolPoints().get(i % width),
                    portfolio,
                    id(),
                    value(),
                    amounts[1 + i],
                    currency,
                    unvalued))
        .toList();
  }

  List<Row> liquidityRows(StressSettings stress) {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < stress.scenarios().size(); i++) {
      StressedUnit.Illiquid own = single == null ? null : single.scenarios().get(i).liquidity();
      if (single == null ? stress.scenarios().get(i).liquidity() != null : own != null) {
        LiquidityShock shock =
            own == null || own.shock() == null
                ? new LiquidityShock(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN)
                : own.shock();
        rows.add(
            Publication.row(
                stress.scenarios().get(i).name(),
                portfolio,
                id(),
                currency,
                figure(stress, i, LIQUIDITY_PNL),
                figure(stress, i, DURATION_PNL),
                100 * shock.spreadChange(),
                own == null ? null : own.duration(),
                shock.gap(),
                shock.stressedGap(),
                shock.stateRatio(),
                shock.exponent(),
                shock.unitPrice(),
                shock.stressedUnitPrice(),
                (int) figure(stress, i, ILLIQUID_UNCOVERED)));
      }
    }
    return rows;
  }

  private double figure(StressSettings stress, int scenario, int figure) {
    return amounts[1 + cells(stress) + FIGURES * scenario + figure];
  }

  private @Nullable String id() {
    return single == null ? null : single.id();
  }
}
