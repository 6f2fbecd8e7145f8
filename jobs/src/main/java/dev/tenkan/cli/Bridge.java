package dev.tenkan.cli;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenkan.internal.jobs.book.OpenBook;
import dev.tenkan.internal.jobs.config.Settings;
import dev.tenkan.internal.jobs.config.Suggestions;
import dev.tenkan.internal.jobs.console.Console;
import dev.tenkan.internal.jobs.io.store.Secrets;
import dev.tenkan.internal.jobs.io.table.InputTable;
import dev.tenkan.internal.jobs.price.GivenBond;
import dev.tenkan.internal.jobs.result.PriceRow;
import dev.tenkan.internal.jobs.result.ResultTable;
import dev.tenkan.internal.jobs.result.RowCodec;
import dev.tenkan.internal.jobs.var.HedgeQuestion;
import dev.tenkan.internal.jobs.var.ReverseStressPart;
import dev.tenkan.internal.problem.UnusableInputException;
import java.io.IOException;
import java.time.LocalDate;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ClassUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Answers the Python package, which asks in JSON: through PySpark's gateway, or through a {@link
 * BridgeProcess}.
 */
public final class Bridge {
  static final ObjectMapper JSON = new ObjectMapper();
  private static final TypeReference<List<Map<String, Object>>> ROWS = new TypeReference<>() {};

  private final Supplier<SparkSession> spark;
  private final Queue<String> said = new ConcurrentLinkedQueue<>();
  private final Map<Integer, EmbeddedBook> books = new HashMap<>();
  private final Map<List<String>, Settings> settings = new HashMap<>();
  private int opened;
  private @Nullable Thread working;

  public Bridge(SparkSession running) {
    this(() -> running);
  }

  Bridge(Supplier<SparkSession> spark) {
    this.spark = spark;
  }

  /** Gives a result, a refusal or a failure. */
  public String call(String request) throws IOException {
    setWorking(Thread.currentThread());
    Map<String, Object> response;
    try {
      response = Map.of("result", answer(JSON.readTree(request)));
    } catch (Exception e) {
      response =
          Main.refusalIn(e)
              .<Map<String, Object>>map(
                  cause -> Map.of("refusal", Console.printable(String.valueOf(cause.getMessage()))))
              .orElseGet(
                  () ->
                      Map.of(
                          "failure",
                          Console.printable(ExceptionUtils.getRootCauseMessage(e)),
                          "trace",
                          Secrets.hidden(ExceptionUtils.getStackTrace(e))));
    } finally {
      setWorking(null);
    }
    return JSON.writeValueAsString(response);
  }

  private synchronized void setWorking(@Nullable Thread thread) {
    working = thread;
    // An interrupt that came too late must not stop the next call.
    Thread.interrupted();
  }

  /** From any thread. */
  public synchronized void interrupt() {
    Optional.ofNullable(working).ifPresent(Thread::interrupt);
  }

  /** The lines of progress since this was last called. */
  public String progress() {
    return Stream.generate(said::poll)
        .takeWhile(Objects::nonNull)
        .map(line -> Console.printable(line) + "\n")
        .collect(Collectors.joining());
  }

  private Object answer(JsonNode request) {
    String[] arguments = JSON.convertValue(request.path("arguments"), String[].class);
    return switch (request.path("ask").asText()) {
      case "price" -> price(request, arguments);
      case "regress" -> regress(arguments);
      case "open" -> {
        request
            .path("tables")
            .forEach(
                name -> {
                  if (!InputTable.isNamed(name.asText())) {
                    throw new UnusableInputException(
                        "there is no input table "
                            + name.asText()
                            + Suggestions.ifNear(
                                name.asText(),
                                Stream.of(InputTable.values())
                                    .map(InputTable::toString)
                                    .collect(Collectors.toSet())));
                  }
                });
        EmbeddedBook book = new EmbeddedBook(spark.get(), arguments, said::add);
        books.put(++opened, book);
        yield Map.of("book", opened, "date", book.ask(OpenBook::date).toString());
      }
      case "close" -> {
        Optional.ofNullable(books.remove(request.path("book").asInt()))
            .ifPresent(EmbeddedBook::close);
        yield true;
      }
      default ->
          Optional.ofNullable(books.get(request.path("book").asInt()))
              .orElseThrow(() -> new UnusableInputException("the book is closed"))
              .ask(book -> answer(book, request));
    };
  }

  private static Object answer(OpenBook book, JsonNode request) throws IOException {
    String portfolio = request.path("portfolio").asText();
    return switch (request.path("ask").asText()) {
      case "stress" ->
          table(
              ResultTable.STRESS.schema(),
              book.stress(JSON.convertValue(request.get("rows"), ROWS)));
      case "what_if" ->
          table(
              ResultTable.WHAT_IF.schema(),
              book.whatIf(JSON.convertValue(request.get("rows"), ROWS)));
      case "hedge" ->
          table(
              ResultTable.HEDGE_TRADES.schema(),
              book.hedge(
                  new HedgeQuestion(
                      portfolio, List.of(JSON.convertValue(request.get("with"), String[].class)))));
      case "reverse_stress" ->
          table(
              ResultTable.REVERSE_STRESS.schema(),
              book.reverseStress(
                  new ReverseStressPart(
                      portfolio,
                      request.path("loss").asDouble(),
                      request.path("percent").asBoolean())));
      case "revalue" ->
          book.revalue(
              JSON.convertValue(
                  request.get("moves"), new TypeReference<Map<String, double[]>>() {}));
      default -> {
        ResultTable table = ResultTable.named(request.path("table").asText());
        yield table(table.schema(), book.with(table).rows(table));
      }
    };
  }

  private Object price(JsonNode request, String[] arguments) {
    Map<InputTable, List<? extends Map<String, ?>>> lists = new EnumMap<>(InputTable.class);
    Stream.of(InputTable.CLAUSES, InputTable.DIVIDENDS, InputTable.MAKE_WHOLE)
        .forEach(table -> lists.put(table, JSON.convertValue(request.get(table.toString()), ROWS)));
    // A file of settings may have changed.
    Settings chosen =
        List.of(arguments).contains("--config")
            ? EmbeddedBook.settings(arguments)
            : settings.computeIfAbsent(List.of(arguments), key -> EmbeddedBook.settings(arguments));
    Set<String> warnings = new TreeSet<>();
    List<PriceRow> rows =
        new GivenBond(JSON.convertValue(request.get("bonds"), ROWS).get(0), lists, chosen)
            .prices(
                JSON.convertValue(request.get("rows"), ROWS),
                problem -> warnings.add(problem.message()));
    return Map.of(
        "prices",
        table(
            RowCodec.names(PriceRow.class),
            Stream.of(PriceRow.class.getRecordComponents())
                .map(column -> ClassUtils.primitiveToWrapper(column.getType()).getSimpleName())
                .toList(),
            rows.stream().map(RowCodec::cells)),
        "warnings",
        warnings);
  }

  private Object regress(String[] arguments) {
    EmbeddedRun run = EmbeddedRun.of(spark.get(), arguments);
    if (run.status() != Main.DONE) {
      throw new UnusableInputException(
          run.output()
              .lines()
              .filter(line -> !line.startsWith("["))
              .findFirst()
              .orElse("")
              .replaceFirst("^tenkan: ", ""));
    }
    Map<String, Object> result = new HashMap<>(Map.of("output", run.output()));
    for (ResultTable table :
        List.of(ResultTable.COEFFICIENTS, ResultTable.FIT, ResultTable.PROBLEMS)) {
      result.put(
          table.toString(),
          table(table.schema(), run.table(table.toString()).drop("as_of").collectAsList()));
    }
    return result;
  }

  private static Object table(StructType schema, List<Row> rows) {
    return table(
        List.of(schema.fieldNames()),
        Stream.of(schema.fields()).map(field -> field.dataType().typeName()).toList(),
        rows.stream().map(row -> IntStream.range(0, row.size()).mapToObj(row::get).toArray()));
  }

  private static Object table(
      List<String> names, List<String> types, Stream<@Nullable Object[]> rows) {
    return Map.of(
        "names",
        names,
        "types",
        types,
        "rows",
        rows.map(
                cells ->
                    Stream.of(cells)
                        .map(
                            cell ->
                                cell instanceof LocalDate || cell instanceof java.sql.Date
                                    ? cell.toString()
                                    : cell)
                        .toArray())
            .toList());
  }
}
