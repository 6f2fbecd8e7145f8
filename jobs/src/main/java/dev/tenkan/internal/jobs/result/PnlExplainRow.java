package dev.tenkan.internal.jobs.result;

import dev.tenkan.internal.instrument.PnlExplain;
import dev.tenkan.internal.instrument.Realised;
import dev.tenkan.internal.market.FactorKind;
import dev.tenkan.internal.risk.Book;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code pnl_explain}. The P&amp;L of a position, or of a portfolio, over one horizon, and
 * its parts.
 */
public record PnlExplainRow(
    LocalDate date,
    String portfolio,
    @Nullable String instrumentId,
    String currency,
    Realised.@Nullable Status status,
    double marketValue,
    double pnl,
    double stock,
    double vol,
    double rates,
    double credit,
    double fx,
    double basis,
    double carry,
    double unexplained)
    implements ResultRow {

  public static PnlExplainRow of(LocalDate date, String portfolio, String id, Realised position) {
    PnlExplain pnl = position.pnl();
    return new PnlExplainRow(
        date,
        portfolio,
        id,
        position.currency(),
        position.status(),
        position.value(),
        pnl.total(),
        pnl.of(FactorKind.STOCK),
        pnl.of(FactorKind.VOL),
        pnl.of(FactorKind.RATES),
        pnl.of(FactorKind.CREDIT),
        pnl.of(FactorKind.FX),
        pnl.of(FactorKind.BASIS),
        pnl.carry(),
        pnl.unexplainedBy(FactorKind.STANDARD));
  }

  /** The P&amp;L and its parts, in the order of the columns. */
  public double[] parts() {
    return new double[] {pnl, stock, vol, rates, credit, fx, basis, carry, unexplained};
  }

  /** From the sum of its positions' {@link #parts}. */
  public static PnlExplainRow ofBook(LocalDate date, Book book, double value, double[] sums) {
    return new PnlExplainRow(
        date,
        book.portfolio(),
        null,
        book.currency(),
        null,
        value,
        sums[0],
        sums[1],
        sums[2],
        sums[3],
        sums[4],
        sums[5],
        sums[6],
        sums[7],
        sums[8]);
  }
}
