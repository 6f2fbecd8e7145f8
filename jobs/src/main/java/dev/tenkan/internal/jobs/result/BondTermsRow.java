package dev.tenkan.internal.jobs.result;

import dev.tenkan.bond.BondTerms;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.bond.Window;
import dev.tenkan.bond.Words;
import dev.tenkan.internal.valuation.marks.BondMark;
import dev.tenkan.internal.valuation.records.BondSpec;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of {@code bond_terms}: how the terms of a bond were understood on one date, in words. */
public record BondTermsRow(
    String bondId,
    @Nullable String issuer,
    @Nullable String stockId,
    @Nullable String rating,
    String terms)
    implements ResultRow {
  private static final int MOST_CLAUSES = 20;

  public static BondTermsRow of(BondSpec spec, BondMark mark) {
    ResolvedBond bond = mark.calibration().bond();
    BondTerms terms = bond.terms();
    List<String> lines = new ArrayList<>();
    lines.add(
        terms.isPerpetual()
            ? "perpetual"
            : "redeemed at %s on %s".formatted(Words.of(bond.redemption()), bond.maturity()));
    bond.coupons().stream()
        .filter(coupon -> coupon.amount() != 0)
        .findFirst()
        .ifPresent(
            next ->
                lines.add(
                    "coupon of %s%% a year, next paid on %s"
                        .formatted(Words.of(next.annualPct()), next.end())));
    Window conversion = terms.conversion();
    if (conversion != null) {
      Double stated = spec.conversionPrice();
      String price =
          stated == null
              ? ""
              : " at " + Words.of(stated * bond.circumstances().conversionPriceShare());
      lines.add("converts into %s%s %s".formatted(spec.stockId(), price, Words.of(conversion)));
    }
    terms.written().stream()
        .limit(MOST_CLAUSES)
        .forEach(clause -> lines.add(clause.describe(bond)));
    if (terms.written().size() > MOST_CLAUSES) {
      lines.add("and more clauses, which describe lists");
    }
    return new BondTermsRow(
        spec.id(),
        mark.profile().issuer(),
        spec.stockId(),
        mark.profile().rating(),
        String.join("; ", lines));
  }
}
