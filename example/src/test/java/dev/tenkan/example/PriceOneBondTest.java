package dev.tenkan.example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class PriceOneBondTest {
  /** With no dividend and no spread, it is a zero-coupon bond and a European call. */
  private static double blackScholes(double volatility) {
    double years = 1826 / 365.0;
    double deviation = volatility * Math.sqrt(years);
    double d = 0.02 * years / deviation + deviation / 2;
    NormalDistribution normal = new NormalDistribution();
    return 100 * normal.cumulativeProbability(d)
        + 100 * Math.exp(-0.02 * years) * normal.cumulativeProbability(deviation - d);
  }

  @Test
  void itPrintsThePriceAndTheImpliedVolatility() {
    PrintStream console = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed));
    try {
      PriceOneBond.main(new String[0]);
    } finally {
      System.setOut(console);
    }
    double[] figures = printed.toString().lines().mapToDouble(Double::parseDouble).toArray();

    assertThat(figures[0]).isCloseTo(blackScholes(0.3), within(0.01));
    assertThat(blackScholes(figures[1])).isCloseTo(120, within(0.01));
  }
}
