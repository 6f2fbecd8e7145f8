package dev.tenkan.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A made-up market with quotes on every calendar day, whose paths a test can see. It has the
 * convertible CB on the stock S, quoted by volatility, and the zero-coupon bond ZERO, by price.
 * Paths are indexed by days before {@link #TODAY}.
 */
final class SmallMarket {
  static final LocalDate TODAY = LocalDate.parse("2026-03-31");
  static final int DAYS = 371;
  static final int ZERO_LIFE_DAYS = 4 * 365;

  final double[] close = walk(1, 1000, 12);
  final double[] volPct = walk(2, 30, 0.3);
  final double[] shortRatePct = walk(3, 1, 0.02);
  final double[] longRatePct = walk(4, 2, 0.03);
  final double[] ratingSpreadBp = walk(5, 200, 2);
  final double[] zeroYieldPct = walk(6, 3, 0.04);

  private final Map<String, List<String>> tables = new LinkedHashMap<>();

  SmallMarket() {
    add(
        "bonds",
        "bond_id,currency,maturity_date,coupon_pct,rating,stock_id,conversion_price,quote_type");
    add("bonds", "CB,JPY,2031-03-31,1,A,S,1000,");
    add("bonds", "ZERO,JPY," + TODAY.plusDays(ZERO_LIFE_DAYS) + ",0,,,,");
    add("clauses", "bond_id,type,start_date,end_date,price,trigger_pct,trigger_days,window_days");
    add("clauses", "CB,call,2028-03-31,2031-03-31,100,130,,");
    add("bond_quotes", "date,bond_id,price,vol_pct,spread_bp,yield_pct,conversion_price,rating");
    add("stock_quotes", "date,stock_id,close,dividend_yield_pct,borrow_pct");
    add("curves", "date,currency,tenor_years,zero_rate_pct,par_yield_pct");
    add("spreads", "date,currency,rating,spread_bp");
    add("positions", "portfolio,instrument_id,quantity,date");
    for (int back = DAYS; back >= 0; back--) {
      LocalDate date = TODAY.minusDays(back);
      double zero = 100 * Math.exp(-zeroYieldPct[back] / 100 * (ZERO_LIFE_DAYS + back) / 365);
      add("bond_quotes", date, "CB", "", volPct[back], ",,,");
      add("bond_quotes", date, "ZERO", zero, ",,,,");
      add("stock_quotes", date, "S", close[back], 0.75, 0.25);
      add("curves", date, "JPY", 1, shortRatePct[back], "");
      add("curves", date, "JPY", 10, longRatePct[back], "");
      add("spreads", date, "JPY", "A", ratingSpreadBp[back]);
    }
  }

  private static double[] walk(long seed, double today, double step) {
    Random random = new Random(seed * 7919);
    double[] path = new double[DAYS + 1];
    path[0] = today;
    for (int back = 1; back <= DAYS; back++) {
      path[back] = path[back - 1] + step * random.nextGaussian();
    }
    return path;
  }

  /** Changes over some periods of some days, oldest first. */
  static double[] changes(IntToDoubleFunction daysAgo, int periods, int days) {
    return IntStream.range(0, periods)
        .mapToDouble(
            t ->
                daysAgo.applyAsDouble((periods - t - 1) * days)
                    - daysAgo.applyAsDouble((periods - t) * days))
        .toArray();
  }

  /**
   * A dirty price carried to a later date at a constant spread over the zero curves of some days
   * ago.
   */
  double carried(
      double dirty,
      Map<LocalDate, Double> flows,
      LocalDate from,
      LocalDate to,
      LocalDate curveAtEnd) {
    double low = -1;
    double high = 1;
    while (high - low > 1e-15) {
      double spread = (low + high) / 2;
      if (discounted(flows, from, from, spread) > dirty) {
        low = spread;
      } else {
        high = spread;
      }
    }
    return discounted(flows, to, curveAtEnd, low);
  }

  private double discounted(
      Map<LocalDate, Double> flows, LocalDate date, LocalDate curve, double spread) {
    int back = (int) ChronoUnit.DAYS.between(curve, TODAY);
    return flows.entrySet().stream()
        .filter(flow -> flow.getKey().isAfter(date))
        .mapToDouble(
            flow -> {
              double years = ChronoUnit.DAYS.between(date, flow.getKey()) / 365.0;
              double ratePct =
                  shortRatePct[back]
                      + (longRatePct[back] - shortRatePct[back])
                          * Math.max(0, Math.min(1, (years - 1) / 9));
              return flow.getValue() * Math.exp(-(ratePct / 100 + spread) * years);
            })
        .sum();
  }

  /**
   * Twice a year for ten years up to a maturity, with the face. Takes a coupon from its period's
   * days.
   */
  static Map<LocalDate, Double> flows(String maturity, IntToDoubleFunction coupon) {
    LocalDate last = LocalDate.parse(maturity);
    Map<LocalDate, Double> flows = new TreeMap<>();
    for (int i = 0; i < 20; i++) {
      LocalDate paid = last.minusMonths(6L * i);
      flows.put(
          paid,
          (i == 0 ? 100 : 0)
              + coupon.applyAsDouble(
                  (int) ChronoUnit.DAYS.between(last.minusMonths(6L * i + 6), paid)));
    }
    return flows;
  }

  /** Appends a row, and gives its line number. */
  int add(String table, Object... cells) {
    List<String> lines = tables.computeIfAbsent(table, key -> new ArrayList<>());
    lines.add(Stream.of(cells).map(Object::toString).collect(Collectors.joining(",")));
    return lines.size();
  }

  /** Adds a row by {@code column=value} pairs, and gives the table any columns that it lacks. */
  SmallMarket with(String table, String pairs) {
    List<String> lines = tables.computeIfAbsent(table, key -> new ArrayList<>());
    List<String> header =
        new ArrayList<>(lines.isEmpty() ? List.of() : List.of(lines.remove(0).split(",")));
    Map<String, String> cells = new LinkedHashMap<>();
    for (String pair : pairs.split(" ")) {
      String[] parts = pair.split("=");
      cells.put(parts[0], parts[1]);
      if (!header.contains(parts[0])) {
        header.add(parts[0]);
        lines.replaceAll(line -> line + ",");
      }
    }
    lines.add(0, String.join(",", header));
    add(table, header.stream().map(column -> cells.getOrDefault(column, "")).toArray());
    return this;
  }

  SmallMarket holding(String portfolio, String instrument, long quantity) {
    add("positions", portfolio, instrument, quantity, "");
    return this;
  }

  SmallMarket without(String table, String pattern) {
    tables.get(table).removeIf(line -> line.matches(pattern));
    return this;
  }

  Path writeTo(Path folder) {
    try {
      Files.createDirectories(folder);
      for (Map.Entry<String, List<String>> table : tables.entrySet()) {
        Files.write(folder.resolve(table.getKey() + ".csv"), table.getValue());
      }
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Run run(String job, Path scratch, String... more) {
    return Run.job(job, writeTo(scratch.resolve("data")), scratch.resolve("out"), more);
  }
}
