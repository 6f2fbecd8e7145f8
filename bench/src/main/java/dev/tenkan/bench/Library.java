package dev.tenkan.bench;

import dev.tenkan.pricing.Pricer;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Runs the Python package's benchmark, with QuantLib's time from the same run. */
final class Library {
  private Library() {}

  /** Takes the checkout, and the command that times QuantLib, whose Python must have pandas too. */
  public static void main(String[] args) throws IOException, InterruptedException {
    double quantLib =
        QuantLib.time(List.of(args).subList(1, args.length), Pricer.DEFAULT_STEPS).microseconds();
    Processes.print(
        "%s",
        Processes.run(
            List.of(args[1], args[0] + "/bench/library_timing.py", Double.toString(quantLib)),
            Map.of("PYTHONPATH", args[0] + "/python")));
  }
}
