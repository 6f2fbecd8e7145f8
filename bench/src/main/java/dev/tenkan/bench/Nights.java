package dev.tenkan.bench;

import static dev.tenkan.bench.Processes.print;

import java.io.IOException;
import java.util.List;
import java.util.Locale;

/**
 * Two nights running at the defaults, and the samples' prices, beside those of another checkout.
 */
final class Nights {
  private static final List<String> NAMES =
      List.of("the first night", "the next night", "price on the samples");

  private Nights() {}

  /** Takes this checkout, the market, its two dates, and any other checkout. */
  public static void main(String[] args) throws IOException, InterruptedException {
    double[] own = seconds(args[0], args);
    double[] other = args.length > 4 ? seconds(args[4], args) : null;
    for (int i = 0; i < own.length; i++) {
      print(
          "%s: %.1f s%s%n",
          NAMES.get(i),
          own[i],
          other == null
              ? ""
              : String.format(
                  Locale.ROOT,
                  ", which is %.2f of the other's %.1f s",
                  own[i] / other[i],
                  other[i]));
    }
  }

  private static double[] seconds(String home, String[] args)
      throws IOException, InterruptedException {
    try (Launcher launcher = Launcher.in(home)) {
      launcher.time("", "--version");
      String data = "--data=" + args[1];
      return new double[] {
        launcher.time("", "nightly", "--preset=desk", data, launcher.out(), "--date=" + args[2]),
        launcher.time("", "nightly", "--preset=desk", data, launcher.out(), "--date=" + args[3]),
        launcher.time("", "price", "--out=" + launcher.scratch().resolve("prices"))
      };
    }
  }
}
