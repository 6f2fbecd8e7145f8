package dev.tenkan.jobs.load;

import dev.tenkan.Internal;
import dev.tenkan.jobs.config.Settings;
import dev.tenkan.jobs.config.Suggestions;
import dev.tenkan.jobs.io.store.Shared;
import dev.tenkan.jobs.io.table.Column;
import dev.tenkan.jobs.io.table.Coverage;
import dev.tenkan.jobs.io.table.DataFolder;
import dev.tenkan.jobs.io.table.DateRange;
import dev.tenkan.jobs.io.table.InputRow;
import dev.tenkan.jobs.io.table.InputTable;
import dev.tenkan.jobs.io.table.LoadedTable;
import dev.tenkan.jobs.io.table.RowGroup;
import dev.tenkan.jobs.io.table.TableScan;
import dev.tenkan.market.BusinessDays;
import dev.tenkan.market.CorporateAction;
import dev.tenkan.market.CurveHistory;
import dev.tenkan.market.StockCurrencies;
import dev.tenkan.market.StockHistory;
import dev.tenkan.market.StockRecord;
import dev.tenkan.problem.Code;
import dev.tenkan.problem.Problem;
import dev.tenkan.problem.UnusableInputException;
import dev.tenkan.problem.UnvaluedException;
import dev.tenkan.risk.Holdings;
import dev.tenkan.valuation.BondSpec;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** Reads the dates of each table that one run needs, and joins them into one record a bond. */
@Internal
public final class MarketLoader {
  /** Earlier quotes give the conversion prices of the days that a trigger counts. */
  private static final int COUNTED_DAYS = 100;

  private static final int LONGEST_HOLIDAY_DAYS = 31;
  private static final LocalDate EARLIEST = LocalDate.of(1800, 1, 1);

  /** What a run reads beside one date's market. Each includes the one before. */
  public enum Need {
    PRICES,
    POSITIONS,
    HISTORY
  }

  private final JavaSparkContext spark;
  private final DataFolder data;
  private final Settings settings;
  private final int partitions;
  private final Map<InputTable, LoadedTable> tables = new EnumMap<>(InputTable.class);
  private final List<Problem> problems = new ArrayList<>();
  private LocalDate firstQuote = EARLIEST;

  public MarketLoader(JavaSparkContext spark, DataFolder data, Settings settings, int partitions) {
    this.spark = spark;
    this.data = data;
    this.settings = settings;
    this.partitions = partitions;
  }

  /** Loads one date, by default the last that is quoted. */
  public LoadedMarket load(@Nullable LocalDate wanted, Need need) {
    return load(wanted, need, Set.of());
  }

  /** With some further bonds, even if they are neither quoted nor held. */
  public LoadedMarket load(@Nullable LocalDate wanted, Need need, Set<String> further) {
    boolean forRisk = need != Need.PRICES;
    LocalDate date = dateOr(wanted);
    if (forRisk) {
      data.require(InputTable.POSITIONS);
    }
    LocalDate first = firstNeeded(date, need);
    read(first, date, forRisk, () -> positions(date, forRisk));
    BondCatalog catalog = catalog();
    Holdings holdings = PositionRows.holdings(table(InputTable.POSITIONS).collect());
    Set<String> universe = quotedBetween(date, date);
    Stream.concat(holdings.byInstrument().keySet().stream(), further.stream())
        .filter(catalog::contains)
        .forEach(universe::add);
    if (forRisk && holdings.byInstrument().isEmpty() && holdings.unreadable().isEmpty()) {
      throw new UnusableInputException("no portfolio has positions on or before " + date);
    } else if (!forRisk && universe.isEmpty()) {
      throw new UnusableInputException(
          "no bond is quoted or held on " + date + "; the last quoted date is " + lastQuotedDate());
    }
    return market(date, universe, catalog, holdings);
  }

  /** Loads one bond on one date. */
  public LoadedMarket loadBond(@Nullable LocalDate wanted, String id) {
    LocalDate date = dateOr(wanted);
    read(firstNeeded(date, Need.PRICES), date, false, this::noPositions);
    BondCatalog catalog = catalog();
    if (!catalog.contains(id)) {
      throw new UnusableInputException(
          "bonds has no " + id + Suggestions.ifNear(id, catalog.all(Column.BOND_ID)));
    }
    return market(date, Set.of(id), catalog, Holdings.NONE);
  }

  /** Loads every bond that is quoted from one date, by default the first, to another. */
  public LoadedMarket loadHistory(@Nullable LocalDate from, @Nullable LocalDate wanted) {
    LocalDate date = dateOr(wanted);
    LoadedMarket market = loadPeriod(from == null ? EARLIEST : from, date);
    if (market.universe().isEmpty()) {
      throw new UnusableInputException(
          "no bond is quoted " + (from == null ? "up" : "from " + from) + " to " + date);
    }
    return market;
  }

  /** Loads the bonds that are quoted in a period, if any are. */
  public LoadedMarket loadPeriod(LocalDate first, LocalDate last) {
    read(first, last, true, this::noPositions);
    return market(last, quotedBetween(first, last), catalog(), Holdings.NONE);
  }

  /**
   * Loads what the forecasts of a range need, and the quotes that follow them. Its positions are
   * left as rows.
   */
  public LoadedMarket loadBacktest(DateRange range) {
    requireMarket();
    data.require(InputTable.POSITIONS);
    LocalDate last =
        range.last().plusDays(2L * settings.var().horizonDays() + LONGEST_HOLIDAY_DAYS);
    read(
        firstNeeded(range.first(), Need.HISTORY), last, true, () -> PositionRows.scan(data, range));
    BondCatalog catalog = catalog();
    Set<String> universe = quotedBetween(range.first(), range.last());
    table(InputTable.POSITIONS)
        .groups()
        .values()
        .flatMap(group -> group.good().iterator())
        .map(row -> row.requiredText(Column.INSTRUMENT_ID))
        .countByValue()
        .keySet()
        .stream()
        .filter(catalog::contains)
        .forEach(universe::add);
    return market(range.last(), universe, catalog, Holdings.NONE);
  }

  private LocalDate firstNeeded(LocalDate date, Need need) {
    LocalDate oldestQuote = BusinessDays.shift(date, -settings.valuation().maxQuoteAgeDays());
    return need == Need.HISTORY
        ? Collections.min(List.of(oldestQuote, settings.var().historyStart(date)))
        : oldestQuote;
  }

  /** A book may have no bonds at all. */
  private void requireMarket() {
    if (data.has(InputTable.BOND_QUOTES)
        || !(data.has(InputTable.DERIVATIVES)
            || (data.has(InputTable.STOCK_QUOTES)
                && data.has(InputTable.POSITIONS)
                && !data.has(InputTable.BONDS)))) {
      List.of(InputTable.BONDS, InputTable.BOND_QUOTES, InputTable.CURVES).forEach(data::require);
    }
  }

  private LocalDate dateOr(@Nullable LocalDate wanted) {
    requireMarket();
    return wanted == null ? lastQuotedDate() : wanted;
  }

  private BondCatalog catalog() {
    BondCatalog catalog = new BondCatalog(name -> table(name).collect());
    problems.addAll(catalog.strayTerms());
    return catalog;
  }

  private LoadedMarket market(
      LocalDate date, Set<String> universe, BondCatalog catalog, Holdings holdings) {
    Map<String, RowGroup> curveRows = table(InputTable.CURVES).collect();
    Set<String> inMarket = catalog.all(Column.CURRENCY);
    curveRows.values().stream()
        .filter(group -> !group.good().isEmpty())
        .map(RowGroup::entity)
        .forEach(inMarket::add);
    BookTables book = BookTables.of(name -> table(name).collect());
    problems.addAll(book.errors());
    Map<String, Set<String>> byStock = catalog.currenciesByStock();
    book.currenciesByUnderlying().forEach(byStock::putIfAbsent);
    StockCurrencies currencies = new StockCurrencies(byStock, inMarket);
    Markets markets = Markets.of(this::table, catalog, currencies);
    CurveHistory curves =
        CurveRows.read(
            name -> name == InputTable.CURVES ? curveRows : table(name).collect(),
            settings.valuation().maxQuoteAgeDays(),
            markets.calendars(),
            problems::add);
    Shared<Markets> shared = Shared.of(spark, markets);
    Shared<Map<String, List<CorporateAction>>> actions =
        Shared.of(spark, QuoteRows.actions(table(InputTable.CORPORATE_ACTIONS).collect()));
    JavaPairRDD<String, StockRecord> stocks =
        table(InputTable.STOCK_QUOTES)
            .groups()
            .mapValues(
                group ->
                    QuoteRows.stock(
                        group,
                        shared.value().byStock().getOrDefault(group.entity(), ""),
                        actions.value().getOrDefault(group.entity(), List.of()),
                        shared.value()));
    List<BondSpec> specs = specs(universe, catalog);
    return new LoadedMarket(
            date,
            universe,
            catalog,
            new BondRecords(table(InputTable.BOND_QUOTES), partitions)
                .of(
                    specs,
                    EarlierConversionPrices.before(
                        firstQuote, specs, table(InputTable.BOND_QUOTES), data, problems::add),
                    stocks,
                    shared),
            stocks,
            currencies,
            Shared.of(spark, curves),
            holdings,
            markets,
            book,
            List.copyOf(tables.values()),
            problems)
        .withHoldingsOf(date);
  }

  private LocalDate lastQuotedDate() {
    return data.lastDate(InputTable.BOND_QUOTES)
        .or(() -> data.lastDate(InputTable.STOCK_QUOTES))
        .or(
            () ->
                Stream.of(InputTable.DERIVATIVE_QUOTES, InputTable.CURVES, InputTable.FX)
                    .filter(table -> data.has(InputTable.DERIVATIVES))
                    .flatMap(table -> data.lastDate(table).stream())
                    .findFirst())
        .orElseThrow(
            () ->
                new UnusableInputException(
                    "bond_quotes has no row with a date, such as 2026-03-31"));
  }

  /** Checks the columns of every table before it reads the rows of any. */
  private void read(
      LocalDate first, LocalDate date, boolean withBook, Supplier<TableScan> positions) {
    firstQuote = first.minusDays(COUNTED_DAYS);
    DateRange quotes = new DateRange(firstQuote, date);
    DateRange returns = new DateRange(first.minusDays(StockHistory.VOLATILITY_WINDOW_DAYS), date);
    List<TableScan> scans =
        new ArrayList<>(
            List.of(
                data.scan(InputTable.BONDS, DateRange.ALL),
                data.scan(InputTable.CLAUSES, DateRange.ALL),
                data.scan(InputTable.BOND_QUOTES, quotes),
                data.scan(InputTable.STOCK_QUOTES, returns),
                data.scan(InputTable.CURVES, quotes),
                data.scan(InputTable.SPREADS, quotes),
                data.scan(InputTable.FX, returns),
                data.scan(InputTable.DIVIDENDS, DateRange.ALL),
                data.scan(InputTable.MAKE_WHOLE, DateRange.ALL),
                data.scan(InputTable.HOLIDAYS, DateRange.ALL),
                data.scan(InputTable.CORPORATE_ACTIONS, DateRange.ALL),
                positions.get()));
    for (InputTable table :
        List.of(
            InputTable.DERIVATIVES,
            InputTable.DERIVATIVE_QUOTES,
            InputTable.TAGS,
            InputTable.PORTFOLIOS)) {
      scans.add(
          withBook
              ? data.scan(table, table == InputTable.DERIVATIVE_QUOTES ? quotes : DateRange.ALL)
              : nothingOf(table));
    }
    for (TableScan listed : scans) {
      // A floating coupon may have been fixed a year before.
      TableScan scan =
          listed.table() == InputTable.CURVES && hasFloatingCoupons()
              ? data.scan(InputTable.CURVES, quotes.startingEarlier(366))
              : listed;
      boolean isLarge =
          scan.table() == InputTable.BOND_QUOTES || scan.table() == InputTable.STOCK_QUOTES;
      LoadedTable table = LoadedTable.of(scan, isLarge ? partitions : 1);
      tables.put(scan.table(), table);
      problems.addAll(table.problems());
    }
  }

  /** To a run that only prices, positions merely add bonds, so it can do without them. */
  private TableScan positions(LocalDate date, boolean forRisk) {
    try {
      return PositionRows.scan(data, new DateRange(date, date));
    } catch (UnusableInputException e) {
      if (forRisk) {
        throw e;
      }
      problems.add(Code.IGNORED_INPUT.warning(null, "positions are ignored: " + e.getMessage()));
      return noPositions();
    }
  }

  private boolean hasFloatingCoupons() {
    return table(InputTable.CLAUSES).collect().values().stream()
        .flatMap(group -> group.good().stream())
        .anyMatch(row -> ClauseType.of(row).equals(Optional.of(ClauseType.FLOATING)));
  }

  private TableScan noPositions() {
    return nothingOf(InputTable.POSITIONS);
  }

  private TableScan nothingOf(InputTable table) {
    return new TableScan(table, spark.emptyRDD(), 0, List.of());
  }

  private Set<String> quotedBetween(LocalDate first, LocalDate last) {
    DateRange range = new DateRange(first, last);
    Set<String> quoted =
        new TreeSet<>(
            table(InputTable.BOND_QUOTES)
                .groups()
                .values()
                .filter(
                    group ->
                        group.rows().stream()
                            .map(InputRow::date)
                            .anyMatch(date -> date != null && range.contains(date)))
                .map(RowGroup::entity)
                .collect());
    quoted.remove("");
    return quoted;
  }

  private List<BondSpec> specs(Set<String> universe, BondCatalog catalog) {
    problems.addAll(catalog.doubts(universe));
    List<BondSpec> specs = new ArrayList<>();
    for (String id : universe) {
      try {
        specs.add(
            catalog.spec(
                id,
                stock ->
                    Optional.ofNullable(
                            table(InputTable.STOCK_QUOTES).summary().coverage().get(stock))
                        .map(Coverage::currency)
                        .orElse(null),
                problems::add));
      } catch (UnvaluedException e) {
        problems.add(e.problem());
      }
    }
    if (specs.stream().anyMatch(spec -> spec.stockId() != null)) {
      data.require(InputTable.STOCK_QUOTES);
    }
    return specs;
  }

  private LoadedTable table(InputTable table) {
    return Objects.requireNonNull(tables.get(table));
  }
}
