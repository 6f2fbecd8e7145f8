package dev.tenkan.internal.jobs.load;

import dev.tenkan.internal.jobs.config.Settings;
import dev.tenkan.internal.jobs.io.table.Column;
import dev.tenkan.internal.jobs.io.table.DataFolder;
import dev.tenkan.internal.jobs.io.table.DateRange;
import dev.tenkan.internal.jobs.io.table.InputTable;
import dev.tenkan.internal.jobs.io.table.LoadedTable;
import dev.tenkan.internal.jobs.io.table.TableScan;
import dev.tenkan.internal.jobs.spark.Shared;
import dev.tenkan.internal.market.CurveHistory;
import dev.tenkan.internal.market.MarketDates;
import dev.tenkan.internal.market.StockCurrencies;
import dev.tenkan.internal.market.StockRecord;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.problem.UnusableInputException;
import dev.tenkan.internal.risk.Holdings;
import dev.tenkan.internal.valuation.records.BondSpec;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.collections4.SetUtils;
import org.apache.commons.lang3.ObjectUtils;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** Reads the dates of each table that one run needs, and joins them into one record a bond. */
public final class MarketLoader {

  private static final int LONGEST_HOLIDAY_DAYS = 31;
  private static final MarketDates UNKNOWN = MarketDates.of(new TreeSet<>());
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
  private final Map<String, Problem> undated = new TreeMap<>();
  private boolean hasBook;
  private NeededDates dates = new NeededDates(EARLIEST, EARLIEST);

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
    LocalDate date = NeededDates.dateOr(wanted, data);
    if (forRisk) {
      data.require(InputTable.POSITIONS);
    }
    LocalDate first = firstNeeded(date, need, UNKNOWN);
    read(first, date, forRisk, () -> positions(date, forRisk));
    BondCatalog catalog = catalog();
    Holdings holdings =
        BookTables.of(name -> table(name).collect())
            .tree(date)
            .open(PositionRows.holdings(table(InputTable.POSITIONS).collect()));
    Set<String> needed =
        withBonds(SetUtils.union(holdings.byInstrument().keySet(), further), catalog);
    LocalDate oldest =
        ObjectUtils.min(
            new HaltedQuotes(this::table, data, dates).oldest(needed, catalog, problems::add),
            firstNeeded(date, need, quotedDates(holdings.byInstrument().keySet(), catalog)));
    if (oldest.isBefore(first)) {
      read(oldest, date, forRisk, () -> positions(date, forRisk));
    }
    Set<String> universe = quotedBetween(date, date);
    needed.stream().filter(catalog::contains).forEach(universe::add);
    if (forRisk && holdings.byInstrument().isEmpty() && holdings.unreadable().isEmpty()) {
      throw new UnusableInputException("no portfolio has positions on or before " + date);
    } else if (!forRisk && universe.isEmpty()) {
      throw new UnusableInputException(
          "no bond is quoted or held on "
              + date
              + "; the last quoted date is "
              + NeededDates.dateOr(null, data));
    }
    return market(date, universe, catalog, holdings);
  }

  /** Loads one bond on one date. */
  public LoadedMarket loadBond(@Nullable LocalDate wanted, String id) {
    LocalDate date = NeededDates.dateOr(wanted, data);
    read(firstNeeded(date, Need.PRICES, UNKNOWN), date, false, this::noPositions);
    BondCatalog catalog = catalog();
    catalog.require(id);
    LocalDate oldest =
        new HaltedQuotes(this::table, data, dates).oldest(Set.of(id), catalog, problems::add);
    if (oldest.isBefore(dates.first())) {
      read(oldest, date, false, this::noPositions);
    }
    return market(date, Set.of(id), catalog, Holdings.NONE);
  }

  /** Loads every bond that is quoted from one date, by default the first, to another. */
  public LoadedMarket loadHistory(@Nullable LocalDate from, @Nullable LocalDate wanted) {
    LocalDate date = NeededDates.dateOr(wanted, data);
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
    NeededDates.requireMarket(data);
    data.require(InputTable.POSITIONS);
    LocalDate last =
        range.last().plusDays(2L * settings.var().horizonDays() + LONGEST_HOLIDAY_DAYS);
    Supplier<TableScan> positions = () -> PositionRows.scan(data, range, undated::putIfAbsent);
    read(firstNeeded(range.first(), Need.HISTORY, UNKNOWN), last, true, positions);
    BondCatalog catalog = catalog();
    LocalDate first =
        firstNeeded(range.first(), Need.HISTORY, quotedDates(catalog.all(Column.BOND_ID), catalog));
    if (first.isBefore(dates.first())) {
      read(first, last, true, positions);
    }
    Set<String> universe = quotedBetween(range.first(), range.last());
    withBonds(
            table(InputTable.POSITIONS)
                .groups()
                .values()
                .flatMap(group -> group.good().iterator())
                .map(row -> row.requiredText(Column.INSTRUMENT_ID))
                .countByValue()
                .keySet(),
            catalog)
        .stream()
        .filter(catalog::contains)
        .forEach(universe::add);
    return market(range.last(), universe, catalog, Holdings.NONE);
  }

  private LocalDate firstNeeded(LocalDate date, Need need, MarketDates quoted) {
    LocalDate oldestQuote = NeededDates.forPrices(date, settings).first();
    return need == Need.HISTORY
        ? Collections.min(List.of(oldestQuote, settings.var().window().historyStart(date, quoted)))
        : oldestQuote;
  }

  /** Sparse quotes need a longer history, which shows only once some have been read. */
  private MarketDates quotedDates(Set<String> ids, BondCatalog catalog) {
    return Markets.of(
            this::table,
            catalog,
            new StockCurrencies(catalog.currenciesByStock(), catalog.all(Column.CURRENCY)))
        .dates(ids, catalog);
  }

  /** Some instruments, and the bonds that any of them are written on. */
  private Set<String> withBonds(Set<String> ids, BondCatalog catalog) {
    return Stream.concat(
            ids.stream(),
            BookTables.of(name -> table(name).collect()).underlyings(ids).stream()
                .filter(catalog::contains))
        .collect(Collectors.toSet());
  }

  private BondCatalog catalog() {
    return new BondCatalog(name -> table(name).collect());
  }

  private LoadedMarket market(
      LocalDate date, Set<String> universe, BondCatalog catalog, Holdings holdings) {
    MarketTerms terms = new MarketTerms(this::table, catalog, settings, problems);
    problems.addAll(terms.book.errors(date));
    Shared<Markets> shared = Shared.of(spark, terms.markets);
    Shared<Actions> actions = Shared.of(spark, terms.actions);
    JavaPairRDD<String, StockRecord> stocks =
        table(InputTable.STOCK_QUOTES)
            .groups()
            .mapValues(group -> QuoteRows.stock(group, actions.value(), shared.value()));
    List<BondSpec> specs = terms.specs(universe, data);
    Shared<CurveHistory> curves = Shared.of(spark, terms.curves);
    BondRecords.Mended mended =
        new BondRecords(this::table, terms, shared, curves, partitions)
            .of(
                specs,
                terms.earlierTerms(specs, dates, data),
                stocks,
                settings.repairs(),
                problems::add);
    return new LoadedMarket(
            date,
            universe,
            catalog,
            terms.issuers,
            mended.bonds(),
            mended.stocks(),
            terms.currencies,
            curves,
            holdings,
            terms.markets,
            terms.book,
            dates,
            hasBook,
            undated,
            List.copyOf(tables.values()),
            problems)
        .withHoldingsOf(date);
  }

  /** Checks the columns of every table before it reads the rows of a large one. */
  private void read(
      LocalDate first, LocalDate date, boolean withBook, Supplier<TableScan> positions) {
    dates = new NeededDates(first, date);
    hasBook = withBook;
    problems.clear();
    List<TableScan> scans = new ArrayList<>();
    NeededDates.MARKET.forEach(table -> scans.add(data.scan(table, dates.of(table))));
    scans.add(positions.get());
    NeededDates.BOOK.forEach(
        table -> scans.add(withBook ? data.scan(table, dates.of(table)) : nothingOf(table)));
    List<Supplier<LoadedTable>> large = new ArrayList<>();
    for (TableScan listed : scans) {
      TableScan scan =
          dates
              .longer(listed.table(), this::table)
              .map(range -> data.scan(listed.table(), range))
              .orElse(listed);
      if (scan.table() == InputTable.BOND_QUOTES || scan.table() == InputTable.STOCK_QUOTES) {
        large.add(LoadedTable.started(scan, partitions));
      } else {
        tables.put(scan.table(), LoadedTable.of(scan, 1));
      }
    }
    large.stream().map(Supplier::get).forEach(table -> tables.put(table.table(), table));
    scans.forEach(scan -> problems.addAll(table(scan.table()).problems()));
  }

  /** To a run that only prices, positions merely add bonds, so it can do without them. */
  private TableScan positions(LocalDate date, boolean forRisk) {
    try {
      return PositionRows.scan(data, new DateRange(date, date), undated::putIfAbsent);
    } catch (UnusableInputException e) {
      if (forRisk) {
        throw e;
      }
      problems.add(Code.IGNORED_INPUT.warning(null, "positions are ignored: " + e.getMessage()));
      return noPositions();
    }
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
                .entities(
                    row -> row.date() != null && range.contains(row.requiredDate(Column.DATE))));
    quoted.remove("");
    return quoted;
  }

  private LoadedTable table(InputTable table) {
    return Objects.requireNonNull(tables.get(table));
  }
}
