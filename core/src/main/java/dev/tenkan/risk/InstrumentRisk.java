package dev.tenkan.risk;

import dev.tenkan.Internal;
import dev.tenkan.instrument.Mark;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One instrument in every scenario. It is priced once, however many portfolios hold it. */
@Internal
public record InstrumentRisk(String id, List<Position> positions) implements Serializable {
  /** One portfolio's holding, with its own tails. */
  public record Position(Book book, Contribution<VarFigure> amounts, Map<Measure, TailRisk> tails)
      implements Serializable {
    public double[] pnl(Measure measure) {
      return amounts.get(new VarFigure.Pnl(measure));
    }
  }

  public static InstrumentRisk of(
      Mark mark, Map<Measure, double[]> unitPnl, List<Holdings.Position> holders, VarSettings var) {
    List<Position> positions = new ArrayList<>();
    for (Holdings.Position holder : holders) {
      Position position =
          new Position(
              new Book(holder.portfolio(), mark.currency()),
              new Contribution<>(holder.quantity(), mark.unitValue()),
              new TreeMap<>());
      unitPnl.forEach(
          (measure, unit) -> {
            position.amounts.perUnit(new VarFigure.Pnl(measure), unit);
            if (var.methods().contains(measure.method())) {
              TailRisk tail = TailRisk.of(position.pnl(measure), var.confidence());
              position.tails.put(measure, tail);
              position.amounts.perPosition(
                  new VarFigure.OwnTail(measure), tail.valueAtRisk(), tail.expectedShortfall());
            }
          });
      positions.add(position);
    }
    return new InstrumentRisk(mark.profile().id(), positions);
  }
}
