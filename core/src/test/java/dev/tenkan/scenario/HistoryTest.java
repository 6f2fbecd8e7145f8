package dev.tenkan.scenario;

import static dev.tenkan.pricing.Bonds.TODAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tenkan.market.QuoteDates;
import dev.tenkan.pricing.Bonds;
import dev.tenkan.pricing.Calibration;
import dev.tenkan.pricing.Calibrator;
import dev.tenkan.pricing.MarketState;
import dev.tenkan.pricing.Model;
import dev.tenkan.pricing.Pricer;
import dev.tenkan.pricing.Valuer;
import java.time.LocalDate;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HistoryTest {
  private static final Pricer PRICER = Pricer.of(Model.SPLIT);
  private static final Valuer VALUER = PRICER.valuer(Bonds.softCallable());

  private static List<LocalDate> daysAgo(int... days) {
    return IntStream.of(days).mapToObj(TODAY::minusDays).toList();
  }

  private static int[] quotesFor(SampleDates samples, List<LocalDate> quoted) {
    return IntStream.rangeClosed(0, samples.periods())
        .map(sample -> samples.quoteFor(sample, new QuoteDates(quoted)))
        .toArray();
  }

  @Test
  void aWeekTakesTheLatestQuoteAndAMarketHolidayIsNoGap() {
    List<LocalDate> open = daysAgo(29, 28, 25, 14, 8, 7, 0);
    SampleDates samples = new SampleDates(Sampling.WEEKLY, TODAY, 52, new TreeSet<>(open));
    assertThat(samples.periods()).isEqualTo(4);
    assertThat(quotesFor(samples, open)).containsExactly(1, 2, 3, 5, 6);
    assertThat(quotesFor(samples, daysAgo(25, 8, 0))).containsExactly(-1, 0, -1, 1, 2);
  }

  @Test
  void dailyAShortPauseIsCarriedAndALongOneIsAGap() {
    List<LocalDate> open = daysAgo(14, 13, 12, 3, 2, 1, 0);
    SampleDates samples = new SampleDates(Sampling.DAILY, TODAY, 6, new TreeSet<>(open));
    assertThat(quotesFor(samples, daysAgo(14, 2, 0))).containsExactly(0, -1, -1, -1, 1, 1, 2);
    // That a pause will be long is not known while it is short.
    assertThat(quotesFor(samples, daysAgo(14, 3, -9)))
        .isEqualTo(quotesFor(samples, daysAgo(14, 3)));
  }

  private static Calibration solved(double volatility, double spread) {
    MarketState market = Bonds.market(100, volatility, spread);
    return Calibrator.toPrice(VALUER, market.withVolatility(0.2), VALUER.dirtyPrice(market));
  }

  private static Calibration belowRange(double price) {
    return Calibrator.toPrice(VALUER, Bonds.market(100, 0.2, 0.02), price);
  }

  private static double[] change(Calibration from, Calibration to, boolean volatilityMoves) {
    BondChange change =
        BondChange.between(from, to, volatilityMoves, PRICER, VolatilityChanges.DIFFERENCE);
    return of(change.volatility(), change.credit(), change.basis());
  }

  @Test
  void eachPriceMoveIsCarriedByVolatilityOrByBasis() {
    assertThat(change(belowRange(90), belowRange(99), true))
        .containsExactly(of(0, 0, 0.1), within(1e-9));
    assertThat(change(belowRange(99), solved(0.3, 0.02), true))
        .containsExactly(of(0, 0, solved(0.3, 0.02).dirtyValue() / 99 - 1), within(1e-9));
    assertThat(change(solved(0.3, 0.02), solved(0.35, 0.03), true))
        .containsExactly(of(0.05, 0.01, 0), within(1e-9));
    assertThat(BondChange.gapOf(solved(0.3, 0.02)))
        .isEqualTo(new BondChange(Double.NaN, Double.NaN, Double.NaN));
  }

  @Test
  void withoutAVolatilityTodayBasisCarriesEveryMove() {
    Calibration from = solved(0.3, 0.02);
    Calibration to = solved(0.35, 0.02);
    assertThat(change(from, to, false))
        .containsExactly(of(0, 0, to.dirtyValue() / from.dirtyValue() - 1), within(1e-9));
    assertThat(BondChange.gapOf(belowRange(90)).volatility()).isZero();
  }

  private static double[] of(double... values) {
    return values;
  }
}
