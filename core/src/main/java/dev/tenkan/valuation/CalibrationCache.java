package dev.tenkan.valuation;

import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.pricing.Calibration;
import dev.tenkan.pricing.Calibrator;
import dev.tenkan.pricing.IvStatus;
import dev.tenkan.pricing.MarketState;
import dev.tenkan.pricing.Pricer;
import dev.tenkan.pricing.Valuer;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What each of one bond's days was calibrated to, in a few numbers, so that none is solved twice.
 */
final class CalibrationCache implements Serializable {
  private static final long serialVersionUID = 1L;

  private record Fit(
      double volatility,
      double spread,
      IvStatus status,
      double dirtyModelPrice,
      boolean isAmbiguous)
      implements Serializable {}

  private final Map<LocalDate, Fit> byDate = new HashMap<>();

  public int size() {
    return byDate.size();
  }

  /**
   * The bond in a market, on its own date.
   *
   * @param solves whether the price sets the volatility, or a straight bond's spread
   */
  Calibration of(
      Pricer pricer,
      ResolvedBond bond,
      MarketState market,
      @Nullable Double price,
      boolean solves) {
    Fit fit =
        byDate.computeIfAbsent(
            bond.date(),
            date -> {
              Valuer valuer = pricer.valuer(bond);
              Calibration found =
                  solves && price != null
                      ? Calibrator.toPrice(valuer, market, price)
                      : Calibrator.asGiven(valuer, market, price);
              return new Fit(
                  found.market().volatility(),
                  found.market().spread(),
                  found.status(),
                  found.dirtyModelPrice(),
                  found.ambiguous());
            });
    return new Calibration(
        bond,
        market.withVolatility(fit.volatility).withSpread(fit.spread),
        fit.status,
        fit.dirtyModelPrice,
        price,
        fit.isAmbiguous);
  }
}
