package dev.tenkan.internal.jobs.study.volatility;

import dev.tenkan.internal.derivative.DerivativeModel;
import dev.tenkan.internal.derivative.OptionWeek;
import dev.tenkan.internal.jobs.load.Instruments;
import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.regress.PaperTable;
import dev.tenkan.internal.jobs.regress.SparkPanel;
import dev.tenkan.internal.jobs.result.OptionVolRow;
import dev.tenkan.internal.jobs.result.Publication;
import dev.tenkan.internal.jobs.run.InputContext;
import dev.tenkan.internal.jobs.spark.Shared;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.market.CurveHistory;
import dev.tenkan.internal.market.SampleDates;
import dev.tenkan.internal.regression.Fit;
import dev.tenkan.internal.regression.Layout;
import dev.tenkan.internal.regression.Panel;
import dev.tenkan.internal.regression.Periods;
import dev.tenkan.internal.regression.Series;
import dev.tenkan.internal.volatility.VolEquation;
import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import scala.Tuple2;

/**
 * Equations 1 and 2 for listed options, by underlying: the paper's tables 7 and 8, and figure 3.
 */
final class OptionStudy {
  private OptionStudy() {}

  /** Gives its summary, which is empty without options. */
  static String stage(
      InputContext context,
      LoadedMarket market,
      SampleDates samples,
      Periods periods,
      VolFits models,
      Publication publication)
      throws IOException {
    List<OptionWeek> weeks =
        market.book().options().isEmpty() ? List.of() : nearest(context, market, samples);
    publication.stage(OptionVolRow.class, weeks.stream().map(OptionStudy::row).toList());
    if (weeks.isEmpty()) {
      return "";
    }
    Map<String, List<OptionWeek>> byUnderlying =
        weeks.stream()
            .sorted(Comparator.comparingInt(OptionWeek::period))
            .collect(
                Collectors.groupingBy(OptionWeek::underlying, TreeMap::new, Collectors.toList()));
    List<Series> series =
        byUnderlying.entrySet().stream()
            .map(
                one ->
                    Series.ofRows(
                        one.getKey(), one.getValue(), OptionWeek::period, OptionWeek::values))
            .toList();
    Panel panel = new SparkPanel(Wire.parallelize(context.spark(), series, 1), 1);
    Map<String, Fit> columns = new LinkedHashMap<>();
    for (VolEquation equation : VolEquation.forOptions()) {
      models
          .fit(
              equation,
              panel,
              Layout.of(OptionWeek.VARIABLES, periods),
              fit -> restated(equation, fit, byUnderlying))
          .ifPresent(estimates -> columns.put(equation.term(), estimates.overall()));
    }
    return "Tables 7 and 8: equations 1 and 2 for listed options\n" + PaperTable.of(columns) + "\n";
  }

  private static Fit restated(
      VolEquation equation, Fit fit, Map<String, List<OptionWeek>> byUnderlying) {
    List<OptionWeek> weeks = Objects.requireNonNull(byUnderlying.get(fit.group()));
    return equation.restated(
        fit, equation.variance(OptionWeek.VARIABLES, weeks.stream().map(OptionWeek::values)));
  }

  private static List<OptionWeek> nearest(
      InputContext context, LoadedMarket market, SampleDates samples) {
    Instruments instruments = context.instruments(market, market.book().options());
    instruments.problems().forEach(context::reportPast);
    Shared<CurveHistory> curves = market.curves();
    return Wire.collect(
        Wire.reduceByKey(
                instruments
                    .models()
                    .flatMap(
                        model ->
                            (model instanceof DerivativeModel contract
                                    ? contract.optionWeeks(curves.value(), samples)
                                    : List.<OptionWeek>of())
                                .iterator())
                    .keyBy(week -> new Tuple2<>(week.underlying(), week.period())),
                OptionWeek::orNearer,
                1)
            .values());
  }

  private static OptionVolRow row(OptionWeek week) {
    double[] historical = week.historicalPct();
    return new OptionVolRow(
        week.underlying(),
        week.date(),
        week.id(),
        week.close(),
        week.impliedPct(),
        historical[0],
        historical[1],
        historical[2]);
  }
}
