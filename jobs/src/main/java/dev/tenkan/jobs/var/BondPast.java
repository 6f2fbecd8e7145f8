package dev.tenkan.jobs.var;

import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.jobs.config.Settings;
import dev.tenkan.jobs.load.BondQuote;
import dev.tenkan.jobs.load.BondRecord;
import dev.tenkan.jobs.load.BondSpec;
import dev.tenkan.jobs.load.CurveHistory;
import dev.tenkan.jobs.load.StockRecord;
import dev.tenkan.jobs.run.BondMarker;
import dev.tenkan.jobs.run.CalibrationCache;
import dev.tenkan.jobs.run.Mark;
import dev.tenkan.jobs.var.FactorHistory.Kind;
import dev.tenkan.market.QuoteDates;
import dev.tenkan.market.RatingSpreads;
import dev.tenkan.pricing.Calibration;
import dev.tenkan.problem.Problem;
import dev.tenkan.problem.UnvaluedException;
import dev.tenkan.scenario.BondChange;
import dev.tenkan.scenario.GapFiller;
import dev.tenkan.scenario.SampleDates;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * Measures one bond's history for any number of dates. No day is calibrated twice, and no period
 * measured twice.
 */
public final class BondPast implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * From one quote to another, by index.
   *
   * @param today the date at which it ends instead, with that date's own mark
   */
  private record Period(int from, int to, @Nullable LocalDate today, boolean volatilityMoves)
      implements Serializable {}

  private final BondRecord record;
  private final Settings settings;
  private final Broadcast<CurveHistory> curves;
  private final List<BondQuote> quotes;
  private final QuoteDates dates;
  private final CalibrationCache fits = new CalibrationCache();
  private final Map<Period, BondChange> changes = new HashMap<>();

  public BondPast(BondRecord record, Settings settings, Broadcast<CurveHistory> curves) {
    this.record = record;
    this.settings = settings;
    this.curves = curves;
    quotes = record.valuingQuotes();
    dates = new QuoteDates(quotes.stream().map(BondQuote::date).toList());
  }

  public BondRecord record() {
    return record;
  }

  public int calibrations() {
    return fits.size();
  }

  /** From what was known on the date. */
  public Mark mark(LocalDate date, Consumer<Problem> warnings) throws UnvaluedException {
    return BondMarker.today(settings, curves.value(), record.until(date), date, fits, warnings);
  }

  public InstrumentHistory history(Mark mark, SampleDates samples) {
    Calibration today = mark.calibration();
    List<BondChange> own = changes(today, samples);
    double[] credit = own.stream().mapToDouble(BondChange::credit).toArray();
    takeCreditFromRating(credit, mark, samples);
    BondSpec spec = record.spec();
    String id = spec.id();
    String currency = spec.currency();
    StockRecord stock = record.stock();
    boolean volatilityMoves = today.status().isFromMarket();
    Kind basis = volatilityMoves ? Kind.RESIDUAL_BASIS : Kind.WHOLE_BASIS;
    return new InstrumentHistory.OfBond(
        id,
        currency,
        record.stockCurrency(),
        spec.pricer(settings.pricer()).model(),
        today,
        stock == null
            ? new FactorHistory(Kind.NONE, currency, id, new double[samples.periods()])
            : InstrumentHistory.returnsOf(stock, record.stockCurrency(), samples),
        new FactorHistory(
            volatilityMoves ? Kind.VOLATILITY : Kind.NONE,
            currency,
            id,
            own.stream().mapToDouble(BondChange::volatility).toArray()),
        new FactorHistory(
            stock == null ? Kind.STRAIGHT_SPREAD : Kind.CONVERTIBLE_SPREAD, currency, id, credit),
        new FactorHistory(
            stock == null ? Kind.NONE : basis,
            currency,
            id,
            own.stream().mapToDouble(BondChange::basis).toArray()));
  }

  private List<BondChange> changes(Calibration today, SampleDates samples) {
    BondChange gap = BondChange.gapOf(today);
    Map<Integer, Optional<Calibration>> rebuilt = new HashMap<>();
    IntFunction<Optional<Calibration>> past =
        quote ->
            rebuilt.computeIfAbsent(
                quote,
                key ->
                    Optional.ofNullable(
                        BondMarker.past(settings, curves.value(), record, quotes.get(quote), fits)
                            .value()));
    List<BondChange> all = new ArrayList<>();
    int from = samples.quoteFor(0, dates);
    for (int t = 1; t <= samples.periods(); t++) {
      boolean endsToday = t == samples.periods() && settings.var().windowEnd() == null;
      int to = endsToday ? 0 : samples.quoteFor(t, dates);
      Period period =
          new Period(
              from, to, endsToday ? today.bond().date() : null, today.status().isFromMarket());
      all.add(
          from < 0 || to < 0
              ? gap
              : changes.computeIfAbsent(
                  period,
                  key ->
                      past.apply(key.from)
                          .flatMap(
                              start ->
                                  (endsToday ? Optional.of(today) : past.apply(to))
                                      .map(
                                          end ->
                                              BondChange.between(
                                                  start,
                                                  end,
                                                  key.volatilityMoves,
                                                  record.spec().pricer(settings.pricer()),
                                                  settings.var().volChanges())))
                          .orElse(gap)));
      from = to;
    }
    return all;
  }

  /** A rating's spread is known also for the periods in which the bond was not quoted. */
  private void takeCreditFromRating(double[] credit, Mark mark, SampleDates samples) {
    String rating = mark.ratingUsed();
    if (rating == null || GapFiller.gapsIn(credit) == 0) {
      return;
    }
    ResolvedBond bond = mark.calibration().bond();
    double[] ofRating =
        samples.changes(
            curves.value().spreads(record.spec().currency()),
            table ->
                Optional.ofNullable(table.spread(rating, bond.yearsTo(bond.maturity())))
                    .map(RatingSpreads.Spread::value)
                    .orElse(Double.NaN));
    Arrays.setAll(credit, t -> Double.isNaN(credit[t]) ? ofRating[t] : credit[t]);
  }
}
