package dev.tenkan.internal.jobs.var;

import dev.tenkan.internal.jobs.console.VarSummary;
import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.price.RiskRun;
import dev.tenkan.internal.jobs.price.ValuedBook;
import dev.tenkan.internal.jobs.result.PnlVectorRow;
import dev.tenkan.internal.jobs.result.ResultSink;
import dev.tenkan.internal.jobs.result.VarGroupRow;
import dev.tenkan.internal.jobs.result.VarRow;
import dev.tenkan.internal.jobs.result.WorstScenarioRow;
import dev.tenkan.internal.jobs.run.InputContext;
import dev.tenkan.internal.jobs.spark.Shared;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.market.FactorKind;
import dev.tenkan.internal.risk.InstrumentRisk;
import dev.tenkan.internal.risk.Measure;
import dev.tenkan.internal.risk.NotableScenario;
import dev.tenkan.internal.risk.ScenarioPlan;
import dev.tenkan.internal.risk.VarSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/** The tables {@code var}, {@code pnl_vectors}, {@code var_groups} and {@code worst_scenarios}. */
public final class VarPart implements RiskRun.PurePart {
  private final InputContext context;
  private final LoadedMarket market;
  private final ScenarioRun run;

  public VarPart(InputContext context, LoadedMarket market) throws IOException {
    this(context, market, market.holdings().byInstrument().keySet());
  }

  /** Takes the instruments whose markets set the sample dates. */
  public VarPart(InputContext context, LoadedMarket market, Set<String> sampled)
      throws IOException {
    this.context = context;
    this.market = market;
    run = new ScenarioRun(context, market, market.holdings(), sampled);
  }

  @Override
  public String compute(ValuedBook book, ResultSink tables) throws IOException {
    VarSettings var = context.settings().var();
    context.progress(
        "Measuring %d past changes of each risk factor"
            .formatted(run.engine().value().samples().periods()));
    ScenarioRun.Measured measured = run.measure(book.instruments());
    context.record().finished("history");
    Set<FactorKind> kinds =
        Wire.countByValue(
                measured
                    .exposures()
                    .flatMap(
                        one -> one.factors().stream().map(factor -> factor.id().kind()).iterator()))
            .keySet();
    List<Measure> measures =
        Stream.concat(var.measures(kinds).stream(), Stream.of(NotableScenario.PAST))
            .distinct()
            .toList();
    Map<String, Map<String, String>> tags = book.tags();
    long instruments = measured.exposures().count();
    List<SumStage> sums = new ArrayList<>();
    List<JavaRDD<VarGroupRow>> groups = new ArrayList<>();
    for (int horizon : var.horizons().days()) {
      Shared<ScenarioPlan> shared = run.plan(measured, horizon);
      ScenarioPlan plan = shared.value();
      long past =
          Measure.of(var.methods()).stream().filter(measure -> !measure.method().isDrawn()).count();
      context.progress(
          "Revaluing %,d instruments in %,d scenarios"
              .formatted(instruments, plan.drawn() + past * (plan.periods() - plan.span() + 1)));

      JavaRDD<InstrumentRisk> risks = run.revalue(measured, shared, measures);
      book.risks().put(horizon, risks);
      context.record().finished("revalue");
      context.progress("Adding up portfolios");
      SumStage sum =
          SumStage.run(
              risks, market.holdings(), market.book().tree(market.date()), shared, context::report);
      if (sums.isEmpty()) {
        tables.stage(
            WorstScenarioRow.class,
            new WorstScenarioStage(shared, run.engine().value().samples())
                .run(measured.exposures(), risks, sum.books(), context::report));
      }

      sums.add(sum);
      groups.add(new GroupStage(plan.var(), sum.books()).run(risks, tags));

      context.record().finished("sum_and_write");
    }
    tables.stage(VarRow.class, together(sums.stream().map(SumStage::rows).toList()));
    tables.stage(PnlVectorRow.class, together(sums.stream().map(SumStage::vectors).toList()));
    tables.stage(VarGroupRow.class, together(groups));
    context.record().finished("sum_and_write");

    List<VarRow> totals = sums.stream().flatMap(sum -> sum.portfolioRows().stream()).toList();
    return new VarSummary(totals).text();
  }

  private static <R> JavaRDD<R> together(List<JavaRDD<R>> parts) {
    return parts.stream().reduce(JavaRDD::union).orElseThrow();
  }
}
