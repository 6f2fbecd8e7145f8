package dev.tenkan.example;

import dev.tenkan.bond.BondTerms;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.bond.Window;
import dev.tenkan.market.TenorCurve;
import dev.tenkan.pricing.Calibrator;
import dev.tenkan.pricing.MarketState;
import dev.tenkan.pricing.Model;
import dev.tenkan.pricing.Pricer;
import java.time.LocalDate;

/** Prices a five-year convertible, and finds the volatility at which it is worth 120. */
public final class PriceOneBond {
  private PriceOneBond() {}

  public static void main(String[] args) {
    LocalDate maturity = LocalDate.of(2031, 3, 31);
    ResolvedBond bond =
        BondTerms.maturing(maturity)
            .convertible(Window.until(maturity))
            .build()
            .resolve(LocalDate.of(2026, 3, 31));
    // Parity, volatility, the stock's yield, the spread and the curve.
    MarketState market = new MarketState(100, 0.3, 0, 0, TenorCurve.flat(0.02));

    Pricer pricer = Pricer.of(Model.SPLIT);
    System.out.println(pricer.cleanPrice(bond, market));
    System.out.println(Calibrator.toPrice(pricer.valuer(bond), market, 120).market().volatility());
  }
}
