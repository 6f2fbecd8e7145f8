package dev.tenkan.internal.book;

import dev.tenkan.internal.instrument.Mark;
import dev.tenkan.internal.instrument.Revaluer;
import dev.tenkan.internal.instrument.Sensitivities;
import dev.tenkan.internal.market.ChangeScale;
import dev.tenkan.internal.market.FactorId;
import dev.tenkan.internal.market.FactorMoves;
import dev.tenkan.internal.problem.NumericalException;
import dev.tenkan.market.TenorCurve;
import java.io.Serializable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One part of a Greek.
 *
 * @param currency of the curve, or the one that is foreign
 * @param tenor in years; NaN for a currency
 */
public record Bucket(Greek greek, String currency, double tenor) implements Serializable {
  /** What has parts. {@code FX} is the money in a foreign currency that moves like the position. */
  public enum Greek {
    RHO,
    CS01,
    VEGA,
    FX
  }

  private static final double RATE_BUMP = 0.001;
  private static final double FX_BUMP = 0.01;

  /** Takes a mark and its Greeks in the currency that is reported, and tenors in order. */
  static Map<Bucket, Double> of(
      Mark mark, Revaluer revaluer, Sensitivities greeks, double lifeYears, double[] tenors) {
    Map<Bucket, Double> buckets = new LinkedHashMap<>();
    mark.factors().stream()
        .filter(FactorId.Rate.class::isInstance)
        .map(FactorId::owner)
        .distinct()
        .forEach(currency -> addCurve(buckets, revaluer, currency, tenors));
    // The parallel figure is of a finer lattice, and the triangles must add up to it.
    double rest = greeks.rho() - buckets.values().stream().mapToDouble(amount -> amount).sum();
    double size = buckets.values().stream().mapToDouble(Math::abs).sum();
    buckets.replaceAll(
        (bucket, amount) ->
            size == 0 ? rest / tenors.length : amount + rest * Math.abs(amount) / size);
    TenorCurve.Place life = new TenorCurve(tenors, new double[tenors.length]).place(lifeYears);
    for (Greek flat : List.of(Greek.CS01, Greek.VEGA)) {
      double whole = flat == Greek.CS01 ? greeks.cs01() : greeks.vega();
      buckets.merge(
          new Bucket(flat, mark.profile().currency(), tenors[life.lower()]),
          whole * (1 - life.weight()),
          Double::sum);
      buckets.merge(
          new Bucket(flat, mark.profile().currency(), tenors[life.upper()]),
          whole * life.weight(),
          Double::sum);
    }
    List<FactorId.Fx> pairs =
        mark.factors().stream()
            .filter(FactorId.Fx.class::isInstance)
            .map(FactorId.Fx.class::cast)
            .toList();
    pairs.stream()
        .flatMap(pair -> Stream.of(pair.base(), pair.quote()))
        .distinct()
        .filter(currency -> !currency.equals(mark.currency()))
        .forEach(
            currency ->
                buckets.put(
                    new Bucket(Greek.FX, currency, Double.NaN),
                    inCurrency(revaluer, pairs, currency)));
    buckets.values().removeIf(amount -> amount == 0);
    return buckets;
  }

  /** A move of one tenor alone is a triangle, as moves are linear between those that are given. */
  private static void addCurve(
      Map<Bucket, Double> buckets, Revaluer revaluer, String currency, double[] tenors) {
    Map<FactorId, FactorMoves.Column> columns = new HashMap<>();
    for (int i = 0; i < tenors.length; i++) {
      double[] moves = new double[2 * tenors.length];
      moves[2 * i] = RATE_BUMP;
      moves[2 * i + 1] = -RATE_BUMP;
      columns.put(
          new FactorId.Rate(currency, tenors[i]),
          new FactorMoves.Column(ChangeScale.DIFFERENCE, moves));
    }
    double[] pnl =
        NumericalException.requireFinite(revaluer.pnl(new FactorMoves(2 * tenors.length, columns)));
    for (int i = 0; i < tenors.length; i++) {
      buckets.put(
          new Bucket(Greek.RHO, currency, tenors[i]),
          (pnl[2 * i] - pnl[2 * i + 1]) / (2 * RATE_BUMP * 10_000));
    }
  }

  private static double inCurrency(Revaluer revaluer, List<FactorId.Fx> pairs, String currency) {
    Map<FactorId, FactorMoves.Column> columns = new HashMap<>();
    for (FactorId.Fx pair : pairs) {
      double power = pair.base().equals(currency) ? 1 : pair.quote().equals(currency) ? -1 : 0;
      columns.put(
          pair,
          new FactorMoves.Column(
              ChangeScale.LOG,
              new double[] {Math.pow(1 + FX_BUMP, power), Math.pow(1 - FX_BUMP, power)}));
    }
    double[] pnl = NumericalException.requireFinite(revaluer.pnl(new FactorMoves(2, columns)));
    return (pnl[0] - pnl[1]) / (2 * FX_BUMP);
  }
}
