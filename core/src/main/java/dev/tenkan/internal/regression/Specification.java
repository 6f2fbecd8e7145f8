package dev.tenkan.internal.regression;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What to estimate, and how.
 *
 * @param lags of Newey-West and Driscoll-Kraay; null for the fourth root of the number of periods
 * @param fewestRows below which an entity or a period gets no regression of its own
 * @param occasional regressors that are left out of a period in which they are all 0, as a factor's
 *     dummies are
 */
public record Specification(
    Formula formula,
    Estimator estimator,
    Effects effects,
    Errors errors,
    @Nullable Integer lags,
    RollingBetas betas,
    int fewestRows,
    Set<String> occasional)
    implements Serializable {

  /** How the coefficients are estimated. */
  public enum Estimator {
    POOLED,
    FIXED,
    RANDOM,
    GLS,
    FAMA_MACBETH,
    BY_ENTITY;

    @Override
    public String toString() {
      return word(this);
    }
  }

  /** What the fixed or random effects belong to. */
  public enum Effects {
    ENTITY,
    TIME,
    BOTH;

    @Override
    public String toString() {
      return word(this);
    }
  }

  /** The kind of standard errors. */
  public enum Errors {
    /** Stands for those of {@link #forPanel}. */
    AUTO,
    CLASSICAL,
    WHITE,
    CLUSTER_ENTITY,
    CLUSTER_TIME,
    TWO_WAY,
    NEWEY_WEST,
    DRISCOLL_KRAAY,
    BOOTSTRAP,
    SHANKEN;

    boolean hasLags() {
      return this == NEWEY_WEST || this == DRISCOLL_KRAAY;
    }

    boolean clustersEntities() {
      return this == CLUSTER_ENTITY || this == TWO_WAY || this == BOOTSTRAP;
    }

    boolean sumsPeriods() {
      return this == CLUSTER_TIME || this == TWO_WAY || this == DRISCOLL_KRAAY;
    }

    @Override
    public String toString() {
      return word(this);
    }
  }

  /** With classical errors. */
  public static Specification of(String formula, Estimator estimator) {
    return new Specification(
        Formula.parse(formula),
        estimator,
        Effects.ENTITY,
        Errors.CLASSICAL,
        null,
        RollingBetas.USUAL,
        0,
        Set.of());
  }

  public Specification with(Formula other) {
    return new Specification(
        other, estimator, effects, errors, lags, betas, fewestRows, occasional);
  }

  /**
   * Whether its errors come from estimating it again on changed samples. Those of gls must, as its
   * covariance is estimated too.
   */
  boolean isResampled() {
    return errors == Errors.BOOTSTRAP
        || (estimator == Estimator.GLS
            && List.of(Errors.CLUSTER_ENTITY, Errors.CLUSTER_TIME, Errors.TWO_WAY)
                .contains(errors));
  }

  public Specification withEffects(Effects others) {
    return new Specification(
        formula, estimator, others, errors, lags, betas, fewestRows, occasional);
  }

  public Specification withErrors(Errors others, @Nullable Integer otherLags) {
    return new Specification(
        formula, estimator, effects, others, otherLags, betas, fewestRows, occasional);
  }

  public Specification withBetas(RollingBetas others) {
    return new Specification(
        formula, estimator, effects, errors, lags, others, fewestRows, occasional);
  }

  public Specification withFewestRows(int rows) {
    return new Specification(formula, estimator, effects, errors, lags, betas, rows, occasional);
  }

  public Specification withOccasional(Set<String> terms) {
    return new Specification(formula, estimator, effects, errors, lags, betas, fewestRows, terms);
  }

  /**
   * With errors that allow for the entities and the times that are named, in place of {@code auto}.
   */
  public Specification forPanel(boolean hasEntities, boolean hasTime) {
    Errors holding =
        switch (estimator) {
          case FAMA_MACBETH -> hasEntities ? Errors.TWO_WAY : Errors.NEWEY_WEST;
          case BY_ENTITY -> hasTime ? Errors.TWO_WAY : Errors.CLASSICAL;
          case POOLED, FIXED, RANDOM, GLS ->
              hasEntities
                  ? (hasTime ? Errors.TWO_WAY : Errors.CLUSTER_ENTITY)
                  : hasTime ? Errors.CLUSTER_TIME : Errors.CLASSICAL;
        };
    return errors == Errors.AUTO ? withErrors(holding, lags) : this;
  }

  public boolean hasEffects() {
    return estimator == Estimator.FIXED || estimator == Estimator.RANDOM;
  }

  /** Refuses what cannot be estimated with or without these, before any row is read. */
  public void check(boolean hasEntities, boolean hasTime) {
    checkOptions();
    boolean isSuited =
        switch (estimator) {
          case FAMA_MACBETH ->
              List.of(Errors.CLASSICAL, Errors.NEWEY_WEST, Errors.SHANKEN, Errors.TWO_WAY)
                  .contains(errors);
          case BY_ENTITY ->
              errors == Errors.TWO_WAY || (!errors.clustersEntities() && !errors.sumsPeriods());
          case POOLED, FIXED, RANDOM, GLS -> true;
        };
    if (!isSuited) {
      throw new RegressionException(
          estimator
              + " takes classical"
              + (estimator == Estimator.BY_ENTITY ? ", white" : "")
              + ", two-way or newey-west errors, not "
              + errors);
    }
    require(
        hasEntities, "--entity", Estimator.BY_ENTITY, Effects.ENTITY, errors.clustersEntities());
    require(
        hasTime,
        "--time",
        Estimator.FAMA_MACBETH,
        Effects.TIME,
        errors.hasLags() || errors.sumsPeriods());
    if (!hasTime && formula.lookingBack().findAny().isPresent()) {
      throw new RegressionException(
          formula.lookingBack().findFirst().orElseThrow() + " needs --time");
    }
  }

  private void checkOptions() {
    if (formula.hasBars() && estimator != Estimator.POOLED) {
      throw new RegressionException(
          "a formula with | names its own effects and instruments, so it takes no --estimator "
              + estimator);
    } else if (formula.hasBars() && errors == Errors.BOOTSTRAP) {
      throw new RegressionException(
          "a formula with | takes no bootstrap errors; use cluster-entity");
    } else if (errors == Errors.SHANKEN
        && (estimator != Estimator.FAMA_MACBETH
            || formula.regressors().stream().noneMatch(Term.RollingBeta.class::isInstance))) {
      throw new RegressionException("shanken errors are for fama-macbeth with a term beta()");
    } else if (formula.isWeighted()
        && (estimator == Estimator.RANDOM || estimator == Estimator.GLS)) {
      throw new RegressionException(estimator + " finds its own weights, so it takes no --weights");
    } else if (formula.isWeighted() && estimator == Estimator.FIXED && effects != Effects.ENTITY) {
      throw new RegressionException(
          "with --weights only entities' effects are absorbed; name both after | in the formula, as in y ~ x | firm + year");
    }
  }

  private void require(
      boolean isGiven, String option, Estimator needy, Effects own, boolean errorsNeedIt) {
    if (isGiven) {
      return;
    } else if (estimator == needy || estimator == Estimator.GLS) {
      throw new RegressionException("--estimator " + estimator + " needs " + option);
    } else if (hasEffects() && (effects == own || effects == Effects.BOTH)) {
      throw new RegressionException(
          "--estimator " + estimator + " with --effects " + effects + " needs " + option);
    } else if (errorsNeedIt) {
      throw new RegressionException("--errors " + errors + " needs " + option);
    }
  }

  /** Whether a row's earlier periods must be found, so that no time may repeat in a series. */
  public boolean followsEntities() {
    return (errors == Errors.NEWEY_WEST && estimator != Estimator.FAMA_MACBETH)
        || formula.lookingBack().findAny().isPresent();
  }

  int lagsFor(long periods) {
    return !errors.hasLags()
        ? 0
        : lags == null ? (int) Math.sqrt(Math.sqrt((double) periods)) : lags;
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
