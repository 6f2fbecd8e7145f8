package dev.tenkan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;

/** JVMs that a test starts on loopback, and ends. */
final class LakeProcesses implements AutoCloseable {
  static final Path TARGET = Run.HOME.resolve("jobs/target");

  private final Path folder;
  private final List<Process> started = new ArrayList<>();

  LakeProcesses(Path folder) {
    this.folder = folder;
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  Process java(String name, Map<String, String> environment, Object... args) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    Stream.of(args).map(Object::toString).forEach(command::add);
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(Files.createDirectories(folder.resolve(name)).toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve(name + ".log").toFile());
    builder.environment().putAll(environment);
    started.add(builder.start());
    return started.get(started.size() - 1);
  }

  String log(String name) {
    return Uncheck.get(
        () ->
            new String(Files.readAllBytes(folder.resolve(name + ".log")), StandardCharsets.UTF_8));
  }

  /** Fails, with the log, if the process ends or hangs first. */
  void await(Process process, String name, String text) throws InterruptedException {
    for (int tenths = 0; !log(name).contains(text); tenths++) {
      assertThat(process.isAlive() && tenths < 3000).as(() -> log(name)).isTrue();
      Thread.sleep(100);
    }
  }

  @Override
  public void close() {
    for (Process process : started) {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly().onExit().join();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
