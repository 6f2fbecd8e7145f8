package dev.tenkan.jobs.stress;

import dev.tenkan.jobs.io.store.Shared;
import dev.tenkan.jobs.load.LoadedMarket;
import dev.tenkan.jobs.run.Job;
import dev.tenkan.market.CurveHistory;
import dev.tenkan.market.FactorHistory;
import dev.tenkan.market.SampleDates;
import dev.tenkan.market.StockCurrencies;
import dev.tenkan.problem.UnusableInputException;
import dev.tenkan.stress.ReplayPeriod;
import dev.tenkan.stress.StressSettings;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;

/** Reads the period of a replay, and measures every factor's move in it. */
final class ReplayStage {
  private ReplayStage() {}

  /** Refuses a period at either end of which nothing is quoted. */
  static ReplayPeriod run(Job job, String scenario, StressSettings.Replay dates, Set<String> held)
      throws IOException {
    LoadedMarket market = job.loader().loadPeriod(dates.from(), dates.to());
    for (LocalDate end : List.of(dates.from(), dates.to())) {
      LocalDate open = market.openDates().floor(end);
      if (open == null || open.plusWeeks(2).isBefore(end)) {
        throw new UnusableInputException(
            "in stress.scenarios, %s: nothing is quoted on %s or in the two weeks before"
                .formatted(scenario, end));
      }
    }
    market.problems().forEach(job::reportPast);
    job.record().readFor("replay " + scenario, market.tables());
    SampleDates ends =
        SampleDates.between(dates.from(), dates.to(), market.openDates()).on(market.calendars());
    StockCurrencies currencies = market.stockCurrencies();
    Shared<CurveHistory> curves = market.curves();
    JavaRDD<FactorHistory> stocks =
        market
            .stocks()
            .values()
            .map(stock -> stock.logReturns(currencies.of(stock).orElse(""), ends));
    JavaRDD<FactorHistory> own =
        job.instruments(market, held)
            .models()
            .flatMap(model -> model.replayMoves(curves.value(), ends).iterator());
    return new ReplayPeriod(dates, curves.value(), stocks.union(own).collect());
  }
}
