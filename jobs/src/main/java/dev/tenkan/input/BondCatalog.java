package dev.tenkan.input;

import dev.tenkan.bond.BondTerms;
import dev.tenkan.bond.Clause;
import dev.tenkan.bond.DayCount;
import dev.tenkan.bond.InvalidTermsException;
import dev.tenkan.bond.Window;
import dev.tenkan.problem.Code;
import dev.tenkan.problem.Problem;
import dev.tenkan.problem.UnvaluedException;
import dev.tenkan.table.Column;
import dev.tenkan.table.InputRow;
import dev.tenkan.table.RowGroup;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** The {@code bonds} and {@code clauses} tables. A bond's terms are read only when it is needed. */
public final class BondCatalog {
  private final Map<String, RowGroup> bonds;
  private final Map<String, RowGroup> clauses;

  public BondCatalog(Map<String, RowGroup> bonds, Map<String, RowGroup> clauses) {
    this.bonds = bonds;
    this.clauses = clauses;
  }

  public boolean contains(String id) {
    return bonds.containsKey(id);
  }

  public Set<String> currencies() {
    Set<String> currencies = new TreeSet<>();
    goodBonds().forEach(row -> currencies.add(row.requiredText(Column.CURRENCY)));
    return currencies;
  }

  /** For each stock, the currencies of the bonds that convert into it. */
  public Map<String, Set<String>> currenciesByStock() {
    Map<String, Set<String>> currencies = new HashMap<>();
    for (InputRow row : goodBonds()) {
      String stock = row.text(Column.STOCK_ID);
      if (stock != null) {
        currencies
            .computeIfAbsent(stock, key -> new TreeSet<>())
            .add(row.requiredText(Column.CURRENCY));
      }
    }
    return currencies;
  }

  /** Terms that reach no bond. Each may mean that some bond is priced without them. */
  public List<Problem> strayTerms() {
    List<Problem> problems = new ArrayList<>();
    for (RowGroup group : clauses.values()) {
      InputRow first = group.rows().get(0);
      if (group.entity().isEmpty()) {
        problems.add(
            Code.BAD_ROW
                .error(null, "a clause names no bond, so some bond lacks it")
                .at(first.origin()));
      } else if (!contains(group.entity())) {
        String message = "its clauses are ignored, as it is not in bonds";
        problems.add(Code.IGNORED_INPUT.warning(group.entity(), message).at(first.origin()));
      }
    }
    for (InputRow row : goodBonds()) {
      if (row.text(Column.STOCK_ID) == null && row.number(Column.CONVERSION_PRICE) != null) {
        String message =
            "its conversion_price is ignored: without a stock_id it is a straight bond";
        problems.add(Code.IGNORED_INPUT.warning(row.entity(), message).at(row.origin()));
      }
    }
    return problems;
  }

  public BondSpec spec(String id) throws UnvaluedException {
    RowGroup group = bonds.get(id);
    if (group == null) {
      throw new UnvaluedException(
          Code.UNKNOWN_INSTRUMENT.error(id, "it is quoted, but is not in bonds"));
    }
    List<InputRow> rows = new ArrayList<>(group.rows());
    List<InputRow> clauseRows = clauses.containsKey(id) ? clauses.get(id).rows() : List.of();
    rows.addAll(clauseRows);
    for (InputRow row : rows) {
      if (!row.isGood()) {
        throw new UnvaluedException(row.blocking(id));
      }
    }
    InputRow bond = rows.get(0);
    InputRow reading = bond;
    try {
      boolean isQuotedDirty = isQuotedDirty(bond);
      BondTerms.Builder terms = terms(bond);
      BondTerms built = terms.build();
      for (InputRow row : clauseRows) {
        // Building after each clause finds the row that contradicts the others.
        reading = row;
        built = terms.clause(clause(row)).build();
      }
      return new BondSpec(
          id,
          bond.requiredText(Column.CURRENCY),
          built,
          bond.text(Column.STOCK_ID),
          bond.number(Column.CONVERSION_PRICE),
          bond.text(Column.RATING),
          isQuotedDirty,
          clauseRows.stream()
              .filter(BondCatalog::countsDays)
              .map(row -> window(row).end())
              .max(Comparator.naturalOrder())
              .orElse(null),
          bond.origin());
    } catch (InvalidTermsException e) {
      throw new UnvaluedException(
          Code.INVALID_TERMS.error(id, String.valueOf(e.getMessage())).at(reading.origin()));
    }
  }

  private List<InputRow> goodBonds() {
    return bonds.values().stream().flatMap(group -> group.good().stream()).toList();
  }

  private static BondTerms.Builder terms(InputRow row) {
    LocalDate maturity = row.requiredDate(Column.MATURITY_DATE);
    double coupon = row.number(Column.COUPON_PCT, 0);
    int frequency = (int) row.number(Column.COUPON_FREQUENCY, 2);
    BondTerms.Builder terms =
        BondTerms.maturing(maturity)
            // Vendors write a frequency of 0 for a zero-coupon bond.
            .coupon(coupon, frequency == 0 && coupon == 0 ? 2 : frequency)
            .dayCount(dayCount(Objects.requireNonNullElse(row.text(Column.DAY_COUNT), "ACT/ACT")))
            .redemption(row.number(Column.REDEMPTION, 100));
    LocalDate issue = row.date(Column.ISSUE_DATE);
    if (issue != null) {
      terms.issued(issue);
    }
    if (row.text(Column.STOCK_ID) != null) {
      terms.convertible(
          new Window(
              Objects.requireNonNullElse(row.date(Column.CONVERSION_START), LocalDate.MIN),
              Objects.requireNonNullElse(row.date(Column.CONVERSION_END), maturity)));
    }
    return terms;
  }

  private static DayCount dayCount(String name) {
    String label = name.toUpperCase(Locale.ROOT).replace("ACT/365F", "ACT/365");
    for (DayCount dayCount : DayCount.values()) {
      if (dayCount.label().equals(label)) {
        return dayCount;
      }
    }
    throw new InvalidTermsException(
        "column day_count: '%s' is not one of %s"
            .formatted(name, Arrays.stream(DayCount.values()).map(DayCount::label).toList()));
  }

  private static boolean isQuotedDirty(InputRow row) {
    String type = Objects.requireNonNullElse(row.text(Column.QUOTE_TYPE), "clean");
    if (!type.equalsIgnoreCase("clean") && !type.equalsIgnoreCase("dirty")) {
      throw new InvalidTermsException("column quote_type: '" + type + "' is not clean or dirty");
    }
    return type.equalsIgnoreCase("dirty");
  }

  private static Clause clause(InputRow row) throws UnvaluedException {
    String type = row.requiredText(Column.TYPE).toLowerCase(Locale.ROOT);
    Double trigger = row.number(Column.TRIGGER_PCT);
    if (countsDays(row)) {
      needed(row, Column.TRIGGER_PCT);
      if (row.number(Column.TRIGGER_DAYS, 1) > row.number(Column.WINDOW_DAYS, Double.MAX_VALUE)) {
        throw new InvalidTermsException("trigger_days is more than window_days");
      }
    }
    return switch (type) {
      case "coupon" ->
          new Clause.CouponStep(
              row.requiredDate(Column.START_DATE), needed(row, Column.COUPON_PCT));
      case "call" -> new Clause.Call(window(row), needed(row, Column.PRICE), trigger);
      case "put" -> new Clause.Put(window(row), needed(row, Column.PRICE), trigger);
      default ->
          throw new UnvaluedException(
              Code.UNSUPPORTED_CLAUSE
                  .error(
                      row.entity(),
                      "a '" + type + "' clause is not supported, only coupon, call and put")
                  .at(row.origin()));
    };
  }

  private static boolean countsDays(InputRow row) {
    return row.number(Column.TRIGGER_DAYS, 1) > 1 || row.number(Column.WINDOW_DAYS, 1) > 1;
  }

  private static Window window(InputRow row) {
    LocalDate start = row.requiredDate(Column.START_DATE);
    return new Window(start, Objects.requireNonNullElse(row.date(Column.END_DATE), start));
  }

  private static double needed(InputRow row, Column column) {
    Double value = row.number(column);
    if (value == null) {
      throw new InvalidTermsException(
          "column %s: this %s clause needs a value".formatted(column, row.text(Column.TYPE)));
    }
    return value;
  }
}
