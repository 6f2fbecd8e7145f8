package dev.tenkan.internal.jobs.study.liquidity;

import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.internal.jobs.io.table.Column;
import dev.tenkan.internal.jobs.io.table.InputRow;
import dev.tenkan.internal.liquidity.DealerCorrection;
import dev.tenkan.internal.liquidity.DealerYields;
import dev.tenkan.internal.liquidity.LiquidityDay;
import dev.tenkan.internal.market.Ratings;
import dev.tenkan.internal.valuation.marks.Yields;
import dev.tenkan.internal.valuation.records.BondSpec;
import dev.tenkan.market.TenorCurve;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.util.Precision;
import org.jspecify.annotations.Nullable;

/** Turns one bond's rows of {@code bond_quotes} and {@code dealer_quotes} into days. */
record LiquidityDayReader(
    BondSpec spec, NavigableMap<LocalDate, TenorCurve> curves, DealerCorrection correction) {
  /** A curve may be given once a month. */
  static final int OLDEST_CURVE_DAYS = 31;

  List<LiquidityDay> days(List<InputRow> quotes, List<InputRow> dealerQuotes) {
    Map<LocalDate, InputRow> published =
        quotes.stream().collect(Collectors.toMap(row -> row.requiredDate(Column.DATE), row -> row));
    Map<LocalDate, List<InputRow>> single =
        dealerQuotes.stream().collect(Collectors.groupingBy(row -> row.requiredDate(Column.DATE)));
    return Stream.concat(published.keySet().stream(), single.keySet().stream())
        .distinct()
        .sorted()
        .filter(date -> spec.terms().lastDayAsOf(date).isAfter(date))
        .map(date -> day(date, published.get(date), single.getOrDefault(date, List.of())))
        .toList();
  }

  private LiquidityDay day(LocalDate date, @Nullable InputRow quote, List<InputRow> single) {
    ToDoubleFunction<Column> cell =
        column -> quote == null ? Double.NaN : quote.number(column, Double.NaN);
    DealerYields trimmed =
        DealerYields.of(
            single.stream().mapToDouble(row -> row.requiredNumber(Column.YIELD_PCT)).toArray());
    double published =
        Math.abs(
            cell.applyAsDouble(Column.YIELD_HIGH_PCT) - cell.applyAsDouble(Column.YIELD_LOW_PCT));
    double dealers =
        Double.isNaN(published) && !single.isEmpty()
            ? single.size()
            : cell.applyAsDouble(Column.DEALERS);

    ResolvedBond bond = spec.terms().resolve(date);
    double price = cell.applyAsDouble(Column.PRICE) - (spec.isQuotedDirty() ? bond.accrued() : 0);
    double quotedYield =
        first(
            cell.applyAsDouble(Column.YIELD_MEDIAN_PCT),
            first(cell.applyAsDouble(Column.YIELD_PCT), trimmed.mean()));
    double quotedSpread = cell.applyAsDouble(Column.SPREAD_BP) / 100;
    String rating =
        Optional.ofNullable(quote).map(row -> row.text(Column.RATING)).orElse(spec.rating());
    // A dirty price is quoted to a few decimals, so its clean one never repeats to the last digit.
    double quoted =
        first(
            first(spec.isQuotedDirty() ? Precision.round(price, 2) : price, quotedYield),
            quotedSpread);
    return new LiquidityDay(
        date,
        rating == null ? null : Ratings.normalised(rating),
        bond.yearsTo(bond.maturity()),
        correction.corrected(first(published, trimmed.gap()), dealers),
        dealers,
        Double.isNaN(quotedSpread) ? overGovernment(bond, quotedYield, price) : quotedSpread,
        cell.applyAsDouble(Column.BID_ASK_BP) / 100,
        bond.isConvertible()
            ? price
            : first(price, bond.dirtyPriceFromYield(quotedYield / 100) - bond.accrued()),
        quoted,
        cell.applyAsDouble(Column.VOLUME),
        cell.applyAsDouble(Column.OUTSTANDING));
  }

  /** A convertible's yield says more of its stock than of its credit. */
  private double overGovernment(ResolvedBond bond, double quotedYield, double price) {
    Map.Entry<LocalDate, TenorCurve> curve = curves.floorEntry(bond.date());
    if (bond.isConvertible()
        || curve == null
        || curve.getKey().plusDays(OLDEST_CURVE_DAYS).isBefore(bond.date())) {
      return Double.NaN;
    }
    double own =
        Double.isNaN(quotedYield)
            ? Yields.fromDirtyPrice(bond, price + bond.accrued())
            : quotedYield;
    return own - Yields.riskFree(bond, curve.getValue());
  }

  private static double first(double preferred, double otherwise) {
    return Double.isNaN(preferred) ? otherwise : preferred;
  }
}
