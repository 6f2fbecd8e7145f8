package dev.tenkan.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** Whole commands, each in a new JVM, with their files in a folder that is deleted at the end. */
record Launcher(Path home, Path scratch) implements AutoCloseable {
  private static final Pattern HEAP_AFTER = Pattern.compile("Pause Full.*->(\\d+)M");

  private static final Pattern STAGE = Pattern.compile("(\\w+)_seconds\":([\\d.]+)");

  static Launcher in(String home) throws IOException {
    return new Launcher(Path.of(home), Files.createTempDirectory("tenkan-bench"));
  }

  /**
   * Gives the seconds that it took. A word with an equals sign and no dashes in front is a setting.
   */
  double time(String javaOptions, Object... words) throws IOException, InterruptedException {
    long start = System.nanoTime();
    run(javaOptions, words);
    return (double) (System.nanoTime() - start) / 1e9;
  }

  /** The seconds of each stage of the last date's runs. */
  Map<String, Double> stages() throws IOException, InterruptedException {
    Map<String, Double> stages = new LinkedHashMap<>();
    STAGE
        .matcher(run("", "show", "runs", out(), "--columns=timings"))
        .results()
        .forEach(found -> stages.put(found.group(1), Double.valueOf(found.group(2))));
    return stages;
  }

  private String run(String javaOptions, Object... words) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(home.resolve("tenkan").toString()));
    Stream.of(words)
        .map(Object::toString)
        .map(word -> word.matches("[a-z]+\\.[a-z-]+=.*") ? "--set=" + word : word)
        .forEach(command::add);
    Map<String, String> environment =
        Map.of(
            "TENKAN_JAVA_OPTS",
            javaOptions,
            "SPARK_LOCAL_IP",
            "127.0.0.1",
            "SPARK_LOCAL_HOSTNAME",
            "127.0.0.1",
            "SPARK_SCALA_VERSION",
            "2.13",
            "SPARK_HOME",
            sparkHome().toString());
    return Processes.run(command, environment);
  }

  /** A run's time, and the most heap that its driver had in use. */
  record Driver(double seconds, int megabytes) {}

  /**
   * Runs a job without the breakdown, on one executor of two cores. The heap in use is what
   * survives a full collection, of which Spark is told to ask for one every five seconds.
   */
  Driver onCluster(int executorGigabytes, String job, String data, String setting)
      throws IOException, InterruptedException {
    Path log = scratch.resolve("gc.log");
    double seconds =
        time(
            "-Xlog:gc:file=%s -Dspark.cleaner.periodicGC.interval=5s -Dspark.ui.enabled=false -Dspark.master.rest.enabled=false -Dspark.executor.memory=%dg"
                .formatted(log, executorGigabytes),
            job,
            data,
            out(),
            "--master=local-cluster[1,2,%d]".formatted(1024 * executorGigabytes),
            "--preset=paper",
            "var.breakdown=false",
            setting);
    return new Driver(
        seconds,
        HEAP_AFTER
            .matcher(Files.readString(log))
            .results()
            .mapToInt(found -> Integer.parseInt(found.group(1)))
            .max()
            .orElseThrow());
  }

  /** Where a local cluster finds the jars of its executors. */
  private Path sparkHome() throws IOException {
    Path jars = scratch.resolve("spark/jars");
    if (!Files.exists(jars)) {
      Files.createDirectories(jars);
      for (String jar :
          Files.readString(home.resolve("jobs/target/spark.classpath")).split(":", -1)) {
        Files.createSymbolicLink(jars.resolve(Path.of(jar).getFileName()), Path.of(jar));
      }
    }
    return scratch.resolve("spark");
  }

  String out() {
    return "--out=" + scratch.resolve("out");
  }

  @Override
  public void close() throws IOException {
    FileUtils.deleteDirectory(scratch.toFile());
  }
}
