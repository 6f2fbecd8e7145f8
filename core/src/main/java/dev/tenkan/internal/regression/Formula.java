package dev.tenkan.internal.regression;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A parsed formula, such as {@code y ~ log(x) + lag(z, 2) + factor(g) - 1}, with any weights and
 * filter.
 */
public final class Formula implements Serializable {
  private static final int MOST_PRODUCTS = 300;

  private final Term response;
  private final List<Term> regressors;
  private final boolean hasIntercept;
  private final Bars bars;
  private final List<Term> withInstruments;
  private final List<Term> terms;
  private final @Nullable Term weights;
  private final @Nullable Term filter;

  /** What follows the regressors in {@code y ~ x | effects | endogenous ~ instruments}. */
  record Bars(List<Effect> effects, List<Term> endogenous, List<Term> instruments)
      implements Serializable {
    List<Term> factors() {
      return effects.stream().flatMap(Effect::factors).distinct().toList();
    }
  }

  Formula(
      Term response,
      List<Term> regressors,
      boolean hasIntercept,
      Bars bars,
      @Nullable Term weights,
      @Nullable Term filter) {
    this.response = response;
    this.bars = bars;
    this.regressors = List.copyOf(regressors);
    this.hasIntercept = hasIntercept;
    this.weights = weights;
    this.filter = filter;
    withInstruments =
        Stream.of(regressors, bars.endogenous, bars.instruments).flatMap(List::stream).toList();
    terms =
        Stream.of(
                Stream.of(response),
                withInstruments.stream(),
                bars.factors().stream(),
                Stream.ofNullable(weights))
            .flatMap(some -> some)
            .toList();
  }

  /**
   * Reads a formula.
   *
   * @throws RegressionException with the place and the cause, if the text is none
   */
  public static Formula parse(String text) {
    return new FormulaParser(text).formula();
  }

  /**
   * With an expression for the weights, and a condition that rows must meet; either may be null.
   */
  public Formula with(@Nullable String weighting, @Nullable String condition) {
    return new Formula(
        response,
        regressors,
        hasIntercept,
        bars,
        weighting == null ? null : new FormulaParser(weighting).expression(),
        condition == null ? null : new FormulaParser(condition).expression());
  }

  /** For a panel with those columns as its entities and its times. */
  public Formula on(@Nullable String entity, @Nullable String time) {
    return new Formula(
        response,
        regressors,
        hasIntercept,
        new Bars(
            bars.effects.stream().map(effect -> effect.in(entity, time)).toList(),
            bars.endogenous,
            bars.instruments),
        weights,
        filter);
  }

  /** The column of the first effect that has only one. */
  public Optional<String> firstEffect() {
    return bars.effects.stream()
        .filter(effect -> effect.parts().size() == 1)
        .map(effect -> effect.parts().get(0).column())
        .findFirst();
  }

  List<Effect> effects() {
    return bars.effects;
  }

  List<Term> effectFactors() {
    return bars.factors();
  }

  boolean hasBars() {
    return !bars.effects.isEmpty() || !bars.endogenous.isEmpty();
  }

  boolean hasOneEndogenous() {
    return bars.endogenous.size() == 1 && !(bars.endogenous.get(0) instanceof Term.Factor);
  }

  /** Takes the place in {@link #terms}. */
  Design.Role roleOf(int term) {
    return term <= regressors.size()
        ? Design.Role.EXOGENOUS
        : term <= regressors.size() + bars.endogenous.size()
            ? Design.Role.ENDOGENOUS
            : Design.Role.INSTRUMENT;
  }

  /** The columns that are read as numbers. */
  public List<String> numbers() {
    return parts(Term.Variable.class).map(Term.Variable::name).distinct().toList();
  }

  /** The columns that are read as labels. */
  public List<String> factors() {
    return parts(Term.Factor.class).map(Term.Factor::name).distinct().toList();
  }

  /** With those that are instrumented, and then their instruments. */
  List<Term> regressors() {
    return withInstruments;
  }

  /** The response, the regressors, the factors of effects, and then any weights. */
  List<Term> terms() {
    return terms;
  }

  boolean hasIntercept() {
    return hasIntercept;
  }

  boolean isWeighted() {
    return weights != null;
  }

  @Nullable Term filter() {
    return filter;
  }

  static List<Term> factorsOf(Term term) {
    return term instanceof Term.Interaction product ? product.arguments() : List.of(term);
  }

  /**
   * With a product for each level of a factor. As in R, its first level is left out where the rest
   * of the product is a term too.
   */
  Formula expanded(Layout layout) {
    UnaryOperator<List<Term>> expanded =
        some ->
            some.stream()
                .flatMap(
                    term ->
                        term instanceof Term.Interaction product
                            ? byLevel(product, layout)
                            : Stream.of(term))
                .toList();
    return new Formula(
        response,
        expanded.apply(regressors),
        hasIntercept,
        new Bars(bars.effects, expanded.apply(bars.endogenous), expanded.apply(bars.instruments)),
        weights,
        filter);
  }

  private Stream<Term> byLevel(Term.Interaction product, Layout layout) {
    List<List<Term>> products = List.of(List.of());
    for (Term part : product.arguments()) {
      Set<Term> rest =
          product.arguments().stream()
              .filter(other -> !other.equals(part))
              .collect(Collectors.toSet());
      boolean hasRest =
          regressors().stream().anyMatch(term -> Set.copyOf(factorsOf(term)).equals(rest));
      List<? extends Term> choices =
          part instanceof Term.Factor factor
              ? Objects.requireNonNull(layout.levels().get(factor.name())).stream()
                  .skip(hasRest ? 1 : 0)
                  .map(label -> new Term.Level(factor, label))
                  .toList()
              : List.of(part);
      if ((long) products.size() * choices.size() > MOST_PRODUCTS) {
        throw new RegressionException(product + " has more than " + MOST_PRODUCTS + " columns");
      }
      products =
          products.stream()
              .flatMap(
                  before ->
                      choices.stream()
                          .map(
                              choice -> Stream.concat(before.stream(), Stream.of(choice)).toList()))
              .toList();
    }
    return products.stream().map(Term.Interaction::new);
  }

  /** The terms that need earlier periods. */
  Stream<Term> lookingBack() {
    return Stream.concat(parts(Term.Lag.class), parts(Term.RollingBeta.class));
  }

  private <T extends Term> Stream<T> parts(Class<T> kind) {
    return Stream.concat(terms().stream(), Stream.ofNullable(filter))
        .flatMap(Term::parts)
        .filter(kind::isInstance)
        .map(kind::cast);
  }

  @Override
  public String toString() {
    Function<List<?>, String> sum =
        some -> some.stream().map(Object::toString).collect(Collectors.joining(" + "));
    String right = sum.apply(regressors);
    return response
        + " ~ "
        + (right.isEmpty() ? "1" : right)
        + (hasIntercept ? "" : " - 1")
        + (bars.effects.isEmpty() ? "" : " | " + sum.apply(bars.effects))
        + (bars.endogenous.isEmpty()
            ? ""
            : " | " + sum.apply(bars.endogenous) + " ~ " + sum.apply(bars.instruments))
        + (weights == null ? "" : ", weighted by " + weights)
        + (filter == null ? "" : ", where " + filter);
  }
}
