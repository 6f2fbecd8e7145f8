package dev.tenkan.internal.volatility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenkan.internal.regression.Fit;
import dev.tenkan.internal.regression.Layout;
import dev.tenkan.internal.regression.Panel;
import dev.tenkan.internal.regression.Periods;
import dev.tenkan.internal.regression.Regression;
import dev.tenkan.internal.regression.Series;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Synthetic volatilities that are as persistent as real ones, in which there is nothing to find.
 */
class VolEquationTest {
  private static final int WEEKS = 100;

  @ParameterizedTest
  @CsvSource({"equation_2_hv20, 0.9", "equation_4, 1"})
  void thePapersRuleFindsTooMuchAndTheRobustOneDoesNot(String model, double persistence) {
    VolEquation equation =
        VolEquation.all().stream()
            .filter(one -> one.model().equals(model))
            .findFirst()
            .orElseThrow();
    RandomGenerator random = new SplittableRandom(1);
    List<Series> bonds =
        IntStream.range(0, 1000).mapToObj(bond -> bond(bond, persistence, random)).toList();
    Periods weeks =
        Periods.of(
            IntStream.range(0, WEEKS).mapToObj(Integer::toString).toList(), Periods.Unit.AUTO);
    List<Fit> fits =
        Regression.estimate(
                Panel.of(bonds),
                Layout.of(List.of("iv", "iv_change", "hv20"), weeks),
                equation.specification(20))
            .groups()
            .stream()
            .map(equation::restated)
            .toList();
    assertThat(fits.stream().filter(equation::isSignificant).count()).isGreaterThan(200);
    assertThat(fits.stream().filter(equation::holdsUp).count()).isBetween(20L, 90L);
  }

  private static Series bond(int id, double persistence, RandomGenerator random) {
    double[][] rows = new double[WEEKS][];
    double gap = 0;
    for (int week = 0; week < WEEKS; week++) {
      gap = persistence * gap + random.nextGaussian();
      rows[week] =
          new double[] {30 + gap, week == 0 ? Double.NaN : 30 + gap - rows[week - 1][0], 30};
    }
    return Series.ofRows(
        Integer.toString(id),
        IntStream.range(0, WEEKS).boxed().toList(),
        week -> week,
        week -> rows[week]);
  }
}
