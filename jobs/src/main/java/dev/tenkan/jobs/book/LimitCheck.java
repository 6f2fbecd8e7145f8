package dev.tenkan.jobs.book;

import dev.tenkan.book.PortfolioTree;
import dev.tenkan.jobs.config.Suggestions;
import dev.tenkan.jobs.io.table.Column;
import dev.tenkan.jobs.io.table.InputRow;
import dev.tenkan.jobs.result.ExposureRow;
import dev.tenkan.jobs.result.JumpToDefaultRow;
import dev.tenkan.jobs.result.LimitUsageRow;
import dev.tenkan.jobs.result.PortfolioFigures;
import dev.tenkan.jobs.result.StressRow;
import dev.tenkan.jobs.result.VarRow;
import dev.tenkan.problem.Code;
import dev.tenkan.problem.Names;
import dev.tenkan.problem.Outcome;
import dev.tenkan.problem.Problem;
import dev.tenkan.problem.UnvaluedException;
import dev.tenkan.risk.Measure;
import dev.tenkan.risk.VarSettings;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Measures one row of {@code limits} against a run's figures. */
record LimitCheck(InputRow row, PortfolioFigures figures, PortfolioTree tree, VarSettings var) {
  /** What can be limited. Those after {@code JUMP_TO_DEFAULT} are columns of {@code exposures}. */
  private enum Kind {
    VAR,
    ES,
    RELATIVE_VAR,
    STRESS,
    JUMP_TO_DEFAULT,
    MARKET_VALUE,
    DELTA_AMOUNT,
    GAMMA_AMOUNT,
    VEGA,
    RHO,
    CS01,
    THETA
  }

  private record Reading(
      double value,
      @Nullable VarRow risk,
      @Nullable String scenario,
      @Nullable String issuer,
      int unvalued) {}

  /** A limit that cannot be measured keeps its row, and says why. */
  LimitUsageRow usage(Consumer<Problem> warnings) {
    String measure = Objects.requireNonNullElse(row.text(Column.MEASURE), "");
    Outcome<LimitUsageRow> measured = Outcome.of(row.entity(), ignored -> measured(measure));
    measured.problems().forEach(warnings);
    return measured
        .optional()
        .orElseGet(
            () ->
                new LimitUsageRow(
                    row.entity(),
                    measure,
                    Double.NaN,
                    row.number(Column.LIMIT, Double.NaN),
                    Double.NaN,
                    null,
                    null,
                    row.number(Column.CONFIDENCE),
                    row.has(Column.HORIZON_DAYS) ? Integer.valueOf(horizon()) : null,
                    row.text(Column.SCENARIO),
                    null,
                    null,
                    0));
  }

  private LimitUsageRow measured(String measure) throws UnvaluedException {
    if (!row.isGood()) {
      throw unmeasured("its row is bad");
    }
    Kind kind =
        Names.parse(Kind.class, measure)
            .orElseThrow(
                () ->
                    unmeasured(
                        "column measure: '%s' is not one of %s"
                            .formatted(measure, Names.list(Kind.class))));
    ExposureRow book = book(row.entity());
    Reading reading = read(kind, book);
    double limit = limit(kind);
    VarRow risk = reading.risk;
    return new LimitUsageRow(
        row.entity(),
        Names.of(kind),
        reading.value,
        limit,
        100 * reading.value / limit,
        reading.value > limit,
        risk == null ? null : risk.method(),
        risk == null ? null : risk.confidence(),
        risk == null ? null : risk.horizonDays(),
        reading.scenario,
        reading.issuer,
        book.currency(),
        reading.unvalued);
  }

  private ExposureRow book(String portfolio) throws UnvaluedException {
    List<ExposureRow> books =
        figures.exposures().stream().filter(one -> one.portfolio().equals(portfolio)).toList();
    if (books.isEmpty()) {
      throw unmeasured(
          "the portfolio "
              + portfolio
              + " has no positions"
              + Suggestions.ifNear(
                  portfolio, figures.exposures().stream().map(ExposureRow::portfolio).toList()));
    } else if (books.size() > 1) {
      throw unmeasured(portfolio + " has several currencies; set var.currency");
    } else if (books.get(0).currency() == null) {
      throw unmeasured("nothing in " + portfolio + " could be valued");
    }
    return books.get(0);
  }

  private Reading read(Kind kind, ExposureRow book) throws UnvaluedException {
    if (kind.compareTo(Kind.STRESS) < 0) {
      VarRow own = risk(row.entity());
      return new Reading(
          kind == Kind.ES ? own.es() : kind == Kind.VAR ? own.var() : own.var() / referenceVar(own),
          own,
          null,
          null,
          own.unvalued());
    } else if (kind == Kind.STRESS) {
      String named = row.text(Column.SCENARIO);
      StressRow worst =
          figures.stress().stream()
              .filter(
                  one ->
                      one.portfolio().equals(row.entity())
                          && (named == null || named.equals(one.scenario())))
              .min(Comparator.comparingDouble(StressRow::pnl))
              .orElseThrow(
                  () ->
                      unmeasured(
                          "stress.scenarios has no "
                              + Objects.requireNonNullElse(named, "scenario")));
      return new Reading(0 - worst.pnl(), null, worst.scenario(), null, worst.unvalued());
    } else if (kind == Kind.JUMP_TO_DEFAULT) {
      Optional<JumpToDefaultRow> worst =
          figures.defaults().stream()
              .filter(one -> one.portfolio().equals(row.entity()))
              .findFirst();
      return new Reading(
          worst.map(one -> 0 - one.pnl()).orElse(0.0),
          null,
          null,
          worst.map(JumpToDefaultRow::issuer).orElse(null),
          book.unvalued());
    }
    Map<Kind, Double> amounts =
        Map.of(
            Kind.MARKET_VALUE,
            book.marketValue(),
            Kind.DELTA_AMOUNT,
            book.deltaAmount(),
            Kind.GAMMA_AMOUNT,
            book.gammaAmount(),
            Kind.VEGA,
            book.vega(),
            Kind.RHO,
            book.rho(),
            Kind.CS01,
            book.cs01(),
            Kind.THETA,
            book.theta());
    return new Reading(
        Math.abs(Objects.requireNonNull(amounts.get(kind))), null, null, null, book.unvalued());
  }

  private double referenceVar(VarRow own) throws UnvaluedException {
    String name =
        tree.of(row.entity())
            .map(PortfolioTree.Entry::reference)
            .orElseThrow(() -> unmeasured("portfolios gives it no reference"));
    book(name);
    VarRow reference = risk(name);
    if (!Objects.equals(reference.currency(), own.currency())
        || !(reference.var() > 0)
        || reference.unvalued() > 0) {
      throw unmeasured(
          "its reference %s needs a positive VaR in %s, with every position valued"
              .formatted(name, own.currency()));
    }
    return reference.var();
  }

  private int horizon() {
    return (int) row.number(Column.HORIZON_DAYS, var.horizonDays());
  }

  private VarRow risk(String portfolio) throws UnvaluedException {
    String method =
        Objects.requireNonNullElse(row.text(Column.METHOD), Names.of(var.methods().get(0)));
    double confidence = row.number(Column.CONFIDENCE, var.confidence());
    return figures.var().stream()
        .filter(
            one ->
                one.portfolio().equals(portfolio)
                    && one.factor().equals(Measure.ALL)
                    && Names.of(one.method()).equalsIgnoreCase(method)
                    && one.confidence() == confidence
                    && one.horizonDays() == horizon()
                    && !Double.isNaN(one.var()))
        .findFirst()
        .orElseThrow(
            () ->
                unmeasured(
                    "the run has no %s VaR at %s for %d days; add these to var.methods, var.confidence and var.horizon-days"
                        .formatted(method, confidence, horizon())));
  }

  /**
   * The lesser, where a row gives both. A relative limit's percentage is of the reference's VaR.
   */
  private double limit(Kind kind) throws UnvaluedException {
    Double percent = row.number(Column.LIMIT_PCT);
    if (percent == null && !row.has(Column.LIMIT)) {
      throw unmeasured("it has neither limit nor limit_pct");
    }
    double base =
        percent == null || kind == Kind.RELATIVE_VAR
            ? 1
            : tree.of(row.entity())
                .map(PortfolioTree.Entry::nav)
                .orElseThrow(() -> unmeasured("limit_pct needs its nav in portfolios"));
    return Math.min(
        row.number(Column.LIMIT, Double.POSITIVE_INFINITY),
        percent == null ? Double.POSITIVE_INFINITY : percent * base / 100);
  }

  private UnvaluedException unmeasured(String cause) {
    return new UnvaluedException(
        Code.UNMEASURED_LIMIT
            .warning(row.entity(), "a limit could not be measured: " + cause)
            .at(row.origin()));
  }
}
