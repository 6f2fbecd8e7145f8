package dev.tenkan.jobs.var;

import dev.tenkan.jobs.config.Settings;
import dev.tenkan.jobs.load.CurveHistory;
import dev.tenkan.jobs.run.QuoteAge;
import dev.tenkan.problem.Code;
import dev.tenkan.problem.Problem;
import dev.tenkan.problem.UnvaluedException;
import dev.tenkan.risk.Exposure;
import dev.tenkan.scenario.GapFiller;
import dev.tenkan.scenario.NormalStream;
import dev.tenkan.scenario.PeerChanges;
import dev.tenkan.scenario.RiskFactor;
import dev.tenkan.scenario.SampleDates;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.function.Consumer;
import org.apache.spark.broadcast.Broadcast;

/** Exchange rates as risk factors. */
record FxFactors(
    Broadcast<CurveHistory> shared, SampleDates samples, LocalDate date, Settings settings)
    implements Serializable {

  /** The instrument in the reporting currency, if there is one. */
  Instrument reported(Instrument local, Consumer<Problem> warnings) throws UnvaluedException {
    String from = local.currency();
    String to = settings.var().currency();
    if (to == null || to.equals(from)) {
      return local;
    }
    double rate =
        new QuoteAge(local.id(), date, settings.maxQuoteAgeDays(), warnings)
            .fxRate(from, to, shared.value().fx().series(from, to));
    return new Instrument(
        local.id(),
        to,
        new Exposure.Translated(
            local.exposure(), rate, logReturns(local.id(), from, to, warnings)));
  }

  /** Both directions come from one series, so that they cancel even where gaps are filled. */
  RiskFactor logReturns(String id, String from, String to, Consumer<Problem> warnings)
      throws UnvaluedException {
    if (from.equals(to)) {
      return new RiskFactor("", new double[samples.periods()]);
    } else if (from.compareTo(to) > 0) {
      return logReturns(id, to, from, warnings).inverted();
    }
    String pair = from + "/" + to;
    double[] observed = samples.changes(shared.value().fx().series(from, to), StrictMath::log);
    double[] filled =
        GapFiller.fill(
                observed,
                new PeerChanges(observed.length),
                new NormalStream(settings.var().seed(), pair))
            .orElseThrow(
                () ->
                    new UnvaluedException(
                        Code.NO_HISTORY.error(id, "the " + pair + " rate has too little history")));
    int gaps = GapFiller.gapsIn(observed);
    if (gaps > 0) {
      warnings.accept(
          Code.FILLED_GAPS.warning(pair, "its first " + gaps + " changes are seeded noise"));
    }
    return new RiskFactor("fx:" + pair, filled);
  }
}
