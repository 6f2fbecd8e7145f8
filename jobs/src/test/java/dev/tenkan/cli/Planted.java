package dev.tenkan.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Compares a study's estimates with what {@code generate} planted. */
final class Planted {
  private Planted() {}

  /** Each estimate's distance from its planted value, in standard errors, by model and term. */
  static Map<String, List<Double>> distances(Path data, Run run, String job) throws IOException {
    Function<Run.Line, List<String>> key =
        row -> List.of(row.text("model"), row.text("group"), row.text("term"));
    Map<List<String>, Run.Line> found =
        run.rows("coefficients").stream().collect(Collectors.toMap(key, row -> row));
    Map<String, List<Double>> distances = new TreeMap<>();
    for (Run.Line planted : Run.parse(Files.readString(data.resolve("planted.csv")))) {
      Run.Line row = found.get(key.apply(planted));
      if (planted.text("job").equals(job) && row != null) {
        distances
            .computeIfAbsent(row.text("model") + " " + row.text("term"), name -> new ArrayList<>())
            .add((row.number("estimate") - planted.number("value")) / row.number("std_error"));
      }
    }
    return distances;
  }
}
