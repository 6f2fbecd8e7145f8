package dev.tenkan.internal.book;

import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;

/**
 * The exposure of some positions, as in articles 7 and 8 of Regulation (EU) 231/2013.
 *
 * @param shorts as a positive amount
 * @param commitment the gross exposure, once all that is on one underlying has been netted
 */
public record Leverage(double longs, double shorts, double commitment) {
  public static Leverage of(Collection<HeldUnit> positions) {
    double longs = 0;
    double shorts = 0;
    Map<String, Double> net = new TreeMap<>();
    for (HeldUnit position : positions) {
      for (Map.Entry<String, Double> leg : position.unit().legs().entrySet()) {
        double amount = position.quantity() * leg.getValue();
        longs += Math.max(0, amount);
        shorts += Math.max(0, -amount);
        net.merge(leg.getKey(), amount, Double::sum);
      }
    }
    return new Leverage(longs, shorts, net.values().stream().mapToDouble(Math::abs).sum());
  }

  public double gross() {
    return longs + shorts;
  }
}
