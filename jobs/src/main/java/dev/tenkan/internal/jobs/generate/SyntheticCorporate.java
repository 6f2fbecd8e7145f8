package dev.tenkan.internal.jobs.generate;

import dev.tenkan.bond.BondTerms;
import dev.tenkan.internal.jobs.io.table.InputTable;
import dev.tenkan.internal.math.NormalStream;
import dev.tenkan.internal.valuation.marks.Yields;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;

/** Makes one dealer-quoted bond, whose months follow equations 3-7 and 5-4 of Wang (2011). */
final class SyntheticCorporate {
  private static final List<String> RATINGS = List.of("AA+", "AA", "A+", "A", "BBB+", "BBB");
  private static final List<String> GRADES = List.of("AAA-AA", "A", "BBB");
  private static final double[] CREDIT_PCT = {0.18, 0.31, 0.5};
  private static final double UNIT_PRICE = 1.4;
  private static final double EXPONENT = 0.4;
  private static final double LOG_SCALE = 5.6;
  private static final int BONDS_OF_AN_ISSUER = 3;

  private final MarketRecipe recipe;
  private final DealerMarket market;
  private final int number;
  private final int notch;
  private final String id;
  private final SplittableRandom uniform;
  private final NormalStream normal;
  private final SyntheticRows rows = new SyntheticRows();

  SyntheticCorporate(MarketRecipe recipe, DealerMarket market, int number) {
    this.recipe = recipe;
    this.market = market;
    this.number = number;
    notch = number / BONDS_OF_AN_ISSUER % RATINGS.size();
    id = MarketRecipe.label("C", number);
    uniform = recipe.uniforms(Integer.MIN_VALUE + number);
    normal = new NormalStream(recipe.seed(), "corporate " + number);
  }

  static void plant(SyntheticRows rows) {
    rows.plant("liquidity-study", "equation_3_7_grade_gls", "", "gap", UNIT_PRICE);
    for (int grade = 0; grade < GRADES.size(); grade++) {
      rows.plant(
          "liquidity-study",
          "equation_3_7_grade_gls",
          "",
          "factor(grade)" + GRADES.get(grade),
          CREDIT_PCT[grade]);
    }
    rows.plant("liquidity-study", "equation_5_4", "", "intercept", LOG_SCALE);
    rows.plant("liquidity-study", "equation_5_4", "", "log(variance_over_volume)", EXPONENT);
  }

  SyntheticRows make() {
    LocalDate maturity = recipe.lastDate().plusDays(uniform.nextInt(750, 2150)).withDayOfMonth(20);
    LocalDate issue = maturity.withYear(market.months().get(0).get(0).date().getYear() - 1);
    double coupon = Rounding.to(2, uniform.nextDouble(0.8, 2));
    BondTerms terms = BondTerms.maturing(maturity).issued(issue).coupon(coupon, 2).build();
    rows.add(
        InputTable.BONDS,
        id,
        "Synthetic corporate bond " + (number + 1),
        MarketRecipe.CURRENCY,
        issue,
        maturity,
        coupon,
        RATINGS.get(notch),
        "",
        "",
        "",
        "Synthetic issuer " + (number / BONDS_OF_AN_ISSUER + 1));
    if (number % BONDS_OF_AN_ISSUER == 0) {
      rows.add(InputTable.POSITIONS, "corporate", id, 100_000_000);
    }
    double ownVolatility = 0.004 * (1 + 0.25 * notch) * StrictMath.exp(0.3 * normal.next());
    double residual = 0.04 * normal.next();
    for (int month = 0; month < market.months().size(); month++) {
      residual = 0.8 * residual + 0.024 * normal.next();
      quoteMonth(terms, month, ownVolatility * market.turmoil()[month], residual);
    }
    return rows;
  }

  private void quoteMonth(BondTerms terms, int month, double volatility, double residual) {
    List<Economy.Day> days = market.months().get(month);
    double[] changes =
        DoubleStream.generate(() -> volatility * normal.next()).limit(days.size() - 1L).toArray();
    double[] walk = new double[days.size()];
    for (int day = 1; day < walk.length; day++) {
      walk[day] = walk[day - 1] + changes[day - 1];
    }
    double variance = changes.length < 2 ? volatility * volatility : StatUtils.variance(changes);
    double gap =
        StrictMath.exp(
            LOG_SCALE
                + EXPONENT * StrictMath.log(variance / market.volumes()[month])
                + 0.25 * normal.next());
    double level = UNIT_PRICE * gap + CREDIT_PCT[notch / 2] + residual - StatUtils.mean(walk);
    double[] widths = uniform.doubles(days.size(), 0.7, 1.3).toArray();
    for (int day = 0; day < walk.length; day++) {
      Economy.Day today = days.get(day);
      quote(
          today.date(),
          Yields.riskFree(terms.resolve(today.date()), today.curve()) + level + walk[day],
          gap * widths[day] / StatUtils.mean(widths),
          month == market.months().size() - 1);
    }
  }

  /**
   * The first bonds show the optional columns, and the very first its single dealers' last month.
   */
  private void quote(LocalDate date, double yieldPct, double gap, boolean isLastMonth) {
    int dealers = 6 + number % 9;
    boolean isSingle = number == 0 && isLastMonth;
    boolean isTraded = number < RATINGS.size();
    for (int dealer = 0; isSingle && dealer < dealers; dealer++) {
      // Of six dealers, the second and the fifth are the gap apart.
      rows.add(
          InputTable.DEALER_QUOTES,
          date,
          id,
          MarketRecipe.label("D", dealer),
          Rounding.text(3, yieldPct + gap * (dealer - 2.5) / 3));
    }
    rows.add(
        InputTable.BOND_QUOTES,
        date,
        id,
        "",
        Rounding.text(3, yieldPct),
        isSingle ? "" : Rounding.text(3, yieldPct + gap / 2),
        isSingle ? "" : Rounding.text(3, yieldPct - gap / 2),
        dealers,
        isTraded ? Rounding.text(0, Math.max(0, 1 + normal.next()) / gap) : "",
        isTraded ? 5000 : "",
        isTraded ? Rounding.text(1, 40 * gap * StrictMath.exp(0.8 * normal.next())) : "");
  }
}
