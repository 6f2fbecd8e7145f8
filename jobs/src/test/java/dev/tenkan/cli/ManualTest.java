package dev.tenkan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import dev.tenkan.jobs.config.Settings;
import dev.tenkan.jobs.io.table.InputTable;
import dev.tenkan.jobs.result.ResultTable;
import dev.tenkan.problem.Code;
import dev.tenkan.problem.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** Holds the README and docs/ to the code. */
class ManualTest {
  private static final Pattern FILE =
      Pattern.compile("`(my-tables/\\w+\\.csv)`\n```csv\n([^`]*)```");
  private static final Pattern COMMAND = Pattern.compile("(?m)^    \\./tenkan ((?:.*\\\\\n)*.*)$");

  /** The synopsis, and what needs a peer. */
  private static final String NOT_A_JOB = "(?s)(JOB|bench).*";

  /** These need a publisher's file, or are the samples' whole night, which PackagedJarIT runs. */
  private static final String ONLY_PARSED = "import (mof|ust|jsda) .*|nightly +#.*";

  @TempDir Path scratch;

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Run.HOME.resolve("docs"))) {
      return Stream.concat(
              docs.filter(page -> page.toString().endsWith(".md")).sorted(),
              Stream.of(Run.HOME.resolve("README.md")))
          .toList();
    }
  }

  private static String text(Path page) {
    return Uncheck.get(() -> Files.readString(page));
  }

  private static String manual() throws IOException {
    return pages().stream().map(ManualTest::text).collect(Collectors.joining("\n"));
  }

  @Test
  void everyCommandRuns() throws IOException {
    Path tutorial = Run.HOME.resolve("docs/first-var.md");
    Files.createDirectory(scratch.resolve("my-tables"));
    for (MatchResult file : FILE.matcher(text(tutorial)).results().toList()) {
      Files.writeString(scratch.resolve(file.group(1)), file.group(2));
    }
    Run.job("var", scratch.resolve("my-tables"), scratch.resolve("out"), "var.sampling=daily")
        .expecting(0);
    List<String> commands =
        COMMAND
            .matcher(manual())
            .results()
            .map(found -> found.group(1))
            .filter(line -> !line.matches(NOT_A_JOB))
            .toList();

    assertThat(commands).hasSizeGreaterThan(15);
    for (String command : commands) {
      List<String> words = words(command);
      if (command.matches(ONLY_PARSED)) {
        new CommandLine(new Main(null))
            .setCaseInsensitiveEnumValuesAllowed(true)
            .parseArgs(words.toArray(String[]::new));
      } else {
        Run.command(words.toArray()).expecting(0);
      }
    }
    assertThat(scratch.resolve("results/report.html"))
        .content()
        .contains("My first convertible", "short_history");
  }

  /** As the shell splits them, with paths moved to the checkout or to the scratch folder. */
  private List<String> words(String command) throws IOException {
    Process shell = new ProcessBuilder("bash", "-c", "printf '%s\\n' " + command).start();
    List<String> words = new ArrayList<>(shell.inputReader().lines().toList());
    if (!words.contains("--out") && !words.get(0).startsWith("-")) {
      words.addAll(List.of("--out", "out"));
    }
    words.replaceAll(
        word ->
            word.matches("(conf|data-samples)/.*")
                ? Run.HOME.resolve(word).toString()
                : word.matches("(my-tables|results|lake|out)(/.*)?")
                    ? scratch.resolve(word).toString()
                    : word);
    return words;
  }

  @Test
  void everyTableColumnCodeAndJobIsDescribed() throws IOException {
    List<String> manual = pages().stream().map(ManualTest::text).toList();
    Map<String, List<String>> columns = new TreeMap<>();
    Stream.of(InputTable.values())
        .forEach(table -> columns.put(table.toString(), table.columnNames()));
    Stream.of(ResultTable.values())
        .forEach(table -> columns.put(table.toString(), List.of(table.schema().fieldNames())));

    assertThat(columns.keySet())
        .allSatisfy(
            table ->
                assertThat(
                        manual.stream()
                            .filter(page -> page.contains(table))
                            .map(
                                page ->
                                    columns.get(table).stream()
                                        .filter(
                                            column ->
                                                !Pattern.compile("\\b" + column + "\\b")
                                                    .matcher(page)
                                                    .find())
                                        .toList()))
                    .as("what each page lacks of " + table)
                    .contains(List.of()));
    assertThat(firstCells("problems.md"))
        .containsExactlyInAnyOrderElementsOf(Stream.of(Code.values()).map(Names::of).toList());
    assertThat(firstCells("commands.md").stream().map(cell -> cell.split(" ")[0]))
        .containsAll(new CommandLine(new Main(null)).getSubcommands().keySet());
  }

  @Test
  void theSettingsListedAreThoseThatExist() {
    Set<String> keys = new TreeSet<>(Set.of("input.columns"));
    ConfigFactory.parseString(Settings.load(null, List.of()).json())
        .entrySet()
        .forEach(setting -> keys.add(setting.getKey()));

    assertThat(firstCells("settings.md")).containsExactlyInAnyOrderElementsOf(keys);
  }

  private static List<String> firstCells(String page) {
    return text(Run.HOME.resolve("docs/" + page))
        .lines()
        .filter(line -> line.startsWith("| `"))
        .flatMap(line -> Stream.of(StringUtils.substringsBetween(line.split("\\|")[1], "`", "`")))
        .toList();
  }

  @Test
  void everyLinkLeadsSomewhere() throws IOException {
    for (Path page : pages()) {
      for (MatchResult link :
          Pattern.compile("]\\(([^)#]*)#?([^)]*)\\)").matcher(text(page)).results().toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).as(page + link.group()).exists();
        if (!link.group(2).isEmpty()) {
          assertThat(
                  text(target)
                      .lines()
                      .filter(line -> line.startsWith("#"))
                      .map(
                          line ->
                              line.replaceAll("[^\\w -]", "")
                                  .strip()
                                  .toLowerCase(Locale.ROOT)
                                  .replace(' ', '-')))
              .as(page + link.group())
              .contains(link.group(2));
        }
      }
    }
  }

  @Test
  void theLibrarysExampleIsTheTestedOne() {
    assertThat(text(Run.HOME.resolve("example/src/main/java/dev/tenkan/example/PriceOneBond.java")))
        .containsIgnoringWhitespaces(
            StringUtils.substringBetween(
                text(Run.HOME.resolve("docs/install.md")), "```java", "```"));
  }
}
