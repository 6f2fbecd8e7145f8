package dev.tenkan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;

/** One command, run as a user would but in this JVM, with its results read from --csv. */
record Run(int status, String console, String errors, Path out) {
  static final Path HOME = Path.of(System.getProperty("tenkan.home"));

  /** A CSV row. An empty cell is "". */
  record Line(Map<String, String> cells) {
    String text(String column) {
      assertThat(cells).containsKey(column);
      return cells.get(column);
    }

    double number(String column) {
      return Double.parseDouble(text(column));
    }

    double[] vector() {
      return Arrays.stream(text("pnl").replaceAll("[\\[\\]]", "").split(","))
          .mapToDouble(Double::parseDouble)
          .toArray();
    }
  }

  static Run command(Object... args) {
    StringWriter console = new StringWriter();
    StringWriter errors = new StringWriter();
    List<String> words = Stream.of(args).map(Object::toString).toList();
    boolean startsSpark = words.stream().anyMatch(word -> word.matches("--master.*|--verbose"));
    if (startsSpark) {
      SharedSpark.stop();
    }
    int status =
        Main.run(
            words.toArray(String[]::new),
            startsSpark ? null : SharedSpark.get(),
            new PrintWriter(console),
            new PrintWriter(errors));
    if (!startsSpark) {
      SharedSpark.release();
    }
    int out = words.indexOf("--out");
    return new Run(
        status,
        console.toString(),
        errors.toString(),
        out < 0 ? null : Path.of(words.get(out + 1)));
  }

  /** The cells that show prints of some columns, one row to a text. */
  static List<String> shown(Object out, String table, String columns, String... more) {
    return command(
            ArrayUtils.addAll(
                new Object[] {"show", table, "--out", out, "--columns", columns}, (Object[]) more))
        .expecting(0)
        .console()
        .lines()
        .filter(line -> !line.startsWith("["))
        .skip(2)
        .map(StringUtils::normalizeSpace)
        .toList();
  }

  /** A word with an equals sign and no dashes in front is a setting. */
  static Run job(String job, Path data, Path out, String... more) {
    List<Object> args = new ArrayList<>(List.of(job, "--data", data, "--out", out, "--csv"));
    args.addAll(List.of("--set", "run.partitions=2"));
    if (Paper.Switch.isOn && Stream.of(more).noneMatch(word -> word.startsWith("--preset"))) {
      args.add("--preset=paper");
    }
    for (String word : more) {
      args.add(word.matches("[a-z][a-z._-]*=.*") ? "--set=" + word : word);
    }
    return command(args.toArray());
  }

  Run expecting(int wanted) {
    assertThat(status).as(console + errors).isEqualTo(wanted);
    return this;
  }

  /** Without its byte-order mark. */
  String file(String table) {
    try {
      return Files.readString(out.resolve("csv/" + table + ".csv")).substring(1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The rows that have every one of some {@code column=value}. */
  List<Line> rows(String table, String... conditions) {
    return parse(file(table)).stream()
        .filter(
            line ->
                Stream.of(conditions)
                    .map(condition -> condition.split("=", 2))
                    .allMatch(parts -> line.text(parts[0]).equals(parts[1])))
        .toList();
  }

  Line row(String table, String... conditions) {
    List<Line> rows = rows(table, conditions);
    assertThat(rows).as(table + " " + List.of(conditions) + "\n" + console).hasSize(1);
    return rows.get(0);
  }

  Line price(String bond) {
    return row("prices", "bond_id=" + bond);
  }

  /** A portfolio's own Monte Carlo row. */
  Line risk(String portfolio, String factor) {
    return risk(portfolio, factor, "monte_carlo");
  }

  Line risk(String portfolio, String factor, String method) {
    return row(
        "var", "portfolio=" + portfolio, "instrument_id=", "method=" + method, "factor=" + factor);
  }

  static List<Line> parse(String csv) {
    CsvParserSettings settings = new CsvParserSettings();
    settings.setMaxCharsPerColumn(-1);
    settings.setNullValue("");
    List<String[]> rows = new CsvParser(settings).parseAll(new StringReader(csv));
    List<Line> lines = new ArrayList<>();
    for (String[] row : rows.subList(1, rows.size())) {
      Map<String, String> cells = new HashMap<>();
      for (int i = 0; i < row.length; i++) {
        cells.put(rows.get(0)[i], row[i]);
      }
      if (cells.getOrDefault("pnl", "").startsWith(",")) {
        lines.get(lines.size() - 1).cells().merge("pnl", cells.get("pnl"), String::concat);
      } else {
        lines.add(new Line(cells));
      }
    }
    return lines;
  }
}
