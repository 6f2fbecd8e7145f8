package dev.tenkan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shaded jar, in processes of its own. */
class PackagedJarIT {
  private static final Path JAR = Run.HOME.resolve("jobs/target/tenkan.jar");

  @TempDir Path scratch;

  private Run start(List<String> command) throws Exception {
    Path console = scratch.resolve("console.txt");
    Path errors = scratch.resolve("errors.txt");
    int status =
        new ProcessBuilder(command)
            .directory(scratch.toFile())
            .redirectOutput(console.toFile())
            .redirectError(errors.toFile())
            .start()
            .waitFor();
    return new Run(
        status, Files.readString(console), Files.readString(errors), scratch.resolve("out"));
  }

  @Test
  void theArchiveRunsTheSamplesOutsideTheCheckoutWithoutSparksLog() throws Exception {
    String name = "tenkan-" + Version.number();
    Path place = Files.createDirectory(scratch.resolve("a folder"));
    start(
            List.of(
                "tar",
                "-xzf",
                JAR.resolveSibling(name + ".tar.gz").toString(),
                "-C",
                place.toString()))
        .expecting(0);
    Run run = start(List.of(place.resolve(name + "/tenkan").toString(), "nightly")).expecting(0);
    assertThat(run.console())
        .contains("77 of 77 bonds valued, on the vector kernel", "Value at risk, 99%", "a folder");
    assertThat(place.resolve(name + "/THIRD-PARTY.txt"))
        .content()
        .contains("org.apache.spark:spark-sql", "org.apache.hadoop:")
        .doesNotContain("Unknown license");
    assertThat(run.errors().lines())
        .allMatch(
            line -> line.contains("incubator") || line.startsWith("Storing Tenkan's classes"));
    assertThat(place.resolve(name + "/classes.jsa")).isNotEmptyFile();
    assertThat(run.out().resolve("var/as_of=2026-03-31")).isDirectory();
    assertThat(run.out().resolve("report.html")).content().contains("Synthetic convertible 1");
  }

  @Test
  void theLauncherGivesItsVersionAndCompletesJobsFromAnyFolder() throws Exception {
    String script =
        "\"$0\" --version; source <(\"$0\" completion); COMP_WORDS=(tenkan back) COMP_CWORD=1 COMP_LINE='tenkan back'; _complete_tenkan; echo $COMPREPLY";
    assertThat(
            start(List.of("bash", "-c", script, Run.HOME.resolve("tenkan").toString()))
                .console()
                .lines())
        .containsExactly("tenkan " + Version.number(), "backtest");
  }

  @Test
  void theLauncherKeepsToTheUmaskAndFindsAnIncludeBesideABareName() throws Exception {
    new ShareMarket().writeTo(scratch.resolve("data"));
    Files.writeString(scratch.resolve("base.conf"), "var.horizon-days = 20");
    Files.writeString(scratch.resolve("my.conf"), "include \"base.conf\"");
    String script =
        "umask 077; \"$0\" import tables data --out out/lake && \"$0\" nightly --data out/lake --config my.conf --csv";
    Run run =
        start(List.of("bash", "-c", script, Run.HOME.resolve("tenkan").toString())).expecting(0);

    assertThat(run.risk("firm", "all").text("horizon_days")).isEqualTo("20");
    assertThat(run.errors()).doesNotContain("storing the classes failed");
    try (Stream<Path> files = Files.walk(run.out())) {
      assertThat(files.toList())
          .allSatisfy(
              file ->
                  assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                      .as(file.toString())
                      .endsWith("------"));
    }
  }

  /** Without the vector module, which also shows the fallback. */
  @Test
  void sparkSubmitRunsTheJar() throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    Files.readAllLines(Run.HOME.resolve("conf/jvm.options")).stream()
        .filter(option -> option.startsWith("-") && !option.contains("incubator"))
        .forEach(command::add);
    SmallMarket market = new SmallMarket().holding("p", "CB", 100).holding("p", "TYPO", 1);
    command.addAll(List.of("-cp", Files.readString(JAR.resolveSibling("spark.classpath"))));
    command.addAll(
        List.of("org.apache.spark.deploy.SparkSubmit", "--master", "local[2]", JAR.toString()));
    command.addAll(
        List.of("var", "--data", market.writeTo(scratch.resolve("data")).toString(), "--csv"));
    Run submitted = start(command).expecting(3);

    assertThat(submitted.errors()).doesNotContain(" INFO ");
    assertThat(submitted.row("runs").text("kernel")).isEqualTo("scalar");
    submitted.row("problems", "code=scalar_kernel");
    assertThat(submitted.risk("p", "all").number("var"))
        .isCloseTo(
            market.run("var", scratch.resolve("here")).risk("p", "all").number("var"),
            within(1e-9));
  }

  @Test
  void sparkIsProvidedNotPacked() throws Exception {
    try (ZipFile jar = new ZipFile(JAR.toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName))
          .noneMatch(
              name -> name.startsWith("org/apache/spark") || name.startsWith("com/google/common"));
    }
  }
}
