package dev.tenkan.risk;

import dev.tenkan.market.TenorCurve;
import dev.tenkan.pricing.Calibration;
import dev.tenkan.pricing.MarketState;
import dev.tenkan.pricing.Valuer;
import dev.tenkan.scenario.VolatilityChanges;
import java.io.Serializable;

/**
 * An instant change in all that one instrument depends on.
 *
 * @param stock a factor on the share price
 * @param stockCurrency a factor on the stock's currency, in the instrument's
 * @param currency a factor on the instrument's currency, in the one that is reported
 * @param basis a change in price beside the model's, as a share of the clean price
 */
public record MarketMove(
    double stock,
    double stockCurrency,
    double currency,
    double volatility,
    TenorCurve rates,
    double spread,
    double basis)
    implements Serializable {
  public static final MarketMove NONE = new MarketMove(1, 1, 1, 0, TenorCurve.flat(0), 0, 0);

  /** A lattice needs a live stock, and this parity is worth nothing in any price. */
  private static final double LEAST_PARITY = 1e-6;

  public static MarketMove ofStock(double factor, double volatility) {
    return new MarketMove(factor, 1, 1, volatility, NONE.rates, 0, 0);
  }

  public static MarketMove ofSpread(double change) {
    return new MarketMove(1, 1, 1, 0, NONE.rates, change, 0);
  }

  public MarketMove withStock(double factor) {
    return new MarketMove(factor, stockCurrency, currency, volatility, rates, spread, basis);
  }

  public MarketMove and(MarketMove other) {
    return new MarketMove(
        stock * other.stock,
        stockCurrency * other.stockCurrency,
        currency * other.currency,
        volatility + other.volatility,
        rates.plus(other.rates),
        spread + other.spread,
        basis + other.basis);
  }

  /** Of one share, at today's exchange rate. */
  public double stockPnl(double close) {
    return close * (stock * currency - 1);
  }

  /** Of 100 of face, at today's exchange rate. */
  public double bondPnl(Calibration today, Valuer valuer) {
    double value = today.dirtyValue();
    // With a negative basis the model could fall by more than the bond is worth.
    double local = Math.max(-value, modelChange(today, valuer) + basis * today.cleanValue());
    return local + (value + local) * (currency - 1);
  }

  private double modelChange(Calibration today, Valuer valuer) {
    MarketState market = today.market();
    MarketState moved = market.withSpread(market.spread() + spread);
    if (today.bond().isConvertible()) {
      moved =
          moved
              .withParity(Math.max(LEAST_PARITY, market.parity() * stock * stockCurrency))
              .withVolatility(VolatilityChanges.DIFFERENCE.apply(market.volatility(), volatility));
    }
    moved = moved.withCurve(market.curve().plus(rates));
    return moved.equals(market) ? 0 : valuer.dirtyPrice(moved) - today.dirtyModelPrice();
  }
}
