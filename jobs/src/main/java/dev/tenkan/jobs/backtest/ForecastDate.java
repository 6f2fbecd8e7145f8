package dev.tenkan.jobs.backtest;

import dev.tenkan.jobs.load.Holdings;
import dev.tenkan.scenario.SampleDates;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;

/**
 * One date of a forecast.
 *
 * @param end the horizon's last day on which anything was quoted
 */
record ForecastDate(
    LocalDate date,
    LocalDate end,
    SampleDates samples,
    Map<String, List<Holdings.Position>> holders)
    implements Serializable {
  List<Holdings.Position> positionsIn(String id) {
    return holders.getOrDefault(id, List.of());
  }
}
