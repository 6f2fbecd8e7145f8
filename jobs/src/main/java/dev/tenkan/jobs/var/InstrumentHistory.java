package dev.tenkan.jobs.var;

import dev.tenkan.jobs.load.StockRecord;
import dev.tenkan.jobs.run.HeldStock;
import dev.tenkan.jobs.var.FactorHistory.Kind;
import dev.tenkan.pricing.Calibration;
import dev.tenkan.pricing.Model;
import dev.tenkan.scenario.SampleDates;
import java.io.Serializable;
import java.util.List;

/** An instrument's value today, and the history of its own risk factors, gaps included. */
public sealed interface InstrumentHistory extends Serializable {

  String id();

  String currency();

  List<FactorHistory> factors();

  static FactorHistory returnsOf(StockRecord stock, String currency, SampleDates samples) {
    return new FactorHistory(Kind.STOCK, currency, stock.id(), samples.logReturns(stock.history()));
  }

  /** A share. */
  record OfStock(String id, String currency, double close, FactorHistory returns)
      implements InstrumentHistory {
    public static OfStock measure(HeldStock held, SampleDates samples) {
      return new OfStock(
          held.stock().id(),
          held.currency(),
          held.close(),
          returnsOf(held.stock(), held.currency(), samples));
    }

    @Override
    public List<FactorHistory> factors() {
      return List.of(returns);
    }
  }

  /** A convertible or a straight bond. */
  record OfBond(
      String id,
      String currency,
      String stockCurrency,
      Model model,
      Calibration today,
      FactorHistory returns,
      FactorHistory volatility,
      FactorHistory credit,
      FactorHistory basis)
      implements InstrumentHistory {

    @Override
    public List<FactorHistory> factors() {
      return List.of(returns, volatility, credit, basis);
    }
  }
}
