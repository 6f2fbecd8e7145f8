package dev.tenkan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** R's and NIST's answers, from data that the project may not hold. */
@EnabledIfSystemProperty(named = "outside", matches = ".*", disabledReason = "it needs -Doutside")
class OutsideRegressionTest {
  private static final Map<String, List<String>> MODELS =
      Map.of(
          "PetersenCL.csv", List.of("--formula=y ~ x", "--entity=firm", "--time=year"),
          "Grunfeld.csv",
              List.of("--formula=inv ~ value + capital", "--entity=firm", "--time=year"),
          "unbalanced.csv",
              List.of("--formula=spread ~ gap + life", "--entity=bond", "--time=month"));
  private static final int NIST_HEADER_LINES = 60;

  @TempDir Path scratch;

  @Test
  void everyAnswerOfPlmAndSandwichIsMatched() throws IOException {
    Path data = OutsideDataTest.outside("regression");
    List<Run.Line> answers = Run.parse(Files.readString(data.resolve("expected.csv")));
    assertThat(answers).hasSize(99);
    Map<List<String>, Run> runs = new HashMap<>();
    for (Run.Line answer : answers) {
      boolean isTest = answer.text("errors").isEmpty();
      List<String> options = new ArrayList<>(MODELS.get(answer.text("file")));
      options.add("--table=" + data.resolve(answer.text("file")));
      options.add("--estimator=" + (isTest ? "fixed" : answer.text("estimator")));
      options.add("--errors=" + (isTest ? "classical" : answer.text("errors")));
      if (!answer.text("effects").isEmpty()) {
        options.add("--effects=" + answer.text("effects"));
      }
      Run run = runs.computeIfAbsent(options, key -> regress(runs.size(), key));
      if (isTest) {
        assertClose(
            run.row("fit", "statistic=" + answer.text("estimator")).number("value"),
            answer,
            "estimate");
      } else {
        Run.Line ours = run.row("coefficients", "group=", "term=" + answer.text("term"));
        assertClose(ours.number("estimate"), answer, "estimate");
        assertClose(ours.number("std_error"), answer, "std_error");
      }
    }
  }

  private static void assertClose(double ours, Run.Line answer, String column) {
    assertThat(ours).as(answer.toString()).isCloseTo(answer.number(column), withinPercentage(1e-4));
  }

  private Run regress(int number, List<String> options) {
    Path out = scratch.resolve("out" + number);
    List<Object> args =
        new ArrayList<>(
            List.of("regress", "--csv", "--out", out, "--set=run.partitions=" + (1 + number % 4)));
    args.addAll(options);
    return Run.command(args.toArray()).expecting(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Norris", "Pontius", "NoInt1", "Longley", "Wampler1", "Wampler4"})
  void nistIsMatchedToSevenDigitsFromAFolderOfThreeFiles(String name) throws IOException {
    List<String> lines =
        Files.readAllLines(OutsideDataTest.outside("regression").resolve(name + ".dat"));
    List<String[]> certified =
        lines.stream()
            .map(line -> line.strip().split("\\s+"))
            .filter(cells -> cells[0].matches("B\\d"))
            .toList();
    List<String> terms =
        certified.stream().map(cells -> cells[0]).filter(term -> !term.equals("B0")).toList();
    Path table = Files.createDirectory(scratch.resolve("table"));
    List<String> rows =
        lines.stream()
            .skip(NIST_HEADER_LINES)
            .filter(line -> !line.isBlank())
            .map(line -> withPowers(line, terms.size()))
            .toList();
    for (int part = 0; part < 3; part++) {
      Files.writeString(
          table.resolve(part + ".csv"),
          "y,"
              + String.join(",", terms)
              + "\n"
              + String.join(
                  "\n", rows.subList(part * rows.size() / 3, (part + 1) * rows.size() / 3)));
    }
    Run run =
        regress(
            2,
            List.of(
                "--table=" + table,
                "--formula=y ~ "
                    + String.join(" + ", terms)
                    + (terms.size() == certified.size() ? " - 1" : "")));
    for (String[] cells : certified) {
      Run.Line ours = run.row("coefficients", "term=" + cells[0].replace("B0", "intercept"));
      double error = Double.parseDouble(cells[2]);
      assertThat(ours.number("estimate"))
          .isCloseTo(Double.parseDouble(cells[1]), withinPercentage(1e-5));
      assertThat(ours.number("std_error"))
          .isCloseTo(error, within(1e-7 * (error == 0 ? 1 : error)));
    }
  }

  /** A polynomial's file has only x. */
  private static String withPowers(String line, int terms) {
    List<String> cells = new ArrayList<>(List.of(line.strip().split("\\s+")));
    for (int power = cells.size(); power <= terms; power++) {
      cells.add(new BigDecimal(cells.get(1)).pow(power).toPlainString());
    }
    return String.join(",", cells);
  }
}
