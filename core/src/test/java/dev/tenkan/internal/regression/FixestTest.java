package dev.tenkan.internal.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/** Absorbed effects and instruments, on an unbalanced panel with weights and singletons. */
class FixestTest {
  private static final Panels.Table PANEL = panel();

  /** As in fixest.R, with two more columns that are no use as instruments. */
  private static Panels.Table panel() {
    Panels.Table table =
        new Panels.Table("y", "x", "z", "v", "e", "w", "idle", "lasting", "sector", "g");
    for (int i = 1; i <= 42; i++) {
      for (int t = 1; t <= 12; t++) {
        double x = Panels.noise(i, t, 1) + Panels.noise(i, 0, 2) + 0.5 * Panels.noise(0, t, 3);
        double z = Panels.noise(i, t, 4) + Panels.noise(0, t, 5);
        double v = Panels.noise(i, t, 10);
        double error =
            (1 + Math.abs(x)) * (Panels.noise(i, t, 8) + 0.7 * Panels.noise(i, t - 1, 8));
        double e = z - v + x / 2 + error / 2 + Panels.noise(i, t, 11);
        double y = 1 + 2 * x - e + 2 * Panels.noise(i, 0, 6) + 2 * Panels.noise(0, t, 7) + error;
        if (i > 40 ? t <= i - 40 : Panels.noise(i, t, 9) < 0.35) {
          table.add(
              i,
              t,
              y,
              x,
              z,
              v,
              e,
              1 + Panels.noise(i, t, 12),
              Panels.noise(i, t, 13),
              Panels.noise(i, 0, 14),
              i % 4,
              i == 42 && t == 1 ? 7 : (i * i + t * i + t) % 7);
        }
      }
    }
    return table;
  }

  private static Estimates estimate(String formula, String weights, String errors) {
    Specification plain = Panels.specification(formula, "pooled", "", errors);
    return PANEL.estimate(plain.with(plain.formula().with(weights, null).on("firm", "year")));
  }

  @ParameterizedTest
  @CsvFileSource(resources = "fixest.csv", numLinesToSkip = 1)
  void agreesWithFixest(
      String formula, String weights, String errors, String term, double value, Double error) {
    Fit fit = estimate(formula, weights, errors).overall();
    assertThat(error == null ? fit.value(term) : fit.coefficient(term).estimate())
        .isCloseTo(value, withinPercentage(1e-4));
    if (error != null) {
      assertThat(fit.coefficient(term).standardError()).isCloseTo(error, withinPercentage(1e-4));
    }
  }

  @Test
  void aWeakInstrumentIsNamedAndAStrongOneIsNot() {
    assertThat(estimate("y ~ x | firm | e ~ idle", null, "two-way").notices())
        .anyMatch(notice -> notice.message().contains("instruments idle are weak"));
    assertThat(estimate("y ~ x | firm | e ~ z", null, "two-way").notices())
        .noneMatch(notice -> notice.message().contains("weak"));
  }

  @ParameterizedTest
  @CsvSource({
    "y ~ x | firm | e ~ lasting, lasting is no instrument",
    "y ~ x | e ~ z + I(2 * z), is no instrument",
    "y ~ x + lasting | firm + year, lasting is collinear with the effects",
    "y ~ 1 | e + x ~ z, 2 instrumented terms need as many",
    "y ~ x | firm + | e ~ z, at character 16",
    "y ~ x | firm | e, ~ and the instruments are expected",
  })
  void whatCannotBeEstimatedIsRefusedByName(String formula, String cause) {
    assertThatThrownBy(() -> estimate(formula, null, "classical"))
        .isInstanceOf(RegressionException.class)
        .hasMessageContaining(cause);
  }
}
