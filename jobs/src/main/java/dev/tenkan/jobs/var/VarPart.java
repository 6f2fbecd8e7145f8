package dev.tenkan.jobs.var;

import dev.tenkan.jobs.config.Settings;
import dev.tenkan.jobs.console.VarSummary;
import dev.tenkan.jobs.load.LoadedMarket;
import dev.tenkan.jobs.price.PricedBond;
import dev.tenkan.jobs.price.RiskRun;
import dev.tenkan.jobs.result.Publication;
import dev.tenkan.jobs.result.ResultTable;
import dev.tenkan.jobs.run.Job;
import dev.tenkan.risk.Measure;
import java.io.IOException;
import org.apache.spark.api.java.JavaRDD;

/** The tables {@code var} and {@code pnl_vectors}. */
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
  public String stage(JavaRDD<PricedBond> bonds, Publication publication) throws IOException {
    Settings settings = job.settings();
    job.progress("Measuring %d past changes of each risk factor".formatted(history.periods()));
    JavaRDD<Instrument> instruments = history.run(bonds);
    job.record().finished("history");

    ScenarioPlan plan =
        new ScenarioPlan(
            settings,
            market.date(),
            history.periods(),
            correlations.root(instruments, job::report));
    long past =
        Measure.of(settings.var().methods(), false).stream()
            .filter(measure -> !measure.method().isDrawn())
            .count();
    job.progress(
        "Revaluing %,d instruments in %,d scenarios"
            .formatted(instruments.count(), plan.drawn() + past * history.periods()));
    JavaRDD<InstrumentRisk> risks =
        new RevaluationStage(job.spark().broadcast(plan))
            .run(instruments, market.holdings(), job.tasks(), job::report);
    job.record().finished("revalue");

    job.progress("Adding up portfolios");
    SumStage sums = SumStage.run(risks, market.holdings(), settings.var(), job::report);
    publication.stage(ResultTable.VAR, sums.rows().map(row -> row.toRow()));
    publication.stage(ResultTable.PNL_VECTORS, sums.vectors().map(row -> row.toRow()));
    job.record().finished("sum_and_write");
    return new VarSummary(sums.portfolioRows()).text();
  }
}
