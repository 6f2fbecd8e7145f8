package dev.tenkan.jobs.var;

import dev.tenkan.jobs.config.Settings;
import dev.tenkan.jobs.config.VarSettings;
import dev.tenkan.jobs.load.CurveHistory;
import dev.tenkan.jobs.load.LoadedMarket;
import dev.tenkan.jobs.price.PricedBond;
import dev.tenkan.jobs.run.HeldStock;
import dev.tenkan.jobs.run.Outcome;
import dev.tenkan.problem.Code;
import dev.tenkan.problem.Names;
import dev.tenkan.problem.Problem;
import dev.tenkan.problem.UnusableInputException;
import dev.tenkan.scenario.SampleDates;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** Measures the past changes of every factor that moves a held instrument. */
public final class HistoryStage {
  /** With fewer changes than this, unless they were asked for, a covariance means nothing. */
  public static final int FEWEST_PERIODS = 10;

  private final LoadedMarket market;
  private final Settings settings;
  private final Consumer<Problem> problems;
  private final SampleDates samples;
  private final Set<String> held;

  /** Refuses a market whose history is too short for any VaR. */
  HistoryStage(LoadedMarket market, Settings settings, Consumer<Problem> problems) {
    this.market = market;
    this.settings = settings;
    this.problems = problems;
    held = new HashSet<>(market.holdings().byInstrument().keySet());
    VarSettings var = settings.var();
    samples = var.samples(market.date(), market.openDates());
    LocalDate start = var.windowStart();
    String shortfall =
        start == null
            ? "the quotes up to %s give only %d of the %d %s changes in var.observations"
                .formatted(
                    Objects.requireNonNullElse(var.windowEnd(), market.date()),
                    samples.periods(),
                    var.observations(),
                    Names.of(var.sampling()))
            : "the quotes give only %d %s changes in the window from %s"
                .formatted(samples.periods(), Names.of(var.sampling()), start);
    if (samples.periods() < Math.min(var.observations(), FEWEST_PERIODS)) {
      throw new UnusableInputException("too little history for VaR: " + shortfall);
    } else if (start == null
        ? samples.periods() < var.observations()
        : samples.date(0).isAfter(start.plusMonths(1))) {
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
    LocalDate date = market.date();
    Peers peers = new Peers(Map.of());
    if (hasGaps) {
      // Peers are the whole universe, so that a portfolio's VaR does not depend on the others.
      JavaRDD<PricedBond> others = bonds.filter(bond -> !ids.contains(bond.row().bondId()));
      JavaPairRDD<LocalDate, InstrumentHistory> universe =
          histories.union(Outcome.settle(measure(others), ignored -> {})).keyBy(history -> date);
      peers =
          Objects.requireNonNull(
              Peers.byDate(
                      universe,
                      market,
                      JavaSparkContext.fromSparkContext(bonds.context())
                          .broadcast(Map.of(date, samples)))
                  .get(date));
    }
    GapFilling filling = GapFilling.of(market, settings, date, samples, peers, held, problems);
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
                warnings ->
                    new BondPast(bond.record(), chosen, curves).history(bond.mark(), dates)));
  }

  private JavaRDD<InstrumentHistory> heldStocks() {
    SampleDates dates = samples;
    return HeldStock.all(market, settings, problems)
        .map(held -> InstrumentHistory.OfStock.measure(held, dates));
  }
}
