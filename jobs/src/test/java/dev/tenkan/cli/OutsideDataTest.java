package dev.tenkan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks on data that the project may not hold, and that is looked for beside it. */
class OutsideDataTest {
  @TempDir Path scratch;

  static Path outside(String name) {
    Path folder = Run.HOME.resolveSibling("shared/data/" + name);
    assumeTrue(
        Files.isDirectory(folder),
        "the data set " + name + " is not part of the project, and is absent");
    return folder;
  }

  private static Map<String, Run.Line> prices(Run run) {
    return run.rows("prices").stream()
        .collect(Collectors.toMap(row -> row.text("bond_id"), row -> row));
  }

  @ParameterizedTest
  @ValueSource(strings = {"split", "hazard"})
  void defaultSettingsMeetTheReferencePrices(String model) throws IOException {
    Path data = outside("reference-prices");
    Map<String, Run.Line> prices =
        prices(Run.job("price", data, scratch, "pricing.model=" + model).expecting(0));
    assertThat(prices).hasSize(72);
    List<Double> errors = new ArrayList<>();
    for (Run.Line expected : Run.parse(Files.readString(data.resolve("expected.csv")))) {
      double error =
          Math.abs(
              prices.get(expected.text("bond_id")).number("model_price") - expected.number(model));
      assertThat(error).as(expected.text("bond_id")).isLessThan(0.15);
      if (List.of("plain", "soft_call", "soft_call_put").contains(expected.text("kind"))) {
        errors.add(error);
      }
    }
    errors.sort(null);
    assertThat(errors).hasSize(36);
    assertThat(errors.get(32)).isLessThan(0.03);
    assertThat(errors.get(35)).isLessThan(0.12);
  }

  @Test
  void theChineseMarketIsValuedWhole() {
    Run run =
        Run.job("nightly", outside("china-convertibles"), scratch, "var.scenarios=200")
            .expecting(0);
    assertThat(run.rows("prices", "as_of=2024-12-31")).hasSize(513);
    for (String portfolio : List.of("market", "hedged")) {
      assertThat(run.risk(portfolio, "all").text("unvalued")).isEqualTo("0");
      assertThat(run.risk(portfolio, "all").number("var")).isPositive();
    }
  }

  @Test
  void parityAndAccruedInterestAgreeWithTheVendor() throws IOException {
    Path data = outside("china-convertibles");
    Map<String, Run.Line> prices = prices(Run.job("price", data, scratch, "--date=2024-12-27"));
    List<Run.Line> vendor;
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(data.resolve("vendor_values.csv.gz")))) {
      vendor =
          Run.parse(new String(in.readAllBytes(), StandardCharsets.UTF_8)).stream()
              .filter(row -> row.text("date").equals("2024-12-27"))
              .filter(row -> !row.text("parity").isEmpty() && !row.text("accrued").isEmpty())
              .toList();
    }
    assertThat(vendor).hasSizeGreaterThan(500);
    for (Run.Line theirs : vendor) {
      Run.Line ours = prices.get(theirs.text("bond_id"));
      assertThat(ours.number("parity")).isCloseTo(theirs.number("parity"), withinPercentage(0.01));
      // The vendor counts one more day, of at most 4% a year, to four decimals. 0 is no figure.
      if (theirs.number("accrued") > 0) {
        assertThat(ours.number("accrued"))
            .as(theirs.text("bond_id"))
            .isCloseTo(theirs.number("accrued"), within(4.0 / 365 + 5e-5));
      }
    }
  }
}
