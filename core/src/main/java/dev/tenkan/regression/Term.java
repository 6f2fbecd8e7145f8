package dev.tenkan.regression;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One side, or one summand, of a formula. Its text is its name in the results. */
sealed interface Term extends Serializable {
  /** One for each row, with NaN where there is none. */
  double[] values(Series series, Layout layout);

  /** The term that this one is a function of. */
  default @Nullable Term argument() {
    return null;
  }

  /** Why a row may have no value. */
  String whyMissing();

  static double[] missing(Series series) {
    double[] values = new double[series.size()];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  /** A column of numbers. */
  record Variable(String name) implements Term {
    @Override
    public double[] values(Series series, Layout layout) {
      return layout.number(series, name);
    }

    @Override
    public String whyMissing() {
      return name + " is missing";
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** A column of labels, which becomes a dummy for each. */
  record Factor(String name) implements Term {
    @Override
    public double[] values(Series series, Layout layout) {
      return layout.factor(series, name);
    }

    @Override
    public String whyMissing() {
      return name + " is missing";
    }

    @Override
    public String toString() {
      return "factor(" + name + ")";
    }
  }

  /** The natural logarithm. */
  record Log(Term argument) implements Term {
    @Override
    public double[] values(Series series, Layout layout) {
      return Arrays.stream(argument.values(series, layout))
          .map(x -> x > 0 ? StrictMath.log(x) : Double.NaN)
          .toArray();
    }

    @Override
    public String whyMissing() {
      return this + " is of a value that is missing or not above 0";
    }

    @Override
    public String toString() {
      return "log(" + argument + ")";
    }
  }

  /** The entity's value exactly so many periods earlier, or the change since then. */
  record Lag(Term argument, int periods, boolean isDifference) implements Term {
    @Override
    public double[] values(Series series, Layout layout) {
      double[] now = argument.values(series, layout);
      double[] values = missing(series);
      int[] times = series.periods;
      int earlier = 0;
      for (int row = 0; row < now.length; row++) {
        while (layout.periods().between(times[earlier], times[row]) > periods) {
          earlier++;
        }
        if (layout.periods().between(times[earlier], times[row]) == periods) {
          values[row] = isDifference ? now[row] - now[earlier] : now[earlier];
        }
      }
      return values;
    }

    @Override
    public String whyMissing() {
      return this + " needs a period or a value that is missing";
    }

    @Override
    public String toString() {
      return (isDifference ? "diff(" : "lag(")
          + argument
          + (periods == 1 ? "" : ", " + periods)
          + ")";
    }
  }

  /** A risk factor, which {@link RollingBetas} replaces by the response's past slope on it. */
  record RollingBeta(Term argument) implements Term {
    @Override
    public double[] values(Series series, Layout layout) {
      return argument.values(series, layout);
    }

    @Override
    public String whyMissing() {
      return this + " has too few earlier periods, or no variation in them";
    }

    @Override
    public String toString() {
      return "beta(" + argument + ")";
    }
  }
}
