package dev.tenkan.internal.pricing.rights;

import dev.tenkan.bond.MakeWhole;
import dev.tenkan.internal.math.NormalCdf;
import dev.tenkan.pricing.MarketScenarios;
import org.jspecify.annotations.Nullable;

/**
 * What a called holder has, where that is more than the better of cash and parity. With S the
 * shares, a make-whole's included, and K the cash at the end of a notice of length τ, it is the
 * most of the cash now, S, and
 *
 * <pre>S exp(−qτ) N(d) + K exp(−(r + s) τ) N(σ√τ − d),  d = (ln(S / K) + (r − q + σ²/2) τ) / (σ√τ)
 * </pre>
 */
public record CallValue(
    MakeWhole.@Nullable Ladder ladder, double noticeYears, double annualCoupon) {

  /** One scenario's, at one moment. */
  public record Market(double volatility, double rate, double spread, double stockYield) {
    public static final Market STILL = new Market(0, 0, 0, 0);

    public static Market today(MarketScenarios scenarios, int scenario) {
      return new Market(
          scenarios.volatility(scenario),
          scenarios.zeroRate(scenarios.base().curve().place(0), scenario),
          scenarios.spread(scenario),
          scenarios.base().stockYield());
    }
  }

  public double shares(double parity) {
    return ladder == null ? parity : ladder.shares(parity);
  }

  public double of(double parity, double cash, Market market) {
    return noticeYears == 0 || market.volatility == 0
        ? Math.max(cash, shares(parity))
        : notice(cash, market).value(shares(parity));
  }

  /** For any number of parities. */
  public Notice notice(double cash, Market market) {
    double deviation = market.volatility * Math.sqrt(noticeYears);
    double strike = cash + annualCoupon * noticeYears;
    double drift = (market.rate - market.stockYield) * noticeYears;
    double logEven = Math.log(strike) - drift - deviation * deviation / 2;
    return new Notice(
        cash,
        deviation,
        logEven,
        Math.exp(logEven + deviation * (NormalCdf.CERTAIN + deviation)),
        Math.exp(-market.stockYield * noticeYears),
        strike * Math.exp(-(market.rate + market.spread) * noticeYears));
  }

  /**
   * The notice of one call in one market.
   *
   * @param logEven of the shares at which d is 0
   * @param certain the shares from which the cash is never taken
   */
  public record Notice(
      double cash, double deviation, double logEven, double certain, double carry, double owed) {
    public double value(double shares) {
      double later = shares * carry;
      if (shares < certain) {
        double distance = distance(shares);
        later = later * NormalCdf.at(distance) + owed * NormalCdf.at(deviation - distance);
      }
      double now = shares > cash ? shares : cash;
      return now > later ? now : later;
    }

    /** The part that ends in cash. */
    public double cashLeg(double shares) {
      return shares < certain ? owed * NormalCdf.at(deviation - distance(shares)) : 0;
    }

    private double distance(double shares) {
      return (Math.log(shares) - logEven) / deviation;
    }
  }
}
