package dev.tenkan.internal.jobs.backtest;

import dev.tenkan.internal.backtest.ForecastDate;
import dev.tenkan.internal.instrument.InstrumentModel;
import dev.tenkan.internal.jobs.load.Instruments;
import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.run.InputContext;
import dev.tenkan.internal.jobs.spark.Cached;
import dev.tenkan.internal.jobs.spark.Shared;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.market.CurveHistory;
import dev.tenkan.internal.problem.Outcome;
import dev.tenkan.internal.valuation.BondModel;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/**
 * Has every model solve each date that some forecast needs, and keeps the models on the executors.
 */
final class CalibrationStage {
  /**
   * The histories of near dates overlap, so few need measuring here, and any period that they miss
   * is solved when it is asked for. Every weekday comes up, for weekly sampling.
   */
  private static final int STRIDE = 7;

  private CalibrationStage() {}

  /** Takes every bond of the market, as any may be a peer, and whatever else is ever held. */
  static Instruments run(InputContext context, LoadedMarket market, List<ForecastDate> days) {
    Set<String> held =
        days.stream()
            .flatMap(day -> day.holders().byInstrument().keySet().stream())
            .collect(Collectors.toSet());
    Instruments all = context.instruments(market, held);
    Shared<CurveHistory> curves = market.curves();
    Shared<List<ForecastDate>> shared =
        Shared.of(
            context.spark(),
            days.stream()
                .map(day -> new ForecastDate(day.engine().withoutHolders(), day.end()))
                .toList());
    JavaRDD<InstrumentModel> models =
        Cached.rdd(
                // As one list a partition, or Spark would measure the growing cache again and
                // again.
                context
                    .moves()
                    .map(
                        all.models(),
                        model -> model,
                        model -> solved(model, curves.value(), shared.value()))
                    .mapPartitions(some -> List.of(IteratorUtils.toList(some)).iterator()),
                StorageLevel.MEMORY_AND_DISK())
            .flatMap(List::iterator);
    long calibrations =
        models
            .map(model -> model instanceof BondModel bond ? (long) bond.calibrations() : 0L)
            .fold(0L, Long::sum);
    context.record().given("calibrations", Map.of("bond_days", calibrations));
    context.progress("Calibrated %,d bond-days".formatted(calibrations));
    if (!days.isEmpty()) {
      LocalDate first = days.get(0).engine().samples().date(0);
      LocalDate last = days.get(days.size() - 1).end();
      Wire.collect(
              models
                  .filter(model -> held.contains(model.id()))
                  .flatMap(model -> model.doubtfulEvents(first, last).iterator()))
          .forEach(context::report);
    }
    return new Instruments(models, all.unknown(), all.problems());
  }

  /** What fails here fails again where it matters, and is reported there. */
  private static InstrumentModel solved(
      InstrumentModel model, CurveHistory curves, List<ForecastDate> days) {
    for (int i = 0; i < days.size(); i++) {
      ForecastDate day = days.get(i);
      boolean isMeasured = i < STRIDE || i % STRIDE == 0 || i >= days.size() - STRIDE;
      Outcome<Object> start =
          Outcome.of(
              model.id(),
              warnings ->
                  isMeasured
                      ? day.history(model, curves, warnings)
                      : model.mark(curves, day.date(), warnings));
      if (start.value() != null) {
        Outcome.of(model.id(), warnings -> model.mark(curves, day.end(), warnings));
      }
    }
    return model;
  }
}
