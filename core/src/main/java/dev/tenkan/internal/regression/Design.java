package dev.tenkan.internal.regression;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/**
 * The columns that are regressed: the intercept, the terms with factors as dummies, the response.
 */
final class Design implements Serializable {
  static final String INTERCEPT = "intercept";
  private static final int MOST_COLUMNS = 300;
  private static final int NO_LEVEL = -1;

  /** A term's values, or its dummy for one level. The intercept has the response's number. */
  private record Source(String name, int term, int level) implements Serializable {}

  /** What a column is to two-stage least squares. */
  enum Role {
    EXOGENOUS,
    ENDOGENOUS,
    INSTRUMENT
  }

  private final Formula formula;

  private final List<Source> sources = new ArrayList<>();
  private final boolean hasIntercept;

  /** The number of the term that is the weight, or -1. */
  private final int weights;

  Design(Formula formula, boolean hasIntercept, Layout layout, SampleCounts census) {
    this.formula = formula;
    this.hasIntercept = hasIntercept;
    weights = formula.isWeighted() ? formula.terms().size() - 1 : -1;
    if (hasIntercept) {
      sources.add(new Source(INTERCEPT, 0, NO_LEVEL));
    }
    // Without an intercept the first factor keeps its first level, as in R.
    int baseLevels = hasIntercept ? 1 : 0;
    List<Term> terms = formula.terms();
    for (int number = 1; number <= formula.regressors().size(); number++) {
      if (!(terms.get(number) instanceof Term.Factor factor)) {
        sources.add(new Source(terms.get(number).toString(), number, NO_LEVEL));
        continue;
      }
      List<String> labels = Objects.requireNonNull(layout.levels().get(factor.name()));
      int[] used = census.levels(factor);
      if (used.length == baseLevels) {
        throw new RegressionException(
            factor + " is constant: its only level is " + labels.get(used[0]));
      }
      for (int i = baseLevels; i < used.length; i++) {
        sources.add(new Source(factor + labels.get(used[i]), number, used[i]));
      }
      baseLevels = 1;
    }
    if (sources.size() > MOST_COLUMNS) {
      throw new RegressionException(
          "the formula has "
              + sources.size()
              + " columns, and the limit is "
              + MOST_COLUMNS
              + "; an effect after | may be of any size, as in y ~ x | firm");
    }
  }

  private Design(Design whole, int[] columns) {
    formula = whole.formula;
    hasIntercept = whole.hasIntercept;
    weights = whole.weights;
    IntStream.of(columns).mapToObj(whole.sources::get).forEach(sources::add);
  }

  /** For the names of a fit on some of its columns. */
  Design only(int[] columns) {
    return new Design(this, columns);
  }

  IntStream columns(Role role) {
    return IntStream.range(0, size())
        .filter(column -> formula.roleOf(sources.get(column).term()) == role);
  }

  /** The value of each term, and then each row's place. */
  static Series evaluate(Series raw, Specification specification, Layout layout) {
    List<Term> terms = specification.formula().terms();
    double[][] values = new double[terms.size() + 1][];
    Arrays.setAll(
        values, i -> i < terms.size() ? terms.get(i).values(raw, layout) : layout.places(raw));
    List<Integer> rolling =
        IntStream.range(0, terms.size())
            .filter(i -> terms.get(i) instanceof Term.RollingBeta)
            .boxed()
            .toList();
    if (!rolling.isEmpty()) {
      double[][] betas =
          specification
              .betas()
              .of(raw, rolling.stream().map(i -> values[i]).toList(), values[0], layout.periods());
      for (int i = 0; i < betas.length; i++) {
        values[rolling.get(i)] = betas[i];
      }
    }
    Term filter = specification.formula().filter();
    double[] passes = filter == null ? null : filter.values(raw, layout);
    double[] weights = specification.formula().isWeighted() ? values[terms.size() - 1] : null;
    if (weights != null && Arrays.stream(weights).anyMatch(weight -> weight < 0)) {
      throw new RegressionException(
          "the weight " + terms.get(terms.size() - 1) + " is negative in some row");
    }
    // Lags and betas have seen the rows that the filter leaves out.
    return passes == null && weights == null
        ? raw.with(values)
        : raw.with(values)
            .keeping(
                row ->
                    (passes == null || Math.abs(passes[row]) > 0)
                        && (weights == null || weights[row] != 0));
  }

  /**
   * The complete rows of an evaluated series. After the response come the factors of any effects.
   */
  Series expand(Series evaluated) {
    int[] rows = SampleCounts.completeRows(evaluated);
    int[] periods = new int[rows.length];
    Arrays.setAll(periods, i -> evaluated.periods[rows[i]]);
    double[][] columns = new double[width()][];
    for (int column = 0; column < width(); column++) {
      boolean isResponse = column == sources.size();
      double[] values = evaluated.columns[isResponse ? 0 : sources.get(column).term()];
      int level = isResponse ? NO_LEVEL : sources.get(column).level();
      boolean isAsGiven =
          level == NO_LEVEL && rows.length == values.length && (column > 0 || !hasIntercept);
      columns[column] = isAsGiven ? values : new double[rows.length];
      for (int i = 0; !isAsGiven && i < rows.length; i++) {
        columns[column][i] = level == NO_LEVEL ? values[rows[i]] : values[rows[i]] == level ? 1 : 0;
      }
    }
    if (hasIntercept) {
      Arrays.fill(columns[0], 1);
    }
    if (weights >= 0) {
      double[] roots =
          Arrays.stream(rows)
              .mapToDouble(row -> Math.sqrt(evaluated.columns[weights][row]))
              .toArray();
      Arrays.setAll(columns, column -> MathArrays.ebeMultiply(columns[column], roots));
    }
    int firstFactor = 1 + formula.regressors().size();
    double[][] all = Arrays.copyOf(columns, width() + formula.effectFactors().size());
    for (int factor = width(); factor < all.length; factor++) {
      double[] levels = evaluated.columns[firstFactor + factor - width()];
      all[factor] = Arrays.stream(rows).mapToDouble(row -> levels[row]).toArray();
    }
    return new Series(evaluated.entity, periods, all);
  }

  boolean hasIntercept() {
    return hasIntercept;
  }

  /** The number of regressors. */
  int size() {
    return sources.size();
  }

  /** With the response. */
  int width() {
    return sources.size() + 1;
  }

  List<String> names() {
    return sources.stream().map(Source::name).toList();
  }

  String name(int column) {
    return sources.get(column).name();
  }

  boolean isDummy(int column) {
    return sources.get(column).level() != NO_LEVEL;
  }

  /** Says of a column that a fit left out whether it is constant or collinear. */
  String whyExplained(int column, CrossProducts sums) {
    double squares = sums.squares(column);
    double total = hasIntercept ? sums.get(0, column).doubleValue() : 0;
    boolean isConstant =
        squares - total * total / (hasIntercept ? sums.squares(0) : 1) <= 1e-14 * squares;
    return name(column) + (isConstant ? " is constant" : " is collinear with the terms before it");
  }

  /** The dummies that add up to a constant, in a formula without an intercept. */
  int[] constantParts() {
    int first =
        sources.stream()
            .filter(source -> source.level() != NO_LEVEL)
            .mapToInt(Source::term)
            .findFirst()
            .orElse(-1);
    return IntStream.range(0, size())
        .filter(column -> !hasIntercept && sources.get(column).term() == first)
        .toArray();
  }
}
