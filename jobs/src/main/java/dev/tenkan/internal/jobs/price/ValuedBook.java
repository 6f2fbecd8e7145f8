package dev.tenkan.internal.jobs.price;

import dev.tenkan.internal.book.HeldUnit;
import dev.tenkan.internal.book.MarginRule;
import dev.tenkan.internal.instrument.InstrumentModel;
import dev.tenkan.internal.instrument.InstrumentProfile;
import dev.tenkan.internal.jobs.load.Instruments;
import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.run.InputContext;
import dev.tenkan.internal.jobs.run.SparkStages;
import dev.tenkan.internal.jobs.spark.Shared;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.liquidity.LiquidityState;
import dev.tenkan.internal.liquidity.MarketDepth;
import dev.tenkan.internal.market.CurveHistory;
import dev.tenkan.internal.problem.Outcome;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.risk.Book;
import dev.tenkan.internal.risk.Holders;
import dev.tenkan.internal.risk.Holdings;
import dev.tenkan.internal.risk.InstrumentRisk;
import java.io.IOException;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.collections4.SetUtils;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * One date's holdings with every instrument marked, and what several tables need of them, worked
 * out once.
 */
public final class ValuedBook {
  private final InputContext context;
  private final LoadedMarket market;
  private final JavaRDD<Marked> instruments;
  private final Set<String> sampled;
  private final Map<Integer, JavaRDD<InstrumentRisk>> risks = new TreeMap<>();
  private @Nullable List<InstrumentProfile> profiles;
  private @Nullable Map<String, Map<String, String>> tags;
  private @Nullable Map<Book, List<HeldUnit>> positions;
  private @Nullable Map<String, MarketDepth> depths;
  private @Nullable List<MarginRule> marginRules;
  private LiquidityState liquidity = LiquidityState.NONE;

  public ValuedBook(InputContext context, LoadedMarket market, JavaRDD<Marked> instruments) {
    this(context, market, instruments, market.holdings().byInstrument().keySet());
  }

  private ValuedBook(
      InputContext context, LoadedMarket market, JavaRDD<Marked> instruments, Set<String> sampled) {
    this.context = context;
    this.market = market;
    this.instruments = instruments;
    this.sampled = sampled;
  }

  /** For a run that writes no prices. */
  public static JavaRDD<Marked> marks(
      JavaRDD<InstrumentModel> models, LoadedMarket market, Consumer<Problem> problems) {
    Shared<CurveHistory> curves = market.curves();
    LocalDate date = market.date();
    return SparkStages.settle(
        models.map(
            model ->
                Outcome.of(
                    model.id(),
                    warnings ->
                        new Marked(model, model.mark(curves.value(), date, warnings), null))),
        problems);
  }

  /**
   * Other holdings in the same market and scenarios. Only instruments that are new to it are
   * marked.
   */
  public ValuedBook holding(Holdings others) {
    Set<String> fresh = new HashSet<>(others.byInstrument().keySet());
    profiles().forEach(profile -> fresh.remove(profile.id()));
    JavaRDD<Marked> all = instruments;
    if (!fresh.isEmpty()) {
      Instruments more = context.instruments(market, new HashSet<>(SetUtils.union(sampled, fresh)));
      more.problems().stream()
          .filter(problem -> fresh.contains(problem.id()))
          .forEach(context::report);
      more.unknown().stream()
          .filter(fresh::contains)
          .forEach(id -> context.report(others.unknown(id)));
      all =
          all.union(
              marks(
                  more.models().filter(model -> fresh.contains(model.id())),
                  market,
                  context::report));
    }
    return new ValuedBook(
        context,
        market.with(others),
        all,
        new HashSet<>(SetUtils.union(sampled, others.byInstrument().keySet())));
  }

  public InputContext context() {
    return context;
  }

  public LoadedMarket market() {
    return market;
  }

  /** The whole universe, and whatever else is held. */
  public JavaRDD<Marked> instruments() {
    return instruments;
  }

  /** The instruments whose markets set the dates of history. */
  public Set<String> sampled() {
    return sampled;
  }

  public Holders holders() {
    return new Holders(market.holdings().byInstrument(), context.settings().currency());
  }

  public List<InstrumentProfile> profiles() {
    if (profiles == null) {
      profiles = Wire.collect(instruments.map(one -> one.mark().profile()));
    }
    return profiles;
  }

  /** By instrument and tag. */
  public Map<String, Map<String, String>> tags() {
    if (tags == null) {
      tags =
          market
              .book()
              .tags()
              .of(
                  profiles().stream().map(InstrumentProfile::id).collect(Collectors.toSet()),
                  profiles(),
                  market.issuers());
    }
    return tags;
  }

  /** Each book's, in order of instrument. */
  public Map<Book, List<HeldUnit>> positions() {
    if (positions == null) {
      positions = UnitExposures.of(this);
    }
    return positions;
  }

  /** Of each instrument that is held and has quotes. */
  public Map<String, MarketDepth> depths() throws IOException {
    if (depths == null) {
      depths = MarketDepths.of(this);
    }
    return depths;
  }

  /** Of an instrument's absolute exposure. NaN where there are no rules, or one is bad. */
  public double marginShare(String id) throws IOException {
    if (marginRules == null) {
      marginRules = MarginRows.read(context, market);
    }
    return marginRules.isEmpty()
        ? Double.NaN
        : MarginRule.shareOf(marginRules, tags().getOrDefault(id, Map.of()));
  }

  public boolean hasMargins() throws IOException {
    return !Double.isNaN(marginShare(""));
  }

  /** By horizon, once the VaR has put them here. */
  public Map<Integer, JavaRDD<InstrumentRisk>> risks() {
    return risks;
  }

  /** What the stress test has estimated, if it has run. */
  public LiquidityState liquidity() {
    return liquidity;
  }

  public void estimated(LiquidityState state) {
    liquidity = state;
  }
}
