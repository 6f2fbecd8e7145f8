package dev.tenkan.risk;

import dev.tenkan.pricing.Calibration;
import dev.tenkan.pricing.Model;
import dev.tenkan.scenario.BondChanges;
import java.io.Serializable;

/** One unit of an instrument, with the past changes of what moves it. These have no gaps. */
public sealed interface Exposure extends Serializable {

  /** The market value of one share, or of one unit of face with its accrued interest. */
  double unitValue();

  /** A share. */
  record Stock(double unitValue, double[] logReturns) implements Exposure {}

  /**
   * An exposure in another currency.
   *
   * @param rate today's price of its own currency
   */
  record Translated(Exposure local, double rate, double[] logReturns) implements Exposure {
    @Override
    public double unitValue() {
      return rate * local.unitValue();
    }
  }

  /**
   * One unit of a bond's face.
   *
   * @param logReturns the stock's; zeros for a straight bond
   * @param fxReturns of the stock's currency in the bond's
   * @param rateChanges by node of the calibration's curve, and then by period
   */
  record Bond(
      Calibration today,
      Model model,
      double[] logReturns,
      double[] fxReturns,
      BondChanges changes,
      double[][] rateChanges)
      implements Exposure {
    static final double FACE = 100;

    @Override
    public double unitValue() {
      return today.dirtyValue() / FACE;
    }
  }
}
