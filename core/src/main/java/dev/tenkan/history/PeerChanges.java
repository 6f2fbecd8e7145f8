package dev.tenkan.history;

import dev.tenkan.Internal;
import dev.tenkan.math.ExactSum;
import java.io.Serializable;

/** The changes of a group of like factors, summed by period. Its mean is their market factor. */
@Internal
public final class PeerChanges implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int[] counts;
  private final ExactSum sums;
  private final ExactSum squares;

  public PeerChanges(int periods) {
    counts = new int[periods];
    sums = new ExactSum(periods);
    squares = new ExactSum(periods);
  }

  /** Adds one factor's changes, with NaN for a gap. */
  public PeerChanges add(double[] changes) {
    for (int t = 0; t < counts.length; t++) {
      if (counts(changes[t])) {
        counts[t]++;
        sums.add(t, changes[t]);
        squares.add(t, changes[t] * changes[t]);
      }
    }
    return this;
  }

  public PeerChanges merge(PeerChanges other) {
    for (int t = 0; t < counts.length; t++) {
      counts[t] += other.counts[t];
    }
    sums.merge(other.sums);
    squares.merge(other.squares);
    return this;
  }

  /** The mean change of the other members in each period, or NaN where none has one. */
  double[] marketFor(double[] member) {
    double[] market = new double[counts.length];
    for (int t = 0; t < counts.length; t++) {
      boolean included = counts(member[t]);
      int others = counts[t] - (included ? 1 : 0);
      market[t] = others > 0 ? (sums.get(t) - (included ? member[t] : 0)) / others : Double.NaN;
    }
    return market;
  }

  /** The variance of the members around their mean, or NaN if no period has two of them. */
  double dispersion() {
    double sum = 0;
    int degrees = 0;
    for (int t = 0; t < counts.length; t++) {
      if (counts[t] > 1) {
        sum += squares.get(t) - sums.get(t) * sums.get(t) / counts[t];
        degrees += counts[t] - 1;
      }
    }
    return degrees == 0 ? Double.NaN : Math.max(0, sum) / degrees;
  }

  /** Gaps do not count, nor does a change so absurd that it would spoil every other member. */
  private static boolean counts(double change) {
    return Math.abs(change) < 10;
  }
}
