package dev.tenkan.bond;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * The rows of one call or put, which follow one another and differ at most in price. Its days are
 * counted across them.
 */
record RightRows(List<Clause.EarlyRedemption> rows) {
  static List<RightRows> of(List<Clause.EarlyRedemption> clauses) {
    List<RightRows> rights = new ArrayList<>();
    for (Clause.EarlyRedemption row :
        clauses.stream().sorted(Comparator.comparing(one -> one.window().start())).toList()) {
      rights.stream()
          .filter(right -> right.goesOnWith(row))
          .findFirst()
          .ifPresentOrElse(
              right -> right.rows.add(row),
              () -> rights.add(new RightRows(new ArrayList<>(List.of(row)))));
    }
    return rights;
  }

  private boolean goesOnWith(Clause.EarlyRedemption row) {
    Clause.EarlyRedemption last = rows.get(rows.size() - 1);
    return last.getClass() == row.getClass()
        && Objects.equals(last.trigger(), row.trigger())
        && Objects.equals(last.days(), row.days())
        && last.window().leadsTo(row.window());
  }

  Window window() {
    return new Window(rows.get(0).window().start(), rows.get(rows.size() - 1).window().end());
  }

  /** The row that holds on a date, or else the nearest. */
  Clause.EarlyRedemption on(LocalDate date) {
    int row = rows.size() - 1;
    while (row > 0 && rows.get(row).window().start().isAfter(date)) {
      row--;
    }
    return rows.get(row);
  }

  /**
   * A stretch of this right, cut where its price changes. Each part ends on the day on which the
   * next begins.
   */
  List<Clause.EarlyRedemption> priced(Clause.EarlyRedemption stretch) {
    List<Clause.EarlyRedemption> parts = new ArrayList<>();
    LocalDate start = stretch.window().start();
    Clause.EarlyRedemption priced = on(start);
    for (Clause.EarlyRedemption row : rows) {
      if (row.window().start().isAfter(start)
          && stretch.window().contains(row.window().start())
          && !Objects.equals(row.price(), priced.price())) {
        parts.add(part(stretch, new Window(start, row.window().start()), priced));
        start = row.window().start();
        priced = row;
      }
    }
    parts.add(part(stretch, new Window(start, stretch.window().end()), priced));
    return parts;
  }

  private static Clause.EarlyRedemption part(
      Clause.EarlyRedemption stretch, Window window, Clause.EarlyRedemption priced) {
    return Redemptions.like(priced, window, stretch.trigger(), stretch.days());
  }
}
