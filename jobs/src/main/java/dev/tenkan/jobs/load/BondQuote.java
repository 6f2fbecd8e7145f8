package dev.tenkan.jobs.load;

import dev.tenkan.jobs.io.table.Column;
import dev.tenkan.jobs.io.table.InputRow;
import dev.tenkan.problem.Problem;
import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** A row of {@code bond_quotes}, with rates as decimals. */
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

  public static BondQuote of(InputRow row) {
    return new BondQuote(
        row.requiredDate(Column.DATE),
        row.number(Column.PRICE),
        divided(row.number(Column.VOL_PCT), 100),
        divided(row.number(Column.SPREAD_BP), 10_000),
        divided(row.number(Column.YIELD_PCT), 100),
        row.number(Column.CONVERSION_PRICE),
        row.text(Column.RATING),
        row.origin());
  }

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

  private static @Nullable Double divided(@Nullable Double value, double divisor) {
    return value == null ? null : value / divisor;
  }
}
