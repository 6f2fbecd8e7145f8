package dev.tenkan.internal.jobs.price;

import dev.tenkan.internal.jobs.io.table.Column;
import dev.tenkan.internal.jobs.io.table.DateRange;
import dev.tenkan.internal.jobs.io.table.InputRow;
import dev.tenkan.internal.jobs.io.table.InputTable;
import dev.tenkan.internal.jobs.io.table.LoadedTable;
import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.spark.Shared;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.liquidity.MarketDepth;
import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Measures the market of each held instrument from a year of its quotes. */
final class MarketDepths {
  private static final int HISTORY_DAYS = 365;

  private record Wanted(String currency, double duration) implements Serializable {}

  private MarketDepths() {}

  static Map<String, MarketDepth> of(ValuedBook book) throws IOException {
    LoadedMarket market = book.market();
    Map<String, Wanted> held = new HashMap<>();
    book.positions()
        .values()
        .forEach(
            own ->
                own.forEach(
                    one ->
                        held.put(
                            one.id(),
                            new Wanted(one.unit().profile().currency(), one.unit().duration()))));
    Shared<Map<String, Wanted>> wanted = Shared.of(book.context().spark(), held);
    DateRange year = new DateRange(market.date().minusDays(HISTORY_DAYS), market.date());
    int window = book.context().settings().sales().volumeDays();
    Map<String, MarketDepth> depths = new HashMap<>();
    for (InputTable table :
        List.of(InputTable.BOND_QUOTES, InputTable.STOCK_QUOTES, InputTable.DERIVATIVE_QUOTES)) {
      LoadedTable quotes =
          market.dates().of(table).contains(year.first())
              ? market.table(table)
              : LoadedTable.of(book.context().openData().scan(table, year), book.context().tasks());
      Map<String, List<LocalDate>> open =
          held.values().stream()
              .map(Wanted::currency)
              .distinct()
              .collect(
                  Collectors.toMap(
                      currency -> currency, currency -> openDays(market, quotes, currency, year)));
      depths.putAll(
          Wire.collectAsMap(
              quotes
                  .groups()
                  .filter(group -> wanted.value().containsKey(group._1()))
                  .mapValues(
                      group -> {
                        Wanted own = Objects.requireNonNull(wanted.value().get(group.entity()));
                        return MarketDepth.of(
                            group.good().stream()
                                .filter(row -> year.contains(row.requiredDate(Column.DATE)))
                                .map(row -> day(row, own.duration))
                                .toList(),
                            Objects.requireNonNull(open.get(own.currency)),
                            window);
                      })));
    }
    return depths;
  }

  /** A run that read less than a year knows the earlier days only from these quotes. */
  private static List<LocalDate> openDays(
      LoadedMarket market, LoadedTable quotes, String currency, DateRange year) {
    NavigableSet<LocalDate> open = market.calendars().open(List.of(currency));
    return Stream.concat(
            quotes.summary().dates().stream()
                .filter(day -> open.isEmpty() || day.isBefore(open.first())),
            open.stream())
        .filter(year::contains)
        .toList();
  }

  /** A yield stands for a price, and a gap of yields for a spread, through the duration. */
  private static MarketDepth.Day day(InputRow row, double duration) {
    double mid =
        cell(row, Column.BID) > 0 && cell(row, Column.ASK) > 0
            ? (cell(row, Column.BID) + cell(row, Column.ASK)) / 2
            : Double.NaN;
    return new MarketDepth.Day(
        row.requiredDate(Column.DATE),
        first(
            cell(row, Column.ADJUSTED_CLOSE),
            cell(row, Column.CLOSE),
            cell(row, Column.PRICE),
            cell(row, Column.CONTRACT_PRICE),
            mid,
            Math.exp(
                -duration
                    * first(
                        cell(row, Column.YIELD_PCT) / 100, cell(row, Column.SPREAD_BP) / 10_000))),
        cell(row, Column.VOLUME),
        first(
            (cell(row, Column.ASK) - cell(row, Column.BID)) / mid,
            duration * cell(row, Column.BID_ASK_BP) / 10_000),
        duration
            * Math.abs(cell(row, Column.YIELD_HIGH_PCT) - cell(row, Column.YIELD_LOW_PCT))
            / 100);
  }

  private static double cell(InputRow row, Column column) {
    return row.has(column) ? row.requiredNumber(column) : Double.NaN;
  }

  private static double first(double... figures) {
    for (double figure : figures) {
      if (Double.isFinite(figure)) {
        return figure;
      }
    }
    return Double.NaN;
  }
}
