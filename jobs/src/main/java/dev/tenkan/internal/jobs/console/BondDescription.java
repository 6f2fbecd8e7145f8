package dev.tenkan.internal.jobs.console;

import dev.tenkan.bond.Accretion;
import dev.tenkan.bond.BondTerms;
import dev.tenkan.bond.Clause;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.bond.Window;
import dev.tenkan.bond.Words;
import dev.tenkan.internal.jobs.result.PriceRow;
import dev.tenkan.internal.problem.Names;
import dev.tenkan.internal.valuation.BondModel;
import dev.tenkan.internal.valuation.marks.BondMark;
import dev.tenkan.internal.valuation.records.BondSpec;
import dev.tenkan.pricing.Calibration;
import dev.tenkan.pricing.IvStatus;
import dev.tenkan.pricing.MarketState;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** How one bond's terms were understood, for {@code describe}. */
public record BondDescription(BondModel model, BondMark mark) {
  private static final int MOST_FLOWS = 24;

  public String text() {
    BondSpec spec = model.spec();
    Calibration today = mark.calibration();
    MarketState market = today.market();
    StringBuilder text =
        new StringBuilder(
            "\n%s%s on %s: a %s bond in %s, under %s\n"
                .formatted(
                    spec.id(),
                    spec.name() == null ? "" : " (" + spec.name() + ")",
                    bond().date(),
                    mark.profile().type(),
                    spec.currency(),
                    Names.of(mark.pricer().model())));
    text.append(
        format(
                "  price %.3f, accrued %.3f, basis %.3f, spread %.0f bp\n",
                today.cleanValue(), bond().accrued(), today.basis() + 0.0, 10_000 * market.spread())
            .replace("-0.000", "0.000"));
    Window conversion = spec.terms().conversion();
    if (conversion != null) {
      text.append(
          format(
              "  converts into %s %s; parity %.3f, volatility %.1f%% (%s)\n",
              String.valueOf(spec.stockId()),
              Words.of(conversion),
              market.parity(),
              100 * market.volatility(),
              Names.of(today.status())));
    }
    return text + income() + "\nCash flows for 100 of face\n" + flows() + "\n" + clauses();
  }

  private String income() {
    PriceRow row = PriceRow.of(model, mark);
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("yield %.2f%%", row.yieldPct());
    figures.put("to the put %.2f%%", row.yieldToPutPct());
    figures.put("break-even %.1f years", row.breakevenYears());
    figures.put("carry on a delta hedge %.2f%% a year", row.carryPct());
    figures.put(
        "implied volatility %.1f%%",
        row.ivStatus() == IvStatus.GIVEN ? row.impliedVolPct() : Double.NaN);
    figures.put("cheapness %.2f", row.cheapness());
    return figures.entrySet().stream()
        .filter(one -> Double.isFinite(one.getValue()))
        .map(one -> format(one.getKey(), one.getValue()))
        .collect(Collectors.joining(", ", "  ", "\n"));
  }

  private ResolvedBond bond() {
    return mark.calibration().bond();
  }

  private String flows() {
    record Flow(String date, double amount, String purpose) {}
    List<Flow> flows = new ArrayList<>();
    List<ResolvedBond.Coupon> coupons =
        bond().coupons().stream().filter(coupon -> coupon.amount() != 0).toList();
    for (ResolvedBond.Coupon coupon : coupons.subList(0, Math.min(MOST_FLOWS, coupons.size()))) {
      String rate =
          format(
              "%s%% from %s%s",
              Words.of(coupon.annualPct()),
              coupon.start(),
              bond().floats(coupon) ? ", by the curve" : "");
      flows.add(new Flow(coupon.end().toString(), coupon.amount(), rate));
    }
    if (coupons.size() > MOST_FLOWS) {
      String more = "and " + (coupons.size() - MOST_FLOWS) + " more coupons";
      flows.add(new Flow("", Double.NaN, bond().goesOn() ? "and so on for ever" : more));
    }
    if (!bond().goesOn()) {
      String purpose =
          bond().mandatory() != null
              ? "shares, in place of a redemption"
              : bond().isCalled() ? "the announced call" : "redemption";
      flows.add(new Flow(bond().maturity().toString(), bond().redemption(), purpose));
    }
    return new TextTable<>(flows)
        .text("date", Flow::date)
        .number("amount", "%.4f", Flow::amount)
        .text("for", Flow::purpose)
        .render("  ");
  }

  private String clauses() {
    BondTerms terms = bond().terms();
    double whole = price(terms);
    Map<Clause, Double> without = new LinkedHashMap<>();
    for (Clause clause : terms.written()) {
      // Other clauses take their prices from an accretion.
      without.put(clause, clause instanceof Accretion ? Double.NaN : price(terms.without(clause)));
    }
    TextTable<?> table =
        new TextTable<>(without.entrySet())
            .number("without it", "%.3f", Map.Entry::getValue)
            .number("it adds", "%.3f", one -> whole - one.getValue())
            .text("clause", one -> one.getKey().describe(bond()));
    return without.isEmpty()
        ? "It has no clauses\n"
        : format(
                "Clauses, with the model's price of %.3f at the same volatility and spread\n",
                whole)
            + table.render("  ");
  }

  private double price(BondTerms terms) {
    return model
        .finePricer()
        .cleanPrice(
            terms.resolve(bond().date(), bond().circumstances()), mark.calibration().market());
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
