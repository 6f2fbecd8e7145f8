package dev.tenkan.bench;

import dev.tenkan.pricing.Kernel;
import dev.tenkan.pricing.Model;
import dev.tenkan.pricing.Pricer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Locale;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Times QuantLib and then both kernels, one after the other, and prints the ratios. */
final class Comparison {
  private Comparison() {}

  /** Takes the command that times QuantLib. */
  public static void main(String[] quantLibCommand)
      throws IOException, InterruptedException, RunnerException {
    print("One revaluation on one core: a 5-year bond with a 130%% soft call from year 2%n");
    Process python =
        new ProcessBuilder(quantLibCommand).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String[] answer =
        new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
            .strip()
            .split(" ", -1);
    if (python.waitFor() != 0) {
      throw new IOException("the QuantLib script failed");
    }
    double quantLib = Double.parseDouble(answer[1]);
    print("  %-32s %8.1f us%n", "QuantLib " + answer[0] + ", CRR, 200 steps", quantLib);
    for (RunResult run : measure(KernelBenchmark.class)) {
      Kernel kernel = Kernel.valueOf(run.getParams().getParam("kernel"));
      Result<?> time = run.getPrimaryResult();
      String name =
          "Tenkan "
              + kernel.available().name().toLowerCase(Locale.ROOT)
              + ", lanes: "
              + kernel.lanes();
      print(
          "  %-32s %8.2f us +-%.2f %6.0f times QuantLib%n",
          name, time.getScore(), time.getScoreError(), quantLib / time.getScore());
    }
    double price =
        Pricer.of(Model.BLEND)
            .dirtyPrice(KernelBenchmark.BOND, KernelBenchmark.MARKET.withSpread(0));
    print(
        "At zero spread, QuantLib gives %.3f, and the same tree here (blend) %.3f%n",
        Double.parseDouble(answer[2]), price);
    print("The time with one more term, or another model, as a ratio%n");
    double plain = 0;
    for (RunResult run : measure(TermsBenchmark.class)) {
      double time = run.getPrimaryResult().getScore();
      plain = plain == 0 ? time : plain;
      print(
          "  %-32s %8.1f%n",
          run.getParams().getParam("term").toLowerCase(Locale.ROOT).replace('_', ' '),
          time / plain);
    }
  }

  private static Collection<RunResult> measure(Class<?> benchmark) throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include(benchmark.getName())
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build())
        .run();
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static void print(String format, Object... values) {
    System.out.printf(Locale.ROOT, format, values);
  }
}
