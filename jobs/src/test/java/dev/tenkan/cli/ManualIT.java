package dev.tenkan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** Runs every command of the manual, and compares what it prints with what the manual shows. */
class ManualIT {
  private static final Pattern COMMAND =
      Pattern.compile("(?m)^    \\./tenkan ((?:.*\\\\\n)*.*)$(?:\n\n```text\n([^`]*)```)?");

  /** These need a publisher's file. */
  private static final String ONLY_PARSED = "import (?!tables|\\w+ downloads/\\w).*";

  @TempDir Path scratch;

  @Test
  void everyCommandPrintsWhatTheManualShows() throws IOException {
    Path tutorial = Run.HOME.resolve("docs/first-var.md");
    ManualTest.saveFiles(scratch);
    // Other pages show the results of these two.
    Set<Path> pages = new LinkedHashSet<>(List.of(Run.HOME.resolve("README.md"), tutorial));
    pages.addAll(ManualTest.pages());
    List<MatchResult> commands =
        pages.stream()
            .flatMap(page -> COMMAND.matcher(ManualTest.text(page)).results())
            .filter(command -> !command.group(1).startsWith("bench"))
            .toList();
    assertThat(commands).filteredOn(command -> command.group(2) != null).hasSizeGreaterThan(20);
    SoftAssertions softly = new SoftAssertions();
    for (MatchResult command : commands) {
      List<String> words = words(command.group(1));
      if (command.group(1).matches(ONLY_PARSED)) {
        new CommandLine(new Main(null))
            .setCaseInsensitiveEnumValuesAllowed(true)
            .parseArgs(words.toArray(String[]::new));
      } else {
        String printed =
            Run.command(words.toArray())
                .expecting(0)
                .console()
                .replaceAll("(?m)^\\[ *\\d+ s] ", "");
        if (command.group(2) != null) {
          softly.assertThat(printed).as(command.group(1)).contains(command.group(2));
        }
      }
    }
    softly.assertAll();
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
            word.matches("(conf|data-samples)(/.*)?")
                ? Run.HOME.resolve(word).toString()
                : word.matches(
                        "(my-tables|downloads|sheets|results|lake|out|quick|eventful|cure)(/.*)?")
                    ? scratch.resolve(word).toString()
                    : word);
    return words;
  }
}
