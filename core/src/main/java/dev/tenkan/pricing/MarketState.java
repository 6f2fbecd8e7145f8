package dev.tenkan.pricing;

import dev.tenkan.market.TenorCurve;
import java.io.Serializable;

/**
 * Everything outside a bond's terms that its price depends on. Rates are continuous decimals.
 *
 * @param parity 100 × stock price / conversion price; a straight bond ignores it
 * @param volatility the stock's, annual: 0.3 is 30%
 * @param stockYield dividend yield plus borrow cost
 * @param spread the issuer's credit spread over {@code curve}
 * @param curve risk-free zero rates
 */
public record MarketState(
    double parity, double volatility, double stockYield, double spread, TenorCurve curve)
    implements Serializable {

  /** The market of a bond without a stock. */
  public static MarketState ofDebt(double spread, TenorCurve curve) {
    return new MarketState(0, 0, 0, spread, curve);
  }

  public MarketState withParity(double value) {
    return new MarketState(value, volatility, stockYield, spread, curve);
  }

  public MarketState withVolatility(double value) {
    return new MarketState(parity, value, stockYield, spread, curve);
  }

  public MarketState withSpread(double value) {
    return new MarketState(parity, volatility, stockYield, value, curve);
  }

  public MarketState withCurve(TenorCurve value) {
    return new MarketState(parity, volatility, stockYield, spread, value);
  }
}
