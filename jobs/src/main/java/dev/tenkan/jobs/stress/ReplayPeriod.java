package dev.tenkan.jobs.stress;

import dev.tenkan.jobs.config.Settings;
import dev.tenkan.jobs.config.StressSettings;
import dev.tenkan.jobs.load.BondQuote;
import dev.tenkan.jobs.load.BondRecord;
import dev.tenkan.jobs.load.BondSpec;
import dev.tenkan.jobs.load.CurveHistory;
import dev.tenkan.jobs.load.LoadedMarket;
import dev.tenkan.jobs.load.StockCurrencies;
import dev.tenkan.jobs.run.BondMarker;
import dev.tenkan.jobs.run.Job;
import dev.tenkan.jobs.run.Outcome;
import dev.tenkan.market.QuoteDates;
import dev.tenkan.market.TenorCurve;
import dev.tenkan.pricing.Calibration;
import dev.tenkan.problem.UnusableInputException;
import dev.tenkan.risk.MarketMove;
import dev.tenkan.scenario.BondChange;
import dev.tenkan.scenario.SampleDates;
import dev.tenkan.scenario.VolatilityChanges;
import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * How the market moved between two past dates.
 *
 * @param stocks log returns by stock
 * @param bonds of those that were quoted on both dates
 * @param stockMeans by currency, of all the stocks that were quoted then
 * @param bondMeans by {@link #peersOf}, likewise
 */
record ReplayPeriod(
    StressSettings.Replay dates,
    Map<String, Double> stocks,
    Map<String, BondChange> bonds,
    Map<String, Double> stockMeans,
    Map<String, BondChange> bondMeans,
    CurveHistory curves)
    implements Serializable {
  private record Measured<T>(String id, String peers, T moves) implements Serializable {}

  /** Refuses a period at either end of which nothing is quoted. */
  static ReplayPeriod read(Job job, String scenario, StressSettings.Replay dates)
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
    SampleDates ends = SampleDates.between(dates.from(), dates.to(), market.openDates());
    StockCurrencies currencies = market.stockCurrencies();
    Broadcast<CurveHistory> curves = market.curves();
    Settings settings = job.settings();
    List<Measured<Double>> stocks =
        market
            .stocks()
            .values()
            .map(
                stock ->
                    new Measured<>(
                        stock.id(),
                        currencies.of(stock).orElse(""),
                        ends.logReturns(stock.history())[0]))
            .filter(stock -> Double.isFinite(stock.moves))
            .collect();
    List<Measured<BondChange>> bonds =
        market
            .bonds()
            .flatMap(bond -> measure(bond, ends, curves.value(), settings).stream().iterator())
            .collect();
    return new ReplayPeriod(
        dates,
        byId(stocks),
        byId(bonds),
        byPeers(stocks, all -> mean(all, move -> move)),
        byPeers(
            bonds,
            all ->
                new BondChange(
                    mean(all, BondChange::volatility),
                    mean(all, BondChange::credit),
                    mean(all, BondChange::basis))),
        curves.value());
  }

  private static Optional<Measured<BondChange>> measure(
      BondRecord bond, SampleDates ends, CurveHistory curves, Settings settings) {
    List<BondQuote> quotes = bond.valuingQuotes();
    QuoteDates dates = new QuoteDates(quotes.stream().map(BondQuote::date).toList());
    List<Optional<Calibration>> both =
        IntStream.of(0, 1)
            .map(end -> ends.quoteFor(end, dates))
            .mapToObj(
                index ->
                    Optional.ofNullable(
                        index < 0
                            ? null
                            : BondMarker.past(settings, curves, bond, quotes.get(index)).value()))
            .toList();
    if (both.contains(Optional.<Calibration>empty())) {
      return Optional.empty();
    }
    BondSpec spec = bond.spec();
    return Optional.ofNullable(
            Outcome.of(
                    spec.id(),
                    warnings ->
                        BondChange.between(
                            both.get(0).orElseThrow(),
                            both.get(1).orElseThrow(),
                            true,
                            spec.pricer(settings.pricer()),
                            VolatilityChanges.DIFFERENCE))
                .value())
        .map(
            changes ->
                new Measured<>(spec.id(), peersOf(spec.currency(), spec.stockId()), changes));
  }

  private static String peersOf(String currency, @Nullable String stockId) {
    return currency + (stockId == null ? " straight" : " convertible");
  }

  private static <T> Map<String, T> byId(List<Measured<T>> all) {
    return all.stream().collect(Collectors.toMap(Measured::id, Measured::moves));
  }

  private static <T> Map<String, T> byPeers(List<Measured<T>> all, Function<List<T>, T> mean) {
    return all.stream()
        .collect(
            Collectors.groupingBy(
                Measured::peers,
                Collectors.mapping(
                    Measured::moves, Collectors.collectingAndThen(Collectors.toList(), mean))));
  }

  /** Sorted, to be the same for any partitioning. */
  private static <T> double mean(List<T> all, ToDoubleFunction<T> figure) {
    return all.stream().mapToDouble(figure).sorted().average().orElseThrow();
  }

  /**
   * An instrument's own moves, or else its peers'.
   *
   * @param borrowed is told of each factor that is its peers'
   * @param missing is told of each that is left unchanged
   */
  MarketMove moveOf(
      Subject subject, String reported, Consumer<String> borrowed, Consumer<String> missing) {
    String stockId = subject.stockId();
    double stock =
        stockId == null
            ? 0
            : ownOrPeers(
                    "stock",
                    stocks.get(stockId),
                    stockMeans.get(subject.stockCurrency()),
                    borrowed,
                    missing)
                .orElse(0.0);
    BondChange own = new BondChange(0, 0, 0);
    TenorCurve rates = MarketMove.NONE.rates();
    if (subject.isBond()) {
      own =
          ownOrPeers(
                  stockId == null ? "spread" : "volatility and spread",
                  bonds.get(subject.id()),
                  bondMeans.get(peersOf(subject.currency(), stockId)),
                  borrowed,
                  missing)
              .orElse(own);
      rates =
          change(
                  "the " + subject.currency() + " curve",
                  curves.zeroCurves(subject.currency()),
                  (from, to) -> to.plus(from.negated()),
                  missing)
              .orElse(rates);
    }
    return new MarketMove(
        StrictMath.exp(stock),
        fxFactor(subject.stockCurrency(), subject.currency(), missing),
        fxFactor(subject.currency(), reported, missing),
        own.volatility(),
        rates,
        own.credit(),
        own.basis());
  }

  private static <T> Optional<T> ownOrPeers(
      String factor,
      @Nullable T own,
      @Nullable T peers,
      Consumer<String> borrowed,
      Consumer<String> missing) {
    if (own == null) {
      (peers == null ? missing : borrowed).accept("its " + factor);
    }
    return Optional.ofNullable(own == null ? peers : own);
  }

  private double fxFactor(String from, String to, Consumer<String> missing) {
    return from.equals(to)
        ? 1
        : change(
                from + "/" + to,
                curves.fx().series(from, to),
                (before, after) -> after / before,
                missing)
            .orElse(1.0);
  }

  private <T> Optional<T> change(
      String factor,
      NavigableMap<LocalDate, T> byDate,
      BinaryOperator<T> between,
      Consumer<String> missing) {
    Map.Entry<LocalDate, T> from = byDate.floorEntry(dates.from());
    Map.Entry<LocalDate, T> to = byDate.floorEntry(dates.to());
    if (from == null || to == null || to.getKey().plusMonths(1).isBefore(dates.to())) {
      missing.accept(factor);
      return Optional.empty();
    }
    return Optional.of(between.apply(from.getValue(), to.getValue()));
  }
}
