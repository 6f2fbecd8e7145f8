package dev.tenkan.internal.volatility;

import dev.tenkan.internal.derivative.OptionWeek;
import dev.tenkan.internal.regression.Fit;
import dev.tenkan.internal.regression.Specification;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * One of the volatility study's regressions.
 *
 * <p>Ootake, Oda and Yoshiba (1998), section 3, with IV and HV the implied and historical
 * volatilities, and S the stock:
 *
 * <pre>
 * 1: ΔIV = a + b ΔS
 * 2: IV = b HV
 * 3: ΔIV = a + b (HV − IV) of the week before
 * 4: ΔIV = c (x − IV of the week before)
 * 5: the same, plus a jump from issue to listing
 * </pre>
 *
 * @param number as in the paper
 * @param term the coefficient that its summary table is about
 * @param sign which the paper expects that to have
 */
public record VolEquation(int number, String model, String formula, String term, int sign) {
  static final String REVERSION = "reversion";
  public static final String LONG_RUN = "long_run_vol_pct";
  static final String JUMP = "listing_jump";
  private static final String AGAINST_ONE = "t_against_1";

  /** The t-value from which the paper calls a coefficient significant. */
  private static final double SIGNIFICANT = 2;

  /** The 5% point of Dickey and Fuller's t, with a constant. */
  private static final double UNIT_ROOT = 2.86;

  public static List<VolEquation> all() {
    List<VolEquation> all = new ArrayList<>();
    all.add(new VolEquation(1, "equation_1", "iv_change ~ stock_change", "stock_change", -1));
    for (int days : VolWeek.WINDOWS) {
      all.add(
          new VolEquation(2, "equation_2_hv" + days, "iv ~ hv" + days + " - 1", "hv" + days, 1));
    }
    for (int days : VolWeek.WINDOWS) {
      String gap = "lag(hv" + days + "_less_iv)";
      all.add(new VolEquation(3, "equation_3_hv" + days, "iv_change ~ " + gap, gap, 1));
    }
    all.add(new VolEquation(4, "equation_4", "iv_change ~ lag(iv)", REVERSION, 1));
    all.add(new VolEquation(5, "equation_5", "iv_change ~ lag(iv) + lag(at_issue)", JUMP, 1));
    all.add(new VolEquation(1, "footnote_33", "iv_change ~ diff(rate)", "diff(rate)", 1));
    return all;
  }

  /** Tables 7 and 8, for {@link OptionWeek}. */
  public static List<VolEquation> forOptions() {
    List<VolEquation> all = new ArrayList<>();
    all.add(new VolEquation(1, "options_equation_1", "diff(iv) ~ diff(close)", "diff(close)", -1));
    for (int days : OptionWeek.WINDOWS) {
      all.add(
          new VolEquation(
              2, "options_equation_2_hv" + days, "iv ~ hv" + days + " - 1", "hv" + days, 1));
    }
    return all;
  }

  /** One regression for each bond or underlying, with the paper's errors. */
  public Specification specification(int fewestWeeks) {
    return Specification.of(formula, Specification.Estimator.BY_ENTITY).withFewestRows(fewestWeeks);
  }

  /** A bond's fit in the paper's terms. */
  Fit restated(Fit fit) {
    if (number == 2) {
      Fit.Coefficient slope = fit.coefficient(term);
      Fit.Coefficient lessOne =
          new Fit.Coefficient(term, slope.estimate() - 1, slope.standardError(), slope.degrees());
      return fit.with(List.of(new Fit.Statistic(AGAINST_ONE, lessOne.tValue(), lessOne.pValue())));
    }
    return number < 4 ? fit : reverting(fit);
  }

  /**
   * The variance of the implied volatility in the rows that an equation 2 uses; NaN for another
   * equation.
   */
  public double variance(List<String> variables, Stream<double[]> rows) {
    int regressor = variables.indexOf(term);
    return number != 2
        ? Double.NaN
        : StatUtils.variance(
            rows.filter(row -> Double.isFinite(row[0] + row[regressor]))
                .mapToDouble(row -> row[0])
                .toArray());
  }

  /** Equation 2 has no intercept, yet the paper's R² is adjusted, and about the mean. */
  public Fit restated(Fit fit, double variance) {
    return number != 2
        ? restated(fit)
        : restated(fit)
            .with(
                List.of(
                    new Fit.Statistic(
                        "centred_adjusted_r2",
                        1 - Math.pow(fit.value("residual_sd"), 2) / variance)));
  }

  /** By the paper's rule. Of equation 2 it is that b differs from 1. */
  public boolean isSignificant(Fit restated) {
    return (number == 2
            ? Math.abs(restated.value(AGAINST_ONE))
            : sign * restated.coefficient(term).tValue())
        > SIGNIFICANT;
  }

  /**
   * The same at a level that holds for persistent series. A random walk seems to revert, so
   * equations 3 and 4 must beat it. The residuals of equation 2 follow each other, so it has fewer
   * independent weeks than rows; their correlation is corrected for its bias (Kendall, 1954).
   */
  public boolean holdsUp(Fit restated) {
    if (number == 2) {
      double seen = 1 - restated.value("durbin_watson") / 2;
      double rho = Math.max(0, Math.min(1, seen + (1 + 3 * seen) / restated.value("observations")));
      double share = (1 - rho) / (1 + rho);
      double weeks = share * restated.value("observations");
      return weeks > 1
          && new Fit.Coefficient(term, restated.value(AGAINST_ONE), 1 / Math.sqrt(share), weeks)
                  .pValue()
              < 0.05;
    }
    return (number == 3 || number == 4)
        ? restated.coefficient(term).tValue() > UNIT_ROOT
        : isSignificant(restated);
  }

  public boolean hasExpectedSign(Fit restated) {
    return sign * restated.coefficient(term).estimate() > 0;
  }

  /**
   * c (x − IV) is the line a + b IV with c = −b and x = −a / b, so this is the joint fit. The error
   * of x is that of the line at x, over c, as nonlinear least squares has it.
   */
  private Fit reverting(Fit line) {
    Fit.Coefficient level = line.coefficient("intercept");
    Fit.Coefficient slope = line.coefficient("lag(iv)");
    double longRun = -level.estimate() / slope.estimate();
    // The dummy of equation 5 takes one week for itself.
    double atMean =
        line.value("residual_sd") / Math.sqrt(line.value("observations") - (number == 5 ? 1 : 0));
    double mean =
        Math.sqrt(level.standardError() * level.standardError() - atMean * atMean)
            / slope.standardError();
    double error =
        Math.hypot(atMean, (longRun - mean) * slope.standardError()) / Math.abs(slope.estimate());
    List<Fit.Coefficient> terms =
        new ArrayList<>(
            List.of(
                new Fit.Coefficient(
                    REVERSION, -slope.estimate(), slope.standardError(), slope.degrees()),
                new Fit.Coefficient(LONG_RUN, longRun, error, slope.degrees())));
    if (number == 5) {
      Fit.Coefficient jump = line.coefficient("lag(at_issue)");
      terms.add(new Fit.Coefficient(JUMP, jump.estimate(), jump.standardError(), jump.degrees()));
    }
    return new Fit(line.group(), terms, line.statistics());
  }
}
