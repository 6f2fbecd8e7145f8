package dev.tenkan.internal.jobs.book;

import dev.tenkan.internal.book.PortfolioTree;
import dev.tenkan.internal.book.Tags;
import dev.tenkan.internal.instrument.InstrumentProfile;
import dev.tenkan.internal.jobs.io.table.Column;
import dev.tenkan.internal.jobs.io.table.InputRow;
import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.result.ExposureRow;
import dev.tenkan.internal.jobs.result.LimitUsageRow;
import dev.tenkan.internal.jobs.result.VarRow;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.problem.Names;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.problem.UnvaluedException;
import dev.tenkan.internal.risk.Holdings;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.commons.lang3.ObjectUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Judges one row of {@code limits}. A figure over the limit is a breach. One within it keeps the
 * limit only if it leaves nothing out.
 */
record LimitCheck(
    InputRow row,
    BookFigures figures,
    HeldBook book,
    LoadedMarket market,
    Consumer<Problem> warnings) {

  /** A limit that cannot be measured keeps its row, and says why. */
  List<LimitUsageRow> usage() {
    try {
      return measured();
    } catch (UnvaluedException e) {
      warnings.accept(e.problem());
      return List.of(blank(Double.NaN, null));
    }
  }

  private List<LimitUsageRow> measured() throws UnvaluedException {
    if (!row.isGood()) {
      throw unmeasured("its row is bad");
    }
    String name = row.requiredText(Column.MEASURE);
    LimitMeasure measure =
        Names.parse(LimitMeasure.class, name)
            .orElseThrow(
                () ->
                    unmeasured(
                        "column measure: '%s' is not one of %s"
                            .formatted(name, Names.list(LimitMeasure.class))));
    if (book.tree.isClosed(row.entity()) && book.omission(row.entity(), null).isEmpty()) {
      return List.of(blank(0, false));
    } else if (!figures.has(measure.table())) {
      // It is for the job that writes that table.
      return List.of(blank(Double.NaN, null));
    }
    ExposureRow total =
        LimitReadings.total(row, row.entity(), figures, market.holdings().portfolios());
    String reported = Objects.requireNonNull(total.currency());
    boolean isMoney = measure.isMoney();
    String named = isMoney ? namedCurrency() : null;
    String currency = Objects.requireNonNullElse(named, reported);
    double rate = rate(reported, currency);
    double limit = limit(measure, currency);
    double otherRate = isMoney && named == null ? rateToOtherReading(reported) : rate;
    String omission =
        book.omission(row.entity(), row.text(Column.TAG)).map(Problem::toString).orElse(null);
    List<LimitUsageRow> rows = new ArrayList<>();
    for (List<LimitReadings.Reading> group :
        new LimitReadings(row, measure, figures, book).all(total)) {
      for (LimitReadings.Reading reading : group) {
        double value = rate * reading.value();
        if (value > limit || reading.equals(group.get(0))) {
          String doubt =
              Objects.requireNonNullElse(
                  omitted(reading, omission),
                  otherRate * (reading.value() + exchangeRisk(reading, currency)) > limit
                      ? "it may be breached with the positions in another currency than %s; give a currency in portfolios"
                          .formatted(reported)
                      : "");
          rows.add(
              usage(
                  measure,
                  reading,
                  value,
                  limit,
                  currency,
                  value > limit ? Boolean.TRUE : kept(doubt)));
        }
      }
    }
    return rows;
  }

  private static @Nullable String omitted(LimitReadings.Reading reading, @Nullable String ofBook) {
    String cause = ofBook != null ? ofBook : reading.omission();
    return reading.unvalued() > 0
        ? reading.unvalued() + " of its positions could not be valued"
        : cause == null ? null : "its figure may leave something out: " + cause;
  }

  /**
   * A VaR in {@code var.currency} has the risk of that currency, which may offset the rest. For a
   * limit in another, the verdict must not hang on that setting, so this much is in doubt.
   */
  private double exchangeRisk(LimitReadings.Reading reading, String currency) {
    VarRow risk = reading.risk();
    if (risk == null
        || portfoliosCurrency() != null
        || currency.equals(risk.currency())
        || book.of(row.entity()).stream().allMatch(one -> one.currency().equals(risk.currency()))) {
      return 0;
    }
    return figures.of(row.entity(), VarRow.class).stream()
        .filter(one -> one.factor().equals("fx") && one.method() == risk.method())
        .mapToDouble(VarRow::es)
        .max()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private @Nullable Boolean kept(String doubt) {
    if (doubt.isEmpty()) {
      return false;
    }
    warnings.accept(
        Code.UNMEASURED_LIMIT
            .warning(row.entity(), "a limit is not known to be kept, as " + doubt)
            .at(row.origin()));
    return null;
  }

  private @Nullable String namedCurrency() {
    return ObjectUtils.firstNonNull(row.text(Column.CURRENCY), portfoliosCurrency());
  }

  private @Nullable String portfoliosCurrency() {
    return book.tree.of(row.entity()).map(PortfolioTree.Entry::currency).orElse(null);
  }

  /**
   * A limit that names no currency is taken in that of the figures. Where those were converted from
   * a single other one, it may as well be meant in that.
   */
  private double rateToOtherReading(String reported) throws UnvaluedException {
    Set<String> own =
        book.of(row.entity()).stream()
            .map(InstrumentProfile::currency)
            .collect(Collectors.toCollection(TreeSet::new));
    if (!own.equals(Set.of(reported))) {
      warnings.accept(
          Code.DOUBTFUL_LIMIT
              .warning(
                  row.entity(),
                  "a limit names no currency, and is taken in %s, though the positions are in %s; give a currency in limits or in portfolios"
                      .formatted(reported, String.join(", ", own)))
              .at(row.origin()));
    }
    return own.size() == 1 ? rate(reported, own.iterator().next()) : 1;
  }

  private double rate(String from, String to) throws UnvaluedException {
    Map.Entry<LocalDate, Double> rate =
        from.equals(to)
            ? Map.entry(market.date(), 1.0)
            : market.curves().value().fx().series(from, to).floorEntry(market.date());
    if (rate == null) {
      throw unmeasured("fx has no %s/%s rate to convert it".formatted(from, to));
    } else if (rate.getKey().isBefore(market.date())) {
      warnings.accept(
          Code.STALE_CURVE
              .warning(
                  from + "/" + to,
                  "the %s/%s rate of %s is used".formatted(from, to, rate.getKey()))
              .at(new Problem.Origin("fx", null, null)));
    }
    return rate.getValue();
  }

  /**
   * The lesser, where a row gives both. A relative limit's percentage is of the reference's VaR.
   */
  private double limit(LimitMeasure measure, String currency) throws UnvaluedException {
    Double percent = row.number(Column.LIMIT_PCT);
    if (percent == null && !row.has(Column.LIMIT)) {
      throw unmeasured("it has neither limit nor limit_pct");
    }
    return Math.min(
        row.number(Column.LIMIT, Double.POSITIVE_INFINITY),
        percent == null
            ? Double.POSITIVE_INFINITY
            : percent
                * (measure.isMoney()
                    ? nav(currency)
                    : measure == LimitMeasure.ILLIQUID_PCT ? 100 : 1)
                / 100);
  }

  private double nav(String currency) throws UnvaluedException {
    PortfolioTree.Nav nav =
        book.tree
            .of(row.entity())
            .map(PortfolioTree.Entry::nav)
            .filter(one -> !Double.isNaN(one.amount()))
            .orElseThrow(() -> unmeasured("limit_pct needs its nav in portfolios"));
    if (nav.date() != null && nav.date().plusDays(Holdings.OLDEST_DAYS).isBefore(market.date())) {
      warnings.accept(
          Code.OLD_NAV
              .warning(
                  row.entity(),
                  "its limits are measured on a nav of %s, which is more than %d days ago; give a newer one"
                      .formatted(nav.date(), Holdings.OLDEST_DAYS))
              .at(new Problem.Origin("portfolios", null, null)));
    }
    return nav.amount()
        * rate(Objects.requireNonNullElse(portfoliosCurrency(), currency), currency);
  }

  private LimitUsageRow usage(
      LimitMeasure measure,
      LimitReadings.Reading reading,
      double value,
      double limit,
      String currency,
      @Nullable Boolean breached) {
    VarRow risk = reading.risk();
    String tag = row.text(Column.TAG);
    String group = StringUtils.defaultIfEmpty(reading.group(), null);
    return new LimitUsageRow(
        row.entity(),
        Names.of(measure),
        value,
        limit,
        100 * value / limit,
        breached,
        risk == null ? null : risk.method(),
        risk == null ? null : risk.confidence(),
        risk != null
            ? Integer.valueOf(risk.horizonDays())
            : measure == LimitMeasure.ILLIQUID_PCT ? Integer.valueOf(figures.horizonOf(row)) : null,
        reading.scenario(),
        reading.issuer() == null && Tags.ISSUER.equals(tag) ? group : reading.issuer(),
        currency,
        reading.unvalued(),
        row.text(Column.NAME),
        tag,
        group);
  }

  /** With only what the limit itself says. */
  private LimitUsageRow blank(double value, @Nullable Boolean breached) {
    return new LimitUsageRow(
        row.entity(),
        Objects.requireNonNullElse(row.text(Column.MEASURE), ""),
        value,
        row.number(Column.LIMIT, Double.NaN),
        value,
        breached,
        null,
        row.number(Column.CONFIDENCE),
        row.has(Column.HORIZON_DAYS)
            ? Integer.valueOf((int) row.requiredNumber(Column.HORIZON_DAYS))
            : null,
        row.text(Column.SCENARIO),
        null,
        row.text(Column.CURRENCY),
        0,
        row.text(Column.NAME),
        row.text(Column.TAG),
        row.text(Column.TAG_VALUE));
  }

  private UnvaluedException unmeasured(String cause) {
    return LimitReadings.unmeasured(row, cause);
  }
}
