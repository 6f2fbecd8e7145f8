package dev.tenkan.internal.regression;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The complete rows of a panel, as the columns of a design, with what is known about them. */
record Sample(
    Panel rows,
    Design design,
    SampleCounts census,
    Layout layout,
    Specification specification,
    List<Notice> notices) {
  /** Whether each series follows one thing through time, rather than being a batch of rows. */
  boolean isOrdered() {
    return layout.hasEntities()
        || (census.entities() == 1
            && (!layout.hasTime() || census.rows() == census.periods().length));
  }

  CrossProducts sums(Panel transformed) {
    return CrossProducts.of(transformed, design.width());
  }

  PeriodSums periodSums(Panel transformed) {
    int periods = layout.periods().size();
    int width = design.width();
    return transformed.tally(() -> new PeriodSums(periods, width));
  }

  /** Fits, and refuses a column that the others explain. */
  LeastSquares solveAll(CrossProducts sums) {
    if (sums.rows() <= design.size()) {
      throw new RegressionException(
          sums.rows() + " complete rows are too few for " + design.size() + " coefficients");
    }
    LeastSquares fit = new LeastSquares(sums);
    if (fit.rank() < design.size()) {
      throw new RegressionException(
          fit.explained()
              .mapToObj(column -> design.whyExplained(column, sums))
              .collect(Collectors.joining("; ")));
    }
    return fit;
  }

  void doubt(String statistic, String message) {
    doubt(statistic, message, null);
  }

  void doubt(String statistic, String message, @Nullable String advice) {
    notices.add(new Notice(Notice.Kind.DOUBTFUL_STATISTIC, statistic, message, advice, null));
  }
}
