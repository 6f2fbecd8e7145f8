package dev.tenkan.internal.jobs.load;

import dev.tenkan.internal.jobs.config.Settings;
import dev.tenkan.internal.jobs.io.store.Folder;
import dev.tenkan.internal.jobs.io.table.CheckedTable;
import dev.tenkan.internal.jobs.io.table.InputTable;
import dev.tenkan.internal.jobs.io.table.LocalFolder;
import dev.tenkan.internal.jobs.io.table.RowGroup;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.market.CurveHistory;
import dev.tenkan.internal.market.IssuerCredit;
import dev.tenkan.internal.market.QuotedSpreads;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.valuation.BondModel;
import dev.tenkan.internal.valuation.records.BondQuote;
import dev.tenkan.internal.valuation.records.BondRecord;
import dev.tenkan.internal.valuation.records.BondSpec;
import dev.tenkan.internal.valuation.repairs.StockRepairs;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One bond in the market of one date.
 *
 * @param record null if its terms are not valid
 * @param problems of the whole market
 */
public record OneBond(
    LocalDate date, @Nullable BondRecord record, CurveHistory curves, List<Problem> problems) {

  /** Takes what {@link MarketLoader#loadBond} gives. */
  public static OneBond of(LoadedMarket market) {
    return new OneBond(
        market.date(),
        Wire.collect(market.bonds()).stream().findFirst().orElse(null),
        market.curves().value(),
        market.problems());
  }

  /** The same without Spark, unless the tables need it. */
  public static Optional<OneBond> of(
      Folder folder, Settings settings, @Nullable LocalDate wanted, String id) throws IOException {
    return LocalFolder.of(folder, settings.format(), NeededDates.MARKET)
        .map(
            data ->
                of(
                    data,
                    settings,
                    NeededDates.forPrices(NeededDates.dateOr(wanted, data), settings),
                    id));
  }

  private static OneBond of(LocalFolder data, Settings settings, NeededDates dates, String id) {
    Map<InputTable, CheckedTable> read = new EnumMap<>(InputTable.class);
    Function<InputTable, CheckedTable> tables =
        table -> read.computeIfAbsent(table, LocalFolder::nothingOf);
    List<Problem> problems = new ArrayList<>();
    for (InputTable table : NeededDates.MARKET) {
      read.put(table, data.read(table, dates.longer(table, tables).orElse(dates.of(table))));
      problems.addAll(tables.apply(table).problems());
    }
    BondCatalog catalog = new BondCatalog(table -> tables.apply(table).collect());
    catalog.require(id);
    LocalDate oldest =
        new HaltedQuotes(tables, data, dates).oldest(Set.of(id), catalog, problems::add);
    if (oldest.isBefore(dates.first())) {
      return of(data, settings, new NeededDates(oldest, dates.last()), id);
    }
    MarketTerms terms = new MarketTerms(tables, catalog, settings, problems);
    List<BondSpec> specs = terms.specs(Set.of(id), data);
    return new OneBond(
        dates.last(),
        specs.isEmpty()
            ? null
            : joined(
                specs.get(0),
                terms.earlierTerms(specs, dates, data).get(id),
                tables,
                terms,
                settings,
                problems),
        terms.curves,
        problems);
  }

  /** The same from tables that are in memory. An absent one has no rows. */
  public static OneBond of(
      Map<InputTable, CheckedTable> given, Settings settings, LocalDate date, String id) {
    Function<InputTable, CheckedTable> tables =
        table -> given.getOrDefault(table, LocalFolder.nothingOf(table));
    List<Problem> problems = new ArrayList<>();
    MarketTerms terms =
        new MarketTerms(
            tables, new BondCatalog(table -> tables.apply(table).collect()), settings, problems);
    List<BondSpec> specs = terms.specs(Set.of(id));
    return new OneBond(
        date,
        specs.isEmpty() ? null : joined(specs.get(0), null, tables, terms, settings, problems),
        terms.curves,
        problems);
  }

  private static BondRecord joined(
      BondSpec spec,
      @Nullable BondQuote earlier,
      Function<InputTable, CheckedTable> tables,
      MarketTerms terms,
      Settings settings,
      List<Problem> problems) {
    IssuerCredit issuer = terms.issuers.creditOf(spec);
    Map<String, RowGroup> quotes = tables.apply(InputTable.BOND_QUOTES).collect();
    BondRecord record = QuoteRows.bond(spec, quotes.get(spec.id()), earlier, issuer, terms.markets);
    for (RowGroup stock : tables.apply(InputTable.STOCK_QUOTES).collect().values()) {
      if (stock.entity().equals(spec.stockId()) || stock.entity().equals(issuer.stockId())) {
        record =
            record.withStock(
                QuoteRows.stock(stock, terms.actions, terms.markets),
                terms.markets.byStock().getOrDefault(stock.entity(), spec.currency()));
      }
    }
    StockRepairs repairs = settings.repairs().find(List.of(record), terms.curves, problems::add);
    if (record.stock() != null) {
      record = record.withStock(repairs.applyTo(record.stock()), record.stockCurrency());
    }
    record = settings.repairs().mended(record, repairs, terms.curves, told -> {});
    Map<String, RowGroup> swaps = tables.apply(InputTable.DERIVATIVE_QUOTES).collect();
    List<QuotedSpreads> spreads =
        Stream.concat(
                terms.straightBondsBeside(List.of(spec)).stream()
                    .map(
                        other ->
                            BondModel.of(
                                    QuoteRows.bond(
                                            other,
                                            quotes.get(other.id()),
                                            null,
                                            terms.issuers.creditOf(other),
                                            terms.markets)
                                        .untilDefault(),
                                    settings.valuation())
                                .quotedSpreads(terms.curves)),
                terms.swapsBeside(List.of(spec)).stream()
                    .filter(swap -> swaps.containsKey(swap.id()))
                    .map(
                        swap ->
                            QuoteRows.contract(swap, swaps.get(swap.id())).spreads(terms.curves)))
            .toList();
    return spreads.isEmpty() || spec.stockId() == null
        ? record
        : record.with(record.issuer().withSpreads(spreads));
  }
}
