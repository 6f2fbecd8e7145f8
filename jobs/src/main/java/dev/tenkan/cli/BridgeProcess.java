package dev.tenkan.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Serves a {@link Bridge} to the Python process that started it, with a line for each message. It
 * opens no port for that, and ends with its input.
 */
public final class BridgeProcess {
  private static final long LOOK_MILLIS = 200;

  private @Nullable SparkSession session;

  private BridgeProcess() {}

  public static void main(String[] args) throws IOException {
    Locale.setDefault(Locale.US);
    PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
    System.setOut(System.err);
    Bridge bridge = new Bridge(new BridgeProcess()::spark);
    ExecutorService threads = Executors.newCachedThreadPool();
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      String request = line;
      if (request.isEmpty()) {
        bridge.interrupt();
      } else {
        Future<String> answer = threads.submit(() -> bridge.call(request));
        threads.execute(() -> out.println(await(answer, bridge, out)));
      }
    }
    System.exit(0);
  }

  private static String await(Future<String> answer, Bridge bridge, PrintStream out) {
    while (true) {
      try {
        return answer.get(LOOK_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        Optional.of(bridge.progress())
            .filter(text -> !text.isEmpty())
            .ifPresent(text -> out.println(message("progress", text)));
      } catch (ExecutionException | InterruptedException e) {
        return message("failure", ExceptionUtils.getRootCauseMessage(e));
      } finally {
        if (answer.isDone()) {
          bridge.progress();
        }
      }
    }
  }

  private static String message(String kind, String text) {
    return Bridge.JSON.createObjectNode().put(kind, text).toString();
  }

  /** A price needs none, so it starts only when a book is opened. */
  private synchronized SparkSession spark() {
    if (session == null) {
      session = SparkStart.session("tenkan", null, false);
    }
    return session;
  }
}
