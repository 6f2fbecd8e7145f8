package dev.tenkan.internal.liquidity;

import dev.tenkan.internal.book.HeldUnit;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** How long one book takes to sell, and what that costs. */
public record Liquidation(List<Sale> sales) {
  /**
   * One position's.
   *
   * @param days NaN where that is not known, or where nothing trades
   * @param size the amount that its cost is a share of
   */
  public record Sale(String id, double value, double size, double days, double cost)
      implements Serializable {
    public boolean isKnown() {
      return !Double.isNaN(days + cost);
    }
  }

  /** Takes the share of a day's volume that may be traded. */
  public static Liquidation of(
      List<HeldUnit> positions, Function<HeldUnit, MarketDepth> depths, double participation) {
    Map<String, Double> alone = new HashMap<>();
    Map<String, Double> shares = new HashMap<>();
    for (HeldUnit one : positions) {
      double days =
          one.unit().isCash() || one.quantity() == 0
              ? 0
              : Math.abs(one.quantity()) / (participation * depths.apply(one).dailyVolume());
      alone.put(one.id(), Double.isFinite(days) ? days : Double.NaN);
      if (one.unit().profile().isShare()) {
        shares.put(one.id(), one.quantity());
      }
    }
    // A bond and the stock that hedges it leave at the pace of the slower.
    Map<String, Double> together = new HashMap<>(alone);
    for (HeldUnit bond : positions) {
      String stock = bond.unit().profile().stockId();
      if (stock != null
          && bond.unit().profile().isBond()
          && bond.quantity() * shares.getOrDefault(stock, 0.0) < 0) {
        together.merge(bond.id(), Objects.requireNonNull(alone.get(stock)), Math::max);
        together.merge(stock, Objects.requireNonNull(alone.get(bond.id())), Math::max);
      }
    }
    return new Liquidation(
        positions.stream()
            .map(
                one -> {
                  // A future is worth nothing, and its price is that of what it is on.
                  double size =
                      Math.abs(
                          one.quantity()
                              * (one.unit().value() == 0
                                  ? one.unit().exposure()
                                  : one.unit().value()));
                  double cost =
                      one.unit().isCash() || one.quantity() == 0
                          ? 0
                          : size * depths.apply(one).cost(one.quantity());
                  return new Sale(
                      one.id(),
                      one.value(),
                      size,
                      Objects.requireNonNull(together.get(one.id())),
                      Double.isFinite(cost) ? cost : Double.NaN);
                })
            .toList());
  }

  /** Of the gross value, with each position sold evenly. What is not known is never sold. */
  public double soldShare(double days) {
    double gross = sales.stream().mapToDouble(sale -> Math.abs(sale.value)).sum();
    return gross == 0
        ? 1
        : sales.stream()
                .mapToDouble(
                    sale ->
                        Double.isNaN(sale.days)
                            ? 0
                            : Math.abs(sale.value) * (sale.days <= days ? 1 : days / sale.days))
                .sum()
            / gross;
  }

  public int unknown() {
    return (int) sales.stream().filter(sale -> !sale.isKnown()).count();
  }

  /** NaN unless every position's is known. */
  public double days() {
    return sales.stream().mapToDouble(Sale::days).max().orElse(0);
  }

  /**
   * A position whose cost is not known is taken to be as dear as the dearest. NaN if none is known.
   */
  public double cost() {
    double dearest =
        sales.stream()
            .filter(sale -> sale.cost > 0)
            .mapToDouble(sale -> sale.cost / sale.size)
            .max()
            .orElse(Double.NaN);
    return sales.stream()
        .mapToDouble(sale -> Double.isNaN(sale.cost) ? dearest * sale.size : sale.cost)
        .sum();
  }

  /**
   * By instrument, what its P&amp;L over a horizon is multiplied by. An even sale over T days has
   * the variance of holding for (T + 1)(2T + 1) / 6T. A position whose days are not known is taken
   * to be as slow as the slowest. Empty if none is known.
   */
  public Map<String, Double> riskMultiples(int horizonDays) {
    double slowest =
        sales.stream().mapToDouble(Sale::days).filter(days -> days > 0).max().orElse(Double.NaN);
    Map<String, Double> multiples = new HashMap<>();
    for (Sale sale : sales) {
      double days = Math.max(1, Double.isNaN(sale.days) ? slowest : sale.days);
      multiples.put(
          sale.id, Math.sqrt(Math.max(1, (days + 1) * (2 * days + 1) / (6 * days) / horizonDays)));
    }
    return multiples.containsValue(Double.NaN) ? Map.of() : multiples;
  }
}
