package dev.tenkan.internal.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class NormalCdfTest {
  @Test
  void agreesWithAnotherLibrary() {
    NormalDistribution normal = new NormalDistribution();
    new Random(1)
        .doubles(20_000, -9, 9)
        .forEach(
            x ->
                assertThat(NormalCdf.at(x))
                    .isCloseTo(normal.cumulativeProbability(x), within(1e-11)));
    assertThat(NormalCdf.at(Double.NaN)).isNaN();
  }
}
