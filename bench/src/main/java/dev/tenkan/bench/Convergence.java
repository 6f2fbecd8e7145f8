package dev.tenkan.bench;

import static dev.tenkan.bench.Processes.print;

import dev.tenkan.pricing.MarketScenarios;
import dev.tenkan.pricing.Model;
import dev.tenkan.pricing.Pricer;
import dev.tenkan.pricing.Valuer;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;

/**
 * Error against time as steps grow. QuantLib calls once a week, and Tenkan at any moment, so each
 * is held to its own finest tree.
 */
final class Convergence {
  private static final int FINEST = 12_800;

  private Convergence() {}

  /** Takes the command that times QuantLib. */
  public static void main(String[] quantLibCommand) throws IOException, InterruptedException {
    List<String> script = List.of(quantLibCommand);
    double[] theirLimit = QuantLib.time(script, FINEST).prices();
    double[] ourLimit = prices(FINEST);
    print(
        "At %,d steps:%n  QuantLib %s%n  Tenkan   %s%n",
        FINEST, Arrays.toString(theirLimit), Arrays.toString(ourLimit));
    print("The largest error at those parities, and the time%n");
    for (int steps = 50; steps <= 3200; steps *= 2) {
      QuantLib peer = QuantLib.time(script, steps);
      print(
          "  %5d steps: QuantLib %.4f %,10.0f us, Tenkan %.4f %6.1f us%n",
          steps,
          MathArrays.distanceInf(peer.prices(), theirLimit),
          peer.microseconds(),
          MathArrays.distanceInf(prices(steps), ourLimit),
          microseconds(steps));
    }
  }

  private static double[] prices(int steps) {
    Valuer valuer = Pricer.of(Model.SPLIT).withSteps(steps).valuer(KernelBenchmark.BOND);
    return QuantLib.PARITIES.stream()
        .mapToDouble(
            parity -> valuer.dirtyPrice(KernelBenchmark.MARKET.withSpread(0).withParity(parity)))
        .toArray();
  }

  /** The best of some rounds, as the first ones warm the JIT up. */
  private static double microseconds(int steps) {
    Valuer valuer = Pricer.of(Model.SPLIT).withSteps(steps).valuer(KernelBenchmark.BOND);
    MarketScenarios scenarios = KernelBenchmark.scenarios();
    long best = Long.MAX_VALUE;
    for (long end = System.nanoTime() + 4_000_000_000L; System.nanoTime() < end; ) {
      long start = System.nanoTime();
      valuer.dirtyPrices(scenarios);
      best = Math.min(best, System.nanoTime() - start);
    }
    return (double) best / 1e3 / scenarios.size();
  }
}
