package dev.tenkan.internal.stress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class ReverseStressTest {
  private static Function<double[][], double[]> each(ToDoubleFunction<double[]> pnl) {
    return mixes -> Arrays.stream(mixes).mapToDouble(pnl).toArray();
  }

  @Test
  void theNearerSideOfAShortStraddleIsFound() {
    ReverseStress.Point point =
        new ReverseStress(300)
            .least(
                UniformMove.STOCK,
                moves -> Arrays.stream(moves).map(x -> 20 * x - x * x).toArray());
    assertThat(point.move()).isCloseTo(-10, within(0.01));
    assertThat(point.pnl()).isCloseTo(-300, withinPercentage(0.1));
  }

  @Test
  void aLossOutOfReachGivesTheWorstThereIs() {
    assertThat(new ReverseStress(101).least(UniformMove.STOCK, moves -> moves))
        .isEqualTo(new ReverseStress.Point(-100, -100, false));
  }

  @Test
  void aLinearBookLosesAlongItsSlope() {
    ReverseStress.Joint joint = new ReverseStress(10).likeliest(3, each(z -> 3 * z[0] - 4 * z[2]));
    assertThat(joint.mix()).containsExactly(new double[] {-1.2, 0, 1.6}, within(1e-6));
  }

  /** The loss is the square of z₀ + 2 z₁, so the nearest point is √(45 / 5) away. */
  @Test
  void aBookWithNoSlopeLosesByItsCurvature() {
    assertThat(
            new ReverseStress(45)
                .likeliest(4, each(z -> -Math.pow(z[0] + 2 * z[1], 2)))
                .point()
                .move())
        .isCloseTo(3, withinPercentage(0.1));
  }
}
