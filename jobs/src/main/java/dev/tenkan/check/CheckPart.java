package dev.tenkan.check;

import dev.tenkan.input.Market;
import dev.tenkan.input.Stock;
import dev.tenkan.job.HeldStock;
import dev.tenkan.job.Job;
import dev.tenkan.job.PricedBond;
import dev.tenkan.job.RiskRun;
import dev.tenkan.output.Publication;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/** Warns of what quietly ruins a risk number. It changes no figure. */
public record CheckPart(Job job, Market market) implements RiskRun.Part {
  @Override
  public String stage(JavaRDD<PricedBond> bonds, Publication publication) {
    UnitChecks.ofCurves(market, job::report);
    JavaRDD<Stock> held = HeldStock.all(market, job.settings(), job::report).map(HeldStock::stock);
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
