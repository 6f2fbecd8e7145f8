package dev.tenkan.internal.market;

import dev.tenkan.market.TenorCurve;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;

/**
 * How some risk factors move in a block of scenarios. Monte Carlo, history, a shock and a replay
 * all come to an instrument in this form. A factor without a column stays where it is.
 *
 * @param size the number of scenarios
 */
public record FactorMoves(int size, Map<FactorId, Column> columns) {
  /** One factor's move in each scenario, as {@link ChangeScale#moved} takes it. */
  public record Column(ChangeScale scale, double[] moves) {}

  /** The changes of a curve's zero rates, by node and then by scenario. */
  public record CurveShifts(double[] tenors, double[][] byNode) {}

  public FactorMoves only(FactorKind kind) {
    Map<FactorId, Column> kept = new HashMap<>(columns);
    kept.keySet().removeIf(id -> !id.kind().equals(kind));
    return new FactorMoves(size, kept);
  }

  public FactorMoves without(FactorKind kind) {
    Map<FactorId, Column> kept = new HashMap<>(columns);
    kept.keySet().removeIf(id -> id.kind().equals(kind));
    return new FactorMoves(size, kept);
  }

  /** One scenario, in which nothing moves. */
  public static final FactorMoves NONE = new FactorMoves(1, Map.of());

  /** A currency's discount factors in each scenario, by years. */
  public DoubleFunction<double[]> discounts(String currency, TenorCurve curve) {
    DoubleFunction<double[]> shifts = rateShifts(currency, curve);
    return years -> {
      double[] factors = shifts.apply(years);
      double rate = curve.rateAt(years);
      Arrays.setAll(factors, i -> Math.exp(-(rate + factors[i]) * years));
      return factors;
    };
  }

  /** The change of a currency's zero rate in each scenario, by years. */
  public DoubleFunction<double[]> rateShifts(String currency, TenorCurve curve) {
    CurveShifts shifts =
        shifts(currency, curve)
            .orElseGet(() -> new CurveShifts(new double[] {1}, new double[1][size]));
    TenorCurve nodes = new TenorCurve(shifts.tenors, new double[shifts.tenors.length]);
    return years -> interpolated(nodes.place(years), shifts.byNode);
  }

  /** Some of the scenarios. */
  public FactorMoves at(int... scenarios) {
    Map<FactorId, Column> one = new HashMap<>(columns);
    one.replaceAll(
        (id, column) ->
            new Column(
                column.scale,
                Arrays.stream(scenarios).mapToDouble(i -> column.moves[i]).toArray()));
    return new FactorMoves(scenarios.length, one);
  }

  /** Each move, so many times as large. */
  public FactorMoves times(double multiple) {
    Map<FactorId, Column> scaled = new HashMap<>(columns);
    scaled.replaceAll(
        (id, column) ->
            new Column(
                column.scale,
                Arrays.stream(column.moves)
                    .map(move -> column.scale.times(move, multiple))
                    .toArray()));
    return new FactorMoves(size, scaled);
  }

  /** A factor's level in each scenario, in a new array. */
  public double[] levels(FactorId id, double today) {
    Column column = columns.get(id);
    double[] levels = new double[size];
    for (int i = 0; i < size; i++) {
      levels[i] = column == null ? today : column.scale.moved(today, column.moves[i]);
    }
    return levels;
  }

  /**
   * What the price of one currency in another is multiplied by in each scenario, in a new array.
   */
  public double[] fxGrowth(String from, String to) {
    if (from.compareTo(to) <= 0) {
      return levels(new FactorId.Fx(from, to), 1);
    }
    double[] growth = fxGrowth(to, from);
    Arrays.setAll(growth, i -> 1 / growth[i]);
    return growth;
  }

  /**
   * The moves of a curve, which are linear between the tenors that have a column and flat outside
   * them. They are given at those tenors and at the curve's own. Empty if no rate moves.
   */
  public Optional<CurveShifts> shifts(String currency, TenorCurve curve) {
    NavigableMap<Double, double[]> byTenor = new TreeMap<>();
    columns.forEach(
        (id, column) -> {
          if (id instanceof FactorId.Rate rate && rate.currency().equals(currency)) {
            byTenor.put(rate.tenor(), column.moves);
          }
        });
    if (byTenor.values().stream().flatMapToDouble(Arrays::stream).allMatch(move -> move == 0)) {
      return Optional.empty();
    }
    double[] given = byTenor.keySet().stream().mapToDouble(tenor -> tenor).toArray();
    double[][] moves = byTenor.values().toArray(double[][]::new);
    TenorCurve nodes = new TenorCurve(given, new double[given.length]);
    for (int node = 0; node < curve.size(); node++) {
      byTenor.computeIfAbsent(curve.tenor(node), tenor -> interpolated(nodes.place(tenor), moves));
    }
    return Optional.of(
        new CurveShifts(
            byTenor.keySet().stream().mapToDouble(tenor -> tenor).toArray(),
            byTenor.values().toArray(double[][]::new)));
  }

  private double[] interpolated(TenorCurve.Place place, double[][] byNode) {
    double[] moves = new double[size];
    double[] lower = byNode[place.lower()];
    double[] upper = byNode[place.upper()];
    for (int i = 0; i < moves.length; i++) {
      moves[i] = place.between(lower[i], upper[i]);
    }
    return moves;
  }
}
