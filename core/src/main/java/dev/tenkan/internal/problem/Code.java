package dev.tenkan.internal.problem;

import org.jspecify.annotations.Nullable;

/** The kinds of {@link Problem}. Scripts match on these names; docs/problems.md explains them. */
public enum Code {
  BAD_ROW("Correct the cell that the message names."),
  DUPLICATE_ROW("Remove the copy, unless the rows are lots of one position."),
  UNKNOWN_COLUMN("Correct its spelling, or remove the column."),
  IGNORED_INPUT("Correct the name or the date if it should count, or else remove it."),
  UNKNOWN_INSTRUMENT("Add it to bonds, stock_quotes or derivatives, or correct its id."),
  INVALID_TERMS("Correct the term that the message names, and check the bond with describe."),
  UNSUPPORTED_CLAUSE("Use one of the clause types in the manual, or remove the clause."),
  UNQUOTED_RESET("Put the new conversion_price in the quotes."),
  CALL_BEFORE_CONVERSION("Check the first dates of the call and of conversion."),
  MATURED("Remove it from the positions and the quotes, or correct its maturity."),
  MISSING_QUOTE("Add a quote of the instrument and of its stock."),
  STALE_QUOTE("Add a quote of this date."),
  MISSING_CURVE("Add a curve of that currency to curves."),
  STALE_CURVE("Add the curve or the exchange rate of this date."),
  MISSING_FX_RATE("Add that pair to fx."),
  MISSING_SPREAD("Quote spread_bp, or give a rating that has a curve in spreads."),
  NEAREST_RATING("Add a curve of that rating to spreads, or quote spread_bp."),
  FALLBACK_VOLATILITY("Quote vol_pct, or add the stock's history."),
  SEVERAL_VOLATILITIES("Quote vol_pct if another volatility is the right one."),
  NO_IMPLIED_SPREAD("Check the quote and the call price, or quote spread_bp."),
  PRICING_FAILED("Check its quotes and its quantity."),
  SCALAR_KERNEL("Give the executors the option --add-modules=jdk.incubator.vector."),
  SHORT_HISTORY("Add older quotes, or lower var.observations."),
  FILLED_GAPS(
      "Add the missing history if you have it; filled_pct in var says how much it matters."),
  NO_HISTORY("Add its past quotes, or those of similar instruments."),
  UNKNOWN_CURRENCY("Add the stock's currency to stock_quotes."),
  MIXED_CURRENCIES("Give the portfolio a currency in portfolios, or set var.currency."),
  SUSPECT_UNIT(
      "Check the unit: columns that end in _pct are in percent, and those in _bp in basis points."),
  SUSPECT_SPLIT("Give corporate_actions, adjusted_close or conversion_price."),
  SUSPECT_PRICE("Check the quote, its unit and the conversion price."),
  FROZEN_QUOTE("Check that the source of its quotes is still being updated."),
  UNCOVERED("Supply what the message names, or limit the scenario to what it can reach."),
  IDLE_SHOCK("Check the names that the scenario is limited to."),
  DROPPED_ROWS("Fill in the missing values, or accept the smaller sample."),
  DROPPED_ROW("Fill in the missing value, or accept the smaller sample."),
  SKIPPED_PERIOD("Add rows for that period, or use fewer terms."),
  SKIPPED_ENTITY("Add rows for that entity, or use fewer terms."),
  SKIPPED_MODEL("Supply the data that the message names."),
  NO_ISSUE_VOLATILITY("Add its issue_price, and a stock quote of the week of its issue."),
  OMITTED_TERM("Read its mean as one of fewer periods, or drop the term."),
  REPAIRED_COVARIANCE("If the repair is large, use fewer periods, or pooled least squares."),
  DOUBTFUL_STATISTIC("Do not judge by it; use what the message advises, or a larger sample."),
  EXCESS_CONVERSION("Check the units of conversions and of potential_shares."),
  POOLED_INSTEAD("Add bonds, or shorten the period with --from."),
  OLD_POSITIONS("Give a newer snapshot, or give a renamed desk a date in closed."),
  DOUBTFUL_REDEMPTION("Give it a defaulted clause, or a quote of what it paid."),
  DOUBTFUL_OBSERVATION("Check that instrument's quotes on those dates."),
  DOUBTFUL_DATE("Set input.time-zone, or import daily yields."),
  SUSPECT_VALUE("Add it to input.missing if it means no value."),
  SIMILAR_NAMES("Spell the names alike if they are one."),
  LARGE_BASIS("Check the conversion price, the unit of the quote and the clauses with describe."),
  UNMEASURED_LIMIT("Supply what the message names."),
  UNEXPLAINED_CHANGE("Run the earlier date again."),
  /** Only in stored results. */
  COARSE_LATTICE("Run that date again."),
  OUT_OF_DATE("Run nightly again."),
  OLD_NAV("Give a newer nav in portfolios."),
  DOUBTFUL_LIMIT("Give a currency in limits or in portfolios."),
  MENDED_SPLIT("Add the split to corporate_actions."),
  MENDED_TICK("Correct or remove that quote."),
  MENDED_CONVERSION_PRICE("Put the new conversion_price in the quotes."),
  LAGGING_QUOTE("Give fresh quotes, or a reference_close with each."),
  UNKNOWN_FIXING("Give the earlier curves, or for a bond the coupon."),
  AMBIGUOUS_ID("Rename one of the two."),
  UNKNOWN_LIQUIDITY("Give volume in its quotes."),
  UNEXPLAINED_POSITION("Add the missing rows to trades.");

  private final String remedy;

  Code(String remedy) {
    this.remedy = remedy;
  }

  /** What the user can do about it. */
  public String remedy() {
    return remedy;
  }

  public Problem error(@Nullable String id, String message) {
    return new Problem(Problem.Severity.ERROR, this, null, id, message);
  }

  public Problem warning(@Nullable String id, String message) {
    return new Problem(Problem.Severity.WARNING, this, null, id, message);
  }
}
