package dev.tenkan.jobs.var;

import dev.tenkan.jobs.load.CurveHistory;
import dev.tenkan.market.RatingSpreads;
import dev.tenkan.market.TenorCurve;
import dev.tenkan.problem.Code;
import dev.tenkan.problem.Problem;
import dev.tenkan.scenario.GapFiller;
import dev.tenkan.scenario.NormalStream;
import dev.tenkan.scenario.PeerChanges;
import dev.tenkan.scenario.RiskFactor;
import dev.tenkan.scenario.SampleDates;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Consumer;

/** Zero curves as risk factors. */
record RateFactors(
    CurveHistory history,
    SampleDates samples,
    LocalDate date,
    long seed,
    Consumer<Problem> problems) {
  /**
   * At the nodes of the date's curve. Gaps get one noise for all nodes, so the curve moves whole.
   */
  List<RiskFactor> of(String currency) {
    NavigableMap<LocalDate, TenorCurve> curves = history.zeroCurves(currency);
    Map.Entry<LocalDate, TenorCurve> today = curves.floorEntry(date);
    List<RiskFactor> nodes = new ArrayList<>();
    for (int node = 0; today != null && node < today.getValue().size(); node++) {
      double tenor = today.getValue().tenor(node);
      double[] observed = samples.changes(curves, curve -> curve.rateAt(tenor));
      Optional<double[]> filled =
          GapFiller.fill(
              observed, new PeerChanges(samples.periods()), new NormalStream(seed, currency));
      nodes.add(
          new RiskFactor(
              "rates:"
                  + currency
                  + ":"
                  + BigDecimal.valueOf(tenor).stripTrailingZeros().toPlainString(),
              filled.orElseGet(() -> GapFilling.withZeros(observed))));
      String start = "its curves start only on " + curves.firstKey();
      if (filled.isEmpty()) {
        problems.accept(
            Code.NO_HISTORY.warning(currency, start + ", so VaR understates the risk of rates"));
      } else if (GapFiller.gapsIn(observed) > 0) {
        problems.accept(
            Code.FILLED_GAPS.warning(currency, start + "; earlier changes are seeded noise"));
      }
    }
    NavigableMap<LocalDate, RatingSpreads> spreads = history.spreads(currency);
    if (!spreads.isEmpty() && spreads.firstKey().isAfter(samples.date(0))) {
      problems.accept(
          Code.SHORT_HISTORY.warning(
              currency,
              "its spreads start only on "
                  + spreads.firstKey()
                  + ", so VaR understates the credit risk of rated bonds"));
    }
    return nodes;
  }
}
