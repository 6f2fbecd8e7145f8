package dev.tenkan.internal.jobs.report;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tenkan.internal.jobs.console.Console;
import dev.tenkan.internal.problem.UnusableInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;

/** Named lists of rows, as JSON. One that cannot be read is named as such, and costs no other. */
final class ReportTables {
  private static final int DIGITS = 6;

  /** Adds some parts. */
  interface Reading {
    void run() throws IOException;
  }

  final ObjectNode json = new ObjectMapper().createObjectNode();
  private final ObjectNode tables = json.putObject("tables");
  private final ArrayNode unreadable = json.putArray("unreadable");
  private final Consumer<String> warnings;

  ReportTables(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** A damaged table of some earlier run must not cost tonight's results. */
  void attempt(String what, Reading reading) {
    try {
      reading.run();
    } catch (IOException | UncheckedIOException | UnusableInputException e) {
      String message =
          Console.printable(what + " could not be read: " + ExceptionUtils.getRootCauseMessage(e));
      unreadable.add(message);
      warnings.accept("warning: in the report, " + message);
    }
  }

  /** Adds to any rows of that name. */
  void add(String name, Rows rows) {
    if (!tables.has(name) && !rows.all().isEmpty()) {
      ObjectNode table = tables.putObject(name);
      rows.all().get(0).keySet().forEach(table.putArray("columns")::add);
      table.putArray("rows");
    }
    for (Map<String, @Nullable Object> row : rows.all()) {
      ArrayNode cells = ((ArrayNode) tables.get(name).get("rows")).addArray();
      tables.get(name).get("columns").forEach(column -> put(row.get(column.asText()), cells));
    }
  }

  private static void put(@Nullable Object cell, ArrayNode cells) {
    if (cell instanceof Double number) {
      cells.add(Double.isFinite(number) ? shortened(number) : null);
    } else if (cell instanceof Number number) {
      cells.add(number.longValue());
    } else if (cell instanceof Boolean truth) {
      cells.add(truth);
    } else if (cell instanceof double[] amounts) {
      ArrayNode all = cells.addArray();
      Arrays.stream(amounts).forEach(amount -> put(amount, all));
    } else if (cell instanceof int[] counts) {
      Arrays.stream(counts).forEach(cells.addArray()::add);
    } else {
      cells.add(cell == null ? null : cell.toString());
    }
  }

  /** Large amounts keep their cents. */
  private static BigDecimal shortened(double number) {
    BigDecimal exact = BigDecimal.valueOf(number);
    return exact.round(new MathContext(Math.max(DIGITS, exact.precision() - exact.scale() + 2)));
  }
}
