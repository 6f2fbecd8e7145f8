package dev.tenkan.internal.market;

import java.io.Serializable;
import java.util.Optional;

/**
 * How an issuer's spread follows its stock, outside any lattice. With g the growth of the stock and
 * p the power, a spread s becomes s g^−p, and a stock at zero is a default.
 *
 * <p>The factor {@code credit} is the change c that this leaves unexplained. With x = −p ln g and u
 * = x + c / s, the spread after both is
 *
 * <pre>s (e^v + u − v), where v is the point from 0 to x that is nearest to u</pre>
 *
 * <p>So c adds to the linked spread, except that as far as it undoes the link it does so in
 * logarithms. A spread that never moved then stands still in any mix or multiple of past periods.
 *
 * @param currency the stock's
 * @param power 0 where there is no link
 */
public record CreditLink(String stockId, String currency, double power) implements Serializable {
  public static final CreditLink NONE = new CreditLink("", "", 0);

  /** The link widens no spread past this, at which default is due within weeks. */
  public static final double WIDEST_SPREAD = 5;

  /** As a share of today's stock price. */
  private static final double WORTHLESS = 1e-4;

  public boolean exists() {
    return power > 0;
  }

  /** Empty where there is no link. */
  public Optional<FactorId> factor() {
    return exists() ? Optional.of(FactorId.of(FactorKind.STOCK, stockId)) : Optional.empty();
  }

  /** Of the issuer's stock, by scenario. */
  public double[] growths(FactorMoves moves) {
    return moves.levels(FactorId.of(FactorKind.STOCK, stockId), 1);
  }

  public boolean isDefault(double growth) {
    return exists() && growth < WORTHLESS;
  }

  /** What a spread is multiplied by. One that is not above 0 is no chance of default, and stays. */
  public double multiple(double spread, double growth) {
    return Math.exp(logMultiple(spread, growth));
  }

  private double logMultiple(double spread, double growth) {
    if (!exists() || spread <= 0 || growth == 1) {
      return 0;
    }
    double widening = -power * Math.log(growth);
    // A logarithm is at least 1 - 1/x, which saves taking most.
    return widening <= Math.max(0, 1 - spread / WIDEST_SPREAD)
        ? widening
        : Math.min(widening, Math.max(0, Math.log(WIDEST_SPREAD / spread)));
  }

  /** After a growth of the stock and a change of the factor {@code credit}. */
  public double spread(double spread, double growth, double change) {
    double linked = logMultiple(spread, growth);
    if (linked == 0) {
      return spread + change;
    }
    double both = linked + change / spread;
    double inLogs = within(linked, both);
    return spread * (Math.exp(inLogs) + both - inLogs);
  }

  /** By scenario, where an instrument's own factor moves too. */
  public double[] spreads(double spread, FactorId credit, FactorMoves moves) {
    double[] growths = growths(moves);
    double[] spreads = moves.levels(credit, 0);
    for (int i = 0; i < spreads.length; i++) {
      spreads[i] = spread(spread, growths[i], spreads[i]);
    }
    return spreads;
  }

  /** The change of the factor {@code credit} that takes one spread to another. */
  public double change(double before, double after, double growth) {
    double linked = logMultiple(before, growth);
    if (linked == 0) {
      return after - before;
    }
    double inLogs = within(linked, Math.log(Math.max(0, after / before)));
    return after - before * (Math.exp(inLogs) - inLogs + linked);
  }

  private static double within(double end, double wanted) {
    return Math.max(Math.min(0, end), Math.min(Math.max(0, end), wanted));
  }
}
