package dev.tenkan.jobs.var;

import dev.tenkan.jobs.config.Settings;
import dev.tenkan.jobs.load.LoadedMarket;
import dev.tenkan.problem.Code;
import dev.tenkan.problem.Problem;
import dev.tenkan.problem.UnvaluedException;
import dev.tenkan.risk.Exposure;
import dev.tenkan.scenario.GapFiller;
import dev.tenkan.scenario.NormalStream;
import dev.tenkan.scenario.RiskFactor;
import dev.tenkan.scenario.SampleDates;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Turns histories with gaps into exposures without, and says what it made up.
 *
 * @param rates by currency and node
 */
public record GapFilling(Peers peers, Map<String, List<RiskFactor>> rates, FxFactors fx, long seed)
    implements Serializable {
  /** For the instruments that are held on a date. */
  public static GapFilling of(
      LoadedMarket market,
      Settings settings,
      LocalDate date,
      SampleDates samples,
      Peers peers,
      Set<String> held,
      Consumer<Problem> problems) {
    long seed = settings.var().seed();
    RateFactors curves = new RateFactors(market.curves().value(), samples, date, seed, problems);
    return new GapFilling(
        peers,
        market.catalog().currenciesOf(held).stream()
            .collect(Collectors.toMap(currency -> currency, curves::of)),
        new FxFactors(market.curves(), samples, date, settings),
        seed);
  }

  public Instrument complete(InstrumentHistory history, Consumer<Problem> warnings)
      throws UnvaluedException {
    String id = history.id();
    List<FactorHistory> madeUp = new ArrayList<>();
    Exposure exposure;
    if (history instanceof InstrumentHistory.OfBond bond) {
      exposure =
          new Exposure.Bond(
              bond.today(),
              bond.model(),
              filled(id, bond.returns(), madeUp, warnings),
              fx.logReturns(id, bond.stockCurrency(), bond.currency(), warnings),
              filled(id, bond.volatility(), madeUp, warnings),
              filled(id, bond.credit(), madeUp, warnings),
              filled(id, bond.basis(), madeUp, warnings),
              Objects.requireNonNull(rates.get(bond.currency())));
    } else {
      InstrumentHistory.OfStock stock = (InstrumentHistory.OfStock) history;
      exposure = new Exposure.Stock(stock.close(), filled(id, stock.returns(), madeUp, warnings));
    }

    if (!madeUp.isEmpty()) {
      warnings.accept(
          Code.FILLED_GAPS.warning(
              id,
              "gaps in its %d periods of history are filled from its peers and seeded noise: %s"
                  .formatted(
                      madeUp.get(0).changes().length,
                      madeUp.stream()
                          .map(f -> f.kind().noun + " " + f.gaps())
                          .collect(Collectors.joining(", ")))));
    }
    return fx.reported(new Instrument(id, history.currency(), exposure), warnings);
  }

  /** Adds the factor to {@code madeUp} if it had gaps that could be filled. */
  private RiskFactor filled(
      String id, FactorHistory factor, List<FactorHistory> madeUp, Consumer<Problem> warnings)
      throws UnvaluedException {
    Optional<double[]> filled = fill(factor);
    if (filled.isPresent()) {
      if (factor.gaps() > 0) {
        madeUp.add(factor);
      }
      return factor.filledAs(filled.get());
    }
    String cause =
        "its " + factor.kind().noun + " has too little history, and no peers to fill it from";
    if (factor.kind() == FactorHistory.Kind.STOCK) {
      throw new UnvaluedException(Code.NO_HISTORY.error(id, cause));
    }
    warnings.accept(Code.NO_HISTORY.warning(id, cause + ", so VaR understates that risk"));
    return factor.filledAs(withZeros(factor.changes()));
  }

  /** The noise is keyed by the factor, so a stock is filled alike for its bond and its hedge. */
  private Optional<double[]> fill(FactorHistory factor) {
    return GapFiller.fill(
        factor.changes(),
        peers.of(factor),
        new NormalStream(seed, factor.kind() + " " + factor.owner()));
  }

  static double[] withZeros(double[] changes) {
    return Arrays.stream(changes).map(change -> Double.isNaN(change) ? 0 : change).toArray();
  }
}
