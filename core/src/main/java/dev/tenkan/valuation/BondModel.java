package dev.tenkan.valuation;

import dev.tenkan.Internal;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.instrument.InstrumentModel;
import dev.tenkan.instrument.InstrumentProfile;
import dev.tenkan.instrument.Realised;
import dev.tenkan.market.ChangeScale;
import dev.tenkan.market.CurveHistory;
import dev.tenkan.market.FactorHistory;
import dev.tenkan.market.FactorId;
import dev.tenkan.market.FactorKind;
import dev.tenkan.market.PeerGroup;
import dev.tenkan.market.QuoteDates;
import dev.tenkan.market.RatingSpreads;
import dev.tenkan.market.Ratings;
import dev.tenkan.market.SampleDates;
import dev.tenkan.pricing.Calibration;
import dev.tenkan.pricing.Pricer;
import dev.tenkan.problem.Outcome;
import dev.tenkan.problem.Problem;
import dev.tenkan.problem.UnvaluedException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What convertibles and straight bonds share. No day is calibrated twice, and no period measured
 * twice, however many dates ask for them.
 */
@Internal
public abstract sealed class BondModel implements InstrumentModel
    permits ConvertibleModel, StraightBondModel {
  private static final long serialVersionUID = 1L;

  /**
   * From one quote to another, by index.
   *
   * @param today the date at which it ends instead, with that date's own mark
   */
  private record Period(int from, int to, @Nullable LocalDate today, boolean volatilityMoves)
      implements Serializable {}

  final BondRecord record;
  final ValuationSettings settings;
  final Pricer pricer;
  final CalibrationCache cache = new CalibrationCache();
  private final List<BondQuote> quotes;
  private final QuoteDates dates;
  private final Map<Period, BondChange> changes = new HashMap<>();

  BondModel(BondRecord record, ValuationSettings settings) {
    this.record = record;
    this.settings = settings;
    pricer = record.spec().pricer(settings.pricer());
    quotes = record.valuingQuotes();
    dates = new QuoteDates(quotes.stream().map(BondQuote::date).toList());
  }

  public static BondModel of(BondRecord record, ValuationSettings settings) {
    return record.spec().stockId() == null
        ? new StraightBondModel(record, settings)
        : new ConvertibleModel(record, settings);
  }

  abstract String type();

  abstract InstrumentProfile.@Nullable Stock stock();

  abstract Calibration calibrate(BondDay day) throws UnvaluedException;

  /** Whether a quote gives the spread, so that the bond's rating does not. */
  abstract boolean givesSpread(BondQuote quote);

  /** Its factors' histories, given the change in each period. */
  abstract List<FactorHistory> histories(
      Calibration today, SampleDates samples, List<BondChange> changes);

  @Override
  public final String id() {
    return record.spec().id();
  }

  public final BondSpec spec() {
    return record.spec();
  }

  /** How many days it has calibrated. */
  public final int calibrations() {
    return cache.size();
  }

  @Override
  public final BondMark mark(CurveHistory market, LocalDate date, Consumer<Problem> warnings)
      throws UnvaluedException {
    BondDay day = BondDay.today(market, record, date, settings.maxQuoteAgeDays(), warnings);
    String rating = day.rating();
    return new BondMark(
        new InstrumentProfile(
            id(),
            type(),
            spec().currency(),
            stock(),
            spec().issuer(),
            rating == null ? null : Ratings.normalised(rating)),
        pricer,
        calibrate(day),
        day.quote().date(),
        givesSpread(day.quote()) ? null : rating);
  }

  /** A past quote, in the market of its own date. Where that fails, history has a gap. */
  public final Outcome<Calibration> calibratePast(CurveHistory market, BondQuote quote) {
    return Outcome.of(id(), warnings -> calibrate(BondDay.past(market, record, quote)));
  }

  @Override
  public final List<FactorHistory> pastMoves(
      CurveHistory market, LocalDate date, SampleDates samples) throws UnvaluedException {
    BondMark today = mark(market, date, ignored -> {});
    List<BondChange> measured = changes(market, today.calibration(), samples);
    return histories(
        today.calibration(), samples, withRatingsSpread(measured, market, today, samples));
  }

  private List<BondChange> changes(CurveHistory market, Calibration today, SampleDates samples) {
    BondChange gap = BondChange.gapOf(today);
    Map<Integer, Optional<Calibration>> rebuilt = new HashMap<>();
    IntFunction<Optional<Calibration>> past =
        quote ->
            rebuilt.computeIfAbsent(
                quote, key -> calibratePast(market, quotes.get(quote)).optional());
    List<BondChange> all = new ArrayList<>();
    int from = samples.quoteFor(0, dates);
    for (int t = 1; t <= samples.periods(); t++) {
      boolean endsToday = t == samples.periods() && samples.endsOnValuationDate();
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
                                                  pricer,
                                                  settings.volChanges())))
                          .orElse(gap)));
      from = to;
    }
    return all;
  }

  /** A rating's spread is known also for the periods in which the bond was not quoted. */
  private List<BondChange> withRatingsSpread(
      List<BondChange> measured, CurveHistory market, BondMark today, SampleDates samples) {
    String rating = today.ratingUsed();
    if (rating == null || measured.stream().noneMatch(change -> Double.isNaN(change.credit()))) {
      return measured;
    }
    ResolvedBond bond = today.calibration().bond();
    double[] ofRating =
        samples.changes(
            market.spreads(spec().currency()),
            table ->
                Optional.ofNullable(table.spread(rating, bond.yearsTo(bond.maturity())))
                    .map(RatingSpreads.Spread::value)
                    .orElse(Double.NaN));
    return IntStream.range(0, ofRating.length)
        .mapToObj(t -> measured.get(t).withCreditIfMissing(ofRating[t]))
        .toList();
  }

  @Override
  public final List<FactorHistory> replayMoves(CurveHistory market, SampleDates ends) {
    IntFunction<Optional<Calibration>> at =
        end ->
            Optional.of(ends.quoteFor(end, dates))
                .filter(index -> index >= 0)
                .flatMap(index -> calibratePast(market, quotes.get(index)).optional());
    List<BondChange> change =
        at
            .apply(0)
            .flatMap(
                from ->
                    at.apply(1)
                        .flatMap(
                            to ->
                                Outcome.of(
                                        id(),
                                        warnings ->
                                            BondChange.between(
                                                from, to, true, pricer, ChangeScale.DIFFERENCE))
                                    .optional()))
            .stream()
            .toList();
    return change.isEmpty()
        ? List.of()
        : List.of(
            history(FactorKind.VOL, ChangeScale.DIFFERENCE, type(), change, BondChange::volatility),
            history(FactorKind.CREDIT, ChangeScale.DIFFERENCE, type(), change, BondChange::credit),
            history(FactorKind.BASIS, ChangeScale.DIFFERENCE, type(), change, BondChange::basis));
  }

  /** One of the bond's own factors, in a family of peers. */
  final FactorHistory history(
      FactorKind kind,
      ChangeScale scale,
      String family,
      List<BondChange> periods,
      ToDoubleFunction<BondChange> change) {
    return new FactorHistory(
        FactorId.of(kind, id()),
        scale,
        new PeerGroup(family, spec().currency()),
        periods.stream().mapToDouble(change).toArray());
  }

  @Override
  public final Realised realised(
      CurveHistory market, LocalDate from, LocalDate to, Consumer<Problem> warnings)
      throws UnvaluedException {
    return new BondHorizon(this, market, mark(market, from, ignored -> {}).calibration(), to)
        .realised(warnings);
  }

  @Override
  public final boolean isQuotedOn(LocalDate date) {
    return record.quotes().stream().anyMatch(quote -> quote.date().equals(date));
  }

  @Override
  public final List<Problem> doubts(CurveHistory market, LocalDate date) throws UnvaluedException {
    List<Problem> doubts =
        QuoteChecks.ofBond(record, mark(market, date, ignored -> {}).calibration());
    Optional.ofNullable(record.stock()).map(QuoteChecks::ofStock).ifPresent(doubts::addAll);
    return doubts;
  }
}
