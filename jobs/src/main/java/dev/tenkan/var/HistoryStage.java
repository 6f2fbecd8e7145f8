package dev.tenkan.var;

import dev.tenkan.input.CurveHistory;
import dev.tenkan.input.Market;
import dev.tenkan.input.StockCurrencies;
import dev.tenkan.job.HeldStock;
import dev.tenkan.job.Outcome;
import dev.tenkan.job.PricedBond;
import dev.tenkan.market.TenorCurve;
import dev.tenkan.problem.Code;
import dev.tenkan.problem.Names;
import dev.tenkan.problem.Problem;
import dev.tenkan.problem.UnusableInputException;
import dev.tenkan.scenario.GapFiller;
import dev.tenkan.scenario.NormalStream;
import dev.tenkan.scenario.PeerChanges;
import dev.tenkan.scenario.SampleDates;
import dev.tenkan.settings.Settings;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;

/** Measures the past changes of every factor that moves a held instrument. */
final class HistoryStage {
  /** With fewer changes than this, unless they were asked for, a covariance means nothing. */
  private static final int FEWEST_PERIODS = 10;

  private final Market market;
  private final Settings settings;
  private final Consumer<Problem> problems;
  private final SampleDates samples;
  private final Set<String> held;

  /** Refuses a market whose history is too short for any VaR. */
  HistoryStage(Market market, Settings settings, Consumer<Problem> problems) {
    this.market = market;
    this.settings = settings;
    this.problems = problems;
    held = new HashSet<>(market.holdings().byInstrument().keySet());
    int wanted = settings.var().observations();
    samples = new SampleDates(settings.var().sampling(), market.date(), wanted, market.openDates());
    String shortfall =
        "the quotes up to %s give only %d of the %d %s changes in var.observations"
            .formatted(
                market.date(), samples.periods(), wanted, Names.of(settings.var().sampling()));
    if (samples.periods() < Math.min(wanted, FEWEST_PERIODS)) {
      throw new UnusableInputException("too little history for VaR: " + shortfall);
    } else if (samples.periods() < wanted) {
      problems.accept(Code.SHORT_HISTORY.warning(null, shortfall));
    }
  }

  int periods() {
    return samples.periods();
  }

  JavaRDD<Instrument> run(JavaRDD<PricedBond> bonds) {
    Set<String> ids = held;
    JavaRDD<PricedBond> heldBonds = bonds.filter(bond -> ids.contains(bond.row().bondId()));
    JavaRDD<InstrumentHistory> histories =
        Outcome.settle(measure(heldBonds), problems).union(heldStocks());
    boolean hasGaps =
        histories.filter(history -> history.factors().stream().anyMatch(f -> f.gaps() > 0)).count()
            > 0;
    Map<String, PeerChanges> peers = new HashMap<>();
    if (hasGaps) {
      // Peers are the whole universe, so that a portfolio's VaR does not depend on the others.
      JavaRDD<PricedBond> others = bonds.filter(bond -> !ids.contains(bond.row().bondId()));
      peers.putAll(peers(histories.union(Outcome.settle(measure(others), ignored -> {}))));
    }
    Map<String, double[][]> rateChanges = new HashMap<>();
    for (String currency : new HashSet<>(heldBonds.map(bond -> bond.row().currency()).collect())) {
      rateChanges.put(currency, rateChanges(currency));
      checkSpreadHistory(currency);
    }
    GapFilling filling =
        new GapFilling(
            peers,
            rateChanges,
            new FxFactors(market.curves(), samples, market.date(), settings),
            settings.var().seed());
    return Outcome.settle(
        histories.map(
            history -> Outcome.of(history.id(), warnings -> filling.complete(history, warnings))),
        problems);
  }

  private JavaRDD<Outcome<InstrumentHistory>> measure(JavaRDD<PricedBond> bonds) {
    SampleDates dates = samples;
    Settings chosen = settings;
    Broadcast<CurveHistory> curves = market.curves();
    return bonds.map(
        bond ->
            Outcome.of(
                bond.row().bondId(),
                warnings -> InstrumentHistory.OfBond.measure(bond, dates, curves.value(), chosen)));
  }

  private JavaRDD<InstrumentHistory> heldStocks() {
    SampleDates dates = samples;
    return HeldStock.all(market, settings, problems)
        .map(held -> InstrumentHistory.OfStock.measure(held, dates));
  }

  private Map<String, PeerChanges> peers(JavaRDD<InstrumentHistory> histories) {
    SampleDates dates = samples;
    StockCurrencies currencies = market.stockCurrencies();
    // A stock counts once, however many bonds convert into it.
    JavaRDD<FactorHistory> stocks =
        market
            .stocks()
            .values()
            .flatMap(
                stock ->
                    currencies
                        .of(stock)
                        .map(c -> InstrumentHistory.returnsOf(stock, c, dates))
                        .stream()
                        .iterator());
    return histories
        .flatMap(history -> history.factors().iterator())
        .filter(factor -> factor.kind() != FactorHistory.Kind.STOCK)
        .union(stocks)
        .keyBy(FactorHistory::peerGroup)
        .aggregateByKey(
            new PeerChanges(dates.periods()),
            1,
            (sum, factor) -> sum.add(factor.changes()),
            PeerChanges::merge)
        .collectAsMap();
  }

  /** At the nodes of today's curve. Gaps get one noise for all nodes, so the curve moves whole. */
  private double[][] rateChanges(String currency) {
    NavigableMap<LocalDate, TenorCurve> curves = market.curves().value().zeroCurves(currency);
    TenorCurve today = curves.lastEntry().getValue();
    double[][] changes = new double[today.size()][];
    for (int node = 0; node < changes.length; node++) {
      double tenor = today.tenor(node);
      double[] observed = samples.changes(curves, curve -> curve.rateAt(tenor));
      var filled =
          GapFiller.fill(
              observed,
              new PeerChanges(periods()),
              new NormalStream(settings.var().seed(), currency));
      changes[node] = filled.orElseGet(() -> GapFilling.withZeros(observed));
      String start = "its curves start only on " + curves.firstKey();
      if (filled.isEmpty()) {
        problems.accept(
            Code.NO_HISTORY.warning(currency, start + ", so VaR understates the risk of rates"));
      } else if (GapFiller.gapsIn(observed) > 0) {
        problems.accept(
            Code.FILLED_GAPS.warning(currency, start + "; earlier changes are seeded noise"));
      }
    }
    return changes;
  }

  private void checkSpreadHistory(String currency) {
    var spreads = market.curves().value().spreads(currency);
    if (!spreads.isEmpty() && spreads.firstKey().isAfter(samples.date(0))) {
      problems.accept(
          Code.SHORT_HISTORY.warning(
              currency,
              "its spreads start only on "
                  + spreads.firstKey()
                  + ", so VaR understates the credit risk of rated bonds"));
    }
  }
}
