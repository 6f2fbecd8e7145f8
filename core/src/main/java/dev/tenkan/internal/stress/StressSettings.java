package dev.tenkan.internal.stress;

import dev.tenkan.internal.instrument.IssuerEvent;
import dev.tenkan.internal.instrument.Mark;
import dev.tenkan.internal.liquidity.LiquidityScenario;
import dev.tenkan.internal.market.FactorId;
import dev.tenkan.internal.market.FactorKind;
import dev.tenkan.market.TenorCurve;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The settings under {@code stress}. */
public record StressSettings(
    List<Scenario> scenarios,
    List<Double> gridStockPct,
    List<Double> gridVolPoints,
    int historyMonths)
    implements Serializable {
  /** The distinct sets of index moves among the shocks. */
  public List<Map<String, Double>> indexMoves() {
    return scenarios.stream()
        .flatMap(scenario -> scenario.shocks.stream())
        .map(Shock::indices)
        .filter(moves -> !moves.isEmpty())
        .distinct()
        .toList();
  }

  /**
   * One named scenario.
   *
   * @param shocks its own, whose limit also holds for the replay and the liquidity, and then any
   *     more
   * @param isLargestDefault whether it is, for each portfolio, the default that would cost it most
   */
  public record Scenario(
      String name,
      List<Shock> shocks,
      @Nullable Replay replay,
      @Nullable LiquidityScenario liquidity,
      boolean isLargestDefault)
      implements Serializable {
    public Limit only() {
      return shocks.get(0).only();
    }
  }

  /**
   * An instant change of the market. Rates and currencies are decimals.
   *
   * @param byKind the move of every factor of a kind, but for curves and exchange rates
   * @param indices the move of each, which every stock follows by its beta
   * @param foreign of every currency but the one that is reported
   * @param currencies each against all that are not named
   */
  public record Shock(
      Limit only,
      Map<FactorKind, Move> byKind,
      TenorCurve rates,
      double foreign,
      Map<String, Double> currencies,
      Map<String, Double> indices,
      double creditMultiple,
      @Nullable IssuerEvent event)
      implements Serializable {

    /** What it would do to a mark's factors, were it not limited. */
    MarketMove on(Mark mark) {
      ToDoubleFunction<String> growth =
          currency ->
              1 + currencies.getOrDefault(currency, currency.equals(mark.currency()) ? 0 : foreign);
      MarketMove move = new MarketMove();
      for (FactorId id : mark.factors()) {
        if (id instanceof FactorId.Rate node) {
          move.curves().put(node.currency(), rates);
        } else if (id instanceof FactorId.Fx pair) {
          move.factors()
              .put(
                  id,
                  Move.times(
                      growth.applyAsDouble(pair.base()) / growth.applyAsDouble(pair.quote())));
        } else if (id.kind().equals(FactorKind.CREDIT)) {
          move.factors()
              .put(
                  id,
                  byKind
                      .getOrDefault(id.kind(), Move.plus(0))
                      .and(Move.plus((creditMultiple - 1) * mark.spread())));
        } else if (byKind.containsKey(id.kind())
            && (id.owner().equals(mark.profile().bondId())
                || !id.kind().equals(FactorKind.BASIS))) {
          move.factors().put(id, byKind.get(id.kind()));
        }
      }
      String stock = mark.profile().stockId();
      Stream.of(FactorKind.BORROW, FactorKind.DIVIDEND)
          .filter(kind -> stock != null && byKind.containsKey(kind))
          .forEach(
              kind ->
                  move.factors()
                      .put(FactorId.of(kind, Objects.requireNonNull(stock)), byKind.get(kind)));
      return move;
    }
  }

  /** What a shock reaches. An empty set is no limit. */
  public record Limit(
      Set<String> ratings,
      Set<String> issuers,
      Set<String> instruments,
      Set<String> currencies,
      Set<String> types,
      Map<String, Set<String>> tags)
      implements Serializable {
    public boolean isNone() {
      return !namesAny() && types.isEmpty();
    }

    /** The standard set has a shock of convertibles alone, which a book may well lack. */
    public boolean mayBeMistaken() {
      return namesAny() || !Set.of("convertible").containsAll(types);
    }

    private boolean namesAny() {
      return !(ratings.isEmpty()
          && issuers.isEmpty()
          && instruments.isEmpty()
          && currencies.isEmpty()
          && tags.isEmpty());
    }
  }

  /** The market's changes from one past date to another. */
  public record Replay(LocalDate from, LocalDate to) implements Serializable {}
}
