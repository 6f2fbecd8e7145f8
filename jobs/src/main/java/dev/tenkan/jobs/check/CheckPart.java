package dev.tenkan.jobs.check;

import dev.tenkan.Internal;
import dev.tenkan.jobs.io.store.Shared;
import dev.tenkan.jobs.load.LoadedMarket;
import dev.tenkan.jobs.price.Marked;
import dev.tenkan.jobs.price.RiskRun;
import dev.tenkan.jobs.result.Publication;
import dev.tenkan.jobs.run.Job;
import dev.tenkan.market.CurveHistory;
import java.time.LocalDate;
import org.apache.commons.collections4.ListUtils;
import org.apache.spark.api.java.JavaRDD;

/** Warns of what quietly ruins a risk number. It changes no figure. */
@Internal
public record CheckPart(Job job, LoadedMarket market) implements RiskRun.Part {
  @Override
  public String stage(JavaRDD<Marked> instruments, Publication publication) {
    UnitChecks.ofCurves(market, job::report);
    Shared<CurveHistory> curves = market.curves();
    LocalDate date = market.date();
    instruments
        .flatMap(
            one ->
                ListUtils.union(
                        one.model().doubts(curves.value(), date),
                        one.model().doubtfulEvents(LocalDate.MIN, date))
                    .iterator())
        .collect()
        .forEach(job::report);
    job.record().finished("check");
    return "";
  }
}
