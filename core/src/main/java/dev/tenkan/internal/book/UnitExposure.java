package dev.tenkan.internal.book;

import dev.tenkan.internal.derivative.Contract;
import dev.tenkan.internal.instrument.InstrumentProfile;
import dev.tenkan.internal.instrument.Mark;
import dev.tenkan.internal.instrument.Revaluer;
import dev.tenkan.internal.instrument.Sensitivities;
import dev.tenkan.internal.market.ChangeScale;
import dev.tenkan.internal.market.FactorId;
import dev.tenkan.internal.market.FactorKind;
import dev.tenkan.internal.market.FactorMoves;
import dev.tenkan.internal.problem.NumericalException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What one unit of an instrument is exposed to, in the currency that is reported.
 *
 * @param byStock its delta, in money
 * @param legs its exposure as annex II of Regulation (EU) 231/2013 converts it, by what it is on
 */
public record UnitExposure(
    InstrumentProfile profile,
    String currency,
    double value,
    Sensitivities greeks,
    Map<Bucket, Double> buckets,
    Map<String, Double> byStock,
    Map<String, Double> legs)
    implements Serializable {
  private static final double BUMP = 0.01;

  /** A point of a rate future is a quarter of a year's interest of 1%. */
  private static final double NOTIONAL_PER_POINT = 400;

  /**
   * Takes the mark in its own currency and in the reported one.
   *
   * @param own the Greeks in its own currency
   * @param rate from that currency to the reported one
   * @param terms null unless it is a contract
   */
  public static UnitExposure of(
      Mark local,
      Mark mark,
      Sensitivities own,
      double rate,
      Contract.@Nullable Terms terms,
      double[] tenors) {
    double[] all = own.times(rate);
    Sensitivities greeks = new Sensitivities(all[0], all[1], all[2], all[3], all[4], all[5]);
    Revaluer revaluer = mark.revaluer();
    Map<Bucket, Double> buckets = Bucket.of(mark, revaluer, greeks, local.lifeYears(), tenors);
    Map<String, Double> byStock = byStock(mark, revaluer, greeks.delta());
    InstrumentProfile profile = mark.profile();
    Map<String, Double> legs = new TreeMap<>();
    String bond = profile.bondId();
    if (bond != null) {
      double whole =
          terms == null
              ? mark.unitValue()
              : slope(revaluer, FactorId.of(FactorKind.BASIS, bond), ChangeScale.DIFFERENCE);
      // The part of a convertible that is its stock nets with the hedge.
      double stock =
          Math.max(
              Math.min(0, whole),
              Math.min(
                  Math.max(0, whole),
                  byStock.getOrDefault(Objects.toString(profile.stockId(), ""), 0.0)));
      legs.put("stock " + profile.stockId(), stock);
      legs.put("bond " + bond, whole - stock);
    } else if (terms instanceof Contract.Cds cds) {
      legs.put("credit " + cds.underlying(), -rate);
    } else if (terms instanceof Contract.Swap || terms instanceof Contract.RateFuture) {
      legs.put(
          "rate " + profile.id(),
          rate
              * (terms instanceof Contract.RateFuture future
                  ? NOTIONAL_PER_POINT * future.multiplier()
                  : 1));
    } else if (terms instanceof Contract.FxForward || terms instanceof Contract.Cash) {
      buckets.forEach(
          (bucket, amount) ->
              legs.put(
                  "currency " + bucket.currency(),
                  legs.getOrDefault("currency " + bucket.currency(), 0.0)
                      + (bucket.greek() == Bucket.Greek.FX ? amount : 0)));
    } else {
      legs.put(
          profile.stockId() == null ? profile.id() : "stock " + profile.stockId(),
          terms == null ? mark.unitValue() : greeks.delta());
    }
    legs.values().removeIf(amount -> amount == 0);
    return new UnitExposure(
        profile, mark.currency(), mark.unitValue(), greeks, buckets, byStock, legs);
  }

  /** The instrument's own stock has what any other leaves of the delta. */
  private static Map<String, Double> byStock(Mark mark, Revaluer revaluer, double delta) {
    List<FactorId> stocks =
        mark.factors().stream().filter(id -> id.kind().equals(FactorKind.STOCK)).toList();
    Map<String, Double> byStock = new TreeMap<>();
    stocks.stream()
        .skip(1)
        .forEach(id -> byStock.put(id.owner(), slope(revaluer, id, ChangeScale.LOG)));
    stocks.stream()
        .findFirst()
        .ifPresent(
            id ->
                byStock.put(
                    id.owner(), delta - byStock.values().stream().mapToDouble(part -> part).sum()));
    return byStock;
  }

  private static double slope(Revaluer revaluer, FactorId id, ChangeScale scale) {
    double still = scale == ChangeScale.LOG ? 1 : 0;
    double[] pnl =
        NumericalException.requireFinite(
            revaluer.pnl(
                new FactorMoves(
                    2,
                    Map.of(
                        id,
                        new FactorMoves.Column(
                            scale, new double[] {still + BUMP, still - BUMP})))));
    return (pnl[0] - pnl[1]) / (2 * BUMP);
  }

  /** A security's value, or what a contract converts to. */
  public double exposure() {
    return legs.values().stream().mapToDouble(amount -> amount).sum();
  }

  /** In years: of its spread, or else of the curve. */
  public double duration() {
    return Math.abs(10_000 * (greeks.cs01() == 0 ? greeks.rho() : greeks.cs01()) / value);
  }

  public boolean isCash() {
    return profile.type().equals("cash");
  }
}
