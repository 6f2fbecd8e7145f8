package dev.tenkan.jobs.backtest;

import dev.tenkan.Internal;
import dev.tenkan.backtest.ForecastDate;
import dev.tenkan.jobs.io.table.DateRange;
import dev.tenkan.jobs.io.table.InputTable;
import dev.tenkan.jobs.load.LoadedMarket;
import dev.tenkan.jobs.load.PositionRows;
import dev.tenkan.jobs.result.BacktestDayRow;
import dev.tenkan.jobs.result.ProblemRow;
import dev.tenkan.jobs.result.Publication;
import dev.tenkan.jobs.result.ResultTable;
import dev.tenkan.jobs.run.Job;
import dev.tenkan.problem.Code;
import dev.tenkan.risk.Holdings;
import dev.tenkan.risk.VarSettings;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import org.apache.commons.collections4.ListUtils;

/** One run of {@code backtest}. */
@Internal
public final class BacktestRun {
  private BacktestRun() {}

  /** Takes a fingerprint of the code, as only the same code may resume from a checkpoint. */
  public static void run(Job job, DateRange range, String code) throws IOException {
    LoadedMarket market = job.loader().loadBacktest(range);
    market.problems().forEach(job::report);
    job.read(market.tables());
    VarSettings var = job.settings().var();
    if (var.confidences().size() > 1 || var.horizons().size() > 1) {
      job.report(
          Code.IGNORED_INPUT.warning(
              null,
              "a backtest takes only the first of var.confidence and of var.horizon-days; run it again for another"));
    }
    NavigableMap<LocalDate, Holdings> snapshots =
        PositionRows.bySnapshot(market.table(InputTable.POSITIONS).collect());
    List<ForecastDate> days = new BacktestSchedule(job, market, snapshots).days(range);
    Forecasts forecasts = new Forecasts(job, market);
    job.record()
        .given("backtest", Map.of("from", range.first().toString(), "to", range.last().toString()));
    BacktestCheckpoints checkpoints =
        new BacktestCheckpoints(
            job.session(), job.out(), code + job.session().version() + job.record().identity());
    List<List<ForecastDate>> batches = ListUtils.partition(days, forecasts.datesAtOnce());

    job.publish(
        Objects.requireNonNullElse(job.date(), range.last()),
        publication -> {
          List<List<ForecastDate>> left = new ArrayList<>();
          for (List<ForecastDate> batch : batches) {
            if (!checkpoints.has(batch.get(0).date())) {
              left.add(batch);
            }
          }
          List<ForecastDate> remaining = left.stream().flatMap(List::stream).toList();
          int done = days.size() - remaining.size();
          job.progress(
              (done > 0 ? "Resuming after %,d".formatted(done) + " of " : "Calibrating for ")
                  + "%,d dates".formatted(days.size()));
          BacktestBatch runner =
              new BacktestBatch(
                  job, market, snapshots, forecasts, CalibrationStage.run(job, market, remaining));
          job.record().finished("calibrate");
          for (List<ForecastDate> batch : left) {
            runner.run(batch, checkpoints);
            done += batch.size();
            job.progress(
                "Saved %,d of %,d dates, up to %s"
                    .formatted(done, days.size(), batch.get(batch.size() - 1).date()));
          }
          job.record().finished("forecast");
          return stage(
              job,
              checkpoints,
              batches.stream().map(batch -> batch.get(0).date()).toList(),
              publication);
        });
    checkpoints.delete();
  }

  private static String stage(
      Job job, BacktestCheckpoints checkpoints, List<LocalDate> firsts, Publication publication)
      throws IOException {
    DatedProblems.firstOfEachKind(
            checkpoints.collect(ProblemRow.class, firsts).stream()
                .map(ProblemRow::problem)
                .toList())
        .forEach(job::report);
    List<BacktestDayRow> days = checkpoints.collect(BacktestDayRow.class, firsts);
    publication.stage(BacktestDayRow.class, days);
    String summary = BacktestSummary.stage(job, days, publication);
    publication.stage(ResultTable.PNL_EXPLAIN, checkpoints.read(ResultTable.PNL_EXPLAIN, firsts));
    return summary;
  }
}
