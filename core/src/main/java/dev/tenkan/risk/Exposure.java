package dev.tenkan.risk;

import dev.tenkan.pricing.Calibration;
import dev.tenkan.pricing.Model;
import dev.tenkan.scenario.RiskFactor;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/** One unit of an instrument, with the past changes of what moves it. */
public sealed interface Exposure extends Serializable {
  /** The market value of one share, or of one unit of face with its accrued interest. */
  double unitValue();

  List<RiskFactor> factors();

  /** A share. */
  record Stock(double unitValue, RiskFactor logReturns) implements Exposure {
    @Override
    public List<RiskFactor> factors() {
      return List.of(logReturns);
    }
  }

  /**
   * An exposure in another currency.
   *
   * @param rate today's price of its own currency
   */
  record Translated(Exposure local, double rate, RiskFactor logReturns) implements Exposure {
    @Override
    public double unitValue() {
      return rate * local.unitValue();
    }

    @Override
    public List<RiskFactor> factors() {
      return Stream.concat(local.factors().stream(), Stream.of(logReturns)).toList();
    }
  }

  /**
   * One unit of a bond's face.
   *
   * @param logReturns the stock's; zeros for a straight bond
   * @param fxReturns of the stock's currency in the bond's
   * @param rates by node of the calibration's curve
   */
  record Bond(
      Calibration today,
      Model model,
      RiskFactor logReturns,
      RiskFactor fxReturns,
      RiskFactor volatility,
      RiskFactor credit,
      RiskFactor basis,
      List<RiskFactor> rates)
      implements Exposure {
    static final double FACE = 100;

    @Override
    public double unitValue() {
      return today.dirtyValue() / FACE;
    }

    @Override
    public List<RiskFactor> factors() {
      return Stream.concat(
              Stream.of(logReturns, fxReturns, volatility, credit, basis), rates.stream())
          .toList();
    }
  }
}
