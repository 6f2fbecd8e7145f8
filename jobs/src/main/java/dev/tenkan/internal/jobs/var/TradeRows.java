package dev.tenkan.internal.jobs.var;

import dev.tenkan.internal.book.PortfolioTree;
import dev.tenkan.internal.jobs.io.table.Column;
import dev.tenkan.internal.jobs.io.table.DateRange;
import dev.tenkan.internal.jobs.io.table.InputRow;
import dev.tenkan.internal.jobs.io.table.InputTable;
import dev.tenkan.internal.jobs.io.table.LoadedTable;
import dev.tenkan.internal.jobs.io.table.TableScan;
import dev.tenkan.internal.jobs.load.PositionRows;
import dev.tenkan.internal.jobs.run.InputContext;
import dev.tenkan.internal.jobs.run.StageContext;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.problem.UnusableInputException;
import dev.tenkan.internal.risk.Holdings;
import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The rows of {@code trades} after one date and up to another.
 *
 * @param unreadable the portfolio of each bad row
 */
public record TradeRows(List<Trade> trades, List<String> unreadable) {
  /** Its fees are in the instrument's currency. */
  record Trade(
      LocalDate date,
      String portfolio,
      String id,
      double quantity,
      double price,
      double fees,
      Problem.Origin origin)
      implements Serializable {}

  static TradeRows read(InputContext context, LocalDate after, LocalDate last) throws IOException {
    if (!context.openData().has(InputTable.TRADES)) {
      return new TradeRows(List.of(), List.of());
    }
    LoadedTable table =
        LoadedTable.of(
            context.openData().scan(InputTable.TRADES, new DateRange(after.plusDays(1), last)), 1);
    table.problems().forEach(context::report);
    context.record().readFor("trades", List.of(table));
    List<InputRow> rows =
        table.collect().values().stream().flatMap(group -> group.rows().stream()).toList();
    return new TradeRows(
        rows.stream()
            .filter(InputRow::isGood)
            .map(
                row ->
                    new Trade(
                        row.requiredDate(Column.DATE),
                        row.entity(),
                        row.requiredText(Column.INSTRUMENT_ID),
                        row.requiredNumber(Column.QUANTITY),
                        row.requiredNumber(Column.TRADE_PRICE),
                        row.number(Column.FEES, 0),
                        row.origin()))
            .toList(),
        rows.stream().filter(row -> !row.isGood()).map(InputRow::entity).toList());
  }

  Set<String> instruments() {
    return trades.stream().map(Trade::id).collect(Collectors.toSet());
  }

  /** By instrument, with each trade once more for each portfolio that contains its own. */
  Map<String, List<Trade>> nested(PortfolioTree tree) {
    return trades.stream()
        .flatMap(
            one ->
                tree.lineOf(one.portfolio).stream()
                    .map(
                        name ->
                            new Trade(
                                one.date,
                                name,
                                one.id,
                                one.quantity,
                                one.price,
                                one.fees,
                                one.origin)))
        .collect(Collectors.groupingBy(Trade::id));
  }

  /**
   * Trades that are only thought of, in the columns of {@code positions}. Every row must be good.
   */
  public static Holdings proposed(StageContext context, TableScan scan, String name) {
    LoadedTable table = LoadedTable.of(scan, 1);
    if (table.summary().badRows() > 0 || table.summary().goodRows() == 0) {
      throw new UnusableInputException(
          table.problems().isEmpty()
              ? name + " has no trades"
              : "the trades have a bad row: " + table.problems().get(0));
    }
    // A file of hedge_trades has further columns.
    table.problems().stream()
        .filter(
            problem ->
                problem.code() != Code.UNKNOWN_COLUMN
                    || !problem
                        .message()
                        .matches(
                            ".*\\b(es_before|es_after|es_after_unseen|as_of|method|currency)\\b.*"))
        .forEach(context::report);
    context.record().readFor("trades", List.of(table));
    return PositionRows.holdings(table.collect());
  }
}
