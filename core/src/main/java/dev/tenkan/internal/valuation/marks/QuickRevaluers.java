package dev.tenkan.internal.valuation.marks;

import dev.tenkan.internal.instrument.Revaluer;
import dev.tenkan.internal.market.FactorMoves;
import dev.tenkan.pricing.CoarseLattices;
import dev.tenkan.pricing.Pricer;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * Finds the quickest lattice on which a bond's P&amp;L is still accurate. A P&amp;L is a difference
 * of two prices on one lattice, so most of that lattice's error cancels.
 */
final class QuickRevaluers {
  /** Of the root mean square of the P&amp;L that a hedge in the stock leaves. */
  private static final double TOLERANCE = 0.005;

  /** For a part of the breakdown without the stock, of which only tails are priced. */
  private static final double TAIL_TOLERANCE = 0.0025;

  /** No book is taken to be hedged to less than this share of its bonds' P&amp;L. */
  private static final double LEAST_UNHEDGED = 0.2;

  /** For a unit of face; under this, a P&amp;L is a few ticks of the lattice's own noise. */
  private static final double NEGLIGIBLE = 2e-6;

  /** Trials are twice as wide as scenarios. */
  private static final double USUAL_WIDTH = 0.5;

  private final BondMark mark;
  private final BondRevaluer full;
  private final Iterator<Pricer> untried;
  private final List<BondRevaluer> coarser = new ArrayList<>();

  /** A coarse lattice without its bias, and plus an offset. */
  private record Corrected(BondRevaluer coarse, LatticeBias bias, double offset, BondMark mark)
      implements Revaluer {
    @Override
    public double[] pnl(FactorMoves moves) {
      return pnlAgedTo(mark.calibration().bond().date(), moves);
    }

    @Override
    public double[] pnlAgedTo(LocalDate horizon, FactorMoves moves) {
      return coarse.pnlAgedTo(
          horizon,
          moves,
          moved -> {
            double[] pnl = new double[moves.size()];
            Arrays.fill(pnl, offset);
            bias.addTo(pnl, moved.drivers());
            return pnl;
          });
    }
  }

  QuickRevaluers(BondMark mark, BondRevaluer full) {
    this.mark = mark;
    this.full = full;
    untried = CoarseLattices.quickerThan(mark.pricer(), mark.calibration().bond());
  }

  Revaluer quickestFor(FactorMoves trials) {
    if (!has(0)) {
      return full;
    }
    double[] exact = full.pnl(trials);
    double[][] drivers = MovedMarket.of(mark, trials).drivers();
    double size =
        Math.max(LEAST_UNHEDGED * MathArrays.safeNorm(exact), hedgedSize(exact, drivers[0]));
    boolean movesStock = StatUtils.sumSq(drivers[0]) > 0;
    double share = movesStock ? TOLERANCE : TAIL_TOLERANCE;
    double allowed = Math.max(share * size, NEGLIGIBLE * Math.sqrt(exact.length));
    for (int place = 0; has(place); place++) {
      BondRevaluer coarse = coarser.get(place);
      LatticeBias bias = LatticeBias.of(drivers, MathArrays.ebeSubtract(exact, coarse.pnl(trials)));
      if (bias.residual() <= allowed) {
        Corrected fitted = new Corrected(coarse, bias, 0, mark);
        return movesStock ? centred(fitted, trials.times(USUAL_WIDTH)) : fitted;
      }
    }
    return full;
  }

  /**
   * Takes out the mean error in moves of the usual size. Like bonds share it, so it grows with
   * their number, while a diversified book's VaR grows only with the root.
   */
  private Corrected centred(Corrected fitted, FactorMoves usual) {
    return new Corrected(
        fitted.coarse,
        fitted.bias,
        StatUtils.meanDifference(full.pnl(usual), fitted.pnl(usual)),
        mark);
  }

  private boolean has(int place) {
    if (place == coarser.size() && untried.hasNext()) {
      coarser.add(new BondRevaluer(mark, untried.next()));
    }
    return place < coarser.size();
  }

  /** The norm of what is left of a P&amp;L after the best hedge in the stock. */
  private static double hedgedSize(double[] pnl, double[] parityMoves) {
    double squares = StatUtils.sumSq(parityMoves);
    return MathArrays.distance(
        pnl,
        MathArrays.scale(
            squares == 0 ? 0 : MathArrays.linearCombination(pnl, parityMoves) / squares,
            parityMoves));
  }
}
