package dev.tenkan.input;

import dev.tenkan.market.StockHistory;
import dev.tenkan.problem.Problem;
import dev.tenkan.table.Column;
import dev.tenkan.table.InputRow;
import dev.tenkan.table.RowGroup;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One stock's rows of {@code stock_quotes}.
 *
 * @param quotedCurrency from the optional {@code currency} column
 * @param badLatest the error of whatever needs the latest quote, if that is a bad row
 */
public record Stock(
    String id,
    @Nullable String quotedCurrency,
    StockHistory history,
    @Nullable Problem badLatest,
    Problem.Origin latestOrigin)
    implements Serializable {

  public static Stock of(RowGroup group) {
    List<InputRow> rows = group.good();
    return new Stock(
        group.entity(),
        rows.stream()
            .map(row -> row.text(Column.CURRENCY))
            .filter(Objects::nonNull)
            .reduce((earlier, later) -> later)
            .orElse(null),
        new StockHistory(rows.stream().map(Stock::quote).toList()),
        group.badLatest().map(row -> row.blocking(group.entity())).orElse(null),
        group.rows().get(group.rows().size() - 1).origin());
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
