package dev.tenkan.scenario;

import dev.tenkan.pricing.Calibration;
import dev.tenkan.pricing.IvStatus;
import dev.tenkan.pricing.Pricer;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * The past changes of a bond's own risk factors, with NaN for a gap. Each price move is carried
 * once: by volatility where the market set it at both ends, and otherwise by basis.
 *
 * @param basis the move that nothing else explains, as a share of the clean price
 */
public record BondChanges(double[] volatility, double[] credit, double[] basis)
    implements Serializable {

  /** Measures the changes between calibrations: one for each sample, and the last is today's. */
  public static BondChanges of(
      List<Optional<Calibration>> samples, Pricer pricer, VolatilityChanges measure) {
    int periods = samples.size() - 1;
    Calibration today = Objects.requireNonNull(samples.get(periods).orElse(null), "today");
    boolean volatilityMoves = today.status().isFromMarket();
    BondChanges changes =
        new BondChanges(
            filled(periods, volatilityMoves ? Double.NaN : 0),
            filled(periods, Double.NaN),
            filled(periods, today.bond().isConvertible() ? Double.NaN : 0));
    for (int t = 0; t < periods; t++) {
      Calibration from = samples.get(t).orElse(null);
      Calibration to = samples.get(t + 1).orElse(null);
      if (from == null || to == null) {
        continue;
      }
      boolean moved = volatilityMoves && from.status().isFromMarket() && to.status().isFromMarket();
      double before = from.market().volatility();
      changes.volatility[t] = moved ? measure.between(before, to.market().volatility()) : 0;
      changes.credit[t] = to.market().spread() - from.market().spread();
      double explained =
          moved || to.status() == IvStatus.NOT_APPLICABLE
              ? to.dirtyModelPrice()
              : pricer.dirtyPrice(to.bond(), to.market().withVolatility(before));
      changes.basis[t] = withoutSolverNoise(to.dirtyValue() - explained - from.basis(), from);
    }
    return changes;
  }

  private static double withoutSolverNoise(double unexplained, Calibration from) {
    return Math.abs(unexplained) < 1e-8 ? 0 : unexplained / from.cleanValue();
  }

  private static double[] filled(int periods, double value) {
    double[] values = new double[periods];
    Arrays.fill(values, value);
    return values;
  }
}
