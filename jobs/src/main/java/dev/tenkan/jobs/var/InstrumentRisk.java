package dev.tenkan.jobs.var;

import dev.tenkan.jobs.load.Holdings;
import dev.tenkan.jobs.run.Book;
import dev.tenkan.risk.Measure;
import dev.tenkan.risk.TailRisk;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** One instrument in every scenario. It is priced once, however many portfolios hold it. */
record InstrumentRisk(String id, Map<Measure, double[]> unitPnl, List<Position> positions)
    implements Serializable {

  /** One portfolio's holding, with its own tails. */
  record Position(Book book, double quantity, double marketValue, Map<Measure, TailRisk> tails)
      implements Serializable {}

  static InstrumentRisk of(
      Instrument instrument,
      Map<Measure, double[]> unitPnl,
      List<Holdings.Position> holders,
      double confidence) {
    InstrumentRisk risk = new InstrumentRisk(instrument.id(), unitPnl, new ArrayList<>());
    for (Holdings.Position holder : holders) {
      double marketValue = holder.quantity() * instrument.exposure().unitValue();
      Map<Measure, TailRisk> tails = new TreeMap<>();
      unitPnl.forEach(
          (measure, unit) -> {
            instrument.requireSummable(holder.quantity(), unit);
            tails.put(measure, TailRisk.of(risk.pnl(measure, holder.quantity()), confidence));
          });
      Book book = new Book(holder.portfolio(), instrument.currency());
      risk.positions.add(new Position(book, holder.quantity(), marketValue, tails));
    }
    return risk;
  }

  double[] pnl(Measure measure, double quantity) {
    double[] unit = Objects.requireNonNull(unitPnl.get(measure));
    double[] pnl = new double[unit.length];
    // Adding 0 turns a short position's -0.0 into 0.0.
    Arrays.setAll(pnl, scenario -> quantity * unit[scenario] + 0.0);
    return pnl;
  }
}
