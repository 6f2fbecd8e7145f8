package dev.tenkan.jobs.var;

import dev.tenkan.Internal;
import dev.tenkan.history.InstrumentHistory;
import dev.tenkan.history.PeerChanges;
import dev.tenkan.history.Peers;
import dev.tenkan.jobs.io.store.Shared;
import dev.tenkan.jobs.load.LoadedMarket;
import dev.tenkan.market.FactorHistory;
import dev.tenkan.market.SampleDates;
import dev.tenkan.market.StockCurrencies;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.collections4.IterableUtils;
import org.apache.spark.api.java.JavaPairRDD;
import scala.Tuple2;

/** Gathers the groups of like factors from which gaps are filled. */
@Internal
public final class PeerStage {
  private PeerStage() {}

  /** Takes the histories of each date's universe, and adds every stock of the market. */
  public static Map<LocalDate, Peers> byDate(
      JavaPairRDD<LocalDate, InstrumentHistory> universe,
      LoadedMarket market,
      Shared<Map<LocalDate, SampleDates>> samples) {
    StockCurrencies currencies = market.stockCurrencies();
    JavaPairRDD<LocalDate, FactorHistory> stocks =
        market
            .stocks()
            .values()
            .flatMapToPair(
                stock ->
                    currencies.of(stock).stream()
                        .flatMap(
                            currency ->
                                samples.value().entrySet().stream()
                                    .map(
                                        day ->
                                            new Tuple2<>(
                                                day.getKey(),
                                                stock.logReturns(currency, day.getValue()))))
                        .iterator());
    Map<LocalDate, Peers> byDate = new HashMap<>();
    samples.value().keySet().forEach(date -> byDate.put(date, new Peers(new HashMap<>())));
    universe
        .flatMapValues(history -> Peers.ownedBy(history.id(), history.factors()).iterator())
        .union(stocks)
        .mapToPair(
            factor ->
                new Tuple2<>(new Tuple2<>(factor._1(), factor._2().peers()), factor._2().changes()))
        .groupByKey(samples.value().size())
        .mapValues(
            members ->
                new PeerChanges(members.iterator().next().length, IterableUtils.toList(members)))
        .collectAsMap()
        .forEach(
            (key, sum) ->
                Objects.requireNonNull(byDate.get(key._1())).byGroup().put(key._2(), sum));
    return byDate;
  }
}
