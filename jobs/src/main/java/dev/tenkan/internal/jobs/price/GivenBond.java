package dev.tenkan.internal.jobs.price;

import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.internal.jobs.config.Settings;
import dev.tenkan.internal.jobs.io.table.CheckedTable;
import dev.tenkan.internal.jobs.io.table.GivenTable;
import dev.tenkan.internal.jobs.io.table.InputTable;
import dev.tenkan.internal.jobs.load.OneBond;
import dev.tenkan.internal.jobs.result.PriceRow;
import dev.tenkan.internal.problem.Outcome;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.problem.UnusableInputException;
import dev.tenkan.internal.valuation.BondModel;
import dev.tenkan.internal.valuation.marks.BondMark;
import dev.tenkan.internal.valuation.records.BondRecord;
import dev.tenkan.pricing.Calibration;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.collections4.ListUtils;

/**
 * One bond that a program describes in the columns of the input tables. It is priced as a night
 * would price it, without Spark.
 */
public final class GivenBond {
  private static final List<String> OF_STOCK =
      List.of("close", "dividend_yield_pct", "borrow_pct", "implied_vol_pct");
  private static final String RATE = "rate_pct";
  private static final String CLOSE = "close";

  private final Settings settings;
  private final Map<InputTable, CheckedTable> terms = new EnumMap<>(InputTable.class);
  private final Map<String, Object> bond =
      new HashMap<>(Map.of("bond_id", "bond", "currency", "USD"));

  /**
   * Takes the rows of {@code clauses}, {@code dividends} and {@code make_whole}, without their
   * identifiers.
   */
  public GivenBond(
      Map<String, ?> columns,
      Map<InputTable, List<? extends Map<String, ?>>> lists,
      Settings settings) {
    this.settings = settings;
    if (columns.containsKey("conversion_price") || columns.containsKey("conversion_ratio")) {
      bond.put("stock_id", "stock");
    }
    bond.putAll(columns);
    terms.put(InputTable.BONDS, GivenTable.of(InputTable.BONDS, List.of(bond), settings.format()));
    lists.forEach(
        (table, rows) ->
            terms.put(
                table,
                GivenTable.of(
                    table,
                    rows.stream()
                        .map(
                            row ->
                                with(row, table == InputTable.DIVIDENDS ? "stock_id" : "bond_id"))
                        .toList(),
                    settings.format())));
  }

  private Map<String, Object> with(Map<String, ?> row, String identifier) {
    Map<String, Object> whole = new HashMap<>(row);
    whole.put(identifier, bond.getOrDefault(identifier, ""));
    return whole;
  }

  /**
   * A row for each quote, which has the columns of {@code bond_quotes} and {@code stock_quotes},
   * and a flat {@code rate_pct}. Quotes that differ only in their closes share their rollbacks.
   *
   * @throws UnusableInputException if one cannot be priced
   */
  public List<PriceRow> prices(List<? extends Map<String, ?>> quotes, Consumer<Problem> warnings) {
    PriceRow[] rows = new PriceRow[quotes.size()];
    IntStream.range(0, rows.length)
        .boxed()
        .collect(Collectors.groupingBy(i -> without(quotes.get(i), List.of(CLOSE))))
        .values()
        .forEach(
            alike -> {
              alike.sort(Comparator.comparingDouble(i -> close(quotes.get(i))));
              price(quotes, alike, rows, warnings);
            });
    return List.of(rows);
  }

  /**
   * Takes some quotes in order of close. Terms change with a close only in steps, so those that are
   * alike at both ends are alike between them.
   */
  private void price(
      List<? extends Map<String, ?>> quotes,
      List<Integer> some,
      PriceRow[] rows,
      Consumer<Problem> warnings) {
    Map<String, ?> lowest = quotes.get(some.get(0));
    Map<String, ?> highest = quotes.get(some.get(some.size() - 1));
    Marked first = mark(lowest, warnings);
    BondModel model = (BondModel) first.model();
    BondMark low = (BondMark) first.mark();
    double perClose = low.calibration().market().parity() / close(lowest);
    if (some.size() == 1) {
      rows[some.get(0)] = PriceRow.of(model, low);
    } else if (low.calibration().dirtyQuote() != null
        || !low.calibration().bond().isConvertible()) {
      some.forEach(one -> price(quotes, List.of(one), rows, warnings));
    } else if (areAlike(
        low.calibration(),
        ((BondMark) mark(highest, warnings).mark()).calibration(),
        perClose * close(highest))) {
      Iterator<PriceRow> ladder =
          PriceRow.along(
                  model,
                  low,
                  some.stream().mapToDouble(i -> perClose * close(quotes.get(i))).toArray())
              .iterator();
      some.forEach(i -> rows[i] = ladder.next());
    } else {
      ListUtils.partition(some, (some.size() + 1) / 2)
          .forEach(half -> price(quotes, half, rows, warnings));
    }
  }

  private static boolean areAlike(Calibration low, Calibration high, double inProportion) {
    ResolvedBond one = low.bond();
    ResolvedBond other = high.bond();
    return Math.abs(high.market().parity() / inProportion - 1) < 1e-12
        && one.rights().equals(other.rights())
        && one.jumps().equals(other.jumps())
        && one.chosenCalls().equals(other.chosenCalls())
        && Objects.equals(one.countedCall(), other.countedCall())
        && one.yieldRelief(one.date(), one.maturity())
            == other.yieldRelief(one.date(), one.maturity());
  }

  /** NaN sorts last, where it is read by itself and refused. */
  private static double close(Map<String, ?> quote) {
    return quote.get(CLOSE) instanceof Number close ? close.doubleValue() : Double.NaN;
  }

  private static Map<String, Object> without(Map<String, ?> row, List<String> columns) {
    Map<String, Object> rest = new HashMap<>(row);
    rest.keySet().removeAll(columns);
    return rest;
  }

  private Marked mark(Map<String, ?> quote, Consumer<Problem> warnings) {
    for (String column :
        bond.containsKey("stock_id") ? List.of("date", RATE, CLOSE) : List.of("date", RATE)) {
      if (quote.get(column) == null) {
        throw new UnusableInputException("a price needs " + column);
      }
    }
    Map<InputTable, CheckedTable> tables = new EnumMap<>(terms);
    BiConsumer<InputTable, Map<String, ?>> add =
        (table, row) -> tables.put(table, GivenTable.of(table, List.of(row), settings.format()));
    add.accept(
        InputTable.BOND_QUOTES, with(without(without(quote, OF_STOCK), List.of(RATE)), "bond_id"));
    add.accept(
        InputTable.CURVES,
        Map.of(
            "date",
            quote.get("date"),
            "currency",
            bond.get("currency"),
            "tenor_years",
            1.0,
            "zero_rate_pct",
            quote.get(RATE)));
    if (bond.containsKey("stock_id")) {
      add.accept(
          InputTable.STOCK_QUOTES,
          with(
              without(
                  quote,
                  quote.keySet().stream()
                      .filter(name -> !name.equals("date") && !OF_STOCK.contains(name))
                      .toList()),
              "stock_id"));
    }
    LocalDate date =
        Objects.requireNonNull(tables.get(InputTable.CURVES)).summary().dates().first();
    String id =
        Objects.requireNonNull(terms.get(InputTable.BONDS)).collect().keySet().iterator().next();
    OneBond loaded = OneBond.of(tables, settings, date, id);
    BondRecord record = loaded.record();
    Outcome<Marked> marked =
        record == null
            ? new Outcome<>(null, List.of())
            : Outcome.of(
                id,
                told -> {
                  BondModel model = BondModel.of(record, settings.valuation());
                  return new Marked(model, model.mark(loaded.curves(), date, told), null);
                });
    for (Problem problem : ListUtils.union(loaded.problems(), marked.problems())) {
      if (problem.isError()) {
        throw new UnusableInputException(problem.message());
      }
      warnings.accept(problem);
    }
    return marked.optional().orElseThrow();
  }
}
