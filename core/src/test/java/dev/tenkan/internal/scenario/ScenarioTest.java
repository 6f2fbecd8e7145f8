package dev.tenkan.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tenkan.internal.market.Factors;
import dev.tenkan.internal.math.ExactSum;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;

class ScenarioTest {

  @Test
  void shocksHaveTheSampleCovarianceScaledToTheHorizon() {
    double[] first = {0.01, 0.03, -0.02, 0.06, 0.02};
    double[] second = {0.5, 0.1, 0.4, -0.3, 0.2};
    Function<double[], double[]> block = block(1, 0, 200_000, 5, 2);
    double[] shocks = block.apply(first);
    Covariance covariance = new Covariance();
    assertThat(StatUtils.mean(shocks)).isCloseTo(0, within(3e-4));
    assertThat(StatUtils.variance(shocks))
        .isCloseTo(2 * StatUtils.variance(first), withinPercentage(1));
    assertThat(covariance.covariance(shocks, block.apply(second)))
        .isCloseTo(2 * covariance.covariance(first, second), withinPercentage(1));
    NormalDistribution normal = new NormalDistribution(0, Math.sqrt(2 * StatUtils.variance(first)));
    assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(normal, shocks))
        .isLessThan(1.63 / Math.sqrt(shocks.length));
  }

  @Test
  void aScenarioDependsOnTheSeedAndItsNumberAlone() {
    double[] changes = {1, -2, 4};
    double[] whole = block(5, 0, 2000, 3, 1).apply(changes);
    assertThat(block(5, 37, 20, 3, 1).apply(changes)).isEqualTo(Arrays.copyOfRange(whole, 37, 57));
    assertThat(block(6, 0, 2000, 3, 1).apply(changes)).doesNotContain(Arrays.copyOf(whole, 10));
  }

  @Property(tries = 100, seed = "1")
  void anExactSumIsTheSameInAnyOrder(@ForAll long seed) {
    Random random = new Random(seed);
    double[] terms = new double[50];
    Arrays.setAll(terms, i -> random.nextGaussian() * Math.pow(10, random.nextInt(-6, 12)));
    ExactSum forwards = new ExactSum(1);
    ExactSum[] parts = {new ExactSum(1), new ExactSum(1), new ExactSum(1)};
    BigDecimal exact = BigDecimal.ZERO;
    for (int i = 0; i < terms.length; i++) {
      forwards.add(0, terms[i]);
      parts[random.nextInt(3)].add(0, terms[terms.length - 1 - i]);
      exact = exact.add(new BigDecimal(terms[i]));
    }
    assertThat(parts[2].merge(parts[0]).merge(parts[1]).get(0)).isEqualTo(forwards.get(0));
    assertThat(forwards.get(0)).isCloseTo(exact.doubleValue(), withinPercentage(1e-13));
  }

  private static Function<double[], double[]> block(
      long seed, int first, int size, int periods, double horizon) {
    ScenarioBlock block =
        new ScenarioBlock(MonteCarlo.normal(seed), null, first, size, periods, horizon);
    return changes -> block.shocks(Factors.stock("any", changes));
  }

  @Test
  void tasksThatRunSideBySideShareOnlyTheSameDraws() {
    ScenarioBlock block = SharedDraws.of(MonteCarlo.normal(1), null, 0, 50, 20, 1);
    assertThat(SharedDraws.of(MonteCarlo.normal(1), null, 0, 50, 20, 1)).isSameAs(block);
    assertThat(SharedDraws.of(MonteCarlo.normal(2), null, 0, 50, 20, 1)).isNotSameAs(block);
  }
}
