package dev.tenkan.internal.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How often a 5% test rejects a true slope, in synthetic panels that meet its assumptions. */
class InferenceTest {
  /** The share rejected then has a standard error of half a point. */
  private static final int PANELS = 2000;

  /**
   * The letters of the noise: unequal variances, by entity, by time, and following the last period.
   */
  @ParameterizedTest
  @CsvSource({
    "pooled, , classical, -, 20, 6",
    "pooled, , white, u, 40, 6",
    "pooled, , cluster-entity, eu, 30, 6",
    "pooled, , cluster-time, t, 6, 30",
    "pooled, , two-way, et, 30, 30",
    "pooled, , newey-west, f, 10, 40",
    "pooled, , driscoll-kraay, t, 5, 100",
    "pooled, , bootstrap, e, 30, 3",
    "fixed, entity, classical, e, 20, 4",
    "fixed, time, classical, t, 20, 6",
    "fixed, both, classical, et, 12, 6",
    "fixed, entity, white, eu, 40, 4",
    "fixed, entity, cluster-entity, ef, 30, 6",
    "fixed, time, cluster-time, tu, 10, 30",
    "fixed, both, two-way, et, 30, 30",
    "fixed, entity, newey-west, ef, 10, 40",
    "fixed, entity, driscoll-kraay, et, 5, 100",
    "fixed, entity, bootstrap, ef, 30, 4",
    "random, entity, classical, e, 30, 6",
    "random, time, classical, t, 6, 30",
    "random, both, classical, et, 15, 15",
    "random, entity, white, e, 40, 6",
    "random, entity, cluster-entity, ef, 40, 6",
    "random, time, cluster-time, t, 6, 40",
    "gls, , classical, e, 200, 3",
    "gls, , cluster-entity, ef, 20, 6",
    "gls, , cluster-time, t, 30, 10",
    "gls, , bootstrap, e, 15, 3",
    "fama-macbeth, , classical, t, 12, 20",
    "fama-macbeth, , newey-west, t, 8, 80",
    "by-entity, , classical, e, 20, 12"
  })
  void aTrueSlopeIsRejectedInOneOfTwenty(
      String estimator, String effects, String errors, String noise, int entities, int periods) {
    Specification specification =
        Panels.specification("y ~ x", estimator, effects == null ? "" : effects, errors);
    assertThat(rejectedPct(specification, noise, entities, periods)).isBetween(3.0, 8.0);
  }

  @ParameterizedTest
  @CsvSource({
    "pooled, , 30, 30",
    "pooled, , 100, 10",
    "pooled, , 50, 5",
    "pooled, , 5, 50",
    "fixed, entity, 30, 30",
    "fixed, time, 30, 30",
    "fixed, both, 30, 30",
    "fixed, both, 8, 8",
    "random, entity, 30, 30",
    "random, time, 30, 30",
    "random, both, 15, 15",
    "fama-macbeth, , 30, 30",
    "by-entity, , 30, 30"
  })
  void theDefaultErrorsHoldWhereBothSidesHaveEntityAndTimeEffects(
      String estimator, String effects, int entities, int periods) {
    assertThat(rejectedPct(byDefault(estimator, effects), "et", entities, periods))
        .isBetween(3.0, 8.0);
  }

  @Test
  void theDefaultErrorsOfGlsAreCautious() {
    assertThat(rejectedPct(byDefault("gls", null), "et", 16, 5)).isLessThan(5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pooled", "fixed", "random", "fama-macbeth", "by-entity"})
  void withFewClustersBothWaysTheyFindTooMuchAndSaySo(String estimator) {
    assertThat(rejectedPct(byDefault(estimator, null), "et", 8, 8)).isBetween(8.0, 12.5);
    assertThat(panel(1, "et", 8, 8).estimate(byDefault(estimator, null)).notices())
        .anyMatch(notice -> notice.message().contains("judge at 1%"));
  }

  private static Specification byDefault(String estimator, String effects) {
    return Panels.specification("y ~ x", estimator, effects == null ? "" : effects, "auto")
        .forPanel(true, true);
  }

  private static double rejectedPct(
      Specification specification, String noise, int entities, int periods) {
    int panels = specification.isResampled() ? PANELS / 5 : PANELS;
    long rejected =
        IntStream.range(0, panels)
            .parallel()
            .filter(
                seed ->
                    panel(seed, noise, entities, periods)
                            .estimate(specification, 1, 1)
                            .overall()
                            .coefficient("x")
                            .pValue()
                        < 0.05)
            .count();
    return 100.0 * rejected / panels;
  }

  @Test
  void classicalErrorsFailWhereNoiseIsSharedAndGlsSaysSo() {
    Specification pooled = Panels.specification("y ~ x", "pooled", "", "");
    assertThat(
            IntStream.range(0, 200)
                .filter(
                    seed ->
                        panel(seed, "e", 30, 10)
                                .estimate(pooled)
                                .overall()
                                .coefficient("x")
                                .pValue()
                            < 0.05)
                .count())
        .isGreaterThan(30);
    Specification gls = Panels.specification("y ~ x", "gls", "", "");
    assertThat(panel(1, "e", 20, 15).estimate(gls).notices())
        .extracting(Notice::kind)
        .contains(Notice.Kind.DOUBTFUL_STATISTIC);
    assertThat(panel(1, "t", 1000, 6).estimate(gls).notices())
        .extracting(Notice::kind)
        .contains(Notice.Kind.DOUBTFUL_STATISTIC);
    assertThat(panel(1, "e", 1000, 4).estimate(gls).notices()).isEmpty();
  }

  @Test
  void aBootstrapOfFewClustersIsNotFarFromTheirSandwich() {
    Panels.Table table = panel(3, "e", 60, 5);
    double sandwich =
        table
            .estimate(Panels.specification("y ~ x", "pooled", "", "cluster-entity"))
            .overall()
            .coefficient("x")
            .standardError();
    assertThat(
            table
                .estimate(Panels.specification("y ~ x", "pooled", "", "bootstrap"))
                .overall()
                .coefficient("x")
                .standardError())
        .isCloseTo(sandwich, withinPercentage(20));
  }

  @Test
  void shankenRejectsATruePremiumInOneOfTwentyAndWidensTheInterceptByItsFactor() {
    Specification plain =
        Panels.specification("y ~ beta(m)", "fama-macbeth", "", "")
            .withBetas(new RollingBetas(12, 12));
    Specification corrected = plain.withErrors(Specification.Errors.SHANKEN, null);
    long rejected =
        IntStream.range(0, PANELS / 2)
            .parallel()
            .filter(
                seed ->
                    returns(seed, 0).estimate(corrected).overall().coefficient("beta(m)").pValue()
                        < 0.05)
            .count();
    assertThat(200.0 * rejected / PANELS).isBetween(3.0, 8.0);

    Panels.Table table = returns(1, 1);
    Fit fit = table.estimate(plain).overall();
    double variance =
        StatUtils.variance(
            table.rows().get("0").values().stream().skip(12).mapToDouble(row -> row[1]).toArray());
    assertThat(table.estimate(corrected).overall().coefficient("intercept").standardError())
        .isCloseTo(
            fit.coefficient("intercept").standardError()
                * Math.sqrt(1 + Math.pow(fit.coefficient("beta(m)").estimate(), 2) / variance),
            withinPercentage(1e-6));
  }

  private static Panels.Table returns(int seed, double premium) {
    RandomGenerator random = new SplittableRandom(seed);
    Panels.Table table = new Panels.Table("y", "m");
    for (int t = 0; t < 42; t++) {
      double market = premium + random.nextGaussian();
      for (int i = 0; i < 10; i++) {
        table.add(i, t, i / 5.0 * market + 0.3 * random.nextGaussian(), market);
      }
    }
    return table;
  }

  @Test
  void interactionsAndArithmeticEqualColumnsMadeByHand() {
    Random random = new Random(1);
    Panels.Table table = new Panels.Table("y", "a", "b", "ab", "squared");
    for (int i = 0; i < 50; i++) {
      double a = random.nextGaussian();
      double b = random.nextGaussian();
      table.add(i, 0, random.nextGaussian() + a * b, a, b, a * b, a * a);
    }
    Fit typed =
        table.estimate(Panels.specification("y ~ a * b + I(a^2)", "pooled", "", "")).overall();
    Fit made =
        table
            .estimate(Panels.specification("y ~ a + b + ab + squared", "pooled", "", ""))
            .overall();
    assertThat(typed.coefficient("a:b").estimate())
        .isCloseTo(made.coefficient("ab").estimate(), within(1e-12));
    assertThat(typed.coefficient("I(a^2)").standardError())
        .isCloseTo(made.coefficient("squared").standardError(), within(1e-12));
  }

  /** The regressor shares the noise's structure, which is when wrong errors show. */
  private static Panels.Table panel(int seed, String noise, int entities, int periods) {
    RandomGenerator random = new SplittableRandom(seed);
    double[][] x = draw(random, noise, entities, periods);
    double[][] y = draw(random, noise, entities, periods);
    Panels.Table table = new Panels.Table("y", "x");
    for (int i = 0; i < entities; i++) {
      for (int t = 0; t < periods; t++) {
        table.add(
            i, t, 1 + y[i][t] * (noise.contains("u") ? 1 + Math.abs(x[i][t]) / 2 : 1), x[i][t]);
      }
    }
    return table;
  }

  private static double[][] draw(RandomGenerator random, String noise, int entities, int periods) {
    double[] byTime =
        DoubleStream.generate(() -> noise.contains("t") ? random.nextGaussian() : 0)
            .limit(periods)
            .toArray();
    double[][] values = new double[entities][periods];
    for (double[] entity : values) {
      double own = noise.contains("e") ? random.nextGaussian() : 0;
      double last = random.nextGaussian();
      for (int t = 0; t < periods; t++) {
        double shock = random.nextGaussian();
        entity[t] = own + byTime[t] + shock + (noise.contains("f") ? 0.5 * last : 0);
        last = shock;
      }
    }
    return values;
  }
}
