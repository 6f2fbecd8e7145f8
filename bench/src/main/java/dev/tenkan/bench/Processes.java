package dev.tenkan.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Other programs, and the console. */
final class Processes {
  private Processes() {}

  /** Gives all that it printed. */
  static String run(List<String> command, Map<String, String> environment)
      throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().putAll(environment);
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    // Status 3 is a published night with a bad bond, as real markets have.
    if (process.waitFor() != 0 && process.exitValue() != 3) {
      throw new IOException(command + " failed:\n" + output);
    }
    return output;
  }

  @SuppressWarnings("AnnotateFormatMethod")
  static void print(String format, Object... values) {
    System.out.printf(Locale.ROOT, format, values);
  }
}
