package dev.tenkan.internal.risk;

import dev.tenkan.internal.history.Exposure;
import dev.tenkan.internal.history.GapFilling;
import dev.tenkan.internal.history.InstrumentHistory;
import dev.tenkan.internal.history.Peers;
import dev.tenkan.internal.instrument.InstrumentModel;
import dev.tenkan.internal.instrument.Mark;
import dev.tenkan.internal.market.Calendars;
import dev.tenkan.internal.market.CurveHistory;
import dev.tenkan.internal.market.MarketDates;
import dev.tenkan.internal.market.SampleDates;
import dev.tenkan.internal.problem.Outcome;
import dev.tenkan.internal.problem.UnvaluedException;
import dev.tenkan.internal.scenario.CorrelationRoot;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The steps from marks to figures on one date. A night, a backtest, a what-if and the change of VaR
 * all take these, and differ only in how they spread them over a cluster:
 *
 * <ol>
 *   <li>{@link #history} of each instrument, and of its peers;
 *   <li>{@link #exposures}, which fills the gaps in it;
 *   <li>{@link Revaluation#unitPnl} in the scenarios of a {@link #plan};
 *   <li>{@link Holders#positions}, which a {@link PositionSum} adds up by book;
 *   <li>{@link #figures} of each sum.
 * </ol>
 */
public record VarEngine(VarSettings var, LocalDate date, SampleDates samples, Holders holders)
    implements Serializable {

  /** Takes the dates on which the markets of what is held were open. */
  public static VarEngine on(
      LocalDate date, VarSettings var, Holders holders, MarketDates open, Calendars calendars) {
    return new VarEngine(var, date, var.window().samples(date, open).on(calendars), holders);
  }

  /** Enough for {@link #history}, and small to send. */
  public VarEngine withoutHolders() {
    return new VarEngine(var, date, samples, new Holders(Map.of(), holders.reported()));
  }

  /** Takes the model's mark of this date. */
  public InstrumentHistory history(InstrumentModel model, Mark mark, CurveHistory market)
      throws UnvaluedException {
    return new InstrumentHistory(mark, model.pastMoves(market, date, samples));
  }

  public boolean needsPeers(InstrumentHistory history) {
    return history.hasGaps()
        || (var.horizons().scaling() == VarSettings.HorizonScaling.MEASURED
            && Collections.max(var.horizons().days()) > samples.periodDays()
            && !Peers.ownedBy(history.id(), history.factors()).isEmpty());
  }

  /** Peers are the whole universe, so that a portfolio's VaR does not depend on the others. */
  public GapFilling filling(Peers peers, CurveHistory market) {
    return new GapFilling(market, date, samples, peers, var.seed());
  }

  /** One for each currency in which the instrument's holders report. */
  public List<Outcome<Exposure>> exposures(
      InstrumentHistory history, GapFilling filling, CurveHistory market) {
    return holders.inEachCurrency(
        history.mark(),
        (reported, warnings) -> filling.complete(history, reported, market, warnings));
  }

  /** Takes the root of a correlation matrix, where the settings form one. */
  public ScenarioPlan plan(int horizonDays, @Nullable CorrelationRoot root) {
    return new ScenarioPlan(
        var.at(horizonDays), date, samples.periods(), samples.periodDays(), root);
  }

  /** Of each measure that a book has summed, at each confidence. */
  public static Map<Measure, List<TailRisk>> figures(
      PositionSum<VarFigure> sum, List<Double> confidences) {
    Map<Measure, List<TailRisk>> figures = new TreeMap<>();
    for (VarFigure figure : sum.figures()) {
      if (figure instanceof Measure measure) {
        figures.put(measure, TailRisk.of(BookRisk.pnl(sum, measure), confidences));
      }
    }
    return figures;
  }
}
