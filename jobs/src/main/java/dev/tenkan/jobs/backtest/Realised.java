package dev.tenkan.jobs.backtest;

import dev.tenkan.backtest.PnlExplain;
import dev.tenkan.jobs.load.FxRates;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/**
 * What became of one unit of an instrument over a horizon, in its own currency.
 *
 * @param value at the start
 */
record Realised(Fate fate, String currency, double value, PnlExplain pnl) implements Serializable {
  /** Where the value at the end comes from. */
  enum Fate {
    QUOTED,
    MATURED,
    CALLED,
    /** It has no later quote, so it keeps its clean price. */
    UNQUOTED
  }

  Realised reportedIn(@Nullable String reported, FxRates fx, ForecastDate day) {
    if (reported == null || reported.equals(currency)) {
      return this;
    }
    NavigableMap<LocalDate, Double> rates = fx.series(currency, reported);
    double rate = rates.floorEntry(day.date()).getValue();
    return new Realised(
        fate,
        reported,
        rate * value,
        pnl.translated(value, rate, rates.floorEntry(day.end()).getValue()));
  }

  Realised times(double quantity) {
    return new Realised(fate, currency, quantity * value, pnl.times(quantity));
  }
}
