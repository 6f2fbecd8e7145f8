package dev.tenkan.jobs.check;

import dev.tenkan.jobs.load.LoadedMarket;
import dev.tenkan.jobs.load.StockRecord;
import dev.tenkan.jobs.price.PricedBond;
import dev.tenkan.jobs.price.RiskRun;
import dev.tenkan.jobs.result.Publication;
import dev.tenkan.jobs.run.HeldStock;
import dev.tenkan.jobs.run.Job;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/** Warns of what quietly ruins a risk number. It changes no figure. */
public record CheckPart(Job job, LoadedMarket market) implements RiskRun.Part {
  @Override
  public String stage(JavaRDD<PricedBond> bonds, Publication publication) {
    UnitChecks.ofCurves(market, job::report);
    JavaRDD<StockRecord> held =
        HeldStock.all(market, job.settings(), job::report).map(HeldStock::stock);
    bonds
        .flatMap(
            bond ->
                Stream.concat(
                        QuoteChecks.ofBond(bond).stream(),
                        Stream.ofNullable(bond.record().stock())
                            .flatMap(stock -> QuoteChecks.ofStock(stock).stream()))
                    .iterator())
        .union(held.flatMap(stock -> QuoteChecks.ofStock(stock).iterator()))
        .collect()
        .forEach(job::report);
    job.record().finished("check");
    return "";
  }
}
