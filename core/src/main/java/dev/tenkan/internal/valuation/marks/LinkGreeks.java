package dev.tenkan.internal.valuation.marks;

import dev.tenkan.internal.instrument.InstrumentProfile;
import dev.tenkan.internal.market.CreditLink;
import dev.tenkan.pricing.MarketScenarios;
import dev.tenkan.pricing.MarketState;
import dev.tenkan.pricing.Valuer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * What the link adds to a bond's price as its issuer's stock moves, for 100 of face.
 *
 * @param delta S ∂V/∂S
 * @param gamma S² ∂²V/∂S²
 */
public record LinkGreeks(double delta, double gamma) {
  /** Wide enough to step over the lattice's roughness. */
  private static final double BUMP = 0.02;

  /** At each of some parities, for a bond whose spread follows the stock that it converts into. */
  public static List<LinkGreeks> of(
      CreditLink link, Valuer valuer, MarketState market, double[] parities) {
    double spread = market.spread();
    if (!link.exists() || spread <= 0) {
      return Collections.nCopies(parities.length, new LinkGreeks(0, 0));
    }
    DoubleFunction<double[]> added =
        side -> {
          double[] moved =
              Arrays.stream(parities).map(parity -> parity + side * BUMP * parity).toArray();
          DoubleFunction<double[]> prices =
              level ->
                  valuer.dirtyPrices(
                      new MarketScenarios(market.withSpread(level), moved.length).parities(moved));
          return MathArrays.ebeSubtract(
              prices.apply(link.spread(spread, 1 + side * BUMP, 0)), prices.apply(spread));
        };
    double[] rise = added.apply(1);
    double[] fall = added.apply(-1);
    return IntStream.range(0, parities.length).mapToObj(i -> of(rise[i], fall[i])).toList();
  }

  private static LinkGreeks of(double rise, double fall) {
    return new LinkGreeks((rise - fall) / (2 * BUMP), (rise + fall) / (BUMP * BUMP));
  }

  public static LinkGreeks of(InstrumentProfile profile, Valuer valuer, MarketState market) {
    CreditLink link = profile.link();
    double spread = market.spread();
    if (!link.exists() || spread <= 0) {
      return new LinkGreeks(0, 0);
    }
    double move = profile.isLinkedToOtherStock() ? 0 : BUMP * market.parity();
    double up = market.parity() + move;
    double down = market.parity() - move;
    double[] prices =
        valuer.dirtyPrices(
            new MarketScenarios(market, 4)
                .parities(new double[] {up, up, down, down})
                .spreads(
                    new double[] {
                      link.spread(spread, 1 + BUMP, 0),
                      spread,
                      link.spread(spread, 1 - BUMP, 0),
                      spread
                    }));
    return of(prices[0] - prices[1], prices[2] - prices[3]);
  }
}
