package dev.tenkan.jobs.var;

import dev.tenkan.risk.Measure;
import dev.tenkan.risk.TailRisk;
import dev.tenkan.scenario.ExactSum;
import java.io.Serializable;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The sums over a book's positions. They are mergeable, and the same in any order. */
final class BookSum implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int NET = 0;
  private static final int GROSS = 1;
  private static final int VAR = 0;
  private static final int SHORTFALL = 1;

  private final ExactSum values = new ExactSum(2);
  private final Map<Measure, ExactSum> pnl = new TreeMap<>();
  private final Map<Measure, ExactSum> ownTails = new TreeMap<>();
  private int positions;

  BookSum add(InstrumentRisk.Position position, Map<Measure, double[]> unitPnl) {
    positions++;
    values.add(NET, position.marketValue());
    values.add(GROSS, Math.abs(position.marketValue()));
    unitPnl.forEach(
        (measure, unit) ->
            pnl.computeIfAbsent(measure, key -> new ExactSum(unit.length))
                .add(unit, position.quantity()));
    position
        .tails()
        .forEach(
            (measure, tail) -> {
              ExactSum sum = ownTails.computeIfAbsent(measure, key -> new ExactSum(2));
              sum.add(VAR, tail.valueAtRisk());
              sum.add(SHORTFALL, tail.expectedShortfall());
            });
    return this;
  }

  BookSum merge(BookSum other) {
    positions += other.positions;
    values.merge(other.values);
    other.pnl.forEach((measure, sum) -> pnl.merge(measure, sum, ExactSum::merge));
    other.ownTails.forEach((measure, sum) -> ownTails.merge(measure, sum, ExactSum::merge));
    return this;
  }

  double[] pnl(Measure measure) {
    return Objects.requireNonNull(pnl.get(measure)).toArray();
  }

  BookRisk risk(double confidence) {
    Map<Measure, BookRisk.Tail> tails = new TreeMap<>();
    ownTails.forEach(
        (measure, own) -> {
          double[] vector = pnl(measure);
          tails.put(
              measure,
              new BookRisk.Tail(
                  TailRisk.of(vector, confidence),
                  TailRisk.tailScenarios(vector, confidence),
                  new TailRisk(own.get(VAR), own.get(SHORTFALL), null, null)));
        });
    return new BookRisk(positions, values.get(NET), values.get(GROSS), tails);
  }
}
