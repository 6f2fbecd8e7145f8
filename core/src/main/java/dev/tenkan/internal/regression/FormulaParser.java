package dev.tenkan.internal.regression;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a formula as R does: outside a function, + lists terms, and : and * cross them. */
final class FormulaParser {
  static final Pattern COUNT = Pattern.compile("\\d{1,9}(?![\\w.])");
  private static final int MOST_CROSSED = 6;
  private static final Pattern UP_TO_TILDE = Pattern.compile("[^|~]*~");

  private final FormulaText text;
  private final ExpressionParser numbers;

  FormulaParser(String source) {
    text = new FormulaText(source);
    numbers = new ExpressionParser(text);
  }

  /** Arithmetic or a condition, by itself. */
  Term expression() {
    Term term = numbers.expression(1);
    if (!text.isAtEnd()) {
      throw text.refusal("an operator or the end is expected");
    }
    return term;
  }

  Formula formula() {
    Term response = response();
    text.expect("~");
    List<Term> regressors = new ArrayList<>();
    boolean hasIntercept = true;
    boolean subtracts = text.takes("-");
    do {
      MatchResult constant = text.take(COUNT);
      if (constant == null && !subtracts) {
        add(crossed(0), response, regressors);
      } else if (constant != null && constant.group().matches(subtracts ? "1" : "[01]")) {
        hasIntercept = !subtracts && constant.group().equals("1");
      } else {
        throw text.refusal(
            "only 1 can be subtracted, and the only constants are 0 and 1; put arithmetic in I()");
      }
      subtracts = text.takes("-");
    } while (subtracts || text.takes("+"));
    Formula.Bars bars = bars(response, regressors);
    if (!text.isAtEnd()) {
      throw text.refusal(
          "+, - 1, | or the end is expected; put an odd name in `backticks`, and arithmetic in I()");
    } else if (regressors.isEmpty() && !hasIntercept && bars.endogenous().isEmpty()) {
      throw text.refusal("there is nothing to estimate");
    }
    regressors.sort(Comparator.comparingInt(term -> Formula.factorsOf(term).size()));
    return new Formula(response, regressors, hasIntercept, bars, null, null);
  }

  /** Effects, instruments, or both in that order. */
  private Formula.Bars bars(Term response, List<Term> regressors) {
    List<Effect> effects = new ArrayList<>();
    boolean hasMore = text.takes("|");
    int start = text.at;
    boolean isInstrumented = text.take(UP_TO_TILDE) != null;
    text.at = start;
    if (hasMore && !isInstrumented) {
      if (text.take(Pattern.compile("0(?![\\w.])")) == null) {
        do {
          effects.add(effect(effects));
        } while (text.takes("+"));
      }
      hasMore = text.takes("|");
      if (!hasMore && !text.isAtEnd()) {
        throw text.refusal(
            "+, | or the end is expected; an effect is a column, or several joined by ^, as in y ~ x | firm + industry^year");
      }
    }
    if (!hasMore) {
      return new Formula.Bars(effects, List.of(), List.of());
    }
    List<Term> all = new ArrayList<>(regressors);
    List<Term> endogenous = sum(response, all);
    if (!text.takes("~")) {
      throw text.refusal("~ and the instruments are expected, as in y ~ x | firm + year | w ~ z");
    }
    return new Formula.Bars(effects, endogenous, sum(response, all));
  }

  private Effect effect(List<Effect> earlier) {
    List<String> columns = new ArrayList<>();
    do {
      columns.add(text.name());
    } while (text.takes("^"));
    if (earlier.contains(Effect.of(columns))) {
      throw text.refusal(Effect.of(columns) + " is in it twice");
    }
    return Effect.of(columns);
  }

  /** Some terms, of which none is among the earlier ones. They are added to those. */
  private List<Term> sum(Term response, List<Term> earlier) {
    int before = earlier.size();
    do {
      add(crossed(0), response, earlier);
    } while (text.takes("+"));
    if (earlier.size() == before) {
      throw text.refusal("a term is expected that is not in the formula already");
    }
    return List.copyOf(earlier.subList(before, earlier.size()));
  }

  /** On the left, arithmetic needs no I(). */
  private Term response() {
    int start = text.at;
    if (text.take(Pattern.compile("(trim|winsor)\\s*\\(")) == null) {
      return numbers.expression(1);
    }
    text.at = start;
    return single();
  }

  /** A product names its parts again, which is no mistake. */
  private void add(List<Term> terms, Term response, List<Term> earlier) {
    for (Term term : terms) {
      boolean isKnown =
          earlier.stream()
              .anyMatch(
                  other ->
                      Set.copyOf(Formula.factorsOf(other))
                          .equals(Set.copyOf(Formula.factorsOf(term))));
      if (term.equals(response)
          || (isKnown
              && terms.size() == 1
              && earlier.stream().noneMatch(Term.Interaction.class::isInstance))) {
        throw text.refusal(term + " is in it twice");
      } else if (term.toString().equals(Design.INTERCEPT)) {
        throw text.refusal("the name intercept is the constant's; rename that column");
      } else if (!isKnown) {
        earlier.add(term);
      }
    }
  }

  private List<Term> crossed(int depth) {
    List<Term> terms = List.of();
    do {
      List<Term> next = bracketed(depth);
      while (text.takes(":")) {
        next = products(next, bracketed(depth));
      }
      terms = starred(terms, next);
    } while (text.takes("*"));
    return terms;
  }

  /** One term, or a sum in brackets, which a power crosses with itself. */
  private List<Term> bracketed(int depth) {
    if (!text.takes("(")) {
      return List.of(single());
    } else if (depth >= MOST_CROSSED) {
      throw text.refusal("brackets are nested more than " + MOST_CROSSED + " deep");
    }
    List<Term> sum = new ArrayList<>();
    do {
      sum.addAll(crossed(depth + 1));
    } while (text.takes("+"));
    if (!text.takes(")")) {
      throw text.refusal("+ or ) is expected; put arithmetic in I()");
    }
    List<Term> terms = sum;
    if (text.takes("^")) {
      MatchResult power = text.take(Pattern.compile("[1-" + MOST_CROSSED + "](?![\\w.])"));
      if (power == null) {
        throw text.refusal(
            "a power from 1 to " + MOST_CROSSED + " is expected; put arithmetic in I()");
      }
      for (int i = 1; i < Integer.parseInt(power.group()); i++) {
        terms = starred(terms, sum);
      }
    }
    return terms;
  }

  /** Both, and their products, each once. */
  private List<Term> starred(List<Term> some, List<Term> others) {
    Map<Set<Term>, Term> byFactors = new LinkedHashMap<>();
    Stream.of(some, others, products(some, others))
        .flatMap(List::stream)
        .forEach(term -> byFactors.putIfAbsent(Set.copyOf(Formula.factorsOf(term)), term));
    return List.copyOf(byFactors.values());
  }

  private List<Term> products(List<Term> some, List<Term> others) {
    if (some.size() * others.size() >= 1 << (2 * MOST_CROSSED)) {
      throw text.refusal("too many terms are crossed");
    }
    return some.stream().flatMap(one -> others.stream().map(other -> product(one, other))).toList();
  }

  private Term product(Term one, Term other) {
    List<Term> parts =
        Stream.of(one, other).flatMap(term -> Formula.factorsOf(term).stream()).distinct().toList();
    if (parts.size() > MOST_CROSSED
        || parts.stream()
            .anyMatch(part -> part instanceof Term.RollingBeta || part instanceof Term.Clipped)) {
      throw text.refusal(
          "a product takes up to "
              + MOST_CROSSED
              + " terms, and none of beta(), trim() and winsor()");
    }
    return parts.size() == 1 ? one : new Term.Interaction(parts);
  }

  private Term single() {
    int start = text.at;
    String name = text.name();
    if (!List.of("factor", "beta", "trim", "winsor").contains(name) || !text.takes("(")) {
      text.at = start;
      return numbers.power(0);
    }
    Term term =
        name.equals("factor")
            ? new Term.Factor(text.name())
            : name.equals("beta")
                ? new Term.RollingBeta(numbers.expression(1))
                : new Term.Clipped(numbers.expression(1), percent(), name.equals("trim"));
    text.expect(")");
    return term;
  }

  private double percent() {
    MatchResult number = text.takes(",") ? text.take(ExpressionParser.NUMBER) : null;
    double percent = number == null || !text.takes("%") ? 0 : Double.parseDouble(number.group());
    if (!(percent > 0 && percent <= 25)) {
      throw text.refusal("the share of each tail is expected, up to 25%, as in winsor(x, 1%)");
    }
    return percent;
  }
}
