package dev.tenkan.internal.risk;

import dev.tenkan.internal.instrument.Revaluer;
import dev.tenkan.internal.market.ChangeScale;
import dev.tenkan.internal.market.FactorId;
import dev.tenkan.internal.market.FactorMoves;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * A rough P&amp;L, which only ranks scenarios and is in no figure. Each factor is moved alone to a
 * few points, the P&amp;L is taken as linear between them, and the factors are added up.
 */
final class PnlEstimate {
  /** As multiples of a factor's widest trial, for one that moves alone and for a curve's many. */
  private static final double[] ALONE = {
    -2, -1.4, -1, -0.8, -0.6, -0.45, -0.3, -0.15, 0, 0.15, 0.3, 0.45, 0.6, 0.8, 1, 1.4, 2
  };

  private static final double[] AMONG_OTHERS = {-0.6, 0, 0.6};

  private PnlEstimate() {}

  /** Empty where one of those points has no price. */
  static Optional<double[]> of(Revaluer full, FactorMoves trials, FactorMoves moves) {
    List<FactorId> ids =
        trials.columns().keySet().stream().sorted(Comparator.comparing(FactorId::name)).toList();
    double[] shares = ids.size() == 1 ? ALONE : AMONG_OTHERS;
    List<double[]> points = new ArrayList<>();
    Map<FactorId, FactorMoves.Column> columns = new HashMap<>();
    for (FactorId id : ids) {
      FactorMoves.Column tried = Objects.requireNonNull(trials.columns().get(id));
      double[] own = points(tried, shares);
      double[] column = new double[ids.size() * shares.length];
      Arrays.fill(column, own[shares.length / 2]);
      System.arraycopy(own, 0, column, points.size() * shares.length, own.length);
      points.add(own);
      columns.put(id, new FactorMoves.Column(tried.scale(), column));
    }
    double[] priced = full.pnl(new FactorMoves(ids.size() * shares.length, columns));
    if (!Arrays.stream(priced).allMatch(Double::isFinite)) {
      return Optional.empty();
    }
    double[] pnl = new double[moves.size()];
    for (int i = 0; i < ids.size(); i++) {
      add(
          points.get(i),
          Arrays.copyOfRange(priced, i * shares.length, (i + 1) * shares.length),
          Objects.requireNonNull(moves.columns().get(ids.get(i))).moves(),
          pnl);
    }
    return Optional.of(pnl);
  }

  private static double[] points(FactorMoves.Column tried, double[] shares) {
    boolean isRatio = tried.scale() == ChangeScale.LOG;
    double widest =
        Arrays.stream(tried.moves())
            .map(move -> Math.abs(isRatio ? Math.log(move) : move))
            .max()
            .orElse(0);
    return Arrays.stream(shares)
        .map(share -> isRatio ? Math.exp(share * widest) : share * widest)
        .toArray();
  }

  /** Past the outermost points, their lines go on. */
  private static void add(double[] points, double[] priced, double[] moves, double[] pnl) {
    double[] slopes = new double[points.length - 1];
    Arrays.setAll(
        slopes,
        i ->
            points[i + 1] > points[i]
                ? (priced[i + 1] - priced[i]) / (points[i + 1] - points[i])
                : 0);
    for (int scenario = 0; scenario < pnl.length; scenario++) {
      int below = 0;
      // The lines are a power of two in number, so this halves them without a branch.
      for (int half = slopes.length / 2; half > 0; half /= 2) {
        below += moves[scenario] >= points[below + half] ? half : 0;
      }
      pnl[scenario] += priced[below] + slopes[below] * (moves[scenario] - points[below]);
    }
  }
}
