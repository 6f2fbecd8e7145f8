package dev.tenkan.pricing;

import dev.tenkan.problem.NumericalException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The volatilities at which a bond is worth its quote. Price need not rise with volatility, so the
 * whole range is scanned, in lanes, before a root is polished.
 */
final class VolatilitySearch {
  private static final int SCAN_POINTS = 24;
  private static final int RESCAN_POINTS = 8;
  private static final double PRICE_TOLERANCE = 1e-9;

  private record Bracket(double low, double high) {
    double distanceTo(double volatility) {
      return Math.max(0, Math.max(low - volatility, volatility - high));
    }
  }

  private final Valuer valuer;
  private final MarketState market;
  private final double quote;
  private final NavigableMap<Double, Double> excessByVolatility = new TreeMap<>();
  private final Map<Double, Double> prices = new HashMap<>();
  private final List<Bracket> brackets = new ArrayList<>();

  VolatilitySearch(Valuer valuer, MarketState market, double quote) {
    this.valuer = valuer;
    this.market = market;
    this.quote = quote;
    scan(Calibrator.LOWEST_VOLATILITY, Calibrator.HIGHEST_VOLATILITY, SCAN_POINTS);
    if (brackets.isEmpty()) {
      rescanNearestApproach();
    }
  }

  int roots() {
    return brackets.size();
  }

  /** A root has been priced already. */
  double priceAt(double volatility) {
    return prices.computeIfAbsent(volatility, key -> valuer.dirtyPrice(market.withVolatility(key)));
  }

  boolean isModelAbove() {
    return excessByVolatility.firstEntry().getValue() > 0;
  }

  double rootNearest(double wanted) {
    brackets.sort(Comparator.comparingDouble(bracket -> bracket.distanceTo(wanted)));
    double best = Double.POSITIVE_INFINITY;
    for (Bracket bracket : brackets) {
      if (bracket.distanceTo(wanted) < Math.abs(best - wanted)) {
        double root = polish(bracket);
        best = Math.abs(root - wanted) < Math.abs(best - wanted) ? root : best;
      }
    }
    return best;
  }

  /** Two roots can hide between neighbouring points, around a peak or a trough. */
  private void rescanNearestApproach() {
    double nearest =
        excessByVolatility.entrySet().stream()
            .min(Comparator.comparingDouble(point -> Math.abs(point.getValue())))
            .orElseThrow()
            .getKey();
    Double below = excessByVolatility.lowerKey(nearest);
    Double above = excessByVolatility.higherKey(nearest);
    if (below != null && above != null) {
      scan(below, above, RESCAN_POINTS);
    }
  }

  /** Points are even in the root of volatility, and so closer where prices bend most. */
  private void scan(double low, double high, int points) {
    double[] volatilities = new double[points];
    for (int i = 0; i < points; i++) {
      double root = Math.sqrt(low) + (Math.sqrt(high) - Math.sqrt(low)) * i / (points - 1);
      volatilities[i] = i == 0 ? low : i == points - 1 ? high : root * root;
    }
    double[] scanned =
        valuer.dirtyPrices(new MarketScenarios(market, points).volatilities(volatilities));
    for (int i = 0; i < points; i++) {
      excessByVolatility.put(volatilities[i], excess(scanned[i]));
    }
    Map.Entry<Double, Double> previous = null;
    for (Map.Entry<Double, Double> point : excessByVolatility.entrySet()) {
      if (point.getValue() == 0) {
        brackets.add(new Bracket(point.getKey(), point.getKey()));
      } else if (previous != null && previous.getValue() * point.getValue() < 0) {
        brackets.add(new Bracket(previous.getKey(), point.getKey()));
      }
      previous = point;
    }
  }

  private double polish(Bracket bracket) {
    if (bracket.low() == bracket.high()) {
      return bracket.low();
    }
    return new BrentSolver(1e-14, 1e-11)
        .solve(
            200,
            volatility ->
                excessByVolatility.computeIfAbsent(volatility, key -> excess(priceAt(key))),
            bracket.low(),
            bracket.high());
  }

  private double excess(double price) {
    if (!Double.isFinite(price)) {
      throw new NumericalException("the model's price is " + price);
    }
    return Math.abs(price - quote) < PRICE_TOLERANCE ? 0 : price - quote;
  }
}
