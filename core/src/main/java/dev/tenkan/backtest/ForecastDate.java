package dev.tenkan.backtest;

import dev.tenkan.Internal;
import dev.tenkan.history.InstrumentHistory;
import dev.tenkan.instrument.InstrumentModel;
import dev.tenkan.market.CurveHistory;
import dev.tenkan.market.SampleDates;
import dev.tenkan.problem.Problem;
import dev.tenkan.problem.UnvaluedException;
import dev.tenkan.risk.Holdings;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * One date of a forecast.
 *
 * @param end the horizon's last day on which anything was quoted
 */
@Internal
public record ForecastDate(
    LocalDate date,
    LocalDate end,
    SampleDates samples,
    Map<String, List<Holdings.Position>> holders)
    implements Serializable {
  public List<Holdings.Position> positionsIn(String id) {
    return holders.getOrDefault(id, List.of());
  }

  /** An instrument's mark and past moves, from what was known on this date. */
  public InstrumentHistory history(
      InstrumentModel model, CurveHistory market, Consumer<Problem> warnings)
      throws UnvaluedException {
    // Two batches of dates may meet at one model.
    synchronized (model) {
      return new InstrumentHistory(
          model.mark(market, date, warnings), model.pastMoves(market, date, samples));
    }
  }

  /** Whether an instrument is among those that a run of {@code var} on this date would value. */
  public boolean isInUniverse(InstrumentModel model) {
    return holders.containsKey(model.id()) || model.isQuotedOn(date);
  }
}
