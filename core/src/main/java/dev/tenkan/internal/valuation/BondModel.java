package dev.tenkan.internal.valuation;

import dev.tenkan.bond.Conventions;
import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.internal.instrument.InstrumentModel;
import dev.tenkan.internal.instrument.InstrumentProfile;
import dev.tenkan.internal.instrument.Mark;
import dev.tenkan.internal.instrument.Realised;
import dev.tenkan.internal.market.ChangeScale;
import dev.tenkan.internal.market.CurveHistory;
import dev.tenkan.internal.market.FactorHistory;
import dev.tenkan.internal.market.FactorId;
import dev.tenkan.internal.market.FactorKind;
import dev.tenkan.internal.market.PeerGroup;
import dev.tenkan.internal.market.QuoteDates;
import dev.tenkan.internal.market.QuotedSpreads;
import dev.tenkan.internal.market.Ratings;
import dev.tenkan.internal.market.SampleDates;
import dev.tenkan.internal.problem.Outcome;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.problem.UnvaluedException;
import dev.tenkan.internal.valuation.checks.EventChecks;
import dev.tenkan.internal.valuation.checks.QuoteChecks;
import dev.tenkan.internal.valuation.marks.BondBounds;
import dev.tenkan.internal.valuation.marks.BondMark;
import dev.tenkan.internal.valuation.moves.BondChange;
import dev.tenkan.internal.valuation.moves.BondHorizon;
import dev.tenkan.internal.valuation.moves.BondMove;
import dev.tenkan.internal.valuation.moves.KnownMoves;
import dev.tenkan.internal.valuation.moves.PastMoves;
import dev.tenkan.internal.valuation.moves.RatingChanges;
import dev.tenkan.internal.valuation.records.BondQuote;
import dev.tenkan.internal.valuation.records.BondRecord;
import dev.tenkan.internal.valuation.records.BondSpec;
import dev.tenkan.pricing.Calibration;
import dev.tenkan.pricing.Calibrator;
import dev.tenkan.pricing.IvStatus;
import dev.tenkan.pricing.MarketState;
import dev.tenkan.pricing.Pricer;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What convertibles and straight bonds share. No day is calibrated twice, and no period measured
 * twice, however many dates ask for them.
 */
public abstract sealed class BondModel implements InstrumentModel
    permits ConvertibleModel, StraightBondModel {
  /** Above this spread a bond trades on what may be recovered, and is not drawn to par. */
  public static final double DISTRESSED_SPREAD = 0.5;

  public final BondRecord record;
  public final ValuationSettings settings;
  public final Pricer pricer;
  final CalibrationCache cache = new CalibrationCache();
  private transient List<BondQuote> quotes;
  private final QuoteDates dates;
  private final PastMoves moves;

  BondModel(BondRecord record, ValuationSettings settings) {
    this.record = record;
    this.settings = settings;
    pricer = record.spec().pricer(settings.pricer());
    quotes = record.valuingQuotes();
    dates = new QuoteDates(quotes.stream().map(BondQuote::date).toList());
    Pricer past = settings.forHistory(pricer);
    moves = new PastMoves(this, past, past.equals(pricer) ? cache : new CalibrationCache());
  }

  public static BondModel of(BondRecord record, ValuationSettings settings) {
    return record.spec().stockId() == null
        ? new StraightBondModel(record, settings)
        : new ConvertibleModel(record, settings);
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    quotes = record.valuingQuotes();
  }

  abstract String type();

  abstract InstrumentProfile.@Nullable Stock stock();

  abstract Observation observe(BondDay day) throws UnvaluedException;

  abstract void warnOfFit(BondDay day, Calibration fitted);

  /** Whether a quote gives the spread, so that the bond's rating does not. */
  abstract boolean givesSpread(BondQuote quote);

  /** Its factors' histories, given the change in each period. */
  abstract List<FactorHistory> histories(
      Calibration today, SampleDates samples, List<BondChange> changes, List<BondMove> moves);

  @Override
  public final String id() {
    return record.spec().id();
  }

  public final Pricer pricer() {
    return pricer;
  }

  /** For today's prices and Greeks. */
  public final Pricer finePricer() {
    return settings.refined(pricer);
  }

  final boolean isRiskFree() {
    return spec().terms().has(Conventions.RiskFree.class);
  }

  public final BondSpec spec() {
    return record.spec();
  }

  /** See {@link PastMoves#use}. */
  public final void use(@Nullable KnownMoves earlier) {
    moves.use(earlier);
  }

  /** How many days it has calibrated. */
  public final int calibrations() {
    return (int) Stream.concat(cache.dates(), moves.cache.dates()).distinct().count();
  }

  @Override
  public final BondMark mark(CurveHistory market, LocalDate date, Consumer<Problem> warnings)
      throws UnvaluedException {
    BondDay day = BondDay.today(market, record, date, settings.maxQuoteAgeDays(), warnings);
    Observation now = observe(day);
    Calibration found = calibrate(now);
    Calibration fitted =
        found.dirtyQuote() == null && found.bond().isConvertible()
            ? cache.refined(finePricer(), found)
            : found;
    warnOfFit(day, fitted);
    day.warnOfUnknownFixing(fitted.bond());
    return mark(now, fitted);
  }

  /** Of any quote, once it is fitted. */
  public final BondMark mark(Observation quote, Calibration fitted) {
    BondDay day = quote.day();
    boolean isOwn = givesSpread(day.quote());
    return new BondMark(
        profile(day.date(), day.rating()),
        pricer,
        fitted,
        day.quote().date(),
        new BondMark.Stated(
            quote.referenceVolatility(),
            (fitted.bond().isConvertible() ? quote.market() : fitted.market()).spread(),
            isOwn || day.issuerSpreads().isPresent() ? null : day.rating(),
            isOwn,
            pricer.recovery(quote.bond())),
        settings.credit().parityIsFloor());
  }

  /** A mark's fit, made again on the lattice of today's prices. */
  public final Calibration refined(BondMark mark) {
    Calibration fitted = mark.calibration();
    Pricer fine = finePricer();
    Double quote = fitted.dirtyQuote();
    if (fine.steps() == pricer.steps() || quote == null) {
      return fitted;
    }
    Double floor = settings.volatilityFloor();
    ResolvedBond bond = fitted.bond();
    if (floor == null
        || !bond.isConvertible()
        || fitted.status() == IvStatus.GIVEN
        || !mark.quoteDate().equals(bond.date())) {
      return Calibrator.refit(fine.valuer(bond), fitted);
    }
    return QuotePath.fit(fine, fine.valuer(mark.statedBond()), mark.statedMarket(), floor, quote);
  }

  public final InstrumentProfile profile(LocalDate date, @Nullable String rating) {
    return new InstrumentProfile(
        id(),
        type(),
        spec().currency(),
        stock(),
        spec().issuer(),
        rating == null ? null : Ratings.normalised(rating),
        record.issuer().link(date));
  }

  /**
   * An earlier quote is fitted to the market of its own date, and carried to this one as a scenario
   * would take it: with its volatility and basis, and with a spread that follows the stock.
   */
  private Calibration calibrate(Observation now) {
    BondDay day = now.day();
    Observation old =
        now.dirtyPrice() == null || day.quote().date().equals(day.date())
            ? null
            : observePast(day.curves(), dates.latest(day.date())).orElse(null);
    Calibration past = old == null ? null : Outcome.of(id(), warnings -> fit(old)).value();
    if (old == null || past == null) {
      return fit(now);
    }
    boolean isConvertible = now.bond().isConvertible();
    Calibration then =
        !isConvertible && past.market().spread() > DISTRESSED_SPREAD ? fit(now) : past;
    double growth = record.issuer().growth(old.date(), now.date());
    double spread = then.market().spread();
    double multiple = record.issuer().link(old.date()).multiple(spread, growth);
    MarketState carried =
        isConvertible
            ? now.market()
                .withVolatility(then.market().volatility())
                .withSpread(now.market().spread() + (spread - old.market().spread()) * multiple)
            : now.market().withSpread(spread * multiple);
    ResolvedBond bond = now.bond().with(now.bond().issuer().impliedAs(then.bond().issuer()));
    return new BondBounds(mark(old, then)).carried(pricer.valuer(bond), carried, growth);
  }

  public final Calibration fit(Observation quote) {
    return fit(quote, cache, new LastValuer(pricer));
  }

  /** A quote with a reference close is fitted at that price, and then carried to the close. */
  public final Calibration fit(Observation quote, CalibrationCache known, LastValuer valuers) {
    double growth = quote.growthToClose();
    Observation struck = quote.atParity(quote.market().parity() / growth);
    Calibration fitted = known.of(valuers, settings.volatilityFloor(), struck);
    if (growth == 1) {
      return fitted;
    }
    BondMark mark = mark(struck, fitted);
    double linked = mark.profile().isLinkedToOtherStock() ? 1 : growth;
    MarketState closing =
        fitted
            .market()
            .withParity(quote.market().parity())
            .withSpread(mark.profile().link().spread(fitted.market().spread(), linked, 0));
    return new BondBounds(mark)
        .carried(valuers.of(quote.bond().with(fitted.bond().issuer())), closing, linked);
  }

  public final Optional<Observation> observePast(CurveHistory market, int quote) {
    return Outcome.of(id(), warnings -> observe(BondDay.past(market, record, quotes.get(quote))))
        .optional();
  }

  public final Optional<Observation> observeLast(CurveHistory market) {
    return quotes.isEmpty() ? Optional.empty() : observePast(market, quotes.size() - 1);
  }

  /** From the latest quote of one date to that of another. */
  public final BondMove move(CurveHistory market, LocalDate from, LocalDate to) {
    return moves.of(market, new PastMoves.Period(dates.latest(from), dates.latest(to)));
  }

  /** The spread of each of a straight bond's quotes. */
  public final QuotedSpreads quotedSpreads(CurveHistory market) {
    NavigableMap<LocalDate, Double> byDate = new TreeMap<>();
    quotes.forEach(
        quote ->
            calibratePast(market, quote)
                .optional()
                .filter(fitted -> Math.abs(fitted.basis()) < 1e-6)
                .ifPresent(fitted -> byDate.put(quote.date(), fitted.market().spread())));
    return new QuotedSpreads(id(), false, spec().currency(), spec().terms().maturity(), byDate);
  }

  /** A past quote, in the market of its own date. Where that fails, history has a gap. */
  public final Outcome<Calibration> calibratePast(CurveHistory market, BondQuote quote) {
    return Outcome.of(id(), warnings -> fit(observe(BondDay.past(market, record, quote))));
  }

  @Override
  public final List<FactorHistory> pastMoves(
      CurveHistory market, LocalDate date, SampleDates samples) throws UnvaluedException {
    BondMark today = mark(market, date, ignored -> {});
    List<BondMove> past = moves(market, date, samples);
    BondChange.Slopes slopes = cache.slopes(pricer, today.calibration());
    List<BondChange> measured =
        past.stream()
            .map(move -> BondChange.of(move, today.calibration(), slopes, settings))
            .toList();
    List<FactorHistory> own =
        histories(
            today.calibration(),
            samples,
            new RatingChanges(record).filling(measured, market, today, samples),
            past);
    return Stream.concat(
            record
                .issuer()
                .stockReturns(date, samples)
                .filter(stock -> today.profile().isLinkedToOtherStock())
                .stream(),
            own.stream())
        .toList();
  }

  private List<BondMove> moves(CurveHistory market, LocalDate date, SampleDates samples) {
    SampleDates own = samples.in(spec().currency());
    List<PastMoves.Period> periods = new ArrayList<>();
    int from = own.quoteFor(0, dates);
    for (int t = 1; t <= own.periods(); t++) {
      int to =
          t == own.periods() && own.endsOnValuationDate()
              ? dates.latest(date)
              : own.quoteFor(t, dates);
      periods.add(new PastMoves.Period(from, to));
      from = to;
    }
    return moves.of(market, periods);
  }

  @Override
  public final List<FactorHistory> replayMoves(CurveHistory market, SampleDates ends) {
    SampleDates own = ends.in(spec().currency());
    BondMove move =
        moves.of(market, new PastMoves.Period(own.quoteFor(0, dates), own.quoteFor(1, dates)));
    List<BondChange> change = List.of(BondChange.of(move, settings));
    return move.isGap()
        ? List.of()
        : List.of(
                history(
                    FactorKind.VOL, ChangeScale.DIFFERENCE, type(), change, BondChange::volatility),
                history(
                    FactorKind.CREDIT, ChangeScale.DIFFERENCE, type(), change, BondChange::credit),
                history(
                    FactorKind.BASIS, ChangeScale.DIFFERENCE, type(), change, BondChange::basis))
            .stream()
            .filter(factor -> !isRiskFree() || factor.id().kind().equals(FactorKind.BASIS))
            .toList();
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
    return new BondHorizon(this, market, mark(market, from, ignored -> {}).calibration())
        .until(to, warnings);
  }

  @Override
  public final double gainFrom(double price, Mark close, LocalDate date) {
    ResolvedBond bond = ((BondMark) close).calibration().bond();
    double accrued = bond.accrued() - (spec().isQuotedDirty() ? bond.accruedForBuyer(date) : 0);
    return close.unitValue() - (price * spec().quoteScale() + accrued) / BondMark.FACE;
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

  @Override
  public final List<Problem> doubtfulEvents(LocalDate from, LocalDate to) {
    return EventChecks.ofBond(record, from, to);
  }
}
