package dev.tenkan.jobs.console;

import dev.tenkan.Internal;
import dev.tenkan.bond.BondTerms;
import dev.tenkan.bond.Clause;
import dev.tenkan.bond.DayCondition;
import dev.tenkan.bond.MakeWhole;
import dev.tenkan.bond.Provision;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.bond.Window;
import dev.tenkan.jobs.console.TextTable.Cell;
import dev.tenkan.pricing.Calibration;
import dev.tenkan.pricing.MarketState;
import dev.tenkan.problem.Names;
import dev.tenkan.valuation.BondMark;
import dev.tenkan.valuation.BondModel;
import dev.tenkan.valuation.BondSpec;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How one bond's terms were understood, for {@code describe}. */
@Internal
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
              dates(conversion),
              market.parity(),
              100 * market.volatility(),
              Names.of(today.status())));
    }
    return text + "\nCash flows for 100 of face\n" + flows() + "\n" + clauses();
  }

  private ResolvedBond bond() {
    return mark.calibration().bond();
  }

  private String flows() {
    TextTable table = new TextTable(List.of("date", "amount", "for"));
    List<ResolvedBond.Coupon> coupons =
        bond().coupons().stream().filter(coupon -> coupon.amount() != 0).toList();
    for (ResolvedBond.Coupon coupon : coupons.subList(0, Math.min(MOST_FLOWS, coupons.size()))) {
      table.add(
          List.of(
              Cell.text(coupon.end().toString()),
              Cell.number("%.4f", coupon.amount()),
              Cell.text(
                  format(
                      "%s%% from %s%s",
                      plain(coupon.annualPct()),
                      coupon.start(),
                      bond().floats(coupon) ? ", by the curve" : ""))));
    }
    if (coupons.size() > MOST_FLOWS) {
      table.add(
          List.of(
              Cell.text(""),
              Cell.text(""),
              Cell.text(
                  bond().goesOn()
                      ? "and so on for ever"
                      : "and " + (coupons.size() - MOST_FLOWS) + " more coupons")));
    }
    if (!bond().goesOn()) {
      table.add(
          List.of(
              Cell.text(bond().maturity().toString()),
              Cell.number("%.4f", bond().redemption()),
              Cell.text(
                  bond().mandatory() != null
                      ? "shares, in place of a redemption"
                      : bond().isCalled() ? "the announced call" : "redemption")));
    }
    return table.render("  ");
  }

  private String clauses() {
    BondTerms terms = bond().terms();
    double whole = price(terms);
    TextTable table = new TextTable(List.of("without it", "it adds", "clause"));
    List<Serializable> all =
        Stream.<Serializable>concat(
                terms.clauses(Clause.class).stream(), terms.provisions(Provision.class).stream())
            .distinct()
            .toList();
    for (Serializable term : all) {
      String words = term instanceof Clause clause ? words(clause) : words((Provision) term);
      // Other clauses take their prices from an accretion.
      double without =
          words.isEmpty() || term instanceof Provision.Accretion
              ? Double.NaN
              : price(terms.without(term));
      if (!words.isEmpty()) {
        table.add(
            List.of(
                Cell.number("%.3f", without),
                Cell.number("%.3f", whole - without),
                Cell.text(words)));
      }
    }
    return all.isEmpty()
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
            terms.resolve(bond().date(), bond().circumstances(), bond().fixings()),
            mark.calibration().market());
  }

  private String words(Clause clause) {
    if (clause instanceof Clause.EarlyRedemption right) {
      boolean isCall = right instanceof Clause.Call;
      String price =
          right.price() == Provision.Accretion.VALUE
              ? format(
                  "its accreted value, at first %.3f,",
                  bond().terms().accretedOn(right.window().start()))
              : plain(right.price());
      return (isCall ? "call" : "put")
          + " at "
          + price
          + " "
          + dates(right.window())
          + condition(right.trigger(), right.days(), isCall);
    } else if (clause instanceof Clause.CouponStep step) {
      return "coupon of " + plain(step.couponPct()) + "% from " + step.start();
    } else if (clause instanceof Clause.NoCall pause) {
      return "no call " + dates(pause.window());
    } else if (clause instanceof Clause.Called called) {
      return "called on "
          + called.notice().start()
          + ", for "
          + plain(called.price())
          + " on "
          + called.notice().end();
    } else if (clause instanceof Clause.Reset reset) {
      return "reset on "
          + reset.date()
          + ", down to "
          + plain(100 * reset.floor())
          + "% of the first conversion price";
    } else if (clause instanceof Clause.Mandatory limits) {
      return "mandatory conversion, worth 100 between parities of "
          + plain(limits.lowerParity())
          + " and "
          + plain(limits.upperParity());
    } else if (clause instanceof Clause.DividendProtection cover) {
      return "protection "
          + dates(cover.window())
          + " against dividends above "
          + plain(100 * cover.thresholdYield())
          + "% a year, or "
          + plain(cover.thresholdPoints())
          + " points of parity each";
    } else if (clause instanceof MakeWhole table) {
      return format(
          "make-whole up to %s; converting on a call today would bring %.3f",
          table.lastDate(),
          bond().terms().sharesMadeWhole(mark.calibration().market().parity(), bond().date()));
    } else if (clause instanceof Clause.ContingentConversion gate) {
      return words(new Provision.Gate(gate.window(), gate.trigger(), null));
    }
    return "exchangeable, for shares that are "
        + (((Clause.Exchangeable) clause).sharesPledged() ? "pledged" : "not pledged");
  }

  /** Empty for one that only qualifies another. */
  private String words(Provision term) {
    if (term instanceof Provision.Notice notice && notice.days() > 0) {
      return notice.days() + " days' notice of a call " + dates(notice.window());
    } else if (term instanceof Provision.Accretion accretion) {
      return format(
          "accretion from %s on %s at %s%%; today %.3f",
          plain(accretion.price()),
          accretion.start(),
          plain(accretion.yieldPct()),
          bond().terms().accretedOn(bond().date()));
    } else if (term instanceof Provision.Floating floating) {
      return "floating coupon from "
          + floating.start()
          + ", at a margin of "
          + plain(floating.marginPct())
          + "% and at least "
          + plain(floating.floorPct())
          + "%";
    } else if (term instanceof Provision.Gate gate) {
      return "conversion "
          + dates(gate.window())
          + " only"
          + condition(gate.trigger(), gate.days(), true).substring(1);
    } else if (term instanceof Provision.IssuerReset reset) {
      return "the issuer may reset "
          + dates(reset.window())
          + condition(reset.trigger(), reset.days(), false);
    }
    return term instanceof Provision.NoReset pause ? "no reset " + dates(pause.window()) : "";
  }

  private String condition(@Nullable Double trigger, @Nullable DayCondition days, boolean isAbove) {
    if (trigger == null) {
      return "";
    }
    String level = ", at a parity of " + plain(trigger) + (isAbove ? " or more" : " or less");
    return days == null
        ? level
        : level
            + format(
                " on %d of %d days; %d so far",
                days.required(),
                days.window(),
                Long.bitCount(
                    days.daysMet(bond().circumstances().recentParities(), trigger, isAbove)));
  }

  private static String dates(Window window) {
    String end = window.end().equals(BondTerms.PERPETUAL) ? "for ever" : "to " + window.end();
    return window.start().equals(window.end())
        ? "on " + window.start()
        : window.start().equals(LocalDate.MIN)
            ? "from now " + end
            : "from " + window.start() + " " + end;
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number)
        .setScale(4, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
