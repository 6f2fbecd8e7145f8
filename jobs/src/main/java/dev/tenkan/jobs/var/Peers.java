package dev.tenkan.jobs.var;

import dev.tenkan.jobs.load.LoadedMarket;
import dev.tenkan.jobs.load.StockCurrencies;
import dev.tenkan.scenario.PeerChanges;
import dev.tenkan.scenario.SampleDates;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/** The groups of like factors from which one date's gaps are filled. */
public record Peers(Map<String, PeerChanges> byGroup) implements Serializable {
  /** Takes the bonds of each date's universe, and every stock. */
  public static Map<LocalDate, Peers> byDate(
      JavaPairRDD<LocalDate, InstrumentHistory> bonds,
      LoadedMarket market,
      Broadcast<Map<LocalDate, SampleDates>> samples) {
    StockCurrencies currencies = market.stockCurrencies();
    // A stock counts once, however many bonds convert into it.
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
                                                InstrumentHistory.returnsOf(
                                                    stock, currency, day.getValue()))))
                        .iterator());
    Map<LocalDate, Peers> byDate = new HashMap<>();
    samples.value().keySet().forEach(date -> byDate.put(date, new Peers(new HashMap<>())));
    bonds
        .flatMapValues(
            history ->
                history.factors().stream()
                    .filter(factor -> factor.kind() != FactorHistory.Kind.STOCK)
                    .iterator())
        .union(stocks)
        .mapToPair(
            factor ->
                new Tuple2<>(
                    new Tuple2<>(factor._1(), factor._2().peerGroup()), factor._2().changes()))
        .combineByKey(
            first -> new PeerChanges(first.length).add(first),
            PeerChanges::add,
            PeerChanges::merge,
            samples.value().size())
        .collectAsMap()
        .forEach(
            (key, sum) -> Objects.requireNonNull(byDate.get(key._1())).byGroup.put(key._2(), sum));
    return byDate;
  }

  PeerChanges of(FactorHistory factor) {
    return Objects.requireNonNullElseGet(
        byGroup.get(factor.peerGroup()), () -> new PeerChanges(factor.changes().length));
  }
}
