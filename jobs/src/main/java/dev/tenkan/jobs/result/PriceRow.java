package dev.tenkan.jobs.result;

import dev.tenkan.pricing.Calibration;
import dev.tenkan.pricing.Greeks;
import dev.tenkan.pricing.IvStatus;
import dev.tenkan.pricing.MarketState;
import dev.tenkan.pricing.Model;
import dev.tenkan.problem.Names;
import java.io.Serializable;
import java.time.LocalDate;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/** A row of {@link ResultTable#PRICES}. */
public record PriceRow(
    String bondId,
    @Nullable String name,
    String currency,
    LocalDate quoteDate,
    Calibration today,
    double dirtyBondFloor,
    Greeks greeks,
    Model model,
    @Nullable Double defaultLoss)
    implements Serializable {

  public Row toRow() {
    MarketState market = today.market();
    double accrued = today.bond().accrued();
    boolean hasStock = today.bond().isConvertible();
    boolean hasQuote = today.dirtyQuote() != null;
    return RowFactory.create(
        bondId,
        hasQuote ? asQuoted(today.cleanValue()) : null,
        today.dirtyModelPrice() - accrued,
        accrued,
        hasStock ? market.parity() : null,
        hasStock ? 100 * (today.cleanValue() / market.parity() - 1) : null,
        dirtyBondFloor - accrued,
        hasStock ? asQuoted(100 * market.volatility()) : null,
        today.status() == IvStatus.SOLVED ? asQuoted(100 * market.volatility()) : null,
        Names.of(today.status()),
        today.basis(),
        asQuoted(10_000 * market.spread()),
        greeks.delta(),
        greeks.gamma(),
        greeks.vega(),
        greeks.rho(),
        greeks.cs01(),
        greeks.theta(),
        currency,
        quoteDate,
        Names.of(model),
        defaultLoss,
        name);
  }

  /** Undoes the rounding of a change of units, so that a quoted 30.1 comes back as 30.1. */
  private static double asQuoted(double value) {
    return Math.rint(value * 1e10) / 1e10;
  }
}
