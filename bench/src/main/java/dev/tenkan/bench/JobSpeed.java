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
        print(
            "  One core under %s: %.0f times QuantLib%n",
            preset, quantLib / microseconds(launcher, data, preset, "local[1]", ROUNDS));
      }
      double one = microseconds(launcher, data, "desk", "local-cluster[1,1,4096]", 1);
      double two = microseconds(launcher, data, "desk", "local-cluster[2,1,4096]", 1);
      print("  Two executors against one: %.2f times%n", one / two);
    }
  }

  private static double microseconds(
      Launcher launcher, Path data, String preset, String master, int count)
      throws IOException, InterruptedException {
    double[] rounds = new double[count];
    for (int round = 0; round < count; round++) {
      rounds[round] =
          1e6
              * (seconds(launcher, data, preset, master, MANY)
                  - seconds(launcher, data, preset, master, FEW))
              / BONDS
              / (MANY - FEW);
    }
    Arrays.sort(rounds);
    print(
        "  %s: %.2f us a revaluation, from %.2f to %.2f in %d%n",
        master, rounds[count / 2], rounds[0], rounds[count - 1], count);
    return rounds[count / 2];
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
