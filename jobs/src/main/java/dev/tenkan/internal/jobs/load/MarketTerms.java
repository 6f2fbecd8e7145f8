package dev.tenkan.internal.jobs.load;

import dev.tenkan.internal.derivative.Contract;
import dev.tenkan.internal.jobs.config.Settings;
import dev.tenkan.internal.jobs.io.table.CheckedTable;
import dev.tenkan.internal.jobs.io.table.Column;
import dev.tenkan.internal.jobs.io.table.Coverage;
import dev.tenkan.internal.jobs.io.table.InputTable;
import dev.tenkan.internal.jobs.io.table.InputTables;
import dev.tenkan.internal.jobs.io.table.RowGroup;
import dev.tenkan.internal.market.CurveHistory;
import dev.tenkan.internal.market.StockCurrencies;
import dev.tenkan.internal.problem.Outcome;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.problem.UnvaluedException;
import dev.tenkan.internal.valuation.records.BondQuote;
import dev.tenkan.internal.valuation.records.BondSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** All of a market that is small enough for the driver: everything but its quotes. */
final class MarketTerms {
  final BookTables book;
  final IssuerTable issuers;
  final StockCurrencies currencies;
  final Markets markets;
  final CurveHistory curves;
  final Actions actions;
  private final Function<InputTable, CheckedTable> tables;
  private final BondCatalog catalog;
  private final List<Problem> problems;

  MarketTerms(
      Function<InputTable, CheckedTable> tables,
      BondCatalog catalog,
      Settings settings,
      List<Problem> problems) {
    this.tables = tables;
    this.catalog = catalog;
    this.problems = problems;
    problems.addAll(catalog.strayTerms());
    Map<String, RowGroup> curveRows = tables.apply(InputTable.CURVES).collect();
    Set<String> inMarket = catalog.all(Column.CURRENCY);
    curveRows.values().stream()
        .filter(group -> !group.good().isEmpty())
        .map(RowGroup::entity)
        .forEach(inMarket::add);
    book = BookTables.of(name -> tables.apply(name).collect());
    problems.addAll(book.tags().doubts());
    issuers =
        new IssuerTable(
            tables.apply(InputTable.ISSUERS).collect(),
            catalog,
            book,
            settings.valuation().credit().link());
    problems.addAll(
        issuers.errors(tables.apply(InputTable.STOCK_QUOTES).summary().coverage().keySet()));
    Map<String, Set<String>> byStock = catalog.currenciesByStock();
    book.currenciesByUnderlying().forEach(byStock::putIfAbsent);
    currencies = new StockCurrencies(byStock, inMarket);
    markets = Markets.of(tables, catalog, currencies);
    curves =
        CurveRows.read(
            name -> name == InputTable.CURVES ? curveRows : tables.apply(name).collect(),
            settings.valuation().maxQuoteAgeDays(),
            markets.calendars(),
            problems::add);
    actions = Actions.of(tables);
  }

  /** Of the bonds whose terms are valid. */
  List<BondSpec> specs(Set<String> universe, InputTables data) {
    List<BondSpec> specs = specs(universe);
    if (specs.stream().anyMatch(spec -> spec.stockId() != null)) {
      data.require(InputTable.STOCK_QUOTES);
    }
    return specs;
  }

  List<BondSpec> specs(Set<String> universe) {
    problems.addAll(catalog.doubts(universe));
    Map<String, Coverage> stocks = tables.apply(InputTable.STOCK_QUOTES).summary().coverage();
    List<BondSpec> specs = new ArrayList<>();
    for (String id : universe) {
      try {
        specs.add(
            catalog.spec(
                id,
                stock ->
                    Optional.ofNullable(stocks.get(stock)).map(Coverage::currency).orElse(null),
                problems::add));
      } catch (UnvaluedException e) {
        problems.add(e.problem());
      }
    }
    return specs;
  }

  Map<String, BondQuote> earlierTerms(List<BondSpec> specs, NeededDates dates, InputTables data) {
    return EarlierTerms.before(
        dates.of(InputTable.BOND_QUOTES).first(),
        specs,
        tables.apply(InputTable.BOND_QUOTES),
        data,
        problems::add);
  }

  /**
   * The straight bonds that may show the spread of some convertibles. One that is bad shows none.
   */
  List<BondSpec> straightBondsBeside(List<BondSpec> specs) {
    Set<String> quoted = tables.apply(InputTable.BOND_QUOTES).summary().coverage().keySet();
    return issuers.straightBondsBeside(specs).stream()
        .filter(quoted::contains)
        .flatMap(id -> Outcome.of(id, warnings -> catalog.spec(id)).optional().stream())
        .toList();
  }

  /** Likewise. */
  List<Contract> swapsBeside(List<BondSpec> specs) {
    return issuers.swapsBeside(specs).stream()
        .flatMap(
            id ->
                Outcome.of(
                    id,
                    warnings ->
                        new ContractRow(
                                RowGroup.whole(book.derivatives().get(id), id).get(0), issuers)
                            .contract(warnings))
                    .optional()
                    .stream())
        .filter(swap -> ((Contract.Cds) swap.terms()).names() == 1)
        .toList();
  }
}
