package dev.tenkan.internal.jobs.generate;

import dev.tenkan.bond.BondTerms;
import dev.tenkan.bond.Clause;
import dev.tenkan.bond.IssuerChoices;
import dev.tenkan.bond.IssuerReset;
import dev.tenkan.bond.Window;
import dev.tenkan.internal.jobs.io.table.InputTable;
import dev.tenkan.internal.math.NormalStream;
import dev.tenkan.pricing.MarketState;
import dev.tenkan.pricing.Model;
import dev.tenkan.pricing.Pricer;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;

/**
 * Makes a small fund with two desks and every kind of hedge. Its four bonds are quoted by issuers
 * that may default, call late and reset, so the presets disagree on them.
 */
final class SyntheticFund {
  private static final Pricer PRICER =
      Pricer.of(Model.HAZARD).withSteps(100).withChoices(new IssuerChoices(1.1, 0.35));

  private static final String YEN = MarketRecipe.CURRENCY;
  private static final String EQUITY = "fund_equity";
  private static final String CREDIT = "fund_credit";
  private static final String INDEX = "INDEX";
  private static final String GOVERNMENT = "GB001";
  private static final long FACE = 100_000_000;
  private static final double CONVERSION_PRICE = 1000;
  private static final double DISTRESSED_SPREAD = 0.12;

  private final List<Economy.Day> days;
  private final LocalDate today;
  private final NormalStream normal;
  private final SyntheticRows rows = new SyntheticRows();

  SyntheticFund(MarketRecipe recipe, Economy economy) {
    days = economy.days();
    today = recipe.lastDate();
    normal = new NormalStream(recipe.seed(), "fund");
  }

  SyntheticRows make() {
    double[] rich = convertible(0, 142, "Machinery");
    convertible(1, 133, "Software");
    double[] poor = convertible(2, 24, "Property");
    convertible(3, 30, "Retail");
    rows.add(InputTable.POSITIONS, EQUITY, "FS001", -80_000);
    rows.add(InputTable.POSITIONS, CREDIT, "FS004", -40_000);
    contract(
        EQUITY,
        -300,
        "FS001-CALL",
        "option",
        "FS001",
        today.plusMonths(6),
        100,
        1600,
        "call",
        "american");
    contract(
        CREDIT,
        FACE / 2,
        "FB003-CDS",
        "cds",
        "Fund issuer 3",
        today.plusYears(3).withMonth(6).withDayOfMonth(20),
        "",
        "",
        "",
        "",
        5);
    contract(CREDIT, -FACE / 2, "SWAP-4Y", "swap", "", today.plusYears(4), "", "", "", "", 1.5);
    contract("fund", 200_000, "USD-FORWARD", "fx_forward", "USD", today.plusMonths(3), "", 149);
    contract("fund", 150_000_000, "CASH", "cash", "", "", "", "", "", "", 0);
    swapsOnBondAndStock();
    contract(CREDIT, -1, "RATE-FUTURE", "rate_future", "", today.plusMonths(5), 250_000);
    governmentBond();
    for (int i = 0; i < days.size(); i++) {
      rows.add(
          InputTable.DERIVATIVE_QUOTES,
          days.get(i).date(),
          "FS001-CALL",
          "",
          Rounding.text(2, 102 * rich[i]));
      rows.add(
          InputTable.DERIVATIVE_QUOTES,
          days.get(i).date(),
          "FB003-CDS",
          "",
          "",
          Rounding.text(0, 9000 * poor[i]));
    }
    indexAndDollar();
    arrange();
    return rows;
  }

  private void swapsOnBondAndStock() {
    contract(
        EQUITY,
        FACE / 5,
        "FB002-ASCOT",
        "ascot",
        "FB002",
        today.plusYears(2).plusMonths(1).withDayOfMonth(20),
        "",
        100,
        "",
        "",
        "",
        "",
        "",
        "",
        "",
        "",
        "",
        150);
    contract(
        EQUITY,
        -14_000,
        "FS002-TRS",
        "total_return_swap",
        "FS002",
        today.plusMonths(9),
        "",
        1300,
        "",
        "",
        -0.4,
        "",
        today.minusMonths(3));
  }

  /** Adds a convertible's terms, its tag and its position. */
  private BondTerms issue(int number, boolean isDistressed, String rating, String sector) {
    String id = MarketRecipe.label("FB", number);
    String stock = MarketRecipe.label("FS", number);
    LocalDate maturity = today.plusYears(3).plusMonths(number).withDayOfMonth(20);
    Window life = new Window(maturity.withYear(days.get(0).date().getYear() - 1), maturity);
    BondTerms.Builder builder =
        BondTerms.maturing(maturity).issued(life.start()).coupon(1, 2).convertible(life);
    BondTerms terms =
        (isDistressed
                ? builder.clause(new IssuerReset(life, 80, null, 0.5))
                : builder.clause(new Clause.Call(life, 100, 130.0)))
            .build();
    rows.add(
        InputTable.BONDS,
        id,
        "Synthetic fund bond " + (number + 1),
        YEN,
        life.start(),
        maturity,
        1,
        rating,
        stock,
        1000,
        "",
        "Fund issuer " + (number + 1));
    rows.add(
        InputTable.CLAUSES,
        id,
        isDistressed ? "issuer_reset" : "call",
        life.start(),
        maturity,
        isDistressed ? "" : 100,
        isDistressed ? 80 : 130,
        isDistressed ? 50 : "");
    rows.add(InputTable.TAGS, id, "sector", sector);
    rows.add(InputTable.POSITIONS, isDistressed ? CREDIT : EQUITY, id, FACE);
    return terms;
  }

  /** Gives each day's volatility, or in distress its spread. */
  private double[] convertible(int number, double lastParity, String sector) {
    String id = MarketRecipe.label("FB", number);
    String stock = MarketRecipe.label("FS", number);
    boolean isDistressed = lastParity < 100;
    String rating = isDistressed ? "BB" : "BBB";
    BondTerms terms = issue(number, isDistressed, rating, sector);
    double[] parities = path(lastParity, 1, 0.22, isDistressed ? -0.3 : 0.1);
    double[] levels = new double[days.size()];
    double own = 0;
    for (int i = 0; i < levels.length; i++) {
      Economy.Day day = days.get(i);
      own = Economy.reverted(own, 2, 0.15, normal.next());
      double volatility = 0.3 * (isDistressed ? 1 : StrictMath.exp(own));
      double spread =
          isDistressed
              ? DISTRESSED_SPREAD
                  * Math.min(2, Math.pow(lastParity / parities[i], 1.5))
                  * StrictMath.exp(own)
              : day.spread(rating);
      levels[i] = isDistressed ? spread : volatility;
      rows.add(
          InputTable.STOCK_QUOTES,
          day.date(),
          stock,
          Rounding.text(2, parities[i] * CONVERSION_PRICE / 100),
          0,
          "",
          isDistressed ? 60_000 : 400_000);
      rows.add(
          InputTable.BOND_QUOTES,
          day.date(),
          id,
          Rounding.text(
              2,
              PRICER.cleanPrice(
                  terms.resolve(day.date()),
                  new MarketState(parities[i], volatility, 0, spread, day.curve()))),
          "",
          "",
          "",
          "",
          // A distressed bond trades on one day in four.
          isDistressed ? (i % 4 == 0 ? 30_000_000 : 0) : 80_000_000);
    }
    return levels;
  }

  /** Built backwards from its last level. */
  private double[] path(double last, double beta, double ownVolatility, double trend) {
    double[] levels = new double[days.size()];
    double level = last;
    for (int i = levels.length - 1; i >= 0; i--) {
      levels[i] = level;
      level /=
          StrictMath.exp(
              beta * days.get(i).indexReturn()
                  + trend * Economy.DAY
                  + ownVolatility * Math.sqrt(Economy.DAY) * normal.next());
    }
    return levels;
  }

  /** And a future on it. */
  private void governmentBond() {
    LocalDate maturity = today.plusYears(7).withDayOfMonth(20);
    BondTerms terms = BondTerms.maturing(maturity).coupon(1, 2).build();
    rows.add(
        InputTable.BONDS,
        GOVERNMENT,
        "Synthetic government bond",
        YEN,
        "",
        maturity,
        1,
        "",
        "",
        "",
        "",
        "Government",
        true);
    rows.add(InputTable.POSITIONS, CREDIT, GOVERNMENT, FACE / 5);
    contract(CREDIT, -2, "BOND-FUTURE", "future", GOVERNMENT, today.plusMonths(3), 100_000);
    for (Economy.Day day : days) {
      double price =
          PRICER.cleanPrice(terms.resolve(day.date()), MarketState.ofDebt(0, day.curve()));
      rows.add(InputTable.BOND_QUOTES, day.date(), GOVERNMENT, Rounding.text(3, price));
      rows.add(
          InputTable.DERIVATIVE_QUOTES, day.date(), "BOND-FUTURE", Rounding.text(2, 1.4 * price));
    }
  }

  private void indexAndDollar() {
    LocalDate expiry = today.plusMonths(2);
    contract(EQUITY, -3, "INDEX-FUTURE", "future", INDEX, expiry, 10_000);
    double[] index = path(2500, 1, 0, 0);
    double[] dollar = path(150, 0.1, 0.09, 0);
    double rate = 0;
    for (int i = 0; i < days.size(); i++) {
      Economy.Day day = days.get(i);
      double years = ChronoUnit.DAYS.between(day.date(), expiry) / 365.0;
      rate = Economy.reverted(rate, 0.3, 0.008, normal.next());
      rows.add(InputTable.STOCK_QUOTES, day.date(), INDEX, Rounding.text(2, index[i]), 0);
      rows.add(
          InputTable.DERIVATIVE_QUOTES,
          day.date(),
          "INDEX-FUTURE",
          Rounding.text(
              1,
              index[i]
                  * StrictMath.exp(0.0005 * normal.next())
                  / day.curve().discountFactor(years)),
          "",
          "",
          "",
          30_000);
      rows.add(InputTable.FX, day.date(), "USD", YEN, Rounding.text(2, dollar[i]));
      rows.add(InputTable.CURVES, day.date(), "USD", 1, Rounding.text(3, 4 + 100 * rate));
    }
  }

  private void contract(String portfolio, long quantity, String id, String type, Object... terms) {
    rows.add(
        InputTable.DERIVATIVES,
        Stream.concat(Stream.of(id, type, YEN), Stream.of(terms)).toArray());
    rows.add(InputTable.POSITIONS, portfolio, id, quantity);
  }

  private void arrange() {
    rows.add(InputTable.POSITIONS, "benchmark", INDEX, 100_000);
    rows.add(InputTable.PORTFOLIOS, "fund", "", 450_000_000, "", "benchmark");
    List.of(EQUITY, CREDIT).forEach(desk -> rows.add(InputTable.PORTFOLIOS, desk, "fund"));
    rows.add(InputTable.LIMITS, "fund", "var", "", 5);
    rows.add(InputTable.LIMITS, "fund", "relative_var", 2);
    rows.add(InputTable.LIMITS, "fund", "stress", "", 25, "", "", "", "crash");
    rows.add(InputTable.LIMITS, "fund", "gross_leverage", 4);
    rows.add(InputTable.LIMITS, "fund", "illiquid_pct", 40, "", "", "", 20);
    rows.add(InputTable.MARGIN_RULES, 3);
    rows.add(InputTable.MARGIN_RULES, 15, "type", "convertible");
    rows.add(InputTable.MARGIN_RULES, 15, "type", "stock");
    rows.add(InputTable.MARGIN_RULES, 40, "sector", "Property");
    // A round trip, which leaves the positions as they were.
    rows.add(InputTable.TRADES, today, EQUITY, "FS001", 5000, 1412, 700);
    rows.add(InputTable.TRADES, today, EQUITY, "FS001", -5000, 1426, 700);
    rows.add(InputTable.LIMITS, EQUITY, "delta_amount", 50_000_000);
    rows.add(InputTable.LIMITS, CREDIT, "jump_to_default", 10_000_000);
  }
}
