package dev.tenkan.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tenkan.internal.market.FactorHistory;
import dev.tenkan.internal.market.Factors;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.descriptive.moment.Variance;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;

class MethodsTest {
  private static final int SIZE = 200_000;
  private static final FactorHistory A =
      Factors.stock("a", new double[] {0.01, 0.03, -0.02, 0.06, 0.02});
  private static final FactorHistory B =
      Factors.stock("b", new double[] {0.5, 0.1, 0.4, -0.3, 0.2});
  private static final FactorHistory C = Factors.stock("c", new double[] {1, 2, 1, 0, -3});
  private static final double RHO = correlation(A.changes(), B.changes());

  private static double correlation(double[] one, double[] other) {
    return new PearsonsCorrelation().correlation(one, other);
  }

  private static ScenarioBlock block(MonteCarlo model, CorrelationRoot root) {
    return new ScenarioBlock(model, root, 0, SIZE, 5, 1);
  }

  @Test
  void filteringWorkedOutStepByStep() {
    FactorHistory factor = Factors.stock("f", new double[] {1, 0, -3, 2});
    // The variance starts at 14/3, and at a decay of one half goes to 17/6, 71/12 and 119/24.
    double[] expected = {
      1 / Math.sqrt(14 / 3.0), 0, -3 / Math.sqrt(17 / 6.0), 2 / Math.sqrt(71 / 12.0)
    };
    assertThat(PastScenarios.filtered(4, 9, 0.5).shocks(factor))
        .containsExactly(MathArrays.scale(3 * Math.sqrt(119 / 24.0), expected), within(1e-12));
    assertThat(PastScenarios.asTheyWere(4, 9).shocks(factor))
        .containsExactly(new double[] {3, 0, -9, 6}, within(0.0));
  }

  @Test
  void aJumpAfterStillnessIsNotMultiplied() {
    double[] changes = new double[250];
    Arrays.fill(changes, 1e-9);
    changes[249] = 1;
    assertThat(PastScenarios.filtered(250, 1, 0.94).shocks(Factors.stock("f", changes))[249])
        .isEqualTo(1);
  }

  @Test
  void exponentialWeightsGiveTheWeightedVariance() {
    double[] weights = {1, 2, 4, 8, 16};
    double biased = new Variance(false).evaluate(C.changes(), weights);
    assertThat(StatUtils.variance(block(new MonteCarlo(1, 0.5, null, 0), null).shocks(C)))
        .isCloseTo(biased / (1 - 341.0 / (31 * 31)), withinPercentage(1));
  }

  @Test
  void studentsTKeepsTheCovariance() {
    ScenarioBlock block = block(new MonteCarlo(1, 1, 6, 0), null);
    double unit = Math.sqrt(StatUtils.variance(A.changes()) * 4 / 6);
    assertThat(
            new KolmogorovSmirnovTest()
                .kolmogorovSmirnovStatistic(
                    new TDistribution(6), MathArrays.scale(1 / unit, block.shocks(A))))
        .isLessThan(1.63 / Math.sqrt(SIZE));
    assertThat(correlation(block.shocks(A), block.shocks(B))).isCloseTo(RHO, within(0.005));
  }

  @Test
  void shrinkageScalesCorrelationsAndKeepsVariancesInAnyBlock() {
    MonteCarlo model = new MonteCarlo(1, 1, null, 0.4);
    ScenarioBlock block = block(model, null);
    assertThat(correlation(block.shocks(A), block.shocks(B))).isCloseTo(0.6 * RHO, within(0.005));
    assertThat(StatUtils.variance(block.shocks(A)))
        .isCloseTo(StatUtils.variance(A.changes()), withinPercentage(1));
    assertThat(correlation(block.shocks(A), block.shocks(Factors.stock("a", A.changes()))))
        .as("one identity has one shock")
        .isCloseTo(1, within(1e-12));
    assertThat(new ScenarioBlock(model, null, 70, 9, 5, 1).shocks(A))
        .isEqualTo(Arrays.copyOfRange(block.shocks(A), 70, 79));
  }

  @Test
  void choleskyGivesTheEstimatedOrTheSuppliedCorrelation() {
    MonteCarlo model = MonteCarlo.normal(1);
    CorrelationRoot estimated = CorrelationRoot.of(List.of(A, B, C), model, Map.of());
    assertThat(estimated.repair()).isNull();
    assertThat(correlation(block(model, estimated).shocks(A), block(model, estimated).shocks(B)))
        .isCloseTo(RHO, within(0.005));
    ScenarioBlock supplied =
        block(
            model,
            CorrelationRoot.of(
                List.of(A, B), model, Map.of(CorrelationRoot.Pair.of("stock:b", "stock:a"), 0.3)));
    assertThat(correlation(supplied.shocks(A), supplied.shocks(B))).isCloseTo(0.3, within(0.005));
    assertThat(StatUtils.variance(supplied.shocks(B)))
        .isCloseTo(StatUtils.variance(B.changes()), withinPercentage(1));
  }

  /** The example of Rebonato and Jäckel (1999), with their spectral answer. */
  @Test
  void aMatrixThatIsNotPositiveDefiniteIsRepaired() {
    CorrelationRoot root =
        CorrelationRoot.of(
            List.of(A, B, C),
            MonteCarlo.normal(1),
            Map.of(
                CorrelationRoot.Pair.of("stock:a", "stock:b"),
                0.9,
                CorrelationRoot.Pair.of("stock:a", "stock:c"),
                0.7,
                CorrelationRoot.Pair.of("stock:b", "stock:c"),
                0.3));
    assertThat(
            new double[] {
              root.row("stock:b")[0],
              root.row("stock:c")[0],
              MathArrays.linearCombination(
                  root.row("stock:b"), Arrays.copyOf(root.row("stock:c"), 2))
            })
        .containsExactly(new double[] {0.89402, 0.69632, 0.30100}, within(5e-5));
    assertThat(root.repair().largest()).isCloseTo(0.9 - 0.89402, within(5e-5));
  }

  @Property(tries = 20, seed = "1")
  void moreFactorsThanPeriodsNeedOnlyATinyRepair(@ForAll long seed) {
    Random random = new Random(seed);
    List<FactorHistory> factors =
        IntStream.range(10, 70)
            .mapToObj(
                i ->
                    Factors.stock(
                        "f" + i, DoubleStream.generate(random::nextGaussian).limit(8).toArray()))
            .toList();
    CorrelationRoot root = CorrelationRoot.of(factors, MonteCarlo.normal(1), Map.of());
    assertThat(root.repair().largest()).isLessThan(1e-7);
    assertThat(
            MathArrays.linearCombination(
                root.row("stock:f68"), Arrays.copyOf(root.row("stock:f69"), 59)))
        .isCloseTo(correlation(factors.get(58).changes(), factors.get(59).changes()), within(1e-7));
  }

  @Test
  void aCalmIsBelievedOnlyInPart() {
    // The variance starts at 5, and at a decay of one half goes to 7, 8, 9/2 and 11/4.
    assertThat(
            PastScenarios.filtered(4, 1, 0.5)
                .shocks(Factors.stock("f", new double[] {3, -3, 1, -1}))[0])
        .isCloseTo(3 * Math.sqrt((0.75 * 11 / 4 + 0.25 * 5) / 5), within(1e-12));
  }
}
