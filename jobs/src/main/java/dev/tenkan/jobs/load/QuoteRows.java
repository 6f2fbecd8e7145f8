package dev.tenkan.jobs.load;

import dev.tenkan.Internal;
import dev.tenkan.jobs.io.table.Column;
import dev.tenkan.jobs.io.table.InputRow;
import dev.tenkan.jobs.io.table.RowGroup;
import dev.tenkan.market.BadQuotes;
import dev.tenkan.market.StockHistory;
import dev.tenkan.market.StockRecord;
import dev.tenkan.valuation.BondQuote;
import dev.tenkan.valuation.BondRecord;
import dev.tenkan.valuation.BondSpec;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the rows of {@code bond_quotes} and {@code stock_quotes}. */
@Internal
public final class QuoteRows {
  private QuoteRows() {}

  static BondRecord bond(BondSpec spec, @Nullable RowGroup quotes) {
    List<InputRow> rows = quotes == null ? List.of() : quotes.rows();
    return new BondRecord(
        spec,
        rows.stream().filter(InputRow::isGood).map(QuoteRows::bondQuote).toList(),
        bad(rows, spec.id()),
        null);
  }

  public static StockRecord stock(RowGroup group) {
    List<InputRow> rows = group.good();
    return new StockRecord(
        group.entity(),
        rows.stream()
            .map(row -> row.text(Column.CURRENCY))
            .filter(Objects::nonNull)
            .reduce((earlier, later) -> later)
            .orElse(null),
        new StockHistory(rows.stream().map(QuoteRows::stockQuote).toList()),
        bad(group.rows(), group.entity()),
        group.rows().get(group.rows().size() - 1).origin());
  }

  private static StockHistory.Quote stockQuote(InputRow row) {
    return new StockHistory.Quote(
        row.requiredDate(Column.DATE),
        row.requiredNumber(Column.CLOSE),
        row.number(Column.ADJUSTED_CLOSE),
        row.number(Column.DIVIDEND_YIELD_PCT, 0) / 100,
        row.number(Column.BORROW_PCT, 0) / 100);
  }

  private static BondQuote bondQuote(InputRow row) {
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

  private static @Nullable Double divided(@Nullable Double value, double divisor) {
    return value == null ? null : value / divisor;
  }

  private static BadQuotes bad(List<InputRow> rows, String id) {
    BadQuotes bad = new BadQuotes(new TreeMap<>());
    rows.stream()
        .filter(row -> !row.isGood())
        .forEach(
            row ->
                bad.byDate()
                    .putIfAbsent(
                        Objects.requireNonNullElse(row.date(), LocalDate.MIN), row.blocking(id)));
    return bad;
  }
}
