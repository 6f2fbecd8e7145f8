package dev.tenkan.bench;

import static dev.tenkan.bench.Processes.print;

import dev.tenkan.pricing.Pricer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Revaluations through whole {@code var} commands, as the extra time that extra scenarios take. */
final class JobSpeed {
  private static final int BONDS = 64;
  private static final int FEW = 10_000;
  private static final int MANY = 300_000;
  private static final int MOST = 1_000_000;
  private static final int ROUNDS = 3;

  private JobSpeed() {}

  /** Takes the checkout, and the command that times QuantLib. */
  public static void main(String[] args) throws IOException, InterruptedException {
    try (Launcher launcher = Launcher.in(args[0])) {
      Path data = SoftCallMarket.write(launcher.scratch().resolve("data"), BONDS);
      double quantLib =
          QuantLib.time(List.of(args).subList(1, args.length), Pricer.DEFAULT_STEPS).microseconds();
      print(
          "%d bonds, from %,d to %,d scenarios. QuantLib takes %.0f us%n",
          BONDS, FEW, MANY, quantLib);
      for (String preset : List.of("paper", "desk")) {
        double[] rounds = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
          rounds[round] = microseconds(launcher, data, preset, "local[1]", FEW, MANY);
        }
        Arrays.sort(rounds);
        print(
            "  One core under %s: %.2f us a revaluation, from %.2f to %.2f: %.0f times QuantLib%n",
            preset,
            rounds[ROUNDS / 2],
            rounds[0],
            rounds[ROUNDS - 1],
            quantLib / rounds[ROUNDS / 2]);
      }
      // Each executor compiles the kernel for itself, which is start-up, and is over by MANY.
      double one = microseconds(launcher, data, "desk", "local-cluster[1,1,4096]", MANY, MOST);
      double two = microseconds(launcher, data, "desk", "local-cluster[2,1,4096]", MANY, MOST);
      print(
          "Two executors against one, from %,d to %,d scenarios: %.2f and %.2f us, or %.2f times%n",
          MANY, MOST, two, one, one / two);
    }
  }

  /** The extra time of each extra revaluation. */
  private static double microseconds(
      Launcher launcher, Path data, String preset, String master, int fewer, int more)
      throws IOException, InterruptedException {
    return 1e6
        * (seconds(launcher, data, preset, master, more)
            - seconds(launcher, data, preset, master, fewer))
        / BONDS
        / (more - fewer);
  }

  private static double seconds(
      Launcher launcher, Path data, String preset, String master, int scenarios)
      throws IOException, InterruptedException {
    return launcher.time(
        "-Dspark.ui.enabled=false -Dspark.master.rest.enabled=false -Dspark.executor.memory=4g",
        "var",
        "--preset=" + preset,
        "--data=" + data,
        launcher.out(),
        "--master=" + master,
        "var.methods=[monte_carlo]",
        "var.breakdown=false",
        "var.scenarios=" + scenarios,
        "run.partitions=4");
  }
}
