package dev.tenkan.risk;

import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.pricing.Calibration;
import dev.tenkan.pricing.MarketScenarios;
import dev.tenkan.pricing.MarketState;
import dev.tenkan.pricing.Model;
import dev.tenkan.pricing.Pricer;
import dev.tenkan.risk.Measure.Factor;
import dev.tenkan.scenario.Scenarios;
import dev.tenkan.scenario.VolatilityChanges;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * Reprices instruments in every scenario.
 *
 * @param horizonDate the date to which bonds age when all factors move; the valuation date for no
 *     passage of time
 */
public record Revaluation(
    Pricer pricer, List<Measure> measures, VolatilityChanges volChanges, LocalDate horizonDate)
    implements Serializable {

  /**
   * The P&amp;L of one unit, by measure and then by scenario, for the methods that the set has.
   *
   * @throws ArithmeticException if any scenario has no finite price
   */
  public Map<Measure, double[]> unitPnl(Exposure exposure, ScenarioSet set) {
    Map<Measure, double[]> pnl = new TreeMap<>();
    Map<Scenarios, Function<Measure, double[]>> shocked = new HashMap<>();
    for (Measure measure : measures) {
      Scenarios scenarios = set.of(measure.method());
      if (scenarios != null) {
        pnl.put(
            measure,
            shocked
                .computeIfAbsent(scenarios, key -> shocked(exposure, scenarios, set))
                .apply(measure));
      }
    }
    for (double[] values : pnl.values()) {
      if (!Arrays.stream(values).allMatch(Double::isFinite)) {
        throw new ArithmeticException("a scenario has no finite price");
      }
    }
    return pnl;
  }

  private Function<Measure, double[]> shocked(
      Exposure exposure, Scenarios scenarios, ScenarioSet set) {
    if (exposure instanceof Exposure.Translated translated) {
      double[] moves = map(scenarios.shocks(translated.logReturns()), Math::expm1);
      Function<Measure, double[]> local = shocked(translated.local(), scenarios, set);
      return measure -> translate(local.apply(measure), translated, measure, moves);
    } else if (exposure instanceof Exposure.Bond bond) {
      return new ShockedBond(bond, scenarios, set.rateShocks(scenarios, bond.rates()))::pnl;
    }
    Exposure.Stock stock = (Exposure.Stock) exposure;
    double[] moves =
        map(scenarios.shocks(stock.logReturns()), x -> stock.unitValue() * Math.expm1(x));
    return measure -> measure.moves(Factor.STOCK) ? moves : new double[moves.length];
  }

  private static double[] translate(
      double[] local, Exposure.Translated exposure, Measure measure, double[] moves) {
    double value = exposure.local().unitValue();
    double[] pnl = new double[local.length];
    Arrays.setAll(
        pnl,
        i ->
            exposure.rate()
                * (local[i] + (measure.moves(Factor.FX) ? (value + local[i]) * moves[i] : 0)));
    return pnl;
  }

  private static double[] map(double[] values, DoubleUnaryOperator function) {
    Arrays.setAll(values, i -> function.applyAsDouble(values[i]));
    return values;
  }

  /** One bond's markets in a block of scenarios, shared by all measures. */
  private final class ShockedBond {
    private final Calibration today;
    private final Model model;
    private final double[] stockMoves;
    private final double[] fxMoves;
    private final double[] volatilities;
    private final double[] spreads;
    private final double[][] rateShifts;
    private final double[] basisMoves;

    ShockedBond(Exposure.Bond bond, Scenarios block, double[][] rateShifts) {
      today = bond.today();
      MarketState market = today.market();
      double price = today.cleanValue();
      model = bond.model();
      double[][] shocks =
          block.shocks(
              List.of(
                  bond.logReturns(),
                  bond.fxReturns(),
                  bond.volatility(),
                  bond.credit(),
                  bond.basis()));
      stockMoves = map(shocks[0], Math::exp);
      fxMoves = map(shocks[1], Math::exp);
      volatilities = map(shocks[2], x -> volChanges.apply(market.volatility(), x));
      spreads = map(shocks[3], x -> market.spread() + x);
      this.rateShifts = rateShifts;
      basisMoves = map(shocks[4], x -> x * price);
    }

    double[] pnl(Measure measure) {
      if (measure.method() == Measure.Method.DELTA) {
        double delta = Pricer.of(Model.SIMPLE).valuer(today.bond()).delta(today.market());
        return map(
            parities(measure), x -> delta * (x - today.market().parity()) / Exposure.Bond.FACE);
      }
      double[] changes = modelChanges(measure);
      for (int i = 0; i < changes.length; i++) {
        double change = changes[i] + (measure.moves(Factor.BASIS) ? basisMoves[i] : 0);
        // With a negative basis the model could fall by more than the bond is worth.
        changes[i] = Math.max(change, -today.dirtyValue()) / Exposure.Bond.FACE;
      }
      return changes;
    }

    private double[] parities(Measure measure) {
      double[] parities = new double[stockMoves.length];
      Arrays.setAll(
          parities,
          i ->
              today.market().parity()
                  * (measure.moves(Factor.STOCK) ? stockMoves[i] : 1)
                  * (measure.moves(Factor.FX) ? fxMoves[i] : 1));
      return parities;
    }

    private double[] modelChanges(Measure measure) {
      double[] parities = parities(measure);
      MarketState market = today.market();
      MarketScenarios scenarios = new MarketScenarios(market, parities.length);
      boolean moved = false;
      if (differ(parities, market.parity())) {
        scenarios.parities(parities);
        moved = true;
      }
      if (measure.moves(Factor.VOL) && differ(volatilities, market.volatility())) {
        scenarios.volatilities(volatilities);
        moved = true;
      }
      if (measure.moves(Factor.CREDIT) && differ(spreads, market.spread())) {
        scenarios.spreads(spreads);
        moved = true;
      }
      if (measure.moves(Factor.RATES) && Arrays.stream(rateShifts).anyMatch(x -> differ(x, 0))) {
        scenarios.rateShifts(rateShifts);
        moved = true;
      }
      ResolvedBond bond = today.bond();
      LocalDate date = !measure.isOneFactor() ? bond.ageableUntil(horizonDate) : bond.date();
      if (!moved && date.equals(bond.date())) {
        return new double[parities.length];
      }
      double cost = today.dirtyModelPrice() - bond.couponsPaidBy(date);
      return map(
          pricer.withModel(model).valuer(bond.agedTo(date)).dirtyPrices(scenarios), x -> x - cost);
    }
  }

  private static boolean differ(double[] values, double base) {
    return Arrays.stream(values).anyMatch(value -> value != base);
  }
}
