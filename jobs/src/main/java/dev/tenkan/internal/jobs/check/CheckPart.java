package dev.tenkan.internal.jobs.check;

import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.price.RiskRun;
import dev.tenkan.internal.jobs.price.ValuedBook;
import dev.tenkan.internal.jobs.result.ResultSink;
import dev.tenkan.internal.jobs.run.StageContext;
import dev.tenkan.internal.jobs.spark.Shared;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.market.CurveHistory;
import java.time.LocalDate;
import org.apache.commons.collections4.ListUtils;

/** Warns of what quietly ruins a risk number. It changes no figure. */
public record CheckPart(StageContext context, LoadedMarket market) implements RiskRun.PurePart {
  @Override
  public String compute(ValuedBook book, ResultSink tables) {
    UnitChecks.ofCurves(market, context::report);
    Shared<CurveHistory> curves = market.curves();
    LocalDate date = market.date();
    Wire.collect(
            book.instruments()
                .flatMap(
                    one ->
                        ListUtils.union(
                                one.model().doubts(curves.value(), date),
                                one.model().doubtfulEvents(LocalDate.MIN, date))
                            .iterator()))
        .forEach(context::report);
    context.record().finished("check");
    return "";
  }
}
