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
import java.util.Optional;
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
  }

  private static Optional<Calibration> solved(double volatility, double spread) {
    MarketState market = Bonds.market(100, volatility, spread);
    return Optional.of(
        Calibrator.toPrice(VALUER, market.withVolatility(0.2), VALUER.dirtyPrice(market)));
  }

  private static Optional<Calibration> belowRange(double price) {
    return Optional.of(Calibrator.toPrice(VALUER, Bonds.market(100, 0.2, 0.02), price));
  }

  @Test
  void eachPriceMoveIsCarriedByVolatilityOrByBasis() {
    BondChanges changes =
        BondChanges.of(
            List.of(
                Optional.empty(),
                belowRange(90),
                belowRange(99),
                solved(0.3, 0.02),
                solved(0.35, 0.03)),
            PRICER,
            VolatilityChanges.DIFFERENCE);
    double third = solved(0.3, 0.02).get().dirtyValue() / 99 - 1;
    assertThat(changes.volatility()).containsExactly(of(Double.NaN, 0, 0, 0.05), within(1e-9));
    assertThat(changes.basis()).containsExactly(of(Double.NaN, 0.1, third, 0), within(1e-9));
    assertThat(changes.credit()).containsExactly(of(Double.NaN, 0, 0, 0.01), within(1e-12));
  }

  @Test
  void withoutAVolatilityTodayBasisCarriesEveryMove() {
    List<Optional<Calibration>> samples =
        List.of(solved(0.3, 0.02), solved(0.35, 0.02), belowRange(90));
    BondChanges changes = BondChanges.of(samples, PRICER, VolatilityChanges.DIFFERENCE);
    assertThat(changes.volatility()).containsOnly(0);
    assertThat(changes.basis()[0])
        .isCloseTo(
            samples.get(1).get().dirtyValue() / samples.get(0).get().dirtyValue() - 1,
            within(1e-9));
  }

  private static double[] of(double... values) {
    return values;
  }
}
