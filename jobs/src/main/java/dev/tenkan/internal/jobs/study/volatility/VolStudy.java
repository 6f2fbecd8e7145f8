package dev.tenkan.internal.jobs.study.volatility;

import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.regress.SparkPanel;
import dev.tenkan.internal.jobs.result.Publication;
import dev.tenkan.internal.jobs.result.VolHistoryRow;
import dev.tenkan.internal.jobs.run.Job;
import dev.tenkan.internal.jobs.run.SparkStages;
import dev.tenkan.internal.jobs.spark.Shared;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.market.CurveHistory;
import dev.tenkan.internal.market.SampleDates;
import dev.tenkan.internal.market.Sampling;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.problem.Outcome;
import dev.tenkan.internal.problem.UnusableInputException;
import dev.tenkan.internal.regression.Layout;
import dev.tenkan.internal.regression.Periods;
import dev.tenkan.internal.valuation.records.BondRecord;
import dev.tenkan.internal.volatility.VolEquation;
import dev.tenkan.internal.volatility.VolHistory;
import dev.tenkan.internal.volatility.VolWeek;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/** One run of {@code vol-study}: section 3 of Ootake, Oda and Yoshiba (1998). */
public final class VolStudy {
  private final Job job;
  private final VolFits models;
  private final int fewestWeeks;

  public VolStudy(Job job) {
    this.job = job;
    models = new VolFits(job);
    fewestWeeks = job.settings().studies().fewestWeeks();
  }

  /** From a date, or else from the first quote. */
  public void run(@Nullable LocalDate from) throws IOException {
    LoadedMarket market = job.loader().loadHistory(from, job.date());
    market.problems().forEach(job::report);
    job.read(market.tables());
    LocalDate first = Objects.requireNonNullElse(from, LocalDate.MIN);
    LocalDate firstQuoted = market.firstBondDate();
    NavigableSet<LocalDate> open =
        market.openDates().tailSet(Collections.max(List.of(first, firstQuoted)), true);
    SampleDates samples =
        new SampleDates(
                Sampling.WEEKLY,
                job.settings().var().window().lastWeekEnd(market.date()),
                Integer.MAX_VALUE,
                open)
            .on(market.calendars());
    // Of a bond issued more than a month before the quotes start, the first is hardly its listing.
    LocalDate firstIssue = Collections.max(List.of(first, firstQuoted.minusMonths(1)));
    if (samples.periods() < fewestWeeks) {
      throw new UnusableInputException(
          "the quotes up to %s give %d weekly changes, and vol-study.fewest-weeks is %d"
              .formatted(market.date(), samples.periods(), fewestWeeks));
    }
    JavaRDD<BondRecord> convertibles = market.bonds().filter(bond -> bond.spec().stockId() != null);
    long count = convertibles.count();
    if (count == 0) {
      throw new UnusableInputException("no convertible with valid terms is quoted");
    }
    job.publish(
        market.date(),
        publication -> {
          job.progress(
              "Calibrating %,d convertibles in up to %,d weeks"
                  .formatted(count, samples.periods() + 1));
          VolHistory history = new VolHistory(job.settings().valuation(), samples, firstIssue);
          Shared<CurveHistory> curves = market.curves();
          JavaRDD<VolHistory.Bond> bonds =
              SparkStages.settle(
                      convertibles.map(
                          bond ->
                              Outcome.of(
                                  bond.spec().id(),
                                  warnings -> history.of(curves.value(), bond, warnings))),
                      job::report)
                  .filter(bond -> !bond.weeks().isEmpty());
          publication.stage(
              VolHistoryRow.class,
              bonds.flatMap(
                  bond ->
                      bond.weeks().stream()
                          .map(week -> VolHistoryRow.of(bond.id(), week))
                          .iterator()));
          job.record().finished("calibrate");
          Periods weeks =
              Periods.of(
                  IntStream.rangeClosed(0, samples.periods() + 1)
                      .mapToObj(Integer::toString)
                      .toList(),
                  Periods.Unit.AUTO);
          String options = OptionStudy.stage(job, market, samples, weeks, models, publication);
          return estimate(bonds, weeks, publication) + options;
        });
  }

  private String estimate(JavaRDD<VolHistory.Bond> bonds, Periods weeks, Publication publication)
      throws IOException {
    Layout layout = Layout.of(VolWeek.VARIABLES, weeks);
    VolTables tables = new VolTables(Wire.collect(bonds.map(VolTables.Digest::of)));
    for (VolEquation equation : VolEquation.all()) {
      JavaRDD<VolHistory.Bond> eligible =
          equation.number() < 5
              ? bonds
              : bonds.filter(
                  bond -> bond.hasIssue() && VolTables.Listing.of(bond.weeks()).unfit().isEmpty());
      if (Wire.isEmpty(eligible)) {
        job.report(
            Code.SKIPPED_MODEL.warning(
                equation.model(),
                "it is not estimated: no bond has an implied volatility"
                    + (equation.number() < 5 ? "" : " both at issue and at listing")));
        continue;
      }
      models
          .fit(
              equation,
              new SparkPanel(eligible.map(VolHistory.Bond::series), job.tasks()),
              layout,
              fit -> tables.restated(equation, fit))
          .ifPresent(estimates -> tables.add(equation, estimates.overall(), estimates.groups()));
    }
    models.stage(publication);
    job.record().finished("estimate");
    return tables.stage(publication, fewestWeeks);
  }
}
