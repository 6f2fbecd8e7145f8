package dev.tenkan.internal.jobs.console;

import dev.tenkan.internal.jobs.console.TextTable.Cell;
import dev.tenkan.internal.jobs.result.HedgeTradeRow;
import dev.tenkan.internal.jobs.result.VarChangeRow;
import dev.tenkan.internal.jobs.result.VarRow;
import dev.tenkan.internal.jobs.result.WhatIfRow;
import dev.tenkan.internal.problem.Names;
import dev.tenkan.internal.risk.Measure;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/** The portfolios' own rows of {@code var}, for the console. */
public record VarSummary(List<VarRow> portfolios) {
  private static final String AMOUNT = "%,.0f";

  public String text() {
    return portfolios.stream()
        .collect(
            Collectors.groupingBy(
                row -> title(row.confidence(), row.horizonDays()),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .stream()
        .map(VarSummary::new)
        .map(one -> one.risk() + one.breakdown())
        .collect(Collectors.joining());
  }

  private String risk() {
    TextTable<VarRow> table =
        new TextTable<>(
                portfolios.stream().filter(row -> row.factor().equals(Measure.ALL)).toList())
            .text("portfolio", VarRow::portfolio)
            .text("currency", VarRow::currency)
            .text("method", row -> Names.of(row.method()))
            .number("market value", AMOUNT, VarRow::marketValue)
            .number("VaR", AMOUNT, VarRow::var)
            .number("VaR %", "%.2f", VarRow::varPct)
            .number("95% low", AMOUNT, VarRow::varLow)
            .number("95% high", AMOUNT, VarRow::varHigh)
            .number("ES", AMOUNT, VarRow::es)
            .number("filled %", "%.0f", VarRow::filledPct)
            .number("unvalued", "%d", VarRow::unvalued);
    VarRow first = portfolios.get(0);
    return table.under("Value at risk, " + title(first.confidence(), first.horizonDays()));
  }

  /** Of the first confidence and horizon. */
  public static String ofChange(List<VarChangeRow> rows) {
    if (rows.isEmpty()) {
      return "";
    }
    VarChangeRow first = rows.get(0);
    List<VarChangeRow> shown =
        rows.stream()
            .filter(row -> row.confidence() == first.confidence())
            .filter(row -> row.horizonDays() == first.horizonDays())
            .toList();
    return new TextTable<>(shown)
        .text("portfolio", VarChangeRow::portfolio)
        .text("currency", VarChangeRow::currency)
        .text("method", row -> Names.of(row.method()))
        .number("VaR then", AMOUNT, VarChangeRow::previousVar)
        .number("positions", AMOUNT, VarChangeRow::fromPositions)
        .number("market", AMOUNT, VarChangeRow::fromMarket)
        .number("scenarios", AMOUNT, VarChangeRow::fromScenarios)
        .number("VaR now", AMOUNT, VarChangeRow::var)
        .under("Why VaR has changed since " + first.previousDate());
  }

  public static String ofTrades(List<WhatIfRow> rows) {
    return new TextTable<>(rows)
        .text("portfolio", WhatIfRow::portfolio)
        .text("currency", WhatIfRow::currency)
        .text("method", row -> Names.of(row.method()))
        .number("confidence", "%s", WhatIfRow::confidence)
        .number("days", "%d", WhatIfRow::horizonDays)
        .number("VaR before", AMOUNT, WhatIfRow::varBefore)
        .number("VaR after", AMOUNT, WhatIfRow::varAfter)
        .number("ES before", AMOUNT, WhatIfRow::esBefore)
        .number("ES after", AMOUNT, WhatIfRow::esAfter)
        .under("\nWith these trades");
  }

  /** Takes one row at least. */
  public static String ofHedge(List<HedgeTradeRow> rows) {
    HedgeTradeRow any = rows.get(0);
    return new TextTable<>(rows)
            .text("instrument", HedgeTradeRow::instrumentId)
            .number("quantity", "%,.1f", HedgeTradeRow::quantity)
            .under("\nThe trades that make the ES of " + any.portfolio() + " least")
        + "Its %s ES goes from %,.0f to %,.0f %s, or to %,.0f on scenarios that the trades were not fitted to%n%n"
            .formatted(
                Names.of(any.method()),
                any.esBefore(),
                any.esAfter(),
                any.currency(),
                any.esAfterUnseen());
  }

  public static String title(double confidence, int horizonDays) {
    return BigDecimal.valueOf(confidence).movePointRight(2).toPlainString()
        + "%, "
        + horizonDays
        + "-day horizon";
  }

  private String breakdown() {
    List<String> factors =
        portfolios.stream()
            .map(VarRow::factor)
            .filter(factor -> !factor.equals(Measure.ALL) && !factor.startsWith("comonotonic_"))
            .distinct()
            .toList();
    Map<List<String>, Map<String, Double>> figures = new LinkedHashMap<>();
    for (VarRow row : portfolios) {
      if (factors.contains(row.factor())) {
        figures
            .computeIfAbsent(
                List.of(
                    row.portfolio(),
                    StringUtils.defaultString(row.currency()),
                    Names.of(row.method())),
                key -> new TreeMap<>())
            .put(row.factor(), row.var());
      }
    }
    return figures.isEmpty()
        ? ""
        : new TextTable<>(figures.entrySet())
            .columns(
                List.of("portfolio", "currency", "method"),
                (row, i) -> Cell.text(row.getKey().get(i)))
            .columns(factors, (row, i) -> Cell.number(AMOUNT, row.getValue().get(factors.get(i))))
            .under("VaR with one kind of factor moving");
  }
}
