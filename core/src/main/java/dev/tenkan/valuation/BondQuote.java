package dev.tenkan.valuation;

import dev.tenkan.Internal;
import dev.tenkan.problem.Problem;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A row of {@code bond_quotes}, with rates as decimals. */
@Internal
public record BondQuote(
    LocalDate date,
    @Nullable Double price,
    @Nullable Double volatility,
    @Nullable Double spread,
    @Nullable Double yieldToMaturity,
    @Nullable Double conversionPrice,
    @Nullable String rating,
    Problem.Origin origin)
    implements Serializable {

  /** Whether the bond can be valued from this quote. */
  public boolean values(BondSpec bond) {
    boolean valuesDebt = yieldToMaturity != null || spread != null;
    return price != null || volatility != null || (bond.stockId() == null && valuesDebt);
  }

  /** This quote with what a later one, which has no price, says of the bond. */
  public BondQuote updatedBy(BondQuote later) {
    return new BondQuote(
        date,
        price,
        volatility,
        later.spread == null ? spread : later.spread,
        yieldToMaturity,
        later.conversionPrice == null ? conversionPrice : later.conversionPrice,
        later.rating == null ? rating : later.rating,
        origin);
  }
}
