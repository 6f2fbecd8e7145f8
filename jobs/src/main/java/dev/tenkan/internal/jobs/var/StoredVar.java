package dev.tenkan.internal.jobs.var;

import dev.tenkan.internal.book.PortfolioTree;
import dev.tenkan.internal.jobs.config.Settings;
import dev.tenkan.internal.jobs.config.Suggestions;
import dev.tenkan.internal.jobs.result.Publication;
import dev.tenkan.internal.jobs.result.ResultTable;
import dev.tenkan.internal.jobs.result.RunRow;
import dev.tenkan.internal.jobs.result.StoredTables;
import dev.tenkan.internal.jobs.result.VarRow;
import dev.tenkan.internal.jobs.result.WhatIfRow;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.problem.UnusableInputException;
import dev.tenkan.internal.risk.Holdings;
import dev.tenkan.internal.risk.Measure;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.collections4.SetUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;

/**
 * What a run of {@code var} or {@code nightly} has stored for one date.
 *
 * @param rows with all factors moving
 * @param portfolios their own
 * @param positions one row for each
 */
record StoredVar(
    LocalDate date,
    RunRow run,
    List<VarRow> rows,
    List<VarRow> portfolios,
    List<VarRow> positions) {
  private static final Problem.Origin ORIGIN = new Problem.Origin("var", null, null);

  static RunRow writerOf(StoredTables tables, LocalDate date) throws IOException {
    return tables
        .writerOf(ResultTable.VAR, date)
        .orElseThrow(() -> new UnusableInputException("runs has no record of the VaR of " + date));
  }

  static StoredVar read(StoredTables tables, LocalDate date) throws IOException {
    RunRow run = writerOf(tables, date);
    List<VarRow> rows =
        tables.collect(VarRow.class, date, false, row -> Measure.ALL.equals(row.getAs("factor")));
    Set<List<String>> seen = new HashSet<>();
    return new StoredVar(
        date,
        run,
        rows,
        rows.stream().filter(row -> row.instrumentId() == null).toList(),
        rows.stream()
            .filter(
                row ->
                    row.instrumentId() != null
                        && seen.add(List.of(row.portfolio(), row.instrumentId())))
            .toList());
  }

  /**
   * The last before a date. A damaged table of some earlier run must not cost tonight's results.
   */
  static Optional<StoredVar> before(
      LocalDate today, Publication publication, Consumer<Problem> warnings) throws IOException {
    return publication.readStored(
        tables -> {
          LocalDate date = tables.dates(ResultTable.VAR).lower(today);
          try {
            return date == null ? Optional.empty() : Optional.of(read(tables, date));
          } catch (IOException | UnusableInputException e) {
            warnings.accept(
                Code.UNEXPLAINED_CHANGE.warning(
                    null,
                    "the VaR of %s could not be read: %s"
                        .formatted(date, ExceptionUtils.getRootCauseMessage(e))));
            return Optional.empty();
          }
        });
  }

  Settings settings() {
    return Settings.recorded(run.settings());
  }

  /** The portfolios as they were arranged in that run. */
  PortfolioTree tree() {
    return PortfolioTree.of(run.given("parents"), run.given("currencies"));
  }

  Set<String> instruments() {
    return positions.stream()
        .map(row -> Objects.requireNonNull(row.instrumentId()))
        .collect(Collectors.toSet());
  }

  /** Refuses those of the first release, which stored no quantities. */
  Holdings holdings() {
    Map<String, List<Holdings.Position>> byInstrument = new TreeMap<>();
    for (VarRow row : positions) {
      if (Double.isNaN(row.quantity())) {
        throw new UnusableInputException(
            "the VaR of " + date + " was stored without quantities; run var for that date again");
      }
      byInstrument
          .computeIfAbsent(row.instrumentId(), key -> new ArrayList<>())
          .add(new Holdings.Position(row.portfolio(), row.quantity(), ORIGIN, date, null));
    }
    return new Holdings(byInstrument, Map.of(), List.of());
  }

  /** Every portfolio's own rows after some trades, given the problems of valuing those. */
  List<VarRow> after(Holdings trades, List<WhatIfRow> traded, List<Problem> problems) {
    Map<String, Integer> unvalued = new HashMap<>();
    portfolios.forEach(row -> unvalued.put(row.portfolio(), row.unvalued()));
    problems.stream()
        .filter(Problem::isError)
        .map(problem -> Objects.requireNonNullElse(problem.id(), ""))
        .distinct()
        .flatMap(id -> trades.byInstrument().getOrDefault(id, List.of()).stream())
        .forEach(lost -> unvalued.merge(lost.portfolio(), 1, Integer::sum));
    Set<String> names = trades.portfolios();
    return Stream.concat(
            portfolios.stream().filter(row -> !names.contains(row.portfolio())),
            traded.stream().map(row -> row.after(unvalued.getOrDefault(row.portfolio(), 0))))
        .toList();
  }

  /** Of portfolios that a question names, and that it lacks or has only in part. */
  void warnOf(Set<String> names, Consumer<Problem> warnings) {
    Set<String> known = portfolios.stream().map(VarRow::portfolio).collect(Collectors.toSet());
    SetUtils.difference(names, known).stream()
        .filter(name -> !name.startsWith(HedgeQuestion.UNIT))
        .forEach(
            name ->
                warnings.accept(
                    Code.IGNORED_INPUT.warning(
                        name,
                        "the stored VaR has no such portfolio, so it starts empty"
                            + Suggestions.ifNear(name, known))));
    portfolios.stream()
        .filter(row -> names.contains(row.portfolio()) && row.unvalued() > 0)
        .forEach(
            row ->
                warnings.accept(
                    Code.UNCOVERED.warning(
                        row.portfolio(),
                        row.unvalued()
                            + " of its positions are missing from the stored VaR, and so from these figures")));
  }
}
