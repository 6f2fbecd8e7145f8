package dev.tenkan.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** Whole commands, each in a new JVM, with their files in a folder that is deleted at the end. */
record Launcher(Path home, Path scratch) implements AutoCloseable {
  static Launcher in(String home) throws IOException {
    return new Launcher(Path.of(home), Files.createTempDirectory("tenkan-bench"));
  }

  /**
   * Gives the seconds that it took. A word with an equals sign and no dashes in front is a setting.
   */
  double time(String javaOptions, Object... words) throws IOException, InterruptedException {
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
    long start = System.nanoTime();
    Processes.run(command, environment);
    return (double) (System.nanoTime() - start) / 1e9;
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
