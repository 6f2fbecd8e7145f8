package dev.tenkan.internal.jobs.load;

import dev.tenkan.internal.instrument.Issuers;
import dev.tenkan.internal.jobs.io.table.InputTable;
import dev.tenkan.internal.jobs.io.table.LoadedTable;
import dev.tenkan.internal.jobs.spark.Shared;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.market.Calendars;
import dev.tenkan.internal.market.CurveHistory;
import dev.tenkan.internal.market.MarketDates;
import dev.tenkan.internal.market.Split;
import dev.tenkan.internal.market.StockCurrencies;
import dev.tenkan.internal.market.StockRecord;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.risk.Holdings;
import dev.tenkan.internal.valuation.records.BondRecord;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;

/**
 * The checked input of one date. Quote history stays on the executors.
 *
 * @param universe the bonds that are quoted or held on the date, valid or not
 * @param bonds a record for each of them that has valid terms
 * @param undatedPositions by portfolio, one that is left out as it lacks the date of the others
 */
public record LoadedMarket(
    LocalDate date,
    Set<String> universe,
    BondCatalog catalog,
    IssuerTable issuerTable,
    JavaRDD<BondRecord> bonds,
    JavaPairRDD<String, StockRecord> stocks,
    StockCurrencies stockCurrencies,
    Shared<CurveHistory> curves,
    Holdings holdings,
    Markets markets,
    BookTables book,
    NeededDates dates,
    boolean hasBook,
    Map<String, Problem> undatedPositions,
    List<LoadedTable> tables,
    List<Problem> problems) {

  /** A run that only prices does without the tables of the book. */
  public List<LoadedTable> tablesRead() {
    return tables.stream()
        .filter(table -> hasBook || !NeededDates.BOOK.contains(table.table()))
        .toList();
  }

  /** Of the quotes that were read; the run's date if there are none. */
  public LocalDate firstBondDate() {
    return table(InputTable.BOND_QUOTES).summary().dates().stream().findFirst().orElse(date);
  }

  public LoadedTable table(InputTable wanted) {
    return tables.stream().filter(table -> table.table() == wanted).findFirst().orElseThrow();
  }

  /** What a future is on, and no bond converts into, is taken for an index. */
  public Issuers issuers() {
    Map<String, String> byStock = issuerTable.byStock();
    Set<String> indices = book.underlyingsOfFutures();
    indices.removeAll(byStock.keySet());
    return new Issuers(byStock, indices);
  }

  /** An error for each of some identifiers that two tables have. */
  public List<Problem> ambiguous(Set<String> ids) {
    Set<String> quoted = table(InputTable.STOCK_QUOTES).summary().coverage().keySet();
    List<Problem> errors = new ArrayList<>();
    for (String id : ids) {
      List<String> names = new ArrayList<>(List.of("bonds", "derivatives", "stock_quotes"));
      names.removeIf(
          name ->
              !(name.equals("bonds")
                  ? catalog.contains(id)
                  : name.equals("derivatives")
                      ? book.derivatives().containsKey(id)
                      : quoted.contains(id)));
      if (names.size() > 1) {
        errors.add(
            Code.AMBIGUOUS_ID.error(
                id,
                "it is in %s, so a position cannot say which is meant; rename one"
                    .formatted(String.join(" and in ", names))));
      }
    }
    return errors;
  }

  public Calendars calendars() {
    return markets.calendars();
  }

  /** The dates on which any market was open. */
  public NavigableSet<LocalDate> openDates() {
    return quotedDates(List.of()).open();
  }

  /** When the markets of some instruments were quoted. */
  public MarketDates quotedDates(Collection<String> held) {
    return markets.dates(book.underlyings(held), catalog);
  }

  /** Of those of some instruments that are stocks. */
  public Map<String, List<Split>> splits(Collection<String> held) {
    Set<String> ids = held.stream().filter(id -> !catalog.contains(id)).collect(Collectors.toSet());
    return ids.isEmpty()
        ? Map.of()
        : Wire.collectAsMap(
            stocks
                .filter(stock -> ids.contains(stock._1()))
                .mapValues(stock -> stock.history().splits()));
  }

  LoadedMarket withHoldingsOf(LocalDate day) {
    if (holdings.equals(Holdings.NONE)) {
      return this;
    }
    List<String> older =
        holdings.byInstrument().entrySet().stream()
            .filter(
                held ->
                    held.getValue().stream()
                        .anyMatch(
                            position -> position.date() != null && position.date().isBefore(day)))
            .map(Map.Entry::getKey)
            .toList();
    return with(book.tree(day).nest(holdings.on(day, splits(older))));
  }

  /** Takes holdings that are nested already. */
  public LoadedMarket with(Holdings others) {
    return new LoadedMarket(
        date,
        universe,
        catalog,
        issuerTable,
        bonds,
        stocks,
        stockCurrencies,
        curves,
        others,
        markets,
        book,
        dates,
        hasBook,
        undatedPositions,
        tables,
        problems);
  }
}
