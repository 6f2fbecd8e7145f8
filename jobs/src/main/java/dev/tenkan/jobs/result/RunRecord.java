package dev.tenkan.jobs.result;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenkan.Internal;
import dev.tenkan.jobs.config.Settings;
import dev.tenkan.jobs.io.table.LoadedTable;
import dev.tenkan.pricing.Kernel;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers the row of {@link ResultTable#RUNS} while a run goes on. */
@Internal
public final class RunRecord {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final String job;
  private final String version;
  private final Settings settings;
  private final Instant start = Instant.now();
  private final ObjectNode inputs = JSON.createObjectNode();
  private final ObjectNode timings = JSON.createObjectNode();
  private Instant stageStart = start;
  private @Nullable Kernel kernel;

  public RunRecord(String job, String version, Settings settings) {
    this.job = job;
    this.version = version;
    this.settings = settings;
  }

  public void read(List<LoadedTable> tables) {
    describe(tables, inputs);
    finished("read");
  }

  /** Other dates of the tables, that one part of a run read. */
  public void readFor(String part, List<LoadedTable> tables) {
    describe(tables, inputs.putObject(part));
  }

  private static void describe(List<LoadedTable> tables, ObjectNode into) {
    for (LoadedTable table : tables) {
      into.putObject(table.table().toString())
          .put("files", table.files())
          .put("rows", table.summary().goodRows())
          .put("bad_rows", table.summary().badRows())
          .put("fingerprint", table.summary().fingerprint());
    }
  }

  /** What a job read or was told that is in no input table. */
  public void given(String name, Map<String, ?> facts) {
    inputs.set(name, JSON.valueToTree(new TreeMap<>(facts)));
  }

  /** Equal for two runs with the same settings, on the input that has been read so far. */
  public String identity() {
    return job + version + settings.json().replaceFirst("\"run\":\\{[^}]*}", "") + inputs;
  }

  /** The tables of market history that an earlier run read with other contents. */
  public List<String> differencesFrom(RunRow earlier) throws IOException {
    JsonNode then = JSON.readTree(earlier.inputs());
    return Stream.of("bond_quotes", "stock_quotes", "curves", "spreads", "fx")
        .filter(
            table ->
                then.has(table)
                    && !then.path(table)
                        .path("fingerprint")
                        .equals(inputs.path(table).path("fingerprint")))
        .toList();
  }

  public void ran(Kernel used) {
    kernel = used;
  }

  public void finished(String stage) {
    timings.put(
        stage + "_seconds",
        Math.round(1000 * (timings.path(stage + "_seconds").asDouble() + secondsSince(stageStart)))
            / 1000.0);
    stageStart = Instant.now();
  }

  public RunRow toRow(boolean complete, Map<String, Long> rowCounts) {
    return new RunRow(
        job,
        version,
        ResultTable.FORMAT_VERSION,
        complete ? "complete" : "partial",
        start.truncatedTo(ChronoUnit.SECONDS).toString(),
        secondsSince(start),
        kernel,
        settings.var().seed(),
        settings.json(),
        inputs.toString(),
        JSON.valueToTree(rowCounts).toString(),
        timings.toString());
  }

  private static double secondsSince(Instant earlier) {
    return Duration.between(earlier, Instant.now()).toMillis() / 1000.0;
  }
}
