package dev.tenkan.pricing;

import dev.tenkan.bond.Circumstances;
import dev.tenkan.bond.Clause;
import dev.tenkan.bond.MakeWhole;
import dev.tenkan.bond.ResolvedBond;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;

/**
 * The split model by brute force, sharing no code with the pricer: an explicit scheme with several
 * steps a day and no smoothing. Both usual triggers, 70 and 130, lie on nodes.
 */
final class PlainLattice {
  private final ResolvedBond bond;
  private final MarketState market;
  private final double spacing;
  private final int stepsPerDay;
  private final double[] parity;
  private double[] equity;
  private double[] debt;

  private PlainLattice(ResolvedBond bond, MarketState market) {
    this.bond = bond;
    this.market = market;
    double life = bond.yearsTo(bond.terms().maturity());
    double deviation = market.volatility() * Math.sqrt(life);
    double between = Math.log(130 / 70.0);
    spacing = between / Math.ceil(between / (deviation / 90));
    stepsPerDay = (int) Math.ceil(1.3 * Math.pow(market.volatility() / spacing, 2) / 365);
    int centre = (int) Math.round(Math.log(market.parity() / 130) / spacing);
    int reach = (int) (6 * deviation / spacing);
    parity = new double[2 * reach + 1];
    Arrays.setAll(parity, i -> 130 * Math.exp((centre + i - reach) * spacing));
    equity = new double[parity.length];
    debt = new double[parity.length];
  }

  static double dirtyPrice(ResolvedBond bond, MarketState market) {
    return new PlainLattice(bond, market).roll();
  }

  private double roll() {
    int days = (int) ChronoUnit.DAYS.between(bond.date(), bond.terms().maturity());
    Arrays.fill(debt, bond.terms().redemption() + couponOn(bond.terms().maturity()));
    exercise(bond.terms().maturity(), bond.terms().maturity(), couponOn(bond.terms().maturity()));
    for (int day = days - 1; day >= 0; day--) {
      LocalDate date = bond.date().plusDays(day);
      double accrued = bond.accruedOn(date);
      double accruedNext = bond.accruedOn(date.plusDays(1)) + couponOn(date.plusDays(1));
      double interest =
          Math.log(
              market.curve().discountFactor(day / 365.0)
                  / market.curve().discountFactor((day + 1) / 365.0));
      for (int step = stepsPerDay - 1; step >= 0; step--) {
        stepBack(interest / stepsPerDay, 1.0 / 365 / stepsPerDay);
        LocalDate until = step == 0 ? date : date.plusDays(1);
        exercise(date, until, accrued + (accruedNext - accrued) * step / stepsPerDay);
      }
      payDividends(date);
      double coupon = couponOn(date);
      Arrays.setAll(debt, i -> debt[i] + coupon);
    }
    return read(equity, market.parity()) + read(debt, market.parity());
  }

  private void stepBack(double interest, double step) {
    double variance = market.volatility() * market.volatility() * step;
    double drift = interest - market.stockYield() * step - variance / 2;
    double moving = (variance + drift * drift) / (spacing * spacing);
    double up = (moving + drift / spacing) / 2;
    equity = expected(equity, up, moving, Math.exp(-interest));
    debt = expected(debt, up, moving, Math.exp(-interest - market.spread() * step));
  }

  static double[] expected(double[] next, double up, double moving, double discount) {
    double[] now = next.clone();
    for (int i = 1; i < now.length - 1; i++) {
      now[i] = discount * (up * next[i + 1] + (1 - moving) * next[i] + (moving - up) * next[i - 1]);
    }
    return now;
  }

  private void exercise(LocalDate from, LocalDate to, double accrued) {
    for (Clause.EarlyRedemption right : bond.rights()) {
      if (right.window().contains(from) && right.window().contains(to)) {
        redeem(right, right.price() + accrued, from);
      }
    }
    double trigger = 0;
    for (Clause.ContingentConversion clause :
        bond.terms().clauses(Clause.ContingentConversion.class)) {
      trigger =
          clause.window().contains(from) && from.isBefore(bond.maturity())
              ? clause.trigger() - 1e-9
              : 0;
    }
    if (bond.terms().conversion().contains(from)) {
      for (int i = 0; i < parity.length; i++) {
        if (parity[i] > equity[i] + debt[i] && parity[i] >= trigger) {
          equity[i] = parity[i];
          debt[i] = 0;
        }
      }
    }
  }

  private void redeem(Clause.EarlyRedemption right, double cash, LocalDate date) {
    int side = right instanceof Clause.Call ? 1 : -1;
    double trigger = right.trigger() == null ? -side * 1e99 : right.trigger();
    boolean mayConvert = side > 0 && bond.terms().conversion().contains(date);
    MakeWhole.Ladder ladder =
        bond.terms().clauses(MakeWhole.class).stream()
            .map(table -> table.at(date.toEpochDay()))
            .findAny()
            .orElse(null);
    for (int i = 0; i < parity.length; i++) {
      if (side * (parity[i] - trigger) > -1e-9) {
        double shares = ladder == null ? parity[i] : ladder.shares(parity[i]);
        double amount = mayConvert ? Math.max(cash, shares) : cash;
        if (side * (equity[i] + debt[i] - amount) > 0) {
          equity[i] = side < 0 ? 0 : amount > cash ? amount : Math.min(equity[i], cash);
          debt[i] = amount - equity[i];
        }
      }
    }
  }

  private void payDividends(LocalDate date) {
    for (Circumstances.Dividend dividend : bond.circumstances().dividends()) {
      if (dividend.exDate().equals(date)) {
        equity =
            Arrays.stream(parity)
                .map(x -> read(equity, Math.max(x / 2, x - dividend.points())))
                .toArray();
        debt =
            Arrays.stream(parity)
                .map(x -> read(debt, Math.max(x / 2, x - dividend.points())))
                .toArray();
        exercise(date, date, bond.accruedOn(date));
      }
    }
  }

  private double read(double[] values, double at) {
    int below = Math.max(0, -Arrays.binarySearch(parity, at * (1 + 1e-13)) - 2);
    double weight = Math.max(0, (at - parity[below]) / (parity[below + 1] - parity[below]));
    return (1 - weight) * values[below] + weight * values[below + 1];
  }

  private double couponOn(LocalDate date) {
    return bond.couponsPaidBy(date) - bond.couponsPaidBy(date.minusDays(1));
  }
}
