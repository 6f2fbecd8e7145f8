package dev.tenkan.regression;

import dev.tenkan.Internal;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A parsed formula, such as {@code y ~ log(x) + lag(z, 2) + factor(g) - 1}. */
@Internal
public final class Formula implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Term response;
  private final List<Term> regressors;
  private final boolean hasIntercept;

  Formula(Term response, List<Term> regressors, boolean hasIntercept) {
    this.response = response;
    this.regressors = List.copyOf(regressors);
    this.hasIntercept = hasIntercept;
  }

  /**
   * Reads a formula.
   *
   * @throws RegressionException with the place and the cause, if the text is none
   */
  public static Formula parse(String text) {
    return new FormulaParser(text).formula();
  }

  /** The columns that are read as numbers. */
  public List<String> numbers() {
    return parts(Term.Variable.class).map(Term.Variable::name).distinct().toList();
  }

  /** The columns that are read as labels. */
  public List<String> factors() {
    return parts(Term.Factor.class).map(Term.Factor::name).toList();
  }

  Term response() {
    return response;
  }

  List<Term> regressors() {
    return regressors;
  }

  /** The response, and then the regressors. */
  List<Term> terms() {
    return Stream.concat(Stream.of(response), regressors.stream()).toList();
  }

  boolean hasIntercept() {
    return hasIntercept;
  }

  /** The terms that need earlier periods. */
  Stream<Term> lookingBack() {
    return Stream.concat(parts(Term.Lag.class), parts(Term.RollingBeta.class));
  }

  private <T extends Term> Stream<T> parts(Class<T> kind) {
    return terms().stream()
        .flatMap(term -> Stream.iterate(term, Objects::nonNull, Term::argument))
        .filter(kind::isInstance)
        .map(kind::cast);
  }

  @Override
  public String toString() {
    String right = regressors.stream().map(Term::toString).collect(Collectors.joining(" + "));
    return response + " ~ " + (right.isEmpty() ? "1" : right) + (hasIntercept ? "" : " - 1");
  }
}
