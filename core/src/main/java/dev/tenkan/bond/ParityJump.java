package dev.tenkan.bond;

import dev.tenkan.Internal;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A date on which parity jumps: down by a cash dividend, and then up by a reset.
 *
 * @param dividend what protection leaves of it, in points of parity at today's conversion price
 * @param floor the least conversion price after it, as a share of today's; 1 without a reset
 */
@Internal
public record ParityJump(LocalDate date, double dividend, double floor) implements Serializable {

  /** Those after the valuation date, in order. One on the last day comes a day before it. */
  static List<ParityJump> of(ResolvedBond bond) {
    Map<LocalDate, ParityJump> jumps = new TreeMap<>();
    Circumstances now = bond.circumstances();
    for (Circumstances.Dividend dividend : now.dividends()) {
      add(
          bond,
          new ParityJump(dividend.exDate(), new DividendCover(bond).lost(dividend), 1),
          jumps);
    }
    for (Clause.Reset reset : bond.terms().clauses(Clause.Reset.class)) {
      double floor = Math.min(1, reset.floor() / now.conversionPriceShare());
      add(bond, new ParityJump(reset.date(), 0, floor), jumps);
    }
    return List.copyOf(jumps.values());
  }

  private static void add(ResolvedBond bond, ParityJump jump, Map<LocalDate, ParityJump> jumps) {
    LocalDate date = jump.date.equals(bond.maturity()) ? jump.date.minusDays(1) : jump.date;
    boolean moves = jump.dividend > 0 || jump.isReset();
    if (bond.isConvertible()
        && moves
        && date.isAfter(bond.date())
        && date.isBefore(bond.maturity())) {
      jumps.merge(
          date,
          new ParityJump(date, jump.dividend, jump.floor),
          (a, b) -> new ParityJump(date, a.dividend + b.dividend, Math.min(a.floor, b.floor)));
    }
  }

  public boolean isReset() {
    return floor < 1;
  }

  /**
   * Parity once the dividend is gone. No company pays out more than half of its value.
   *
   * @param share the conversion price before the jump, as a share of today's
   */
  public double exDividend(double parity, double share) {
    double left = parity - dividend / share;
    return left > parity / 2 ? left : parity / 2;
  }

  /** The conversion price after the jump, as a share of today's. */
  public double shareAfter(double exDividendParity, double share) {
    if (exDividendParity >= 100 || floor >= share) {
      return share;
    }
    double reset = share * exDividendParity / 100;
    return reset > floor ? reset : floor;
  }
}
