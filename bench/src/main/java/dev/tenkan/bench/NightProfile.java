package dev.tenkan.bench;

import static dev.tenkan.bench.Processes.print;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;

/** A market's night with and without the breakdown, and where its executors spend their time. */
final class NightProfile {
  private NightProfile() {}

  /** Takes the checkout and the market. */
  public static void main(String[] args) throws IOException, InterruptedException {
    try (Launcher launcher = Launcher.in(args[0])) {
      String data = "--data=" + args[1];
      double full = launcher.time("", "nightly", data, launcher.out());
      double plain = launcher.time("", "nightly", data, launcher.out(), "var.breakdown=false");
      print(
          "nightly: %.0f s with the breakdown and %.0f s without, %.2f times%n",
          full, plain, full / plain);
      Path recording = launcher.scratch().resolve("night.jfr");
      launcher.time(
          "-XX:+UnlockDiagnosticVMOptions -XX:+DebugNonSafepoints -XX:StartFlightRecording=settings=profile,filename="
              + recording,
          "nightly",
          data,
          launcher.out());
      List<RecordedEvent> samples =
          RecordingFile.readAllEvents(recording).stream()
              .filter(
                  event ->
                      event.getEventType().getName().matches("jdk\\.(Execution|NativeMethod)Sample")
                          && event
                              .getThread("sampledThread")
                              .getJavaName()
                              .startsWith("Executor task"))
              .toList();
      print(
          "Of the executors' samples, %.0f%% are in the kernel%n",
          100.0 * samples.stream().filter(NightProfile::isInKernel).count() / samples.size());
    }
  }

  private static boolean isInKernel(RecordedEvent sample) {
    return sample.getStackTrace().getFrames().stream()
        .anyMatch(frame -> frame.getMethod().getName().equals("dirtyPrices"));
  }
}
