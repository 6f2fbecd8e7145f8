package dev.tenkan.output;

import dev.tenkan.output.TextTable.Cell;
import dev.tenkan.pricing.IvStatus;
import dev.tenkan.pricing.Kernel;
import dev.tenkan.problem.Names;
import dev.tenkan.problem.Problem;
import dev.tenkan.risk.Measure;
import dev.tenkan.risk.TailRisk;
import dev.tenkan.table.InputTable;
import dev.tenkan.table.LoadedTable;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A run's results on one screen.
 *
 * @param portfolios the portfolios' own rows of {@code var}
 */
public record Summary(
    LocalDate date, int universe, List<PriceRow> prices, Kernel kernel, List<VarRow> portfolios) {
  private static final int ERRORS_OF_A_KIND = 5;
  private static final String AMOUNT = "%,.0f";

  public static String ofInput(List<LoadedTable> tables) {
    return tables.stream()
        .filter(table -> table.files() > 0 || table.table() == InputTable.CLAUSES)
        .map(
            table ->
                String.format(Locale.ROOT, "%s %,d", table.table(), table.summary().goodRows()))
        .collect(Collectors.joining(", ", "Rows: ", ""));
  }

  public String text() {
    return "\n" + pricing() + (portfolios.isEmpty() ? "" : risk() + breakdown());
  }

  private String pricing() {
    Map<IvStatus, Long> counts =
        prices.stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.today().status(), TreeMap::new, Collectors.counting()));
    return String.format(
        Locale.ROOT,
        "Prices on %s: %,d of %,d bonds valued, on the %s kernel\n  iv_status: %s\n\n",
        date,
        prices.size(),
        universe,
        Names.of(kernel),
        counts.entrySet().stream()
            .map(count -> Names.of(count.getKey()) + " " + count.getValue())
            .collect(Collectors.joining(", ")));
  }

  private String risk() {
    TextTable table =
        new TextTable(
            List.of(
                "portfolio",
                "currency",
                "method",
                "market value",
                "VaR",
                "VaR %",
                "95% low",
                "95% high",
                "ES",
                "unvalued"));
    for (VarRow row : portfolios) {
      TailRisk tail = row.tail();
      if (row.factor().equals(Measure.ALL.factor())) {
        table.add(
            List.of(
                Cell.text(row.subject().portfolio()),
                Cell.text(row.subject().currency()),
                Cell.text(Names.of(row.method())),
                Cell.number(AMOUNT, row.subject().marketValue()),
                Cell.number(AMOUNT, tail == null ? null : tail.valueAtRisk()),
                Cell.number("%.2f", row.varPct()),
                Cell.number(AMOUNT, tail == null ? null : tail.low()),
                Cell.number(AMOUNT, tail == null ? null : tail.high()),
                Cell.number(AMOUNT, tail == null ? null : tail.expectedShortfall()),
                Cell.number("%d", row.subject().unvalued())));
      }
    }
    VarRow first = portfolios.get(0);
    String percent = BigDecimal.valueOf(first.confidence()).movePointRight(2).toPlainString();
    return "Value at risk, "
        + percent
        + "%, "
        + first.horizonDays()
        + "-day horizon\n"
        + table.render("  ")
        + "\n";
  }

  private String breakdown() {
    List<String> factors =
        List.of("stock", "vol", "rates", "credit", "basis", "fx", "uncorrelated");
    Map<VarRow.Subject, Map<String, Double>> figures = new LinkedHashMap<>();
    for (VarRow row : portfolios) {
      if (row.tail() != null && factors.contains(row.factor())) {
        figures
            .computeIfAbsent(row.subject(), key -> new TreeMap<>())
            .put(row.factor(), row.tail().valueAtRisk());
      }
    }
    List<String> header = new ArrayList<>(List.of("portfolio", "currency"));
    header.addAll(factors);
    TextTable table = new TextTable(header);
    figures.forEach(
        (subject, byFactor) -> {
          List<Cell> cells =
              new ArrayList<>(
                  List.of(Cell.text(subject.portfolio()), Cell.text(subject.currency())));
          factors.forEach(factor -> cells.add(Cell.number(AMOUNT, byFactor.get(factor))));
          table.add(cells);
        });
    return figures.isEmpty()
        ? ""
        : "VaR with one kind of factor moving\n" + table.render("  ") + "\n";
  }

  public static String ofProblems(Collection<Problem> problems) {
    if (problems.isEmpty()) {
      return "No problems\n\n";
    }
    Map<String, List<Problem>> byKind =
        problems.stream()
            .collect(
                Collectors.groupingBy(
                    problem -> Names.of(problem.severity()) + " " + Names.of(problem.code()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    StringBuilder text = new StringBuilder("Problems ('tenkan show problems' lists them all)\n");
    byKind.forEach(
        (kind, found) -> {
          text.append("  ").append(kind).append(": ").append(found.size()).append('\n');
          found.stream()
              .limit(found.get(0).isError() ? ERRORS_OF_A_KIND : 1)
              .forEach(problem -> text.append("      ").append(problem).append('\n'));
        });
    return text + "\n";
  }
}
