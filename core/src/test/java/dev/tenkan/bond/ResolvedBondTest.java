package dev.tenkan.bond;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResolvedBondTest {
  private static final LocalDate MATURITY = LocalDate.parse("2029-08-31");

  private static BondTerms.Builder sixPercent() {
    return BondTerms.maturing(MATURITY).coupon(6, 2);
  }

  @Test
  void couponsRollBackFromMaturityWithoutDrifting() {
    ResolvedBond bond = sixPercent().build().resolve(LocalDate.parse("2027-12-01"));
    assertThat(bond.coupons())
        .extracting(coupon -> coupon.end().toString())
        .containsExactly("2028-02-29", "2028-08-31", "2029-02-28", "2029-08-31");
  }

  @Test
  void aCouponDueTodayIsGone() {
    ResolvedBond bond = sixPercent().build().resolve(LocalDate.parse("2029-02-28"));
    assertThat(bond.coupons()).hasSize(1);
    assertThat(bond.accrued()).isZero();
  }

  // From 2027-08-31 to 2027-12-01 are 92 days of a 182-day period, or 91 in months of 30.
  @ParameterizedTest
  @CsvSource({"ACT_ACT,92,364", "ACT_365,92,365", "ACT_360,92,360", "THIRTY_360,91,360"})
  void interestAccruesByTheDayCount(DayCount dayCount, double days, double year) {
    BondTerms terms = sixPercent().dayCount(dayCount).build();
    assertThat(terms.resolve(LocalDate.parse("2027-12-01")).accrued())
        .isCloseTo(6 * days / year, within(1e-12));
  }

  @Test
  void aStepAppliesToPeriodsThatStartOnOrAfterItOrJustBefore() {
    Map.of("2028-03-01", 4.0, "2028-03-10", 3.0)
        .forEach(
            (start, second) ->
                assertThat(
                        sixPercent()
                            .clause(new Clause.CouponStep(LocalDate.parse(start), 8))
                            .build()
                            .resolve(LocalDate.parse("2027-12-01"))
                            .coupons())
                    .extracting(ResolvedBond.Coupon::amount)
                    .containsExactly(3.0, second, 4.0, 4.0));
  }

  @Test
  void aFirstCouponIsShortFromTheIssueDate() {
    LocalDate issue = LocalDate.parse("2027-12-01");
    ResolvedBond bond = sixPercent().issued(issue).build().resolve(issue);
    assertThat(bond.accrued()).isZero();
    assertThat(bond.coupons().get(0).amount()).isCloseTo(3 * 90.0 / 182, within(1e-12));
  }

  @Test
  void aYieldEqualToTheCouponGrowsParBetweenCouponDates() {
    ResolvedBond bond = sixPercent().build().resolve(LocalDate.parse("2027-12-01"));
    assertThat(bond.dirtyPriceFromYield(0.06))
        .isCloseTo(100 * Math.pow(1.03, 92.0 / 182), within(1e-10));
  }

  @Test
  void impossibleTermsAreRefusedWithTheirValue() {
    assertThatThrownBy(() -> sixPercent().coupon(1, 5).build()).hasMessageContaining("not 5");
    assertThatThrownBy(() -> new Window(MATURITY, MATURITY.minusDays(1)))
        .hasMessageContaining("before its start");
    assertThatThrownBy(
            () -> sixPercent().clause(new Clause.Call(Window.on(MATURITY), 100, 130.0)).build())
        .hasMessageContaining("no stock");
    assertThatThrownBy(() -> sixPercent().build().resolve(MATURITY))
        .hasMessageContaining("matured on 2029-08-31");
  }
}
