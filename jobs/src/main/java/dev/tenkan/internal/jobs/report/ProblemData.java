package dev.tenkan.internal.jobs.report;

import dev.tenkan.internal.jobs.result.ResultTable;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.problem.Names;
import java.io.IOException;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The problems on the page, each with its remedy and the risk that it concerns. */
record ProblemData(ReportSource source, LocalDate date, ReportTables parts) {
  private static final int OF_A_KIND = 300;

  void add(Set<String> jobs) throws IOException {
    parts.add(
        "runs",
        source.read(ResultTable.RUNS, date, false, row -> jobs.contains(row.<String>getAs("job"))));
    Rows problems =
        new Rows(
            source
                .read(
                    ResultTable.PROBLEMS,
                    date,
                    false,
                    row -> jobs.contains(row.<String>getAs("job")))
                .select("severity", "code", "file", "line", "id", "message")
                .all()
                .stream()
                .distinct()
                .toList());
    Map<Object, Double> stakes = stakes();
    double ofAll = stakes.values().stream().mapToDouble(stake -> stake).sum();
    for (Rows kind : problems.groups("severity", "code")) {
      for (Map<String, @Nullable Object> row : kind.all()) {
        // One that names neither an instrument nor a file is about the whole book.
        row.put(
            "stake",
            row.get("id") == null && row.get("file") == null
                ? Double.valueOf(ofAll)
                : stakes.get(row.get("id")));
        row.put("of_kind", kind.all().size());
      }
      parts.add("problems", kind.sorted(Rows.largestFirst("stake")).ranked(OF_A_KIND));
      Rows remedy = kind.first(1).select("code");
      remedy
          .all()
          .forEach(
              row ->
                  row.put(
                      "remedy",
                      Names.parse(Code.class, String.valueOf(row.get("code")))
                          .map(Code::remedy)
                          .orElse(null)));
      parts.add("remedies", remedy);
    }
  }

  /**
   * Of each instrument: the largest VaR of a position in it, which faulty data inflate, or else its
   * value.
   */
  private Map<Object, Double> stakes() throws IOException {
    Rows risks =
        source.read(
            ResultTable.VAR,
            date,
            false,
            row -> row.getAs("instrument_id") != null && "all".equals(row.getAs("factor")));
    Map<Object, Double> stakes = new HashMap<>();
    for (Map<String, @Nullable Object> row :
        (risks.all().isEmpty() ? source.ofPositions(ResultTable.EXPOSURES, date) : risks).all()) {
      stakes.merge(
          row.get("instrument_id"),
          Math.abs(Rows.number(row, risks.all().isEmpty() ? "market_value" : "var")),
          Math::max);
    }
    return stakes;
  }
}
