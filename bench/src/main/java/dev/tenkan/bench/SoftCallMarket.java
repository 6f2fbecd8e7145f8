package dev.tenkan.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A synthetic book of the bond in {@link KernelBenchmark}, each copy with a history of its own. */
final class SoftCallMarket {
  private static final int WEEKS = 52;

  private final Map<String, List<String>> tables = new HashMap<>();
  private final Random random = new Random(1);

  private SoftCallMarket() {}

  static Path write(Path folder, int bonds) throws IOException {
    SoftCallMarket market = new SoftCallMarket();
    market.fill(bonds);
    Files.createDirectories(folder);
    for (Map.Entry<String, List<String>> table : market.tables.entrySet()) {
      Files.write(folder.resolve(table.getKey() + ".csv"), table.getValue());
    }
    return folder;
  }

  private void fill(int bonds) {
    LocalDate today = KernelBenchmark.TODAY;
    for (int week = 0; week <= WEEKS; week++) {
      for (int tenor : List.of(1, 2, 5, 10)) {
        add(
            "curves",
            "date,currency,tenor_years,zero_rate_pct",
            today.minusWeeks(week),
            "JPY",
            tenor,
            around(2, 0.05, week));
      }
    }
    for (int bond = 0; bond < bonds; bond++) {
      String id = "CB" + bond;
      add(
          "bonds",
          "bond_id,currency,maturity_date,coupon_pct,stock_id,conversion_price",
          id,
          "JPY",
          KernelBenchmark.MATURITY,
          1,
          "S" + bond,
          100);
      add(
          "clauses",
          "bond_id,type,start_date,end_date,price,trigger_pct",
          id,
          "call",
          today.plusYears(2),
          KernelBenchmark.MATURITY,
          100,
          130);
      add("positions", "portfolio,instrument_id,quantity", "book", id, 1_000_000);
      for (int week = 0; week <= WEEKS; week++) {
        add(
            "bond_quotes",
            "date,bond_id,vol_pct,spread_bp",
            today.minusWeeks(week),
            id,
            around(30, 1, week),
            around(200, 5, week));
        add(
            "stock_quotes",
            "date,stock_id,close,dividend_yield_pct",
            today.minusWeeks(week),
            "S" + bond,
            around(100, 3, week),
            1);
      }
    }
  }

  private double around(double today, double deviation, int weeksAgo) {
    return weeksAgo == 0 ? today : random.nextGaussian(today, deviation);
  }

  private void add(String table, String header, Object... cells) {
    tables
        .computeIfAbsent(table, key -> new ArrayList<>(List.of(header)))
        .add(Stream.of(cells).map(Object::toString).collect(Collectors.joining(",")));
  }
}
