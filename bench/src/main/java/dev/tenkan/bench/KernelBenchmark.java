package dev.tenkan.bench;

import dev.tenkan.bond.BondTerms;
import dev.tenkan.bond.Clause;
import dev.tenkan.bond.DayCondition;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.bond.Window;
import dev.tenkan.market.TenorCurve;
import dev.tenkan.pricing.Kernel;
import dev.tenkan.pricing.MarketScenarios;
import dev.tenkan.pricing.MarketState;
import dev.tenkan.pricing.Model;
import dev.tenkan.pricing.Pricer;
import java.time.LocalDate;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One revaluation under the paper's model, set-up included, of a 5-year bond with a 130% soft call
 * from year 2. Stock, volatility, rate and spread all move, so no two scenarios share a lattice.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(2)
public class KernelBenchmark {
  static final int SCENARIOS = 10_000;
  static final LocalDate TODAY = LocalDate.of(2026, 3, 31);
  static final LocalDate MATURITY = TODAY.plusYears(5);

  static final MarketState MARKET = new MarketState(100, 0.3, 0.01, 0.02, TenorCurve.flat(0.02));
  static final ResolvedBond BOND = terms(null).build().resolve(TODAY);

  @Param({"VECTOR", "SCALAR"})
  Kernel kernel = Kernel.VECTOR;

  private final MarketScenarios scenarios = scenarios();

  @Benchmark
  @OperationsPerInvocation(SCENARIOS)
  public double[] revalue() {
    return Pricer.of(Model.SPLIT).withKernel(kernel).valuer(BOND).dirtyPrices(scenarios);
  }

  static BondTerms.Builder terms(@Nullable DayCondition days) {
    return BondTerms.maturing(MATURITY)
        .coupon(1, 2)
        .convertible(Window.until(MATURITY))
        .clause(new Clause.Call(new Window(TODAY.plusYears(2), MATURITY), 100, 130.0, days));
  }

  static MarketScenarios scenarios() {
    Random random = new Random(1);
    return new MarketScenarios(MARKET, SCENARIOS)
        .parities(normal(random, 0, 0.06).map(x -> 100 * Math.exp(x)).toArray())
        .volatilities(normal(random, 0.3, 0.02).toArray())
        .spreads(normal(random, 0.02, 0.001).toArray())
        .rateShifts(new double[][] {normal(random, 0, 0.001).toArray()});
  }

  private static DoubleStream normal(Random random, double mean, double deviation) {
    return DoubleStream.generate(() -> random.nextGaussian(mean, deviation)).limit(SCENARIOS);
  }
}
