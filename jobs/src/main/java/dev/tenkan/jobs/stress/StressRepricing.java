package dev.tenkan.jobs.stress;

import dev.tenkan.jobs.config.Settings;
import dev.tenkan.jobs.config.StressSettings;
import dev.tenkan.jobs.load.FxRates;
import dev.tenkan.jobs.price.PricedBond;
import dev.tenkan.jobs.run.HeldStock;
import dev.tenkan.jobs.run.QuoteAge;
import dev.tenkan.jobs.study.liquidity.LiquidityState;
import dev.tenkan.liquidity.LiquidityShock;
import dev.tenkan.pricing.Calibration;
import dev.tenkan.pricing.Valuer;
import dev.tenkan.problem.Code;
import dev.tenkan.problem.Problem;
import dev.tenkan.problem.UnvaluedException;
import dev.tenkan.risk.MarketMove;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/** Reprices one instrument in every scenario and on the grid. Every task gets a copy. */
record StressRepricing(
    Settings settings,
    LocalDate date,
    FxRates fx,
    Map<StressSettings.Limit, ShockScope> reaches,
    Map<StressSettings.Replay, ReplayPeriod> periods,
    LiquidityState gaps)
    implements Serializable {
  private static final double FACE = 100;

  /**
   * One unit in its own currency.
   *
   * @param duration the share of its value that it loses for each unit of spread
   */
  private record Unit(
      Subject subject, double value, double duration, ToDoubleFunction<MarketMove> pnl) {}

  StressedUnit of(PricedBond bond, Consumer<Problem> warnings) throws UnvaluedException {
    Calibration today = bond.mark().calibration();
    Valuer valuer = bond.record().spec().pricer(settings.pricer()).valuer(today.bond());
    double duration = -10_000 * bond.row().greeks().cs01() / today.dirtyValue();
    return stress(
        new Unit(
            Subject.of(bond),
            today.dirtyValue() / FACE,
            duration,
            move -> move.bondPnl(today, valuer) / FACE),
        warnings);
  }

  StressedUnit of(HeldStock stock, Consumer<Problem> warnings) throws UnvaluedException {
    return stress(
        new Unit(Subject.of(stock), stock.close(), 0, move -> move.stockPnl(stock.close())),
        warnings);
  }

  private StressedUnit stress(Unit local, Consumer<Problem> warnings) throws UnvaluedException {
    Subject subject = local.subject;
    String reported = reported(subject);
    double rate =
        reported.equals(subject.currency())
            ? 1
            : new QuoteAge(subject.id(), date, settings.maxQuoteAgeDays(), warnings)
                .fxRate(subject.currency(), reported, fx.series(subject.currency(), reported));
    Unit unit =
        new Unit(
            subject,
            rate * local.value,
            local.duration,
            move -> {
              double pnl = rate * local.pnl.applyAsDouble(move);
              if (!Double.isFinite(pnl)) {
                throw new ArithmeticException("a stress scenario has no finite price");
              }
              return pnl;
            });
    StressSettings stress = settings.stress();
    double[] grid =
        stress.gridStockPct().stream()
            .flatMap(
                stock ->
                    stress.gridVolPoints().stream()
                        .map(points -> MarketMove.ofStock(1 + stock / 100, points / 100)))
            .mapToDouble(unit.pnl)
            .toArray();
    return new StressedUnit(
        subject.id(),
        reported,
        unit.value,
        stress.scenarios().stream().map(scenario -> result(unit, scenario, warnings)).toList(),
        grid);
  }

  private StressedUnit.Result result(
      Unit unit, StressSettings.Scenario scenario, Consumer<Problem> warnings) {
    Subject subject = unit.subject;
    MarketMove move = MarketMove.NONE;
    for (StressSettings.Shock shock : scenario.shocks()) {
      move = move.and(reach(shock.only()).limited(moveOf(shock, subject), subject));
    }
    ShockScope reach = reach(scenario.only());
    List<String> gapsInCover = new ArrayList<>();
    if (scenario.replay() != null && (reach.covers(subject) || reach.movesStockOf(subject))) {
      MarketMove past =
          Objects.requireNonNull(periods.get(scenario.replay()))
              .moveOf(
                  subject,
                  reported(subject),
                  factor ->
                      warnings.accept(
                          Code.FILLED_GAPS.warning(
                              subject.id(),
                              "in the scenario "
                                  + scenario.name()
                                  + ", "
                                  + factor
                                  + " moved as its peers' did, as it was not quoted on both dates")),
                  factor ->
                      gapsInCover.add(
                          factor
                              + " did not move, as neither it nor a peer was quoted on both dates"));
      move = move.and(reach.limited(past, subject));
    }
    StressedUnit.Illiquid illiquid = null;
    if (scenario.liquidity() != null && subject.isBond() && reach.covers(subject)) {
      LiquidityShock shock =
          gaps.shock(
                  subject.id(),
                  subject.currency(),
                  scenario.liquidity(),
                  why -> gapsInCover.add("the liquidity stress leaves it out: " + why))
              .orElse(null);
      MarketMove wider = MarketMove.ofSpread(shock == null ? 0 : shock.spreadChange() / 100);
      illiquid =
          new StressedUnit.Illiquid(
              shock,
              unit.pnl.applyAsDouble(wider),
              -unit.duration * wider.spread() * unit.value,
              unit.duration);
      move = move.and(wider);
    }
    gapsInCover.forEach(
        why ->
            warnings.accept(
                Code.UNCOVERED.warning(
                    subject.id(), "in the scenario " + scenario.name() + ", " + why)));
    return new StressedUnit.Result(unit.pnl.applyAsDouble(move), gapsInCover.isEmpty(), illiquid);
  }

  private MarketMove moveOf(StressSettings.Shock shock, Subject subject) {
    String reported = reported(subject);
    ToDoubleFunction<String> factor =
        currency ->
            1
                + shock
                    .currencies()
                    .getOrDefault(currency, currency.equals(reported) ? 0 : shock.foreign());
    double own = factor.applyAsDouble(subject.currency());
    return new MarketMove(
        1 + shock.stock(),
        factor.applyAsDouble(subject.stockCurrency()) / own,
        own / factor.applyAsDouble(reported),
        shock.volatility(),
        shock.rates(),
        shock.spread(),
        0);
  }

  private ShockScope reach(StressSettings.Limit only) {
    return Objects.requireNonNull(reaches.get(only));
  }

  private String reported(Subject subject) {
    return Objects.requireNonNullElse(settings.var().currency(), subject.currency());
  }
}
