package dev.tenkan.internal.liquidity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tenkan.bond.BondTerms;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.internal.valuation.marks.Yields;
import dev.tenkan.market.TenorCurve;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiquidityTest {
  @Test
  void tableA2OfThePaper() {
    double[] normal = {
      1.93, 2.14, 2.30, 2.44, 1.68, 1.82, 1.93, 2.04, 2.14, 1.68, 1.77, 1.86, 1.93, 2.01, 2.07, 1.75
    };
    double[] uniform = {
      2.31, 2.47, 2.60, 2.69, 2.08, 2.20, 2.31, 2.40, 2.47, 2.08, 2.17, 2.24, 2.31, 2.37, 2.42, 2.14
    };
    assertThat(
            IntStream.rangeClosed(6, 21).mapToDouble(DealerCorrection.NORMAL::multiplier).toArray())
        .containsExactly(normal, within(0.005));
    assertThat(
            IntStream.rangeClosed(6, 21)
                .mapToDouble(DealerCorrection.UNIFORM::multiplier)
                .toArray())
        .containsExactly(uniform, within(0.005));
    assertThat(DealerCorrection.NORMAL.corrected(2.44, 9))
        .isCloseTo(StatUtils.mean(normal), within(0.005));
    assertThat(DealerCorrection.NORMAL.corrected(1, 5)).isNaN();
  }

  @ParameterizedTest
  @CsvSource({"2,1", "5,4", "6,3", "9,6", "10,5", "14,9", "15,8", "20,13", "21,12", "30,19"})
  void tableA1TrimsBothSides(int dealers, double gap) {
    DealerYields trimmed =
        DealerYields.of(IntStream.range(0, dealers).mapToDouble(i -> -i).toArray());
    assertThat(trimmed).isEqualTo(new DealerYields(-(dealers - 1) / 2.0, gap));
  }

  @Test
  void aStressNeverNarrowsTheSpread() {
    assertThat(new LiquidityShock(0.043, 12, 0.4, 2.5, 4).spreadChange())
        .isCloseTo(0.357, within(5e-4));
    assertThat(new LiquidityShock(0.043, 0.5, 0.4, 2.5, 2).spreadChange()).isZero();
  }

  @Test
  void monthsCountedBackCoverEveryDayOnce() {
    for (LocalDate last : LocalDate.of(2023, 12, 1).datesUntil(LocalDate.of(2024, 6, 1)).toList()) {
      Months months = new Months(last);
      assertThat(months.of(last)).isEqualTo(YearMonth.from(last));
      for (LocalDate day : last.minusDays(400).datesUntil(last).toList()) {
        YearMonth month = months.of(day);
        assertThat(day)
            .isAfterOrEqualTo(months.start(month))
            .isBefore(months.start(month.plusMonths(1)));
        if (last.getDayOfMonth() == last.lengthOfMonth()) {
          assertThat(month).isEqualTo(YearMonth.from(day));
        }
      }
    }
  }

  @Test
  void aZeroCouponsYieldIsItsRateCompoundedByHalfYears() {
    ResolvedBond bond =
        BondTerms.maturing(LocalDate.of(2027, 3, 31)).build().resolve(LocalDate.of(2026, 3, 31));
    for (double rate : new double[] {-0.004, 0, 0.03, 0.6}) {
      assertThat(Yields.riskFree(bond, TenorCurve.flat(rate)))
          .isCloseTo(200 * Math.expm1(rate / 2), within(1e-9));
    }
  }

  @Test
  void aMonthWorkedOutStepByStep() {
    double[] prices = {100, 102, 102, 96.9, 96.9, 96.9};
    double[] volumes = {7, 10, 0, 50, 3, Double.NaN};
    List<LiquidityDay> days =
        IntStream.range(0, 6)
            .mapToObj(
                i ->
                    new LiquidityDay(
                        LocalDate.of(2026, 3, 2 + i),
                        i < 4 ? "A" : i == 4 ? "BBB" : null,
                        5,
                        i == 0 ? Double.NaN : i,
                        6,
                        i * i,
                        Double.NaN,
                        prices[i],
                        prices[i],
                        volumes[i],
                        700))
            .toList();
    LiquidityMonth month = LiquidityMonth.of(YearMonth.of(2026, 3), days);
    assertThat(month.rating()).isEqualTo("BBB");
    assertThat(
            new double[] {
              month.gap(),
              month.spreadVolatility(),
              month.amihud(),
              month.turnover(),
              month.zeroReturnShare()
            })
        .containsExactly(
            new double[] {3, Math.sqrt(10), (0.02 / 10 + 0.05 / 50 + 0) / 3, 0.1, 0.6},
            within(1e-12));
  }
}
