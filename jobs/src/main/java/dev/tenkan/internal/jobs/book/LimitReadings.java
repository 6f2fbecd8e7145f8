package dev.tenkan.internal.jobs.book;

import dev.tenkan.internal.book.Leverage;
import dev.tenkan.internal.book.PortfolioTree;
import dev.tenkan.internal.book.Tags;
import dev.tenkan.internal.instrument.InstrumentProfile;
import dev.tenkan.internal.jobs.config.Suggestions;
import dev.tenkan.internal.jobs.io.table.Column;
import dev.tenkan.internal.jobs.io.table.InputRow;
import dev.tenkan.internal.jobs.result.ExposureRow;
import dev.tenkan.internal.jobs.result.JumpToDefaultRow;
import dev.tenkan.internal.jobs.result.LeverageRow;
import dev.tenkan.internal.jobs.result.LiquidationRow;
import dev.tenkan.internal.jobs.result.LiquidityVarRow;
import dev.tenkan.internal.jobs.result.ResultTable;
import dev.tenkan.internal.jobs.result.StressRow;
import dev.tenkan.internal.jobs.result.VarGroupRow;
import dev.tenkan.internal.jobs.result.VarRow;
import dev.tenkan.internal.liquidity.Liquidation;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.problem.Names;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.problem.UnvaluedException;
import dev.tenkan.internal.risk.Book;
import dev.tenkan.internal.risk.Measure;
import dev.tenkan.internal.risk.VarSettings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes the figures that one row of {@code limits} is about, in the currency of its portfolio. */
record LimitReadings(InputRow row, LimitMeasure measure, BookFigures figures, HeldBook book) {
  /**
   * One figure.
   *
   * @param group its value of the limit's tag
   * @param omission what it leaves out, beside positions that are unvalued
   */
  record Reading(
      double value,
      @Nullable String group,
      @Nullable VarRow risk,
      @Nullable String scenario,
      @Nullable String issuer,
      int unvalued,
      @Nullable String omission) {}

  /** A whole portfolio, or its instruments that have one value of a tag. */
  private record Scope(@Nullable String group, List<InstrumentProfile> members) {
    boolean has(@Nullable String id) {
      return group == null ? id == null : members.stream().anyMatch(one -> one.id().equals(id));
    }
  }

  /**
   * For each group, its readings: one, or for a default one for each issuer, the costliest first.
   */
  List<List<Reading>> all(ExposureRow total) throws UnvaluedException {
    List<List<Reading>> all = new ArrayList<>();
    for (Scope scope : scopes()) {
      all.add(
          switch (measure.table()) {
            case VAR -> List.of(risk(scope));
            case STRESS -> List.of(stress(scope));
            case LEVERAGE -> List.of(leverage(scope, total));
            case LIQUIDATION -> List.of(illiquid(scope, total.unvalued()));
            case LIQUIDITY_VAR -> List.of(liquidityVar(scope));
            case JUMP_TO_DEFAULT -> defaults(scope, total.unvalued());
            default -> List.of(exposure(scope, total.unvalued()));
          });
    }
    return all;
  }

  private List<Scope> scopes() throws UnvaluedException {
    String tag = row.text(Column.TAG);
    String value = row.text(Column.TAG_VALUE);
    if (tag == null && value != null) {
      throw unmeasured(row, "it has a value, but no tag");
    } else if (tag == null) {
      return List.of(new Scope(null, book.of(row.entity())));
    } else if (!book.tags.names().contains(tag)) {
      throw unmeasured(row, "there is no tag " + tag + Suggestions.ifNear(tag, book.tags.names()));
    } else if (value != null && !book.valuesOf(tag).contains(value)) {
      throw unmeasured(
          row,
          "no instrument has the %s %s%s"
              .formatted(tag, value, Suggestions.ifNear(value, book.valuesOf(tag))));
    }
    Map<String, List<InstrumentProfile>> groups = book.groups(row.entity(), tag);
    return value != null || groups.isEmpty()
        ? List.of(
            new Scope(
                Objects.requireNonNullElse(value, Tags.NONE),
                groups.getOrDefault(Objects.requireNonNullElse(value, Tags.NONE), List.of())))
        : groups.entrySet().stream()
            .map(group -> new Scope(group.getKey(), group.getValue()))
            .toList();
  }

  /** The portfolio's own row of {@code exposures}. */
  static ExposureRow total(InputRow row, String portfolio, BookFigures figures, Set<String> known)
      throws UnvaluedException {
    List<ExposureRow> books =
        figures.of(portfolio, ExposureRow.class).stream()
            .filter(one -> one.instrumentId() == null)
            .toList();
    if (books.isEmpty()) {
      throw unmeasured(
          row,
          "the portfolio "
              + portfolio
              + " has no positions"
              + Suggestions.ifNear(portfolio, known));
    } else if (books.size() > 1) {
      throw unmeasured(
          row, portfolio + " has several currencies; give it a currency in portfolios");
    } else if (books.get(0).currency() == null) {
      throw unmeasured(row, "nothing in " + portfolio + " could be valued");
    }
    return books.get(0);
  }

  private Reading exposure(Scope scope, int unvalued) {
    List<ExposureRow> rows = figures.of(row.entity(), ExposureRow.class);
    String omission =
        rows.stream()
            .filter(one -> Double.isNaN(measure.of(one)))
            .filter(one -> scope.group == null || scope.has(one.instrumentId()))
            .map(one -> one.instrumentId() + " has no " + Names.of(measure) + " today")
            .findFirst()
            .orElse(null);
    double sum =
        rows.stream()
            .filter(one -> scope.has(one.instrumentId()))
            .mapToDouble(measure::of)
            .filter(Double::isFinite)
            .sorted()
            .sum();
    return new Reading(Math.abs(sum), scope.group, null, null, null, unvalued, omission);
  }

  private Reading leverage(Scope scope, ExposureRow total) throws UnvaluedException {
    double nav = figures.of(row.entity(), LeverageRow.class).get(0).nav();
    if (Double.isNaN(nav)) {
      throw unmeasured(row, "leverage needs its nav in portfolios");
    }
    Leverage leverage =
        Leverage.of(
            book
                .positions(new Book(row.entity(), Objects.requireNonNull(total.currency())))
                .stream()
                .filter(one -> scope.group == null || scope.has(one.id()))
                .toList());
    return new Reading(
        (measure == LimitMeasure.GROSS_LEVERAGE ? leverage.gross() : leverage.commitment()) / nav,
        scope.group,
        null,
        null,
        null,
        total.unvalued(),
        null);
  }

  /** A group's is a share of the whole portfolio. */
  private Reading illiquid(Scope scope, int unvalued) {
    List<Liquidation.Sale> sales =
        figures.of(row.entity(), LiquidationRow.class).stream()
            .filter(one -> one.instrumentId() != null)
            .map(
                one ->
                    new Liquidation.Sale(
                        Objects.requireNonNull(one.instrumentId()),
                        one.marketValue(),
                        0,
                        scope.group == null || scope.has(one.instrumentId()) ? one.days() : 0,
                        0))
            .toList();
    return new Reading(
        100 * (1 - new Liquidation(sales).soldShare(figures.horizonOf(row))),
        scope.group,
        null,
        null,
        null,
        unvalued,
        null);
  }

  private Reading liquidityVar(Scope scope) throws UnvaluedException {
    VarRow own = risk(row.entity());
    LiquidityVarRow found =
        figures.of(row.entity(), LiquidityVarRow.class).stream()
            .filter(
                one ->
                    one.method() == own.method()
                        && one.confidence() == own.confidence()
                        && one.horizonDays() == own.horizonDays()
                        && !Double.isNaN(one.liquidityVar()))
            .findFirst()
            .orElseThrow(
                () ->
                    unmeasured(
                        row,
                        "no position of it has a volume and a spread; give volume in the quotes"));
    if (scope.group != null) {
      throw unmeasured(row, "liquidity_var takes no tag");
    }
    return new Reading(
        found.liquidityVar(),
        null,
        own,
        null,
        null,
        own.unvalued(),
        found.unknown() > 0
            ? "the liquidity of " + found.unknown() + " positions is not known"
            : null);
  }

  private Reading stress(Scope scope) throws UnvaluedException {
    String named = row.text(Column.SCENARIO);
    List<StressRow> rows =
        figures.of(row.entity(), StressRow.class).stream()
            .filter(one -> named == null || named.equals(one.scenario()))
            .toList();
    if (rows.isEmpty()) {
      throw unmeasured(
          row, "stress.scenarios has no " + Objects.requireNonNullElse(named, "scenario"));
    }
    List<StressRow> own = rows.stream().filter(one -> scope.has(one.instrumentId())).toList();
    Map.Entry<String, Double> worst =
        own.stream()
            .collect(
                Collectors.groupingBy(
                    StressRow::scenario, TreeMap::new, Collectors.summingDouble(StressRow::pnl)))
            .entrySet()
            .stream()
            .min(Map.Entry.comparingByValue())
            .orElse(Map.entry(rows.get(0).scenario(), 0.0));
    String omission =
        Stream.concat(
                own.stream()
                    .filter(one -> one.uncovered() > 0)
                    .map(
                        one ->
                            "the scenario %s could not be applied to all positions%s"
                                .formatted(
                                    one.scenario(),
                                    named == null
                                        ? "; see uncovered, or name a scenario in limits"
                                        : "; see uncovered")),
                figures.problemsOf(ResultTable.STRESS).stream()
                    .filter(
                        problem ->
                            problem.code() == Code.IDLE_SHOCK
                                && Objects.equals(problem.id(), named))
                    .map(Problem::toString))
            .findFirst()
            .orElse(null);
    return new Reading(
        0 - worst.getValue(),
        scope.group,
        null,
        worst.getKey(),
        null,
        rows.stream().mapToInt(StressRow::unvalued).max().orElse(0),
        omission);
  }

  private List<Reading> defaults(Scope scope, int unvalued) {
    Set<String> issuers = new HashSet<>();
    for (InstrumentProfile member : scope.members) {
      Stream.of(book.issuers.of(member), book.issuers.ofStock(member))
          .filter(Objects::nonNull)
          .forEach(issuers::add);
    }
    boolean isOneIssuer = Tags.ISSUER.equals(row.text(Column.TAG)) && issuers.contains(scope.group);
    int missing =
        figures.of(row.entity(), StressRow.class).stream()
            .mapToInt(StressRow::unvalued)
            .reduce(unvalued, Math::max);
    List<Reading> readings =
        figures.of(row.entity(), JumpToDefaultRow.class).stream()
            .filter(
                one ->
                    isOneIssuer ? one.issuer().equals(scope.group) : issuers.contains(one.issuer()))
            .sorted(
                Comparator.comparingDouble(JumpToDefaultRow::pnl)
                    .thenComparing(JumpToDefaultRow::issuer))
            .map(
                one ->
                    new Reading(
                        0 - one.pnl(), scope.group, null, null, one.issuer(), missing, null))
            .toList();
    return readings.isEmpty()
        ? List.of(new Reading(0, scope.group, null, null, null, missing, null))
        : readings;
  }

  private Reading risk(Scope scope) throws UnvaluedException {
    VarRow own = risk(row.entity());
    double value = measure == LimitMeasure.ES ? own.es() : own.var();
    if (scope.group != null) {
      value =
          figures.of(row.entity(), VarGroupRow.class).stream()
              .filter(
                  one ->
                      one.tag().equals(row.text(Column.TAG))
                          && scope.group.equals(one.value())
                          && one.method() == own.method()
                          && one.confidence() == own.confidence()
                          && one.horizonDays() == own.horizonDays())
              .mapToDouble(one -> measure == LimitMeasure.ES ? one.es() : one.var())
              .sum();
    }
    return new Reading(
        measure == LimitMeasure.RELATIVE_VAR ? value / referenceVar(own) : value,
        scope.group,
        own,
        null,
        null,
        own.unvalued(),
        book.missingRisk(row.entity(), figures.problemsOf(ResultTable.VAR))
            .map(Problem::toString)
            .orElse(null));
  }

  private double referenceVar(VarRow own) throws UnvaluedException {
    String name =
        book.tree
            .of(row.entity())
            .map(PortfolioTree.Entry::reference)
            .filter(reference -> !reference.isEmpty())
            .orElseThrow(() -> unmeasured(row, "portfolios gives it no reference"));
    total(row, name, figures, Set.of());
    VarRow reference = risk(name);
    if (!Objects.equals(reference.currency(), own.currency())
        || !(reference.var() > 0)
        || reference.unvalued() > 0
        || book.omission(name, null).isPresent()) {
      throw unmeasured(
          row,
          "its reference %s needs a positive VaR in %s, with every position valued from good rows"
              .formatted(name, own.currency()));
    }
    return reference.var();
  }

  private VarRow risk(String portfolio) throws UnvaluedException {
    VarSettings var = figures.var;
    String method =
        Objects.requireNonNullElse(row.text(Column.METHOD), Names.of(var.methods().get(0)));
    double confidence = row.number(Column.CONFIDENCE, var.confidence());
    int horizon = figures.horizonOf(row);
    return figures.of(portfolio, VarRow.class).stream()
        .filter(
            one ->
                one.factor().equals(Measure.ALL)
                    && Names.parse(Measure.Method.class, method).orElse(null) == one.method()
                    && one.confidence() == confidence
                    && one.horizonDays() == horizon
                    && !Double.isNaN(one.var()))
        .findFirst()
        .orElseThrow(
            () ->
                unmeasured(
                    row,
                    "the run has no %s VaR at %s for %d days; add these to var.methods, var.confidence and var.horizon-days"
                        .formatted(method, confidence, horizon)));
  }

  static UnvaluedException unmeasured(InputRow row, String cause) {
    return new UnvaluedException(
        Code.UNMEASURED_LIMIT
            .warning(row.entity(), "a limit could not be measured: " + cause)
            .at(row.origin()));
  }
}
