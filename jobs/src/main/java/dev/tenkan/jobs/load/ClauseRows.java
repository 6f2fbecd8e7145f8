package dev.tenkan.jobs.load;

import dev.tenkan.bond.Clause;
import dev.tenkan.bond.DayCondition;
import dev.tenkan.bond.InvalidTermsException;
import dev.tenkan.bond.MakeWhole;
import dev.tenkan.bond.Window;
import dev.tenkan.jobs.io.table.Column;
import dev.tenkan.jobs.io.table.InputRow;
import dev.tenkan.problem.Code;
import dev.tenkan.problem.Names;
import dev.tenkan.problem.UnvaluedException;
import dev.tenkan.valuation.BondSpec;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads one bond's rows of {@code clauses} and {@code make_whole}. Stock prices become parities.
 */
record ClauseRows(InputRow bond) {

  private enum Type {
    COUPON,
    CALL,
    PUT,
    RESET,
    MANDATORY,
    DORMANT_CALL,
    NO_CALL,
    CALLED,
    CONTINGENT_CONVERSION,
    DIVIDEND_PROTECTION,
    DEFAULTED
  }

  /** The clause, or empty for one that no model prices. */
  Optional<Clause> clause(InputRow row) throws UnvaluedException {
    String name = row.requiredText(Column.TYPE);
    Type type = Names.parse(Type.class, name).orElse(null);
    if (type == null) {
      String message =
          "a '" + name + "' clause is not supported; the types are " + Names.list(Type.class);
      throw new UnvaluedException(
          Code.UNSUPPORTED_CLAUSE.error(row.entity(), message).at(row.origin()));
    }
    LocalDate start = row.requiredDate(Column.START_DATE);
    LocalDate end = Objects.requireNonNullElse(row.date(Column.END_DATE), start);
    if (end.isBefore(start)) {
      throw new InvalidTermsException(
          "a " + name + " ends on " + end + ", before its start " + start);
    }
    Window window = new Window(start, end);
    Double trigger = row.number(Column.TRIGGER_PCT);
    DayCondition days = days(row);
    if (days != null && type != Type.CALL && type != Type.PUT && type != Type.DORMANT_CALL) {
      String message = "only a call or a put can count days, not a " + name;
      throw new UnvaluedException(
          Code.UNSUPPORTED_CLAUSE.error(row.entity(), message).at(row.origin()));
    }
    return Optional.ofNullable(
        switch (type) {
          case COUPON -> new Clause.CouponStep(start, needed(row, Column.COUPON_PCT));
          case CALL -> new Clause.Call(window, needed(row, Column.PRICE), trigger, days);
          case PUT -> new Clause.Put(window, needed(row, Column.PRICE), trigger, days);
          case RESET -> reset(row, window);
          case MANDATORY -> mandatory(row);
          case DORMANT_CALL, DEFAULTED -> null;
          case NO_CALL -> new Clause.NoCall(untilNamedEnd(row, window));
          case CALLED -> new Clause.Called(untilNamedEnd(row, window), needed(row, Column.PRICE));
          case CONTINGENT_CONVERSION ->
              new Clause.ContingentConversion(
                  untilNamedEnd(row, window), needed(row, Column.TRIGGER_PCT));
          case DIVIDEND_PROTECTION -> protection(row, untilNamedEnd(row, window));
        });
  }

  /**
   * The bond's default, as far as one more row tells. One that is declared after maturity counts
   * from then, as that payment was missed.
   */
  BondSpec.@Nullable Default defaultAfter(BondSpec.@Nullable Default known, InputRow row) {
    if (!Type.DEFAULTED.name().equalsIgnoreCase(row.requiredText(Column.TYPE))) {
      return known;
    } else if (known != null) {
      throw new InvalidTermsException("it has two defaulted clauses");
    }
    return new BondSpec.Default(
        Collections.min(
            List.of(row.requiredDate(Column.START_DATE), bond.requiredDate(Column.MATURITY_DATE))),
        row.number(Column.PRICE));
  }

  MakeWhole makeWhole(List<InputRow> rows) {
    return new MakeWhole(
        rows.stream()
            .sorted(Comparator.comparingDouble(row -> row.requiredNumber(Column.STOCK_PRICE)))
            .collect(Collectors.groupingBy(row -> row.requiredDate(Column.EFFECTIVE_DATE)))
            .entrySet()
            .stream()
            .map(
                date ->
                    new MakeWhole.Row(
                        date.getKey(),
                        date.getValue().stream()
                            .mapToDouble(row -> parity(row.requiredNumber(Column.STOCK_PRICE)))
                            .toArray(),
                        date.getValue().stream()
                            .mapToDouble(row -> row.requiredNumber(Column.EXTRA_SHARES_PCT) / 100)
                            .toArray()))
            .toList());
  }

  private Clause reset(InputRow row, Window window) {
    if (!window.end().equals(window.start()) || row.number(Column.TRIGGER_PCT) != null) {
      throw new InvalidTermsException(
          "a reset is on one date, without a trigger; give a row for each date");
    }
    conversionPrice();
    return new Clause.Reset(window.start(), needed(row, Column.FLOOR_PCT) / 100);
  }

  private Clause mandatory(InputRow row) {
    Double lower = row.number(Column.LOWER_CONVERSION_PRICE);
    Double upper = row.number(Column.UPPER_CONVERSION_PRICE);
    return new Clause.Mandatory(
        lower == null ? 100 : parity(lower), upper == null ? 100 : parity(upper));
  }

  private Clause protection(InputRow row, Window window) {
    double amount = row.number(Column.THRESHOLD_AMOUNT, 0);
    return new Clause.DividendProtection(
        window, row.number(Column.THRESHOLD_PCT, 0) / 100, amount == 0 ? 0 : parity(amount));
  }

  /** One number of days alone means that many running. */
  private static @Nullable DayCondition days(InputRow row) {
    int required = (int) row.number(Column.TRIGGER_DAYS, row.number(Column.WINDOW_DAYS, 1));
    int window = (int) row.number(Column.WINDOW_DAYS, required);
    return required == 1 && window == 1 ? null : new DayCondition(required, window);
  }

  /** For these types, a window of one day is far likelier an oversight than meant. */
  private static Window untilNamedEnd(InputRow row, Window window) {
    if (row.date(Column.END_DATE) == null) {
      throw missing(row, Column.END_DATE);
    }
    return window;
  }

  private double parity(double stockPrice) {
    return 100 * stockPrice / conversionPrice();
  }

  private double conversionPrice() {
    Double price = bond.number(Column.CONVERSION_PRICE);
    if (price == null) {
      throw new InvalidTermsException(
          "this term refers to the conversion_price in bonds, which is empty");
    }
    return price;
  }

  private static double needed(InputRow row, Column column) {
    Double value = row.number(column);
    if (value == null) {
      throw missing(row, column);
    }
    return value;
  }

  private static InvalidTermsException missing(InputRow row, Column column) {
    return new InvalidTermsException(
        "column %s: this %s clause needs a value".formatted(column, row.text(Column.TYPE)));
  }
}
