package dev.tenkan.jobs.var;

import dev.tenkan.Internal;
import dev.tenkan.history.Exposure;
import dev.tenkan.jobs.config.Settings;
import dev.tenkan.jobs.console.VarSummary;
import dev.tenkan.jobs.load.LoadedMarket;
import dev.tenkan.jobs.price.Marked;
import dev.tenkan.jobs.price.RiskRun;
import dev.tenkan.jobs.result.PnlVectorRow;
import dev.tenkan.jobs.result.Publication;
import dev.tenkan.jobs.result.VarRow;
import dev.tenkan.jobs.result.WorstScenarioRow;
import dev.tenkan.jobs.run.Job;
import dev.tenkan.market.FactorKind;
import dev.tenkan.risk.InstrumentRisk;
import dev.tenkan.risk.Measure;
import dev.tenkan.risk.NotableScenario;
import dev.tenkan.risk.ScenarioPlan;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;

/** The tables {@code var}, {@code pnl_vectors} and {@code worst_scenarios}. */
@Internal
public final class VarPart implements RiskRun.Part {
  private final Job job;
  private final LoadedMarket market;
  private final HistoryStage history;
  private final Correlations correlations;

  public VarPart(Job job, LoadedMarket market) throws IOException {
    this.job = job;
    this.market = market;
    history = new HistoryStage(market, job.settings(), job::report);
    correlations = new Correlations(job);
  }

  @Override
  public String stage(JavaRDD<Marked> marked, Publication publication) throws IOException {
    Settings settings = job.settings();
    job.progress(
        "Measuring %d past changes of each risk factor".formatted(history.samples().periods()));
    JavaRDD<Exposure> instruments = history.run(marked);
    job.record().finished("history");

    ScenarioPlan plan =
        new ScenarioPlan(
            settings.var(),
            market.date(),
            history.samples().periods(),
            correlations.root(instruments, job::report));
    long past =
        Measure.of(settings.var().methods()).stream()
            .filter(measure -> !measure.method().isDrawn())
            .count();
    job.progress(
        "Revaluing %,d instruments in %,d scenarios"
            .formatted(instruments.count(), plan.drawn() + past * history.samples().periods()));
    Set<FactorKind> kinds =
        instruments
            .flatMap(one -> one.factors().stream().map(factor -> factor.id().kind()).iterator())
            .countByValue()
            .keySet();
    Broadcast<ScenarioPlan> shared = job.spark().broadcast(plan);
    List<Measure> measures =
        Stream.concat(settings.var().measures(kinds).stream(), Stream.of(NotableScenario.PAST))
            .distinct()
            .toList();
    JavaRDD<InstrumentRisk> risks =
        new RevaluationStage(shared, measures)
            .run(instruments, market.holdings(), job.tasks(), job::report);
    job.record().finished("revalue");

    job.progress("Adding up portfolios");
    SumStage sums = SumStage.run(risks, market.holdings(), settings.var(), job::report);
    publication.stage(VarRow.class, sums.rows());
    publication.stage(PnlVectorRow.class, sums.vectors());
    publication.stage(
        WorstScenarioRow.class,
        new WorstScenarioStage(shared, history.samples())
            .run(instruments, risks, sums.books(), job::report));
    job.record().finished("sum_and_write");
    return new VarSummary(sums.portfolioRows()).text();
  }
}
