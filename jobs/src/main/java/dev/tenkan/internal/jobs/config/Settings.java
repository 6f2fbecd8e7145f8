package dev.tenkan.internal.jobs.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigRenderOptions;
import dev.tenkan.bond.IssuerChoices;
import dev.tenkan.internal.firm.Firm;
import dev.tenkan.internal.instrument.ReportingCurrency;
import dev.tenkan.internal.jobs.io.store.LockPolicy;
import dev.tenkan.internal.liquidity.DealerCorrection;
import dev.tenkan.internal.liquidity.LiquiditySettings;
import dev.tenkan.internal.liquidity.SaleSettings;
import dev.tenkan.internal.market.ChangeScale;
import dev.tenkan.internal.pricing.lattice.ShortRate;
import dev.tenkan.internal.problem.UnusableInputException;
import dev.tenkan.internal.risk.VarSettings;
import dev.tenkan.internal.stress.StressSettings;
import dev.tenkan.internal.valuation.ValuationSettings;
import dev.tenkan.internal.valuation.repairs.BondRepairs;
import dev.tenkan.pricing.Kernel;
import dev.tenkan.pricing.Model;
import dev.tenkan.pricing.Pricer;
import java.io.Serializable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The checked settings of a run. {@code defaults.conf} says what each one means.
 *
 * @param partitions null to choose by the number of cores
 * @param json all of them, for the run's record
 */
public record Settings(
    InputFormat format,
    BondRepairs repairs,
    Kernel wantedKernel,
    ReportingCurrency currency,
    VarSettings var,
    int backtestStepDays,
    StressSettings stress,
    LiquiditySettings liquidity,
    SaleSettings sales,
    List<Double> tenors,
    Firm firm,
    StudySettings studies,
    @Nullable Integer partitions,
    Duration patience,
    Duration lease,
    int keptRevisions,
    String json)
    implements Serializable {
  /** Runs of format 1 may have recorded it. */
  static final String EXPONENT = "pricing.hazard-exponent";

  private enum StaleQuotes {
    CARRY,
    USE
  }

  public ValuationSettings valuation() {
    return repairs.settings();
  }

  /**
   * The defaults, overridden by a file, and then by {@code KEY=VALUE} pairs.
   *
   * @throws UnusableInputException for an unknown key or a bad value
   */
  public static Settings load(@Nullable Path file, List<String> overrides) {
    return load(Preset.DESK, file, overrides);
  }

  /** Likewise, over a preset. */
  public static Settings load(Preset preset, @Nullable Path file, List<String> overrides) {
    SettingsSource source = new SettingsSource(preset, file, overrides);
    Kernel kernel = source.choice("pricing.kernel", Kernel.class);
    Pricer pricer =
        Pricer.of(source.choice("pricing.model", Model.class))
            .withSteps(source.whole("pricing.steps", Pricer.MIN_STEPS, Pricer.MAX_STEPS))
            .withKernel(kernel)
            .withDefault(
                source.number("pricing.recovery-pct", 0, 99) / 100,
                source.number("pricing.stock-drop-pct", 0, 100) / 100)
            .withShortRate(
                new ShortRate(
                    source.number("pricing.rate-vol-bp", 0, 1000) / 1e4,
                    source.number("pricing.rate-reversion", 0, 2),
                    source.number("pricing.rate-correlation", -0.9, 0.9)))
            .withChoices(
                new IssuerChoices(
                    source.is("pricing.call-rate", "at-once")
                        ? Double.POSITIVE_INFINITY
                        : source.number("pricing.call-rate", 0, 1e9),
                    source.number("pricing.reset-rate", 0, 1e9)));
    VarSettings var = VarReader.read(source);
    int maxQuoteAgeDays = source.whole("input.max-quote-age-days", 0, 2500);
    return new Settings(
        InputFormat.of(source),
        new BondRepairs(
            new ValuationSettings(
                pricer,
                maxQuoteAgeDays,
                source.between("pricing.fallback-vol-pct", 1, 200) / 100,
                source.choice("var.vol-changes", ChangeScale.class),
                source.whole("pricing.refinement", 1, 100),
                credit(source),
                source.text("var.history-steps").equals("same")
                    ? null
                    : source.whole("var.history-steps", Pricer.MIN_STEPS, Pricer.MAX_STEPS)),
            source.choice("input.stale-quotes", StaleQuotes.class) == StaleQuotes.CARRY),
        kernel,
        new ReportingCurrency(
            source.currencyOr("var.currency", "own").orElse(null), maxQuoteAgeDays),
        var,
        source.is("backtest.step-days", "horizon")
            ? var.horizonDays()
            : source.whole("backtest.step-days", 1, 2500),
        StressReader.read(source),
        liquidity(source),
        new SaleSettings(
            source.number("liquidation.participation-pct", 0.01, 100) / 100,
            source.whole("liquidation.volume-days", 5, 250)),
        tenors(source),
        firm(source),
        StudySettings.of(source),
        source.wholeOrAuto("run.partitions", 1, 100_000).orElse(null),
        Duration.ofSeconds(source.whole("run.wait-seconds", 0, 1_000_000)),
        Duration.ofSeconds(source.whole("run.lease-seconds", 1, 1_000_000)),
        source.is("run.keep-revisions", "all")
            ? Integer.MAX_VALUE
            : source.whole("run.keep-revisions", 0, 1_000_000),
        source.json());
  }

  /** Whether a run's recorded settings have a model that can no longer be run. */
  public static boolean hasRetiredModel(String json) {
    Config recorded = ConfigFactory.parseString(json);
    return recorded.hasPath(EXPONENT) && recorded.getDouble(EXPONENT) > 0;
  }

  /**
   * Those that a run has recorded. A setting that it did not know had no effect, as in the paper.
   */
  public static Settings recorded(String json) {
    return load(
        Preset.PAPER,
        null,
        ConfigFactory.parseString(json).withoutPath(EXPONENT).root().entrySet().stream()
            .map(
                section ->
                    section.getKey()
                        + "="
                        + section.getValue().render(ConfigRenderOptions.concise()))
            .toList());
  }

  /**
   * Others with these scenarios in place of their own, and no grid. A key may be a path, such as
   * {@code only.types}.
   */
  public static StressSettings stressOf(
      List<? extends Map<String, ?>> scenarios, StressSettings others) {
    String list =
        scenarios.stream()
            .map(one -> ConfigFactory.parseMap(one).root().render(ConfigRenderOptions.concise()))
            .collect(Collectors.joining(",", "[", "]"));
    return new StressSettings(
        load(null, List.of("stress.scenarios=" + list)).stress.scenarios(),
        List.of(),
        List.of(),
        others.historyMonths());
  }

  /** These, with the way in which others read files and use Spark. */
  public Settings runAs(Settings other) {
    return new Settings(
        other.format.equals(InputFormat.AUTO) ? format : other.format,
        repairs,
        wantedKernel,
        currency,
        var,
        backtestStepDays,
        stress,
        liquidity,
        sales,
        tenors,
        firm,
        studies,
        other.partitions,
        other.patience,
        other.lease,
        other.keptRevisions,
        json);
  }

  public Settings with(VarSettings other) {
    return new Settings(
        format,
        repairs,
        wantedKernel,
        currency,
        other,
        backtestStepDays,
        stress,
        liquidity,
        sales,
        tenors,
        firm,
        studies,
        partitions,
        patience,
        lease,
        keptRevisions,
        json);
  }

  public LockPolicy lockPolicy(Consumer<String> progress) {
    return new LockPolicy(patience, lease, progress);
  }

  private static List<Double> tenors(SettingsSource source) {
    List<Double> tenors = source.numbers("exposures.tenors", 0, 200);
    if (tenors.isEmpty() || tenors.size() > 100) {
      throw new UnusableInputException("exposures.tenors takes from 1 to 100 tenors");
    }
    return tenors;
  }

  private static ValuationSettings.Credit credit(SettingsSource source) {
    double floor = source.number("pricing.vol-floor-pct", 1, 100) / 100;
    return new ValuationSettings.Credit(
        source.number("pricing.credit-link", 0, 5),
        source.flag("pricing.implied-spread") ? floor : null,
        source.flag("pricing.parity-floor"));
  }

  private static Firm firm(SettingsSource source) {
    try {
      return new Firm(
          source.number("firm-value.value", 0, 1e15),
          source.number("firm-value.face", 0, 1e15),
          source.number("firm-value.call-price", 0, 1e15),
          source.number("firm-value.dilution", 0, 1),
          source.number("firm-value.rate", -1, 1),
          source.between("firm-value.vol", 0, 5),
          source.between("firm-value.years", 0, 100),
          source.number("firm-value.payout", 0, 1),
          source.number("firm-value.coupon", 0, 1e15),
          source.whole("firm-value.steps", 1, 200_000),
          source.whole("firm-value.dividends", 0, 1000),
          source.whole("firm-value.coupons", 0, 1000));
    } catch (IllegalArgumentException e) {
      throw new UnusableInputException("firm-value.steps: " + e.getMessage(), e);
    }
  }

  private static LiquiditySettings liquidity(SettingsSource source) {
    double shortest = source.number("liquidity.shortest-years", 0, 100);
    return new LiquiditySettings(
        shortest,
        source.number("liquidity.longest-years", shortest, 100),
        source.between("liquidity.largest-spread-pct", 0, 1000),
        source.choice("liquidity.dealer-correction", DealerCorrection.class),
        source.choice("liquidity.volume", LiquiditySettings.Volume.class),
        source.currencyOr("liquidity.currency", "auto").orElse(null));
  }
}
