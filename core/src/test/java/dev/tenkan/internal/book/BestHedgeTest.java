package dev.tenkan.internal.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;

class BestHedgeTest {
  private static double[] draws(Random random, int count) {
    return DoubleStream.generate(() -> random.nextGaussian() * (1 + random.nextInt(3)))
        .limit(count)
        .toArray();
  }

  /** The linear programme of Rockafellar and Uryasev, over x, a and each scenario's excess. */
  @Property(tries = 10, seed = "1")
  void itFindsWhatTheSimplexMethodDoes(@ForAll long seed) {
    Random random = new Random(seed);
    int count = 100;
    List<double[]> units = List.of(draws(random, count), draws(random, count));
    double[] book = draws(random, count);
    Arrays.setAll(book, s -> book[s] + 3 * units.get(0)[s] - Math.abs(units.get(1)[s]));
    double[] costs = new double[3 + count];
    Arrays.fill(costs, 3, costs.length, 1 / (count * 0.2));
    costs[2] = 1;
    List<LinearConstraint> constraints = new ArrayList<>();
    for (int s = 0; s < count; s++) {
      double[] row = new double[costs.length];
      row[3 + s] = 1;
      constraints.add(new LinearConstraint(row.clone(), Relationship.GEQ, 0));
      row[0] = units.get(0)[s];
      row[1] = units.get(1)[s];
      row[2] = 1;
      constraints.add(new LinearConstraint(row, Relationship.GEQ, -book[s]));
    }
    double least =
        new SimplexSolver()
            .optimize(new LinearObjectiveFunction(costs, 0), new LinearConstraintSet(constraints))
            .getValue();

    BestHedge best = BestHedge.of(book, units, 0.8).orElseThrow();
    assertThat(best.after()).isCloseTo(least, withinPercentage(0.001));
    assertThat(best.unseenAfter()).isLessThan(best.before());
  }

  @Test
  void twinsShareAPerfectHedge() {
    double[] unit = draws(new Random(1), 2000);
    Arrays.setAll(unit, s -> s % 4 < 2 ? unit[s] : -unit[s - 2]);
    BestHedge best =
        BestHedge.of(MathArrays.scale(1e6, unit), List.of(unit, unit), 0.99).orElseThrow();
    assertThat(best.quantities()).containsExactly(new double[] {-5e5, -5e5}, within(500.0));
    assertThat(best.after()).isCloseTo(0, within(1e-5 * best.before()));
  }

  @Test
  void whatNeverLosesHasNoBestQuantity() {
    Random random = new Random(2);
    assertThat(
            BestHedge.of(
                draws(random, 500),
                List.of(Arrays.stream(draws(random, 500)).map(x -> 0.1 + x * x).toArray()),
                0.99))
        .isEmpty();
  }
}
