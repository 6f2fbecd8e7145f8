package dev.tenkan.regression;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a formula by recursive descent. */
final class FormulaParser {
  private static final int DEEPEST = 20;
  private static final int LONGEST_LAG = 100_000;
  private static final Pattern NAME =
      Pattern.compile("`([^`]+)`|([\\p{L}_.][\\p{L}\\p{M}\\p{N}_.]*)");
  private static final Pattern COUNT = Pattern.compile("\\d{1,9}(?![\\w.])");

  private final String text;
  private int at;

  FormulaParser(String text) {
    this.text = text;
  }

  Formula formula() {
    Term response = number(0);
    expect('~');
    List<Term> regressors = new ArrayList<>();
    boolean hasIntercept = true;
    boolean subtracts = takes('-');
    do {
      MatchResult constant = take(COUNT);
      if (constant == null && !subtracts) {
        regressors.add(regressor(response, regressors));
      } else if (constant != null && constant.group().matches(subtracts ? "1" : "[01]")) {
        hasIntercept = !subtracts && constant.group().equals("1");
      } else {
        throw refusal("only 1 can be subtracted, and the only constants are 0 and 1");
      }
      subtracts = takes('-');
    } while (subtracts || takes('+'));
    if (at < text.length()) {
      throw refusal("+, - 1 or the end is expected; put an odd name in `backticks`");
    } else if (regressors.isEmpty() && !hasIntercept) {
      throw refusal("there is nothing to estimate");
    }
    return new Formula(response, regressors, hasIntercept);
  }

  private Term regressor(Term response, List<Term> earlier) {
    int start = at;
    String name = name();
    Term term;
    if (name.equals("factor") && takes('(')) {
      term = new Term.Factor(name());
      expect(')');
    } else if (name.equals("beta") && takes('(')) {
      term = new Term.RollingBeta(number(1));
      expect(')');
    } else {
      at = start;
      term = number(0);
    }
    if (term.equals(response) || earlier.contains(term)) {
      throw refusal(term + " is in it twice");
    } else if (term.toString().equals(Design.INTERCEPT)) {
      throw refusal("the name intercept is the constant's; rename that column");
    }
    return term;
  }

  private Term number(int depth) {
    String name = name();
    if (!takes('(')) {
      return new Term.Variable(name);
    } else if (depth == DEEPEST) {
      throw refusal("functions are nested more than " + DEEPEST + " deep");
    }
    Term term =
        switch (name) {
          case "log" -> new Term.Log(number(depth + 1));
          case "lag", "diff" ->
              new Term.Lag(number(depth + 1), takes(',') ? lag() : 1, name.equals("diff"));
          case "factor", "beta" -> throw refusal(name + "() can only be a whole term on the right");
          default ->
              throw refusal(name + "() is not one of log(), lag(), diff(), factor(), beta()");
        };
    expect(')');
    return term;
  }

  private int lag() {
    MatchResult count = take(COUNT);
    int periods = count == null ? 0 : Integer.parseInt(count.group());
    if (periods < 1 || periods > LONGEST_LAG) {
      throw refusal("a lag is a whole number from 1 to " + LONGEST_LAG);
    }
    return periods;
  }

  private String name() {
    MatchResult name = take(NAME);
    if (name == null) {
      throw refusal("a column is expected");
    }
    return Objects.requireNonNullElse(name.group(1), name.group());
  }

  private void expect(char sign) {
    if (!takes(sign)) {
      throw refusal(sign + " is expected");
    }
  }

  private boolean takes(char sign) {
    skipSpace();
    boolean found = at < text.length() && text.charAt(at) == sign;
    at += found ? 1 : 0;
    return found;
  }

  private @Nullable MatchResult take(Pattern token) {
    skipSpace();
    Matcher matcher = token.matcher(text).region(at, text.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    at = matcher.end();
    return matcher;
  }

  private void skipSpace() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
  }

  private RegressionException refusal(String cause) {
    String shown = text.length() > 200 ? text.substring(0, 200) + "..." : text;
    return new RegressionException(
        "cannot read the formula '" + shown + "' at character " + (at + 1) + ": " + cause);
  }
}
