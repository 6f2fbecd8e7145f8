package dev.tenkan.pricing;

import dev.tenkan.bond.Clause;
import dev.tenkan.bond.DayCondition;
import dev.tenkan.bond.ResolvedBond;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Two brute-force prices of a bond with one right on N of M days, which look at every close of 250
 * a year. Rates are flat.
 */
final class DailyCount {
  private static final double DAY = 1 / 250.0;

  private final ResolvedBond bond;
  private final MarketState market;
  private final Clause.EarlyRedemption right;
  private final int side;
  private final int days;
  private final double[] coupons;
  private final double[] cash;
  private final int firstDay;
  private final int firstConversionDay;
  private long history;

  DailyCount(ResolvedBond bond, MarketState market) {
    this.bond = bond;
    this.market = market;
    right = bond.terms().clauses(Clause.EarlyRedemption.class).get(0);
    side = right instanceof Clause.Call ? 1 : -1;
    days = dayOf(bond.maturity());
    firstDay = dayOf(right.window().start());
    firstConversionDay = dayOf(bond.terms().conversion().start());
    coupons = new double[days + 1];
    bond.coupons().forEach(coupon -> coupons[dayOf(coupon.end())] += coupon.amount());
    cash = new double[days + 1];
    for (int day = 0; day <= days; day++) {
      double accrued = bond.accruedOn(bond.date().plusDays(Math.round(day * DAY * 365)));
      cash[day] = right.price() + (coupons[day] > 0 ? 0 : accrued);
    }
    for (int back = 0; back < bond.circumstances().recentParities().size(); back++) {
      history |= isMet(bond.circumstances().recentParities().get(back)) ? 1L << back : 0;
    }
  }

  private int dayOf(LocalDate date) {
    return (int) Math.round(bond.yearsTo(date) / DAY);
  }

  private boolean isMet(double parity) {
    return side * (parity - right.trigger()) >= 0;
  }

  /** For any N of M. The issuer calls as soon as it may, and the holder never converts early. */
  double bySimulation(int paths) {
    SplittableRandom random = new SplittableRandom(1);
    double rate = market.curve().rate(0);
    double deviation = market.volatility() * Math.sqrt(DAY);
    double drift = rate * DAY - deviation * deviation / 2;
    double[] discounts = new double[days + 1];
    Arrays.setAll(discounts, day -> Math.exp(-(rate + market.spread()) * day * DAY));
    DayCondition condition = right.days();
    double premium = 0;
    for (int path = 0; path < paths; path++) {
      double place = Math.log(market.parity() / right.trigger());
      long met = history;
      for (int day = 1; day <= days; day++) {
        place += drift + deviation * random.nextGaussian();
        met = (met << 1 | (place >= 0 ? 1 : 0)) & ((1L << condition.window()) - 1);
        if (day == days) {
          // Shares are worth today's parity whenever they are taken, so only the rest is averaged.
          double parity = right.trigger() * Math.exp(place);
          double owed = bond.redemption() + coupons[day];
          premium +=
              parity > owed ? 0 : owed * discounts[day] - parity * Math.exp(-rate * day * DAY);
        } else {
          premium += coupons[day] * discounts[day];
          if (day >= firstDay && Long.bitCount(met) >= condition.required()) {
            break;
          }
        }
      }
    }
    return market.parity() + premium / paths;
  }

  /** For N days running, with the count as a state and every choice optimal. */
  double byCountingLattice() {
    int substeps = 3;
    int needed = right.days().required();
    double variance = market.volatility() * market.volatility() * DAY / substeps;
    double spacing = Math.sqrt(1.5 * variance);
    int reach = (int) (5 * Math.sqrt(variance * substeps * days) / spacing);
    double centre = Math.floor(Math.log(market.parity() / right.trigger()) / spacing);
    double[] parity = new double[2 * reach + 1];
    // The trigger is halfway between two nodes.
    Arrays.setAll(parity, i -> right.trigger() * Math.exp((centre + i - reach + 0.5) * spacing));
    double rate = market.curve().rate(0) * DAY / substeps;
    double drift = rate - market.stockYield() * DAY / substeps - variance / 2;
    double moving = (variance + drift * drift) / (spacing * spacing);
    double up = (moving + drift / spacing) / 2;
    double owed = bond.redemption() + coupons[days];
    double[][] equity = new double[needed + 1][];
    double[][] debt = new double[needed + 1][];
    Arrays.fill(equity, Arrays.stream(parity).map(x -> x > owed ? x : 0).toArray());
    Arrays.fill(debt, Arrays.stream(parity).map(x -> x > owed ? 0 : owed).toArray());
    for (int day = days - 1; day >= 0; day--) {
      equity = afterClose(equity, parity);
      debt = afterClose(debt, parity);
      for (int count = 0; count <= needed; count++) {
        for (int step = 0; step < substeps; step++) {
          equity[count] = PlainLattice.expected(equity[count], up, moving, Math.exp(-rate));
          debt[count] =
              PlainLattice.expected(
                  debt[count], up, moving, Math.exp(-rate - market.spread() * DAY / substeps));
        }
        exercise(equity[count], debt[count], parity, day, count == needed && day >= firstDay);
      }
    }
    int count = Math.min(needed, Long.numberOfTrailingZeros(~history));
    double position = Math.log(market.parity() / parity[0]) / spacing;
    int below = (int) position;
    return (below + 1 - position) * (equity[count][below] + debt[count][below])
        + (position - below) * (equity[count][below + 1] + debt[count][below + 1]);
  }

  private double[][] afterClose(double[][] byCount, double[] parity) {
    double[][] before = new double[byCount.length][parity.length];
    for (int count = 0; count < before.length; count++) {
      for (int i = 0; i < parity.length; i++) {
        before[count][i] =
            byCount[isMet(parity[i]) ? Math.min(count + 1, before.length - 1) : 0][i];
      }
    }
    return before;
  }

  private void exercise(double[] equity, double[] debt, double[] parity, int day, boolean allowed) {
    for (int i = 0; i < parity.length; i++) {
      if (allowed && side * (equity[i] + debt[i] - cash[day]) > 0) {
        equity[i] = side > 0 ? Math.min(equity[i], cash[day]) : 0;
        debt[i] = cash[day] - equity[i];
      }
      if (day >= firstConversionDay && parity[i] > equity[i] + debt[i]) {
        equity[i] = parity[i];
        debt[i] = 0;
      }
      debt[i] += coupons[day];
    }
  }
}
