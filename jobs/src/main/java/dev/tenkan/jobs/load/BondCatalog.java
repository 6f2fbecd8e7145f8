package dev.tenkan.jobs.load;

import dev.tenkan.Internal;
import dev.tenkan.bond.BondTerms;
import dev.tenkan.bond.Clause;
import dev.tenkan.bond.DayCount;
import dev.tenkan.bond.InvalidTermsException;
import dev.tenkan.bond.Window;
import dev.tenkan.jobs.io.table.Column;
import dev.tenkan.jobs.io.table.InputRow;
import dev.tenkan.jobs.io.table.InputTable;
import dev.tenkan.jobs.io.table.RowGroup;
import dev.tenkan.market.MinorUnits;
import dev.tenkan.pricing.Model;
import dev.tenkan.problem.Code;
import dev.tenkan.problem.Names;
import dev.tenkan.problem.Problem;
import dev.tenkan.problem.SimilarNames;
import dev.tenkan.problem.UnvaluedException;
import dev.tenkan.valuation.BondSpec;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables of terms, and dividends. A bond's terms are read only when it is needed. */
@Internal
public final class BondCatalog {
  private enum QuoteType {
    CLEAN,
    DIRTY
  }

  private enum Exchange {
    PLEDGED,
    UNPLEDGED
  }

  private final Map<String, RowGroup> bonds;
  private final Map<String, RowGroup> clauses;
  private final Map<String, RowGroup> makeWholes;
  private final Map<String, RowGroup> dividends;

  public BondCatalog(Function<InputTable, Map<String, RowGroup>> tables) {
    bonds = tables.apply(InputTable.BONDS);
    clauses = tables.apply(InputTable.CLAUSES);
    makeWholes = tables.apply(InputTable.MAKE_WHOLE);
    dividends = tables.apply(InputTable.DIVIDENDS);
  }

  public boolean contains(String id) {
    return bonds.containsKey(id);
  }

  /** The values that the bonds have in one column. */
  public Set<String> all(Column column) {
    return goodBonds().stream()
        .map(row -> row.text(column))
        .filter(Objects::nonNull)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Of those of some instruments that are bonds. */
  public Set<String> currenciesOf(Collection<String> ids) {
    return ids.stream()
        .flatMap(id -> Stream.ofNullable(bonds.get(id)))
        .flatMap(group -> group.good().stream())
        .map(row -> row.requiredText(Column.CURRENCY))
        .collect(Collectors.toSet());
  }

  /** Empty for a straight bond. */
  String stockOf(String bond) {
    return Objects.requireNonNull(bonds.get(bond)).good().stream()
        .map(row -> row.text(Column.STOCK_ID))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse("");
  }

  /** For each stock, the currencies of the bonds that convert into it. */
  public Map<String, Set<String>> currenciesByStock() {
    Map<String, Set<String>> currencies = new HashMap<>();
    for (InputRow row : goodBonds()) {
      String stock = row.text(Column.STOCK_ID);
      if (stock != null) {
        currencies
            .computeIfAbsent(stock, key -> new TreeSet<>())
            .add(
                Objects.requireNonNullElse(
                    row.text(Column.STOCK_CURRENCY), row.requiredText(Column.CURRENCY)));
      }
    }
    return currencies;
  }

  /** Terms that reach no bond. Each may mean that some bond is priced without them. */
  public List<Problem> strayTerms() {
    List<Problem> problems = new ArrayList<>();
    for (RowGroup group :
        Stream.concat(clauses.values().stream(), makeWholes.values().stream()).toList()) {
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

  /** About the terms of some bonds, which are read as they are written. */
  List<Problem> doubts(Set<String> ids) {
    List<Problem> doubts =
        new ArrayList<>(
            FractionChecks.of(
                goodBonds(),
                clauses.values().stream().flatMap(group -> group.good().stream()).toList()));
    doubts.removeIf(doubt -> !ids.contains(doubt.id()));
    doubts.addAll(SimilarNames.among(Column.ISSUER.toString(), all(Column.ISSUER)));
    return doubts;
  }

  public BondSpec spec(String id) throws UnvaluedException {
    RowGroup group = bonds.get(id);
    if (group == null) {
      throw new UnvaluedException(
          Code.UNKNOWN_INSTRUMENT.error(id, "it is quoted, but is not in bonds"));
    }
    InputRow bond = RowGroup.whole(group, id).get(0);
    String stockId = bond.text(Column.STOCK_ID);
    List<BondSpec.Dividend> paid = new ArrayList<>();
    for (InputRow row : RowGroup.whole(stockId == null ? null : dividends.get(stockId), id)) {
      paid.add(
          new BondSpec.Dividend(
              row.requiredDate(Column.EX_DATE), row.requiredNumber(Column.AMOUNT)));
    }
    InputRow reading = bond;
    try {
      boolean isQuotedDirty = choice(bond, Column.QUOTE_TYPE, QuoteType.class) == QuoteType.DIRTY;
      Model model = choice(bond, Column.MODEL, Model.class);
      BondTerms.Builder terms = terms(bond);
      BondTerms built = terms.build();
      ClauseRows reader = new ClauseRows(bond);
      BondSpec.Default defaulted = null;
      for (InputRow row : RowGroup.whole(clauses.get(id), id)) {
        // Building after each clause finds the row that contradicts the others.
        reading = row;
        reader.clause(row).ifPresent(terms::clause);
        defaulted = reader.defaultAfter(defaulted, row);
        built = terms.build();
      }
      List<InputRow> table = RowGroup.whole(makeWholes.get(id), id);
      if (!table.isEmpty()) {
        reading = table.get(0);
        built = terms.clause(reader.makeWhole(table)).build();
      }
      return new BondSpec(
          id,
          bond.requiredText(Column.CURRENCY),
          built,
          stockId,
          bond.text(Column.STOCK_CURRENCY),
          bond.number(Column.FIXED_FX_RATE),
          bond.number(Column.CONVERSION_PRICE),
          paid,
          bond.text(Column.RATING),
          isQuotedDirty,
          model,
          bond.text(Column.NAME),
          bond.text(Column.ISSUER),
          bond.number(Column.ISSUE_PRICE, 100),
          defaulted,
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
    String currency = row.requiredText(Column.CURRENCY);
    if (MinorUnits.size(currency) < 1) {
      throw new InvalidTermsException(
          "column currency: a face amount is in %s; %s belongs in stock_currency"
              .formatted(MinorUnits.currency(currency), currency));
    }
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
    Exchange exchange = choice(row, Column.EXCHANGEABLE, Exchange.class);
    return exchange == null
        ? terms
        : terms.clause(new Clause.Exchangeable(exchange == Exchange.PLEDGED));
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

  private static <E extends Enum<E>> @Nullable E choice(
      InputRow row, Column column, Class<E> type) {
    String name = row.text(column);
    return name == null
        ? null
        : Names.parse(type, name)
            .orElseThrow(
                () ->
                    new InvalidTermsException(
                        "column %s: '%s' is not one of %s"
                            .formatted(column, name, Names.list(type))));
  }
}
