package dev.tenkan.jobs.backtest;

import dev.tenkan.jobs.io.table.DateRange;
import dev.tenkan.jobs.io.table.InputTable;
import dev.tenkan.jobs.load.Holdings;
import dev.tenkan.jobs.load.LoadedMarket;
import dev.tenkan.jobs.result.ProblemRow;
import dev.tenkan.jobs.result.Publication;
import dev.tenkan.jobs.result.ResultTable;
import dev.tenkan.jobs.run.Job;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import org.apache.commons.collections4.ListUtils;
import org.apache.spark.sql.Row;

/** One run of {@code backtest}. */
public final class BacktestRun {
  private BacktestRun() {}

  public static void run(Job job, DateRange range) throws IOException {
    LoadedMarket market = job.loader().loadBacktest(range);
    market.problems().forEach(job::report);
    job.read(market.tables());
    NavigableMap<LocalDate, Holdings> snapshots =
        Holdings.bySnapshot(market.table(InputTable.POSITIONS).collect());
    List<ForecastDate> days = new BacktestSchedule(job, market, snapshots).days(range);
    Forecasts forecasts = new Forecasts(job, market);
    job.record()
        .given("backtest", Map.of("from", range.first().toString(), "to", range.last().toString()));
    BacktestCheckpoints checkpoints =
        new BacktestCheckpoints(job.session(), job.out(), job.record().identity());
    List<List<ForecastDate>> stretches = ListUtils.partition(days, forecasts.datesAtOnce());

    job.publish(
        Objects.requireNonNullElse(job.date(), range.last()),
        publication -> {
          List<List<ForecastDate>> left = new ArrayList<>();
          for (List<ForecastDate> stretch : stretches) {
            if (!checkpoints.has(stretch.get(0).date())) {
              left.add(stretch);
            }
          }
          List<ForecastDate> remaining = left.stream().flatMap(List::stream).toList();
          int done = days.size() - remaining.size();
          job.progress(
              (done > 0 ? "Resuming after %,d".formatted(done) + " of " : "Calibrating for ")
                  + "%,d dates".formatted(days.size()));
          BacktestBatch runner =
              new BacktestBatch(
                  job, market, snapshots, forecasts, Tracks.of(job, market, remaining));
          job.record().finished("calibrate");
          for (List<ForecastDate> stretch : left) {
            runner.run(stretch, checkpoints);
            done += stretch.size();
            job.progress(
                "Saved %,d of %,d dates, up to %s"
                    .formatted(done, days.size(), stretch.get(stretch.size() - 1).date()));
          }
          job.record().finished("forecast");
          return stage(
              job,
              checkpoints,
              stretches.stream().map(stretch -> stretch.get(0).date()).toList(),
              publication);
        });
    checkpoints.delete();
  }

  private static String stage(
      Job job, BacktestCheckpoints checkpoints, List<LocalDate> firsts, Publication publication)
      throws IOException {
    DatedProblems.firstOfEachKind(
            checkpoints.read(ResultTable.PROBLEMS, firsts).collectAsList().stream()
                .map(ProblemRow::read)
                .toList())
        .forEach(job::report);
    List<Row> days = checkpoints.read(ResultTable.BACKTEST_DAYS, firsts).collectAsList();
    publication.stage(ResultTable.BACKTEST_DAYS, days);
    String summary = BacktestSummary.stage(job, days, publication);
    publication.stage(ResultTable.PNL_EXPLAIN, checkpoints.read(ResultTable.PNL_EXPLAIN, firsts));
    return summary;
  }
}
