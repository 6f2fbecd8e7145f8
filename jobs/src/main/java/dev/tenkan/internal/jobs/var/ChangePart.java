package dev.tenkan.internal.jobs.var;

import dev.tenkan.internal.instrument.InstrumentModel;
import dev.tenkan.internal.jobs.console.VarSummary;
import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.load.MarketLoader;
import dev.tenkan.internal.jobs.price.Marked;
import dev.tenkan.internal.jobs.price.RiskRun;
import dev.tenkan.internal.jobs.price.ValuedBook;
import dev.tenkan.internal.jobs.result.Publication;
import dev.tenkan.internal.jobs.result.ResultTable;
import dev.tenkan.internal.jobs.result.VarChangePartRow;
import dev.tenkan.internal.jobs.result.VarChangeRow;
import dev.tenkan.internal.jobs.result.VarRow;
import dev.tenkan.internal.jobs.run.Job;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.problem.UnusableInputException;
import dev.tenkan.internal.risk.Holdings;
import dev.tenkan.internal.risk.Measure;
import dev.tenkan.internal.risk.VarEngine;
import dev.tenkan.internal.risk.VarSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.collections4.SetUtils;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * Splits the change from the last stored VaR into its causes. One more revaluation, of today's
 * marks in that run's scenarios, gives the two figures between:
 *
 * <pre>
 * stored → (market) → its positions → (positions) → today's positions → (scenarios) → today's VaR
 * </pre>
 */
public record ChangePart(Job job, LoadedMarket market) implements RiskRun.Part {
  /** No name of a portfolio has a control character. */
  private static final String EARLIER = "\t";

  /** A run reads at least this much more history than its window. */
  private static final int SPARE_DAYS = 21;

  private record Part(Key key, @Nullable String id) {}

  private record Key(
      String portfolio,
      @Nullable String currency,
      Measure.Method method,
      double confidence,
      int horizon) {
    static Key of(VarRow row, String prefix) {
      return new Key(
          prefix + row.portfolio(),
          row.currency(),
          row.method(),
          row.confidence(),
          row.horizonDays());
    }
  }

  @Override
  public String stage(ValuedBook book, Publication publication) throws IOException {
    for (ResultTable table : ResultTable.OF_THE_STORED_VAR) {
      publication.withdraw(table);
    }
    Optional<StoredVar> stored =
        job.settings().var().outputs().explainsChange()
            ? StoredVar.before(market.date(), publication, job::report)
            : Optional.empty();
    List<VarChangeRow> rows = new ArrayList<>();
    List<VarChangePartRow> parts = new ArrayList<>();
    if (stored.isPresent()) {
      List<VarRow> today =
          publication
              .tables()
              .collect(
                  VarRow.class,
                  market.date(),
                  false,
                  row -> Measure.ALL.equals(row.getAs("factor")));
      job.progress("Explaining the change since " + stored.get().date());
      Map<Key, Double> before =
          stored.get().portfolios().stream()
              .collect(Collectors.toMap(row -> Key.of(row, ""), VarRow::var));
      List<VarRow> alike =
          today.stream()
              .filter(
                  row ->
                      row.instrumentId() == null
                          && row.currency() != null
                          && before.containsKey(Key.of(row, "")))
              .toList();
      Map<Key, Double> between =
          alike.isEmpty() ? Map.of() : between(stored.get(), book.instruments(), alike);
      parts.addAll(parts(stored.get(), today, alike));
      for (VarRow row : alike) {
        double previous = Objects.requireNonNull(before.get(Key.of(row, "")));
        double traded = between.getOrDefault(Key.of(row, ""), Double.NaN);
        // All that it held may have matured.
        double moved = between.getOrDefault(Key.of(row, EARLIER), 0 * traded);
        rows.add(
            new VarChangeRow(
                row.portfolio(),
                row.method(),
                row.confidence(),
                row.horizonDays(),
                stored.get().date(),
                previous,
                row.var(),
                traded - moved,
                moved - previous,
                row.var() - traded,
                row.currency()));
      }
      job.record().finished("change");
    }
    if (stored.isPresent() || job.stored().has(ResultTable.VAR_CHANGE, market.date())) {
      publication.stage(VarChangeRow.class, rows);
      publication.stage(VarChangePartRow.class, parts);
    }
    return VarSummary.ofChange(rows);
  }

  /** At the first confidence and horizon. A position that was not held has 0. */
  private List<VarChangePartRow> parts(StoredVar stored, List<VarRow> today, List<VarRow> alike) {
    VarSettings var = job.settings().var();
    Set<Key> shown =
        alike.stream()
            .filter(
                row ->
                    row.confidence() == var.confidence() && row.horizonDays() == var.horizonDays())
            .map(row -> Key.of(row, ""))
            .collect(Collectors.toSet());
    Function<List<VarRow>, Map<Part, Double>> components =
        rows ->
            rows.stream()
                .filter(row -> shown.contains(Key.of(row, "")))
                .collect(
                    Collectors.toMap(
                        row -> new Part(Key.of(row, ""), row.instrumentId()), VarRow::componentEs));
    Map<Part, Double> then = components.apply(stored.rows());
    Map<Part, Double> now = components.apply(today);
    return SetUtils.union(then.keySet(), now.keySet()).stream()
        .map(
            part ->
                new VarChangePartRow(
                    part.key.portfolio,
                    part.id,
                    part.key.method,
                    then.getOrDefault(part, 0.0),
                    now.getOrDefault(part, 0.0),
                    Objects.requireNonNull(part.key.currency)))
        .toList();
  }

  private Map<Key, Double> between(StoredVar stored, JavaRDD<Marked> marked, List<VarRow> wanted)
      throws IOException {
    try {
      Holdings earlier = stored.holdings();
      Job then = job.with(job.settings().with(stored.settings().var().asOf(stored.date())), null);
      Set<String> held = market.holdings().byInstrument().keySet();
      boolean isLoaded =
          !then.settings()
              .var()
              .window()
              .historyStart(market.date(), market.quotedDates(held))
              .plusDays(SPARE_DAYS)
              .isBefore(market.dates().first());
      LoadedMarket read =
          isLoaded ? market : then.loader().load(market.date(), MarketLoader.Need.HISTORY);
      Set<String> sold =
          new HashSet<>(
              SetUtils.difference(stored.instruments(), SetUtils.union(held, market.universe())));
      JavaRDD<InstrumentModel> models =
          isLoaded && sold.isEmpty()
              ? job.spark().emptyRDD()
              : job.instruments(read, SetUtils.union(held, sold)).models();
      JavaRDD<Marked> marks =
          isLoaded
              ? marked.union(
                  ValuedBook.marks(
                      models.filter(model -> sold.contains(model.id())), read, ignored -> {}))
              : ValuedBook.marks(models, read, ignored -> {});

      Holdings both =
          market
              .holdings()
              .beside(
                  EARLIER,
                  market
                      .book()
                      .tree(market.date())
                      .inCurrencies(earlier)
                      .on(market.date(), read.splits(stored.instruments())));
      ScenarioRun run = new ScenarioRun(then, read, both, both.byInstrument().keySet());
      return vars(run, marks, wanted);
    } catch (UnusableInputException e) {
      job.report(
          Code.UNEXPLAINED_CHANGE.warning(
              null,
              "the scenarios of %s cannot be made again: %s"
                  .formatted(stored.date(), e.getMessage())));
      return Map.of();
    }
  }

  private static Map<Key, Double> vars(
      ScenarioRun run, JavaRDD<Marked> marks, List<VarRow> wanted) {
    ScenarioRun.Measured measured = run.measure(marks);
    List<Double> confidences = wanted.stream().map(VarRow::confidence).distinct().toList();

    Map<Key, Double> vars = new HashMap<>();
    for (int horizon : wanted.stream().map(VarRow::horizonDays).distinct().toList()) {
      Wire.collectAsMap(
              run.sums(measured, horizon).mapValues(sum -> VarEngine.figures(sum, confidences)))
          .forEach(
              (book, figures) ->
                  figures.forEach(
                      (measure, tails) -> {
                        for (int level = 0; level < confidences.size(); level++) {
                          vars.put(
                              new Key(
                                  book.portfolio(),
                                  book.currency(),
                                  measure.method(),
                                  confidences.get(level),
                                  horizon),
                              tails.get(level).valueAtRisk());
                        }
                      }));
    }
    return vars;
  }
}
