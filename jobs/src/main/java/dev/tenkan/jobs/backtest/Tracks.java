package dev.tenkan.jobs.backtest;

import dev.tenkan.jobs.config.Settings;
import dev.tenkan.jobs.load.CurveHistory;
import dev.tenkan.jobs.load.LoadedMarket;
import dev.tenkan.jobs.load.StockCurrencies;
import dev.tenkan.jobs.run.Job;
import dev.tenkan.jobs.run.Outcome;
import dev.tenkan.jobs.var.BondPast;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;

/**
 * Calibrates every bond on every date that some forecast needs, and keeps that on the executors.
 */
final class Tracks {
  private Tracks() {}

  /** Every bond of the market, as any may be a peer, and the stocks that are ever held. */
  static JavaRDD<Track> of(Job job, LoadedMarket market, List<ForecastDate> days) {
    Settings settings = job.settings();
    Broadcast<CurveHistory> curves = market.curves();
    Broadcast<List<ForecastDate>> shared =
        job.spark()
            .broadcast(
                days.stream()
                    .map(day -> new ForecastDate(day.date(), day.end(), day.samples(), Map.of()))
                    .toList());
    Set<String> stocks =
        days.stream()
            .flatMap(day -> day.holders().keySet().stream())
            .filter(id -> !market.catalog().contains(id))
            .collect(Collectors.toSet());
    StockCurrencies currencies = market.stockCurrencies();
    // Both are partitioned alike, so zipping keeps the number of tasks.
    JavaRDD<Track> tracks =
        market
            .bonds()
            .zipPartitions(
                market.stocks().values(),
                (bonds, shares) -> {
                  List<Track> made = new ArrayList<>();
                  bonds.forEachRemaining(
                      bond ->
                          made.add(
                              calibrated(
                                  new Track.OfBond(
                                      new BondPast(bond, settings, curves), settings.pricer()),
                                  shared.value())));
                  shares.forEachRemaining(
                      stock -> {
                        if (stocks.contains(stock.id())) {
                          made.add(
                              new Track.OfStock(stock, currencies, settings.maxQuoteAgeDays()));
                        }
                      });
                  return made.iterator();
                })
            .persist(StorageLevel.MEMORY_AND_DISK());
    long calibrations =
        tracks
            .map(
                track ->
                    track instanceof Track.OfBond bond ? (long) bond.past().calibrations() : 0L)
            .fold(0L, Long::sum);
    job.record().given("calibrations", Map.of("bond_days", calibrations));
    job.progress("Calibrated %,d bond-days".formatted(calibrations));
    return tracks;
  }

  /** What fails here fails again where it matters, and is reported there. */
  private static Track calibrated(Track.OfBond bond, List<ForecastDate> days) {
    for (ForecastDate day : days) {
      if (Outcome.of(bond.id(), warnings -> bond.history(day, warnings)).value() != null) {
        Outcome.of(bond.id(), warnings -> bond.past().mark(day.end(), warnings));
      }
    }
    return bond;
  }
}
