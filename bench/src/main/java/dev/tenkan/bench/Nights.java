package dev.tenkan.bench;

import static dev.tenkan.bench.Processes.print;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A market's nights or its backtest at the defaults, beside those of another checkout. */
final class Nights {
  /** The stages that write the tables of hedges, leverage, liquidity and the day's P&amp;L. */
  private static final List<String> ACTION = List.of("exposures", "liquidation", "daily_pnl");

  private Nights() {}

  /** Takes this checkout, night or backtest, the market, two dates, and any other checkout. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Map<String, Double> own = seconds(args[0], args, true);
    Map<String, Double> other = args.length > 5 ? seconds(args[5], args, false) : Map.of();
    own.forEach(
        (name, seconds) -> {
          Double theirs = other.get(name);
          print(
              "%s: %.1f s%s%n",
              name,
              seconds,
              theirs == null
                  ? ""
                  : String.format(
                      Locale.ROOT,
                      ", which is %.2f of the other's %.1f s",
                      seconds / theirs,
                      theirs));
        });
  }

  private static Map<String, Double> seconds(String home, String[] args, boolean isOwn)
      throws IOException, InterruptedException {
    Map<String, Double> seconds = new LinkedHashMap<>();
    try (Launcher launcher = Launcher.in(home)) {
      String data = "--data=" + args[2];
      if (args[1].equals("backtest")) {
        return Map.of(
            "the backtest at one day",
            launcher.time(
                "",
                "backtest",
                "--preset=desk",
                data,
                launcher.out(),
                "--from=" + args[3],
                "--to=" + args[4],
                "var.horizon-days=1"));
      }
      for (String date : List.of(args[3], args[4])) {
        double night =
            launcher.time("", "nightly", "--preset=desk", data, launcher.out(), "--date=" + date);
        seconds.put("the night of " + date, night);
        if (isOwn) {
          Map<String, Double> stages = launcher.stages();
          double action =
              ACTION.stream().mapToDouble(stage -> stages.getOrDefault(stage, 0.0)).sum();
          print(
              "%s: %s%n  The tables of action add %.0f%%%n",
              date, stages, 100 * action / (night - action));
        }
      }
      seconds.put(
          "price on the samples",
          launcher.time("", "price", "--out=" + launcher.scratch().resolve("prices")));
    }
    return seconds;
  }
}
