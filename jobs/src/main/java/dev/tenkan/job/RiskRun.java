package dev.tenkan.job;

import dev.tenkan.input.Market;
import dev.tenkan.output.PriceRow;
import dev.tenkan.output.Publication;
import dev.tenkan.output.ResultTable;
import dev.tenkan.output.Summary;
import dev.tenkan.output.VarRow;
import dev.tenkan.settings.Settings;
import java.io.IOException;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/** One run of {@code price}, {@code var} or {@code nightly}, from files to published tables. */
public final class RiskRun {
  private final Job job;
  private final Settings settings;
  private final boolean withVar;

  public RiskRun(Job job, boolean withVar) {
    this.job = job;
    this.withVar = withVar;
    settings = job.settings();
  }

  public void run() throws IOException {
    Market market = job.loader().load(job.date(), withVar);
    market.problems().forEach(job::report);
    HistoryStage history = withVar ? new HistoryStage(market, settings, job::report) : null;
    job.read(market.tables());
    job.publish(
        market.date(),
        publication -> {
          job.progress(
              "Pricing the %,d bonds of %s".formatted(market.universe().size(), market.date()));
          PriceStage prices = PriceStage.run(market, settings, job::report);
          publication.stage(
              ResultTable.PRICES, prices.rows().stream().map(PriceRow::toRow).toList());
          job.record().ran(prices.kernel());
          job.record().finished("price");
          List<VarRow> portfolios =
              history == null ? List.of() : measureRisk(market, history, prices, publication);
          return new Summary(
                  market.date(),
                  market.universe().size(),
                  prices.rows(),
                  prices.kernel(),
                  portfolios)
              .text();
        });
  }

  private List<VarRow> measureRisk(
      Market market, HistoryStage history, PriceStage prices, Publication publication)
      throws IOException {
    market.holdings().problems().forEach(job::report);
    job.progress("Measuring %d past changes of each risk factor".formatted(history.periods()));
    JavaRDD<Instrument> instruments = history.run(prices.bonds());
    job.record().finished("history");

    job.progress(
        "Revaluing %,d instruments in %,d scenarios"
            .formatted(instruments.count(), settings.var().scenarios()));
    JavaRDD<InstrumentRisk> risks =
        new RevaluationStage(settings, market.date(), history.periods())
            .run(instruments, market.holdings(), job.tasks(), job::report);
    job.record().finished("revalue");

    job.progress("Adding up portfolios");
    SumStage sums = SumStage.run(risks, market.holdings(), settings.var(), job::report);
    publication.stage(ResultTable.VAR, sums.rows().map(row -> row.toRow()));
    publication.stage(ResultTable.PNL_VECTORS, sums.vectors().map(row -> row.toRow()));
    job.record().finished("sum_and_write");
    return sums.portfolioRows();
  }
}
