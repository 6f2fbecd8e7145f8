package dev.tenkan.internal.valuation.moves;

import dev.tenkan.internal.market.CurveHistory;
import dev.tenkan.internal.market.Split;
import dev.tenkan.internal.market.StockRecord;
import dev.tenkan.internal.problem.NumericalException;
import dev.tenkan.internal.problem.Outcome;
import dev.tenkan.internal.problem.UnvaluedException;
import dev.tenkan.internal.valuation.BondModel;
import dev.tenkan.internal.valuation.CalibrationCache;
import dev.tenkan.internal.valuation.LastValuer;
import dev.tenkan.internal.valuation.Observation;
import dev.tenkan.pricing.Pricer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The one measure of a bond's past moves, for VaR, replays, explained P&amp;L and the volatility
 * study. What a change of terms did to the model's price is no move of the market.
 *
 * <p>Both ends of a period have the day count of its end. A new conversion price or an announcement
 * is read in two ways. If the market had priced it in, the quote does not jump, and the start is
 * calibrated again under the new terms. If it came as a surprise, the quote jumps as the model
 * does, and each end keeps its own terms. The reading that leaves less unexplained is taken. If the
 * quote lands well between the two, the period is a gap.
 *
 * <p>It remembers what it has measured, however many dates ask for it.
 */
public final class PastMoves implements Serializable {
  /** Under this, two conversion prices differ by rounding. */
  private static final double SAME_TERMS = 1e-3;

  /** A market does not trade on a smaller change of the conversion price before it is made. */
  private static final double LEAST_RESET = 0.05;

  /** The share of an event's effect that the quote may miss. */
  private static final double LARGEST_MISS = 0.25;

  /** As a share of the price. */
  private static final double LEAST_EFFECT = 0.02;

  /** From one quote to another, by index. -1 is no quote. */
  public record Period(int from, int to) implements Serializable {}

  /**
   * A period under some terms.
   *
   * @param parityFactor 1 for the conversion prices of its time
   */
  private record Reading(Period period, double parityFactor) implements Serializable {}

  /**
   * One period's move.
   *
   * @param reset how much a new conversion price raised parity
   * @param wasExpected whether the quote had priced in new terms
   */
  record Measured(BondMove move, double reset, boolean wasExpected) implements Serializable {}

  private final BondModel model;
  private final Pricer pricer;
  public final CalibrationCache cache;

  private final Map<Reading, Measured> measured = new HashMap<>();
  private transient @Nullable KnownMoves known;

  public PastMoves(BondModel model, Pricer pricer, CalibrationCache cache) {
    this.model = model;
    this.pricer = pricer;
    this.cache = cache;
  }

  /** Takes periods from those of earlier runs, and adds to them. Null ends that. */
  public void use(@Nullable KnownMoves earlier) {
    known = earlier;
  }

  /** One period, under the terms of its time. */
  public BondMove of(CurveHistory market, Period period) {
    return measure(market, new Reading(period, 1), new HashMap<>()).move;
  }

  /**
   * Periods that follow one another. A market may trade for months as if a reset had been made. So
   * the latest periods are measured under the last conversion price, as far back as that does not
   * clearly explain less. If the reset came as a surprise, it must at least halve the squares of
   * what is unexplained.
   */
  public List<BondMove> of(CurveHistory market, List<Period> periods) {
    Map<Integer, Optional<Observation>> seen = new HashMap<>();
    List<Measured> own =
        periods.stream().map(period -> measure(market, new Reading(period, 1), seen)).toList();
    List<BondMove> moves = new ArrayList<>(own.stream().map(Measured::move).toList());
    List<BondMove> pricedIn = new ArrayList<>(moves);
    int first = periods.size();
    double factor = 1;
    double ownSquares = 0;
    double squares = 0;
    double bestGain = 0;
    int count = 0;
    boolean wasExpected = false;
    for (int t = periods.size() - 1; t >= 0; t--) {
      if (Math.abs(Math.log(factor)) > LEAST_RESET && !moves.get(t).isGap()) {
        BondMove other = measure(market, new Reading(periods.get(t), factor), seen).move;
        if (other.isGap()) {
          break;
        }
        pricedIn.set(t, other);
        ownSquares += Math.pow(moves.get(t).unexplained(), 2);
        squares += Math.pow(other.unexplained(), 2);
        count++;
        // Schwarz's penalty for a date on which the market began to expect the reset.
        double noise = wasExpected ? 2 * Math.log1p(count) * squares / count : 0;
        if (ownSquares - squares > bestGain - noise && (wasExpected || squares < ownSquares / 2)) {
          bestGain = Math.max(bestGain, ownSquares - squares);
          first = t;
        }
      }
      if (Math.abs(Math.log(own.get(t).reset)) > LEAST_RESET) {
        wasExpected = own.get(t).wasExpected;
      }
      factor *= own.get(t).reset;
    }
    for (int t = first; t < periods.size(); t++) {
      moves.set(t, pricedIn.get(t));
    }
    return moves;
  }

  private Measured measure(
      CurveHistory market, Reading reading, Map<Integer, Optional<Observation>> seen) {
    return measured.computeIfAbsent(
        reading,
        key -> {
          IntFunction<Optional<Observation>> at =
              quote ->
                  quote < 0
                      ? Optional.empty()
                      : seen.computeIfAbsent(quote, index -> model.observePast(market, index));
          return at.apply(key.period.from)
              .flatMap(
                  from ->
                      at.apply(key.period.to)
                          .flatMap(
                              to ->
                                  Outcome.of(
                                          model.id(),
                                          warnings ->
                                              between(
                                                  from.withParityTimes(key.parityFactor),
                                                  to.withParityTimes(key.parityFactor),
                                                  reset(market, from, to)))
                                      .optional()))
              .orElse(new Measured(BondMove.GAP, 1, false));
        });
  }

  private Measured between(Observation from, Observation to, double reset)
      throws UnvaluedException {

    if (!from.hasSpreadLike(to)) {
      return new Measured(BondMove.GAP, reset, false);
    }

    KnownMoves.Measuring measuring =
        () -> {
          Observation surprised = from.withCountOf(to);
          return between(surprised, surprised.withParityTimes(reset).knowing(to), to, reset);
        };
    return known == null
        ? measuring.run()
        : known.of(
            List.of(
                known.once(this, () -> List.of(model.settings, pricer, pricer.kernel())),
                known.once(from, from::fitted),
                known.once(to, to::fitted),
                // All else of the start's two readings follows from the ends.
                from.knowing(to).market().spread(),
                reset,
                model.record.issuer().growth(from.date(), to.date())),
            measuring);
  }

  private Measured between(
      Observation surprised, Observation prepared, Observation to, double reset) {
    LastValuer valuers = new LastValuer(pricer);
    BondMove.End start = fit(surprised, valuers);
    BondMove.End earlyStart = prepared.equals(surprised) ? start : fit(prepared, valuers);
    BondMove.End end = fit(to, valuers);
    BondMove surprise = BondMove.between(start, end, model, valuers);
    if (prepared.equals(surprised)) {
      return new Measured(surprise, reset, false);
    }
    BondMove pricedIn = BondMove.between(earlyStart, end, model, valuers);
    double one = pricedIn.unexplained();
    double other = surprise.unexplained();
    double effect = Math.abs(one - other);
    // A small effect is lost in the day's own move, and a gap would lose that move too.
    if (one * other < 0
        && effect > LEAST_EFFECT
        && Math.min(Math.abs(one), Math.abs(other)) > LARGEST_MISS * effect) {
      return new Measured(BondMove.GAP, reset, false);
    } else if (Math.abs(one) <= Math.abs(other)) {
      return new Measured(pricedIn, reset, true);
    }
    return new Measured(
        to.solves() && !to.bond().isConvertible()
            ? surprise
            : surprise.withCredit(pricedIn.credit()),
        reset,
        false);
  }

  /**
   * The growth of parity that the stock and its currency do not explain, where the conversion price
   * or the shares changed.
   */
  private double reset(CurveHistory market, Observation from, Observation to) {
    StockRecord stock = model.record.stock();
    if (stock == null
        || (from.conversionPrice() == to.conversionPrice()
            && Split.shares(model.record.splits(), from.date(), to.date()) == 1)) {
      return 1;
    }
    double factor =
        to.market().parity()
            / from.market().parity()
            / stock.growth(from.date(), to.date())
            / model.record.fxGrowth(market.fx(), from.date(), to.date());
    if (!(factor > 0 && Double.isFinite(factor))) {
      throw new NumericalException("its conversion price changes by a factor of " + factor);
    }
    return Math.abs(factor - 1) < SAME_TERMS ? 1 : factor;
  }

  private BondMove.End fit(Observation quote, LastValuer valuers) {
    return new BondMove.End(quote, model.fit(quote, cache, valuers));
  }
}
