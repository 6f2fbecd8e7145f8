package dev.tenkan.internal.regression;

import org.apache.commons.numbers.core.DD;

/**
 * The sums of products of some columns, each as two doubles: about 32 digits. The normal equations
 * square a design's condition number, so this is what they need to be as exact as the data.
 */
final class CrossProducts implements Panel.Tally<CrossProducts> {
  private static final int ROWS_BETWEEN_CARRIES = 1024;

  private final int size;
  private final double[] highs;
  private final double[] lows;
  private long rows;

  CrossProducts(int size) {
    this.size = size;
    highs = new double[place(size, 0)];
    lows = new double[highs.length];
  }

  static CrossProducts of(Panel panel, int size) {
    return panel.tally(() -> new CrossProducts(size));
  }

  @Override
  public void add(Series series) {
    rows += series.size();
    int[] filled = new int[series.size()];
    for (int i = 0; i < size; i++) {
      // A factor's columns are nearly all zeros.
      double[] left = series.columns[i];
      int count = 0;
      for (int row = 0; row < left.length; row++) {
        filled[count] = row;
        count += left[row] == 0 ? 0 : 1;
      }
      for (int j = 0; j <= i; j++) {
        double[] right = series.columns[j];
        int at = place(i, j);
        double high = highs[at];
        double low = lows[at];
        for (int n = 0; n < count; n++) {
          double product = left[filled[n]] * right[filled[n]];
          low += roundings(high, left[filled[n]], right[filled[n]], product);
          high += product;
        }
        highs[at] = high;
        lows[at] = low;
      }
    }
    carryIfDue(series.size());
  }

  void add(double[] row) {
    rows++;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i && row[i] != 0; j++) {
        addProduct(place(i, j), row[i], row[j]);
      }
    }
    carryIfDue(1);
  }

  /** Errors that piled up without end would grow large enough to have errors of their own. */
  private void carryIfDue(int added) {
    if (rows % ROWS_BETWEEN_CARRIES < added) {
      add(this, 0);
    }
  }

  @Override
  public void merge(CrossProducts other) {
    rows += other.rows;
    add(other, 1);
  }

  /** Adds a multiple of other sums, but not their number of rows. */
  void add(CrossProducts other, double weight) {
    for (int at = 0; at < highs.length; at++) {
      DD sum = get(at).add(other.get(at).multiply(weight));
      highs[at] = sum.hi();
      lows[at] = sum.lo();
    }
  }

  /** Of some columns, in that order. */
  CrossProducts only(int[] columns) {
    CrossProducts some = new CrossProducts(columns.length);
    some.rows = rows;
    for (int i = 0; i < columns.length; i++) {
      for (int j = 0; j <= i; j++) {
        some.highs[place(i, j)] = get(columns[i], columns[j]).hi();
        some.lows[place(i, j)] = get(columns[i], columns[j]).lo();
      }
    }
    return some;
  }

  int size() {
    return size;
  }

  long rows() {
    return rows;
  }

  DD get(int i, int j) {
    return get(i >= j ? place(i, j) : place(j, i));
  }

  double squares(int column) {
    return get(column, column).doubleValue();
  }

  private DD get(int at) {
    return DD.ofSum(highs[at], lows[at]);
  }

  /** The rounding errors of the product and of the sum are both found exactly, and kept. */
  private void addProduct(int at, double left, double right) {
    double product = left * right;
    lows[at] += roundings(highs[at], left, right, product);
    highs[at] += product;
  }

  private static double roundings(double high, double left, double right, double product) {
    double sum = high + product;
    double added = sum - high;
    return Math.fma(left, right, -product) + ((high - (sum - added)) + (product - added));
  }

  private static int place(int i, int j) {
    return i * (i + 1) / 2 + j;
  }
}
