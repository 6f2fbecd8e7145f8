package dev.tenkan.internal.stress;

import dev.tenkan.internal.instrument.InstrumentProfile;
import dev.tenkan.internal.instrument.IssuerEvent;
import dev.tenkan.internal.instrument.Issuers;
import dev.tenkan.internal.instrument.Mark;
import dev.tenkan.internal.instrument.Revaluer;
import dev.tenkan.internal.liquidity.LiquidityShock;
import dev.tenkan.internal.liquidity.LiquidityState;
import dev.tenkan.internal.market.ChangeScale;
import dev.tenkan.internal.market.FactorId;
import dev.tenkan.internal.market.FactorKind;
import dev.tenkan.internal.market.FactorMoves;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.problem.NumericalException;
import dev.tenkan.internal.problem.Problem;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reprices one instrument in every stress scenario and on the grid. Every task gets a copy.
 *
 * @param indexGrowths for each move of some indices, the growth of each stock
 */
public record StressRepricing(
    StressSettings stress,
    Map<StressSettings.Limit, ShockScope> scopes,
    Map<StressSettings.Replay, ReplayPeriod> periods,
    LiquidityState liquidity,
    Issuers issuers,
    Map<Map<String, Double>, Map<String, Double>> indexGrowths)
    implements Serializable {
  /** As for cs01, ten basis points step over the lattice's roughness. */
  private static final double SPREAD_BUMP = 0.001;

  /** Takes a mark in the currency that is reported. */
  public StressedUnit of(Mark mark, Consumer<Problem> warnings) {
    Revaluer revaluer = mark.revaluer();
    return new StressedUnit(
        mark.profile().id(),
        mark.currency(),
        mark.unitValue(),
        stress.scenarios().stream()
            .map(scenario -> result(mark, revaluer, scenario, warnings))
            .toList(),
        onGrid(mark, revaluer),
        jumpsToDefault(mark, revaluer));
  }

  /** By issuer. An exchangeable has two. */
  private Map<String, Double> jumpsToDefault(Mark mark, Revaluer revaluer) {
    InstrumentProfile instrument = mark.profile();
    String own = issuers.of(instrument);
    String ofStock = issuers.ofStock(instrument);
    Map<String, Double> jumps = new TreeMap<>();
    Stream.of(own, ofStock)
        .filter(Objects::nonNull)
        .forEach(
            issuer ->
                jumps.put(
                    issuer,
                    pnl(
                        revaluer,
                        issuer.equals(ofStock) ? stockTimes(instrument, 0) : new MarketMove(),
                        issuer.equals(own) ? new IssuerEvent.Default(null) : null)));
    return jumps;
  }

  private static MarketMove stockTimes(InstrumentProfile instrument, double growth) {
    return MarketMove.of(
        FactorId.of(FactorKind.STOCK, Objects.requireNonNull(instrument.stockId())),
        Move.times(growth));
  }

  /** The cell without a shock is 0, and not the rounding of a price less itself. */
  private double[] onGrid(Mark mark, Revaluer revaluer) {
    double[] pnl = NumericalException.requireFinite(revaluer.pnl(grid(mark)));
    int width = stress.gridVolPoints().size();
    Arrays.setAll(
        pnl,
        cell ->
            stress.gridStockPct().get(cell / width) == 0
                    && stress.gridVolPoints().get(cell % width) == 0
                ? 0
                : pnl[cell]);
    return pnl;
  }

  private FactorMoves grid(Mark mark) {
    int width = stress.gridVolPoints().size();
    double[] stocks = new double[stress.gridStockPct().size() * width];
    double[] volatilities = new double[stocks.length];
    Arrays.setAll(stocks, cell -> 1 + stress.gridStockPct().get(cell / width) / 100);
    Arrays.setAll(volatilities, cell -> stress.gridVolPoints().get(cell % width) / 100);
    Map<FactorKind, FactorMoves.Column> byKind =
        Map.of(
            FactorKind.STOCK,
            new FactorMoves.Column(ChangeScale.LOG, stocks),
            FactorKind.VOL,
            new FactorMoves.Column(ChangeScale.DIFFERENCE, volatilities));
    Map<FactorId, FactorMoves.Column> columns = new HashMap<>();
    mark.factors()
        .forEach(
            id ->
                Optional.ofNullable(byKind.get(id.kind()))
                    .ifPresent(column -> columns.put(id, column)));
    return new FactorMoves(stocks.length, columns);
  }

  private StressedUnit.Result result(
      Mark mark, Revaluer revaluer, StressSettings.Scenario scenario, Consumer<Problem> warnings) {
    InstrumentProfile instrument = mark.profile();
    MarketMove move = new MarketMove();
    IssuerEvent event = addShocks(mark, scenario, move);
    ShockScope scope = scope(scenario.only());
    String context = "in the scenario " + scenario.name() + ", ";
    List<String> uncovered = new ArrayList<>();
    List<String> borrowed = new ArrayList<>();
    if (scenario.replay() != null && scope.reaches(instrument)) {
      MarketMove past =
          Objects.requireNonNull(periods.get(scenario.replay()))
              .on(
                  mark,
                  borrowed::add,
                  factor ->
                      uncovered.add(
                          factor
                              + " did not move, as neither it nor a peer was quoted on both dates"));
      move.add(past, id -> scope.moves(instrument, id));
    }
    String bond = Objects.requireNonNullElse(instrument.bondId(), "");
    FactorId spread = FactorId.of(FactorKind.CREDIT, bond);
    StressedUnit.Liquidity part = null;
    if (scenario.liquidity() != null
        && mark.factors().contains(spread)
        && scope.moves(instrument, spread)) {
      LiquidityShock shock =
          liquidity
              .shock(
                  bond,
                  instrument.currency(),
                  scenario.liquidity(),
                  why -> uncovered.add("the liquidity stress leaves it out: " + why))
              .orElse(null);
      part = widen(mark, revaluer, spread, shock, move);
    }
    borrowed.forEach(
        factor ->
            warnings.accept(
                Code.FILLED_GAPS.warning(
                    instrument.id(),
                    context
                        + factor
                        + " moved as its peers' did, as it was not quoted on both dates")));
    uncovered.forEach(
        why -> warnings.accept(Code.UNCOVERED.warning(instrument.id(), context + why)));
    return new StressedUnit.Result(
        pnl(revaluer, move, event), uncovered.isEmpty(), !borrowed.isEmpty(), part);
  }

  /** Adds a liquidity shock to a move, and gives its part alone. */
  private StressedUnit.Liquidity widen(
      Mark mark,
      Revaluer revaluer,
      FactorId spread,
      @Nullable LiquidityShock shock,
      MarketMove move) {
    double widening = shock == null ? 0 : shock.spreadChange() / 100;
    // A convertible's spread is a chance of default, which may even raise its price. So the price
    // itself falls.
    Double duration =
        mark.profile().stock() == null
            ? null
            : liquidity.quotedDuration(spread.owner()).orElse(null);
    DoubleFunction<MarketMove> widened =
        change ->
            duration == null
                ? MarketMove.of(spread, Move.plus(change))
                : MarketMove.of(
                    FactorId.of(FactorKind.BASIS, spread.owner()),
                    Move.plus(Math.expm1(-duration * change)));
    DoubleUnaryOperator pnlAt = change -> pnl(revaluer, widened.apply(change), null);
    double slope =
        (pnlAt.applyAsDouble(SPREAD_BUMP) - pnlAt.applyAsDouble(-SPREAD_BUMP)) / (2 * SPREAD_BUMP);
    move.add(widened.apply(widening), id -> true);
    return new StressedUnit.Liquidity(
        shock,
        pnlAt.applyAsDouble(widening),
        slope * widening,
        mark.profile().isBond() ? -slope / mark.unitValue() : Double.NaN);
  }

  /** Gives the event that befalls the issuer, if one does. */
  private @Nullable IssuerEvent addShocks(
      Mark mark, StressSettings.Scenario scenario, MarketMove move) {
    InstrumentProfile instrument = mark.profile();
    IssuerEvent event = null;
    for (StressSettings.Shock shock : scenario.shocks()) {
      ShockScope reach = scope(shock.only());
      move.add(shock.on(mark), id -> reach.moves(instrument, id));
      boolean isDefault = shock.event() instanceof IssuerEvent.Default;
      mark.factors().stream()
          .filter(id -> id.kind().equals(FactorKind.STOCK))
          .forEach(stock -> addJumps(instrument, stock, shock, move));
      boolean isOfAnother =
          shock.event() instanceof IssuerEvent.Takeover
              && instrument.stock() != null
              && !instrument.stock().isIssuers();
      if (shock.event() != null
          && (reach.befalls(instrument)
              || (isDefault
                  && instrument.link().exists()
                  && reach.defaults(instrument.link().stockId())))
          && !isOfAnother
          && !(event instanceof IssuerEvent.Default)) {
        event = shock.event();
      }
    }
    return event;
  }

  /** What the indices, and a default, do to one of an instrument's stocks. */
  private void addJumps(
      InstrumentProfile instrument, FactorId stock, StressSettings.Shock shock, MarketMove move) {
    ShockScope reach = scope(shock.only());
    Double growth = indexGrowths.getOrDefault(shock.indices(), Map.of()).get(stock.owner());
    if (growth != null) {
      move.add(MarketMove.of(stock, Move.times(growth)), id -> reach.moves(instrument, id));
    }
    if (shock.event() instanceof IssuerEvent.Default
        && (reach.defaults(stock.owner())
            || (stock.owner().equals(instrument.stockId()) && reach.befallsStockOf(instrument)))) {
      move.add(MarketMove.of(stock, Move.times(0)), id -> true);
    }
  }

  private static double pnl(Revaluer revaluer, MarketMove move, @Nullable IssuerEvent event) {
    return NumericalException.requireFinite(
        event == null
            ? revaluer.pnl(move.asScenario())
            : revaluer.pnlAfter(event, move.asScenario()))[0];
  }

  private ShockScope scope(StressSettings.Limit only) {
    return Objects.requireNonNull(scopes.get(only));
  }
}
