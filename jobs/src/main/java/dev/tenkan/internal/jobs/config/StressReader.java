package dev.tenkan.internal.jobs.config;

import com.typesafe.config.ConfigUtil;
import dev.tenkan.internal.instrument.IssuerEvent;
import dev.tenkan.internal.liquidity.LiquidityScenario;
import dev.tenkan.internal.market.FactorKind;
import dev.tenkan.internal.market.Ratings;
import dev.tenkan.internal.market.ZeroCurves;
import dev.tenkan.internal.problem.UnusableInputException;
import dev.tenkan.internal.stress.Move;
import dev.tenkan.internal.stress.StressSettings;
import dev.tenkan.market.TenorCurve;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.commons.collections4.ListUtils;
import org.jspecify.annotations.Nullable;

/** Reads and checks the settings under {@code stress}. */
final class StressReader {
  private static final int MOST_STOCK_PCT = 10_000;
  private static final int MOST_VOL_POINTS = 300;
  private static final int MOST_RATES_BP = 10_000;
  private static final List<String> SHOCK_KEYS =
      List.of(
          "stock-pct",
          "vol-points",
          "rates-bp",
          "rates-by-tenor",
          "credit-bp",
          "fx-pct",
          "fx-pct.*",
          "index-pct.*",
          "only.ratings",
          "only.issuers",
          "only.instruments",
          "only.currencies",
          "only.types",
          "only.tags.*",
          "default",
          "recovery-pct",
          "credit-multiple",
          "basis-pct",
          "borrow-bp",
          "dividend-pct",
          "takeover-premium-pct");
  private static final List<String> SCENARIO_KEYS =
      ListUtils.union(
          SHOCK_KEYS,
          List.of(
              "name",
              "also",
              "replay.from",
              "replay.to",
              "liquidity.state-ratio",
              "liquidity.worst-multiple",
              "liquidity.exponent",
              "liquidity.unit-price",
              "liquidity.stressed-unit-price"));

  private static final int MOST_SCENARIOS = 10_000;

  private StressReader() {}

  static StressSettings read(SettingsSource source) {
    Map<String, StressSettings.Scenario> byName = new LinkedHashMap<>();
    for (SettingsSource one : source.each("stress.scenarios", SCENARIO_KEYS)) {
      StressSettings.Scenario scenario = scenario(one);
      if (byName.put(scenario.name(), scenario) != null) {
        throw one.refusal("another scenario has the same name");
      }
    }
    List<Double> stocks = source.numbers("stress.grid.stock-pct", -100, MOST_STOCK_PCT);
    List<Double> vols = source.numbers("stress.grid.vol-points", -MOST_VOL_POINTS, MOST_VOL_POINTS);
    long cells = (long) stocks.size() * vols.size();
    if (Math.max(cells, byName.size()) > MOST_SCENARIOS) {
      throw new UnusableInputException(
          "stress.grid has %,d pairs and stress.scenarios %,d scenarios; the limit of each is %,d"
              .formatted(cells, byName.size(), MOST_SCENARIOS));
    }
    return new StressSettings(
        List.copyOf(byName.values()), stocks, vols, source.whole("stress.history-months", 3, 1200));
  }

  private static StressSettings.Scenario scenario(SettingsSource source) {
    List<StressSettings.Shock> shocks = new ArrayList<>(List.of(shock(source)));
    for (SettingsSource more : source.each("also", SHOCK_KEYS)) {
      if (more.is("default", "largest")) {
        throw more.refusal("default = largest takes a scenario of its own");
      }
      shocks.add(shock(more));
    }
    StressSettings.Replay replay =
        source.has("replay")
            ? new StressSettings.Replay(source.date("replay.from"), source.date("replay.to"))
            : null;
    if (replay != null && !replay.from().isBefore(replay.to())) {
      throw source.refusal("replay.from must be before replay.to");
    }
    boolean isLargest = source.is("default", "largest");
    if (isLargest
        && SCENARIO_KEYS.stream().filter(key -> !key.endsWith("*") && source.has(key)).count()
            > 2) {
      throw source.refusal("default = largest takes no other key");
    }
    return new StressSettings.Scenario(
        source.text("name"),
        shocks,
        replay,
        source.has("liquidity") ? liquidity(source) : null,
        isLargest);
  }

  private static StressSettings.Shock shock(SettingsSource source) {
    Map<String, Double> currencies = new TreeMap<>();
    for (String currency : source.keysUnder("fx-pct")) {
      currencies.put(
          currency.toUpperCase(Locale.ROOT),
          source.between("fx-pct." + currency, -100, MOST_STOCK_PCT) / 100);
    }
    Map<String, Double> indices = new TreeMap<>();
    for (String index : source.keysUnder("index-pct")) {
      indices.put(
          index,
          source.between(ConfigUtil.joinPath("index-pct", index), -100, MOST_STOCK_PCT) / 100);
    }
    return new StressSettings.Shock(
        new StressSettings.Limit(
            names(source, "only.ratings", Ratings::normalised),
            names(source, "only.issuers", String::strip),
            names(source, "only.instruments", String::strip),
            names(source, "only.currencies", code -> code.toUpperCase(Locale.ROOT)),
            names(source, "only.types", String::strip),
            source.keysUnder("only.tags").stream()
                .collect(
                    Collectors.toMap(
                        tag -> tag,
                        tag ->
                            names(
                                source, ConfigUtil.joinPath("only", "tags", tag), String::strip)))),
        Map.of(
            FactorKind.STOCK,
            Move.times(
                (1 + optional(source, "stock-pct", -100, MOST_STOCK_PCT).orElse(0.0) / 100)
                    * (1
                        + optional(source, "takeover-premium-pct", -99, MOST_STOCK_PCT).orElse(0.0)
                            / 100)),
            FactorKind.BASIS,
            Move.plus(optional(source, "basis-pct", -100, 1000).orElse(0.0) / 100),
            FactorKind.BORROW,
            Move.plus(optional(source, "borrow-bp", -MOST_RATES_BP, 50_000).orElse(0.0) / 10_000),
            FactorKind.DIVIDEND,
            Move.times(1 + optional(source, "dividend-pct", -100, 1000).orElse(0.0) / 100),
            FactorKind.VOL,
            Move.plus(
                optional(source, "vol-points", -MOST_VOL_POINTS, MOST_VOL_POINTS).orElse(0.0)
                    / 100),
            FactorKind.CREDIT,
            Move.plus(optional(source, "credit-bp", -MOST_RATES_BP, 100_000).orElse(0.0) / 10_000)),
        byTenor(source)
            .shifted(
                optional(source, "rates-bp", -MOST_RATES_BP, MOST_RATES_BP).orElse(0.0) / 10_000),
        source.has("fx-pct") && currencies.isEmpty()
            ? source.between("fx-pct", -100, MOST_STOCK_PCT) / 100
            : 0,
        currencies,
        indices,
        optional(source, "credit-multiple", 0, 1000).orElse(1.0),
        event(source));
  }

  private static @Nullable IssuerEvent event(SettingsSource source) {
    Optional<Double> recovery = optional(source, "recovery-pct", 0, 99).map(pct -> pct / 100);
    boolean defaults =
        source.has("default") && !source.is("default", "largest") && source.flag("default");
    if (!source.has("takeover-premium-pct")) {
      return defaults
          ? new IssuerEvent.Default(recovery.orElse(null))
          : recovery.map(IssuerEvent.Recovery::new).orElse(null);
    } else if (defaults || recovery.isPresent()) {
      throw source.refusal("a takeover goes with neither default nor recovery-pct");
    }
    return new IssuerEvent.Takeover();
  }

  private static TenorCurve byTenor(SettingsSource source) {
    List<ZeroCurves.Zero> nodes =
        source.each("rates-by-tenor", List.of("tenor-years", "bp")).stream()
            .map(
                node ->
                    new ZeroCurves.Zero(
                        node.number("tenor-years", 0, 200),
                        node.number("bp", -MOST_RATES_BP, MOST_RATES_BP) / 10_000))
            .toList();
    if (nodes.stream().map(ZeroCurves.Zero::tenor).distinct().count() < nodes.size()) {
      throw source.refusal("rates-by-tenor has a tenor twice");
    }
    return nodes.isEmpty() ? TenorCurve.flat(0) : ZeroCurves.bootstrap(nodes);
  }

  private static LiquidityScenario liquidity(SettingsSource source) {
    boolean isOfWorst = source.has("liquidity.worst-multiple");
    if (isOfWorst && source.has("liquidity.state-ratio")) {
      throw source.refusal("liquidity takes a state-ratio or a worst-multiple, not both");
    }
    String ratio = isOfWorst ? "liquidity.worst-multiple" : "liquidity.state-ratio";
    return new LiquidityScenario(
        source.has(ratio) ? source.between(ratio, 0, 1_000_000) : 1,
        isOfWorst,
        optional(source, "liquidity.exponent", 0, 2).orElse(null),
        optional(source, "liquidity.unit-price", 0, 1000).orElse(null),
        optional(source, "liquidity.stressed-unit-price", 0, 1000).orElse(null));
  }

  private static Optional<Double> optional(
      SettingsSource source, String key, double least, double most) {
    return source.has(key) ? Optional.of(source.number(key, least, most)) : Optional.empty();
  }

  private static Set<String> names(
      SettingsSource source, String key, UnaryOperator<String> spelling) {
    return source.has(key)
        ? new TreeSet<>(source.texts(key).stream().map(spelling).toList())
        : Set.of();
  }
}
