package dev.tenkan.jobs.load;

import dev.tenkan.jobs.io.table.Column;
import dev.tenkan.jobs.io.table.InputRow;
import dev.tenkan.jobs.io.table.RowGroup;
import dev.tenkan.market.StockHistory;
import dev.tenkan.problem.Problem;
import dev.tenkan.problem.UnvaluedException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One stock's rows of {@code stock_quotes}.
 *
 * @param quotedCurrency from the optional {@code currency} column
 */
public record StockRecord(
    String id,
    @Nullable String quotedCurrency,
    StockHistory history,
    BadQuotes bad,
    Problem.Origin latestOrigin)
    implements Serializable {

  public static StockRecord of(RowGroup group) {
    List<InputRow> rows = group.good();
    return new StockRecord(
        group.entity(),
        rows.stream()
            .map(row -> row.text(Column.CURRENCY))
            .filter(Objects::nonNull)
            .reduce((earlier, later) -> later)
            .orElse(null),
        new StockHistory(rows.stream().map(StockRecord::quote).toList()),
        BadQuotes.of(group.rows(), group.entity()),
        group.rows().get(group.rows().size() - 1).origin());
  }

  /** Throws, for the instrument that needs it, if the latest quote up to a date is a bad row. */
  public void checkLatest(String neededBy, LocalDate date) throws UnvaluedException {
    StockHistory.Quote good = history.latest(date);
    bad.check(neededBy, date, good == null ? null : good.date());
  }

  private static StockHistory.Quote quote(InputRow row) {
    return new StockHistory.Quote(
        row.requiredDate(Column.DATE),
        row.requiredNumber(Column.CLOSE),
        row.number(Column.ADJUSTED_CLOSE),
        row.number(Column.DIVIDEND_YIELD_PCT, 0) / 100,
        row.number(Column.BORROW_PCT, 0) / 100);
  }
}
