package dev.tenkan.internal.liquidity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MarketDepthTest {
  private static final List<LocalDate> OPEN =
      LocalDate.of(2020, 1, 1).datesUntil(LocalDate.of(2030, 1, 1)).toList();

  @Test
  void rollsEstimateFindsAPlantedSpread() {
    Random random = new Random(1);
    double[] mid = {100};
    MarketDepth depth =
        MarketDepth.of(
            OPEN.stream()
                .map(
                    date -> {
                      mid[0] *= Math.exp(0.002 * random.nextGaussian());
                      return new MarketDepth.Day(
                          date,
                          mid[0] * (random.nextBoolean() ? 1.005 : 0.995),
                          1,
                          Double.NaN,
                          Double.NaN);
                    })
                .toList(),
            OPEN,
            OPEN.size());
    assertThat(depth.source()).isEqualTo(MarketDepth.Source.ROLL);
    assertThat(depth.spread()).isCloseTo(0.01, withinPercentage(5));
  }

  @Test
  void aDayWithoutATradeCountsAndTheWorstStateIsThatOfTheThinnestWindow() {
    List<MarketDepth.Day> quotes =
        IntStream.range(0, 80)
            .filter(day -> day % 2 == 0)
            .mapToObj(
                day ->
                    new MarketDepth.Day(
                        OPEN.get(day), 100 + day % 4, day < 40 ? 25 : 100, Double.NaN, 0.003))
            .toList();
    MarketDepth depth = MarketDepth.of(quotes, OPEN.subList(0, 80), 40);
    assertThat(depth.dailyVolume()).isEqualTo(50);
    assertThat(depth.worstRatio()).isCloseTo(4, within(1e-9));
    assertThat(depth.source()).isEqualTo(MarketDepth.Source.DEALERS);
    assertThat(depth.stressed(4, 0.5).spread()).isCloseTo(0.006, within(1e-12));
  }
}
