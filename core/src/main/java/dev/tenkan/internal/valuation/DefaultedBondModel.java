package dev.tenkan.internal.valuation;

import dev.tenkan.internal.instrument.InstrumentModel;
import dev.tenkan.internal.instrument.InstrumentProfile;
import dev.tenkan.internal.instrument.IssuerEvent;
import dev.tenkan.internal.instrument.Mark;
import dev.tenkan.internal.instrument.PnlExplain;
import dev.tenkan.internal.instrument.Realised;
import dev.tenkan.internal.instrument.Revaluer;
import dev.tenkan.internal.market.ChangeScale;
import dev.tenkan.internal.market.CreditLink;
import dev.tenkan.internal.market.CurveHistory;
import dev.tenkan.internal.market.FactorHistory;
import dev.tenkan.internal.market.FactorId;
import dev.tenkan.internal.market.FactorKind;
import dev.tenkan.internal.market.FactorMoves;
import dev.tenkan.internal.market.PeerGroup;
import dev.tenkan.internal.market.QuoteAge;
import dev.tenkan.internal.market.QuoteDates;
import dev.tenkan.internal.market.SampleDates;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.problem.UnvaluedException;
import dev.tenkan.internal.valuation.marks.BondMark;
import dev.tenkan.internal.valuation.records.BondQuote;
import dev.tenkan.internal.valuation.records.BondRecord;
import dev.tenkan.internal.valuation.records.BondSpec;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A bond with a {@code defaulted} clause. Until that date it is the bond that it was, and then it
 * is worth its quote, without interest.
 */
public record DefaultedBondModel(BondModel alive, BondRecord record, BondSpec.Default event)
    implements InstrumentModel {
  private static final String TYPE = "defaulted";

  /**
   * A claim on what may be recovered, whose one factor is its own price.
   *
   * @param price for 100 of face
   * @param quoteDate null if the price is the clause's
   */
  public record Claim(InstrumentProfile profile, double price, @Nullable LocalDate quoteDate)
      implements Mark {
    @Override
    public double unitValue() {
      return price / BondMark.FACE;
    }

    @Override
    public List<FactorId> factors() {
      return List.of(FactorId.of(FactorKind.BASIS, profile.id()));
    }

    @Override
    public Revaluer revaluer() {
      return new Revaluer() {
        @Override
        public double[] pnl(FactorMoves moves) {
          return Arrays.stream(moves.levels(factors().get(0), 0))
              .map(move -> unitValue() * Math.max(-1, move))
              .toArray();
        }

        /** Its price is what the market expects to recover, so only a stated recovery lowers it. */
        @Override
        public double[] pnlAfter(IssuerEvent event, FactorMoves moves) {
          Double recovery =
              event instanceof IssuerEvent.Default defaulted
                  ? defaulted.recovery()
                  : event instanceof IssuerEvent.Recovery stated
                      ? Double.valueOf(stated.recovery())
                      : null;
          return Arrays.stream(pnl(moves))
              .map(pnl -> recovery == null ? pnl : Math.min(pnl, recovery - unitValue()))
              .toArray();
        }
      };
    }
  }

  /** The model of any bond. */
  public static InstrumentModel orAlive(BondRecord record, ValuationSettings settings) {
    BondModel alive = BondModel.of(record.untilDefault(), settings);
    BondSpec.Default event = record.spec().defaulted();
    return event == null ? alive : new DefaultedBondModel(alive, record, event);
  }

  @Override
  public String id() {
    return alive.id();
  }

  public boolean hasDefaulted(LocalDate date) {
    return !date.isBefore(event.date());
  }

  @Override
  public Mark mark(CurveHistory market, LocalDate date, Consumer<Problem> warnings)
      throws UnvaluedException {
    return hasDefaulted(date) ? claim(market, date, warnings) : alive.mark(market, date, warnings);
  }

  /** On a date after the default. */
  public Claim claim(CurveHistory market, LocalDate date, Consumer<Problem> warnings)
      throws UnvaluedException {
    BondSpec spec = record.spec();
    List<BondQuote> all = record.until(date).quotes();
    record.bad().check(id(), date, all.isEmpty() ? null : all.get(all.size() - 1).date(), warnings);
    InstrumentProfile was =
        alive.profile(
            date,
            all.isEmpty()
                ? spec.rating()
                : Optional.ofNullable(all.get(all.size() - 1).rating()).orElse(spec.rating()));
    InstrumentProfile profile =
        new InstrumentProfile(
            id(), TYPE, spec.currency(), was.stock(), was.issuer(), was.rating(), CreditLink.NONE);
    BondQuote quote =
        quotesSince().stream()
            .filter(one -> !one.date().isAfter(date))
            .reduce((earlier, later) -> later)
            .orElse(null);
    int limit = alive.settings.maxQuoteAgeDays();
    if (event.price() != null
        && (quote == null
            || market.calendars().daysOpen(spec.currency(), quote.date(), date) > limit)) {
      return new Claim(profile, event.price(), null);
    }
    if (quote == null) {
      throw new UnvaluedException(
          Code.MISSING_QUOTE
              .error(
                  id(),
                  "it defaulted on "
                      + event.date()
                      + ", and has neither a price since nor one in its defaulted clause")
              .at(spec.origin()));
    }
    QuoteAge.today(id(), date, limit, market.calendars(), warnings)
        .check(spec.currency(), "its quote", quote.date(), quote.origin());
    return new Claim(profile, Objects.requireNonNull(quote.price()), quote.date());
  }

  private List<BondQuote> quotesSince() {
    return record.quotes().stream()
        .filter(quote -> quote.price() != null && hasDefaulted(quote.date()))
        .toList();
  }

  @Override
  public List<FactorHistory> pastMoves(CurveHistory market, LocalDate date, SampleDates samples)
      throws UnvaluedException {
    return hasDefaulted(date) ? returns(samples) : alive.pastMoves(market, date, samples);
  }

  @Override
  public List<FactorHistory> replayMoves(CurveHistory market, SampleDates ends) {
    return hasDefaulted(ends.date(1)) ? returns(ends) : alive.replayMoves(market, ends);
  }

  /** It cannot default again, so the periods up to its default are gaps. */
  private List<FactorHistory> returns(SampleDates samples) {
    List<BondQuote> quotes = quotesSince();
    QuoteDates dates = new QuoteDates(quotes.stream().map(BondQuote::date).toList());
    SampleDates own = samples.in(record.spec().currency());
    IntToDoubleFunction price =
        sample -> {
          int quote = own.quoteFor(sample, dates);
          return quote < 0 ? Double.NaN : Objects.requireNonNull(quotes.get(quote).price());
        };
    return List.of(
        new FactorHistory(
            FactorId.of(FactorKind.BASIS, id()),
            ChangeScale.DIFFERENCE,
            new PeerGroup(TYPE, record.spec().currency()),
            IntStream.range(0, own.periods())
                .mapToDouble(t -> price.applyAsDouble(t + 1) / price.applyAsDouble(t) - 1)
                .toArray()));
  }

  @Override
  public Realised realised(
      CurveHistory market, LocalDate from, LocalDate to, Consumer<Problem> warnings)
      throws UnvaluedException {
    LocalDate eve = event.date().minusDays(1);
    LocalDate marked = lastMarked(market, from, to).orElseThrow();
    if (!hasDefaulted(marked)) {
      return alive.realised(market, from, hasDefaulted(to) ? eve : to, warnings);
    }
    Mark start = mark(market, from, ignored -> {});
    double coupons =
        start instanceof BondMark bond
            ? bond.calibration().bond().couponsPaidBy(eve) / BondMark.FACE
            : 0;
    double change =
        (start instanceof BondMark owing ? owing.calibration().bond().faceLeft(eve) : 1)
                * claim(market, marked, ignored -> {}).unitValue()
            - start.unitValue();
    return new Realised(
        Realised.Status.DEFAULTED,
        start.currency(),
        start.unitValue(),
        new PnlExplain(
            change + coupons,
            Map.of(hasDefaulted(from) ? FactorKind.BASIS : FactorKind.CREDIT, change),
            coupons));
  }

  @Override
  public double gainFrom(double price, Mark close, LocalDate date) {
    return hasDefaulted(date)
        ? close.unitValue() - price * alive.spec().quoteScale() / BondMark.FACE
        : alive.gainFrom(price, close, date);
  }

  @Override
  public boolean isQuotedOn(LocalDate date) {
    return record.quotes().stream().anyMatch(quote -> quote.date().equals(date));
  }

  @Override
  public List<Problem> doubts(CurveHistory market, LocalDate date) throws UnvaluedException {
    return hasDefaulted(date) ? List.of() : alive.doubts(market, date);
  }

  @Override
  public List<Problem> doubtfulEvents(LocalDate from, LocalDate to) {
    return hasDefaulted(to) ? List.of() : alive.doubtfulEvents(from, to);
  }
}
