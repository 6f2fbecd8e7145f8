package dev.tenkan.internal.derivative;

import dev.tenkan.internal.instrument.InstrumentModel;
import dev.tenkan.internal.instrument.InstrumentProfile;
import dev.tenkan.internal.instrument.Mark;
import dev.tenkan.internal.instrument.PnlExplain;
import dev.tenkan.internal.instrument.Realised;
import dev.tenkan.internal.market.ChangeScale;
import dev.tenkan.internal.market.CreditLink;
import dev.tenkan.internal.market.CurveHistory;
import dev.tenkan.internal.market.FactorHistory;
import dev.tenkan.internal.market.FactorId;
import dev.tenkan.internal.market.FactorKind;
import dev.tenkan.internal.market.FactorMoves;
import dev.tenkan.internal.market.PeerGroup;
import dev.tenkan.internal.market.QuoteAge;
import dev.tenkan.internal.market.SampleDates;
import dev.tenkan.internal.market.StockCurrencies;
import dev.tenkan.internal.market.StockHistory;
import dev.tenkan.internal.market.StockRecord;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.problem.NumericalException;
import dev.tenkan.internal.problem.Outcome;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.problem.UnvaluedException;
import dev.tenkan.internal.valuation.DefaultedBondModel;
import dev.tenkan.internal.valuation.StockModel;
import dev.tenkan.internal.valuation.ValuationSettings;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What all contracts share: expiry, history that other contracts fill, and explained P&amp;L. */
public abstract sealed class DerivativeModel implements InstrumentModel
    permits FutureModel,
        OptionModel,
        CdsModel,
        CashFlowModel,
        RateFutureModel,
        BondFutureModel,
        AscotModel,
        TotalReturnModel {
  /** No market has a rate so far from its curve. */
  private static final double FARTHEST_RATE = 0.2;

  final QuotedContract quoted;
  final Contract contract;
  final ContractUnderlying hedged;
  final ValuationSettings settings;

  /** The bond that it is written on, or else one of the issuer whose credit it is written on. */
  final @Nullable InstrumentModel bond;

  DerivativeModel(QuotedContract quoted, ContractUnderlying hedged, ValuationSettings settings) {
    this.quoted = quoted;
    this.hedged = hedged;
    this.settings = settings;
    contract = quoted.contract();
    bond = hedged.bond() == null ? null : DefaultedBondModel.orAlive(hedged.bond(), settings);
  }

  public static DerivativeModel of(
      QuotedContract quoted, ContractUnderlying hedged, ValuationSettings settings) {
    Contract.Terms terms = quoted.contract().terms();
    if (terms instanceof Contract.Future future) {
      return new FutureModel(quoted, future, hedged, settings);
    } else if (terms instanceof Contract.Option) {
      return new OptionModel(quoted, hedged, settings);
    } else if (terms instanceof Contract.RateFuture future) {
      return new RateFutureModel(quoted, future, hedged, settings);
    } else if (terms instanceof Contract.BondFuture future) {
      return new BondFutureModel(quoted, future, hedged, settings);
    } else if (terms instanceof Contract.Ascot ascot) {
      return new AscotModel(quoted, ascot, hedged, settings);
    } else if (terms instanceof Contract.TotalReturn swap) {
      return new TotalReturnModel(quoted, swap, hedged, settings);
    }
    return terms instanceof Contract.Cds cds
        ? new CdsModel(quoted, cds, hedged, settings)
        : new CashFlowModel(quoted, hedged, settings);
  }

  abstract ContractMark value(CurveHistory market, QuoteAge age) throws UnvaluedException;

  /** The kind of the factor that its quotes move, if it has quotes. */
  abstract @Nullable FactorKind ownKind();

  /**
   * The change of that factor between two quotes of this contract or a like one; NaN if it cannot
   * be told.
   */
  double ownChange(
      CurveHistory market, QuotedContract of, QuotedContract.Quote from, QuotedContract.Quote to) {
    return Double.NaN;
  }

  /** What one unit receives after one mark and up to a later one. */
  abstract double received(CurveHistory market, ContractMark from, ContractMark to)
      throws UnvaluedException;

  /** An option's implied volatility on each sample date that has one. */
  public List<OptionWeek> optionWeeks(CurveHistory market, SampleDates samples) {
    return List.of();
  }

  /** Fills what no contract's quotes show. */
  double[] withStandIn(double[] changes, CurveHistory market, LocalDate date, SampleDates samples) {
    return changes;
  }

  @Override
  public final String id() {
    return contract.id();
  }

  @Override
  public final ContractMark mark(CurveHistory market, LocalDate date, Consumer<Problem> warnings)
      throws UnvaluedException {
    if (date.isAfter(contract.expiry())) {
      throw refusal(Code.MATURED, "it expired on " + contract.expiry());
    }
    return value(
        market,
        QuoteAge.today(id(), date, settings.maxQuoteAgeDays(), market.calendars(), warnings));
  }

  final ContractMark markOf(
      LocalDate date,
      double unitValue,
      List<FactorId> shared,
      double own,
      ContractMark.Formula formula) {
    List<FactorId> factors = new ArrayList<>(shared);
    InstrumentProfile.Stock stock = null;
    if (contract.isOnStock()) {
      stock =
          new InstrumentProfile.Stock(contract.terms().underlying(), hedged.stockCurrency(), true);
      factors.add(FactorId.of(FactorKind.STOCK, stock.id()));
    }
    CreditLink link = hedged.credit().link(date);
    link.factor().ifPresent(factors::add);
    ownFactor().ifPresent(factors::add);

    return new ContractMark(
        new InstrumentProfile(
            id(),
            contract.terms().type(),
            contract.currency(),
            stock,
            hedged.issuer(),
            hedged.rating(date),
            link),
        date,
        contract.expiry(),
        NumericalException.requireFinite(new double[] {unitValue})[0],
        factors,
        own,
        formula,
        null);
  }

  /** Of a contract on a bond, whose factors are that bond's and its own. */
  final ContractMark markOf(
      LocalDate date,
      double unitValue,
      Mark underlying,
      List<FactorId> shared,
      double own,
      ContractMark.OnBond formula) {
    return new ContractMark(
        underlying.profile().under(id(), contract.terms().type()),
        date,
        contract.expiry(),
        NumericalException.requireFinite(new double[] {unitValue})[0],
        Stream.of(underlying.factors(), shared, ownFactor().stream().toList())
            .flatMap(List::stream)
            .distinct()
            .toList(),
        own,
        formula,
        underlying);
  }

  /** Of the bond that it is written on. That bond's error is the contract's too. */
  final Mark bondMark(CurveHistory market, QuoteAge age) throws UnvaluedException {
    InstrumentModel model = bond;
    if (model == null) {
      throw refusal(
          Code.INVALID_TERMS, "column underlying_id: its bond has terms that are not valid");
    }
    Outcome<Mark> marked =
        Outcome.of(model.id(), warnings -> model.mark(market, age.date(), warnings));
    List<Problem> errors =
        marked.problems().stream()
            .filter(Problem::isError)
            .map(error -> error.about(id(), "its bond " + model.id() + ": "))
            .toList();
    Mark mark = marked.optional().orElseThrow(() -> new UnvaluedException(errors.get(0)));
    errors.forEach(age.warnings());
    if (!mark.currency().equals(contract.currency())) {
      throw refusal(Code.INVALID_TERMS, "column currency: its bond is in " + mark.currency());
    }
    return mark;
  }

  /** Takes a coupon's distance from what would be usual. */
  final void warnOfRate(double distance, double coupon, QuoteAge age) {
    if (Math.abs(distance) > FARTHEST_RATE) {
      warnOfUnit(
          "its coupon_pct is %.4g; the unit is percent: 1 for 100 bp".formatted(100 * coupon),
          contract.origin(),
          age);
    }
  }

  final void warnOfUnit(String message, Problem.Origin origin, QuoteAge age) {
    age.warnings().accept(Code.SUSPECT_UNIT.warning(id(), message).at(origin));
  }

  final Optional<FactorId> ownFactor() {
    return Optional.ofNullable(ownKind()).map(kind -> FactorId.of(kind, id()));
  }

  final StockHistory.Quote stockQuote(QuoteAge age) throws UnvaluedException {
    StockHistory.Quote quote =
        age.stockQuote(contract.terms().underlying(), hedged.stockCurrency(), hedged.stock());
    stock().checkLatest(id(), age.date(), age.warnings());
    return quote;
  }

  /** For a contract on a stock, once it has a mark. */
  final StockRecord stock() {
    return Objects.requireNonNull(hedged.stock());
  }

  final UnvaluedException refusal(Code code, String message) {
    return new UnvaluedException(code.error(id(), message).at(contract.origin()));
  }

  @Override
  public final List<FactorHistory> pastMoves(
      CurveHistory market, LocalDate date, SampleDates samples) throws UnvaluedException {
    List<FactorHistory> histories =
        new ArrayList<>(
            bond != null && contract.isOnBond()
                ? bond.pastMoves(market, date, samples)
                : List.of());
    if (contract.isOnStock()) {
      histories.add(stock().logReturns(hedged.stockCurrency(), samples));
    }
    hedged.credit().stockReturns(date, samples).ifPresent(histories::add);
    // Only held contracts have models, so as peers they would tie one portfolio's VaR to another's.
    ownFactor()
        .ifPresent(
            id ->
                histories.add(
                    new FactorHistory(
                        id,
                        ChangeScale.DIFFERENCE,
                        new PeerGroup(id.name(), contract.currency()),
                        withStandIn(ownChanges(market, date, samples), market, date, samples))));
    return histories;
  }

  /**
   * Before it was listed, the contract stands in that then had the life nearest to this one's
   * today.
   */
  double[] ownChanges(CurveHistory market, LocalDate date, SampleDates samples) {
    SampleDates own = samples.in(contract.currency());
    double[] changes = new double[own.periods()];
    Arrays.setAll(
        changes,
        t -> {
          double change = changeIn(market, quoted, own, t);
          return !Double.isNaN(change)
              ? change
              : hedged.others().stream()
                  .filter(other -> own.quoteFor(t, other.dates()) >= 0)
                  .sorted(
                      Comparator.comparingDouble(
                          (QuotedContract other) ->
                              Math.abs(
                                  other.contract().yearsFrom(own.date(t))
                                      - contract.yearsFrom(date))))
                  .mapToDouble(other -> changeIn(market, other, own, t))
                  .filter(Double::isFinite)
                  .findFirst()
                  .orElse(Double.NaN);
        });
    return changes;
  }

  final double changeIn(CurveHistory market, QuotedContract of, SampleDates samples, int period) {
    int from = samples.quoteFor(period, of.dates());
    int to = samples.quoteFor(period + 1, of.dates());
    if (from < 0 || to < 0 || of.contract().expiry().isBefore(samples.date(period + 1))) {
      return Double.NaN;
    }
    return from == to ? 0 : ownChange(market, of, of.quotes().get(from), of.quotes().get(to));
  }

  @Override
  public final List<FactorHistory> replayMoves(CurveHistory market, SampleDates ends) {
    double[] change =
        ownKind() == null
            ? new double[1]
            : withStandIn(ownChanges(market, ends.date(0), ends), market, ends.date(1), ends);
    return ownFactor()
        .filter(id -> !Double.isNaN(change[0]))
        .map(
            id ->
                new FactorHistory(
                    id,
                    ChangeScale.DIFFERENCE,
                    new PeerGroup(contract.terms().type(), contract.currency()),
                    change))
        .stream()
        .toList();
  }

  @Override
  public final Realised realised(
      CurveHistory market, LocalDate from, LocalDate to, Consumer<Problem> warnings)
      throws UnvaluedException {
    ContractMark start = mark(market, from, ignored -> {});
    boolean ends = !to.isBefore(contract.expiry());
    LocalDate last = lastMarked(market, from, ends ? contract.expiry() : to).orElse(from);
    ContractMark end = mark(market, last, ignored -> {});
    boolean isQuoted =
        ownKind() == null || quoted.dates().latest(last) > quoted.dates().latest(from);
    FactorMoves moves = new RealisedMoves(this, market).between(start, end);
    PnlExplain ofBond =
        bond != null && contract.isOnBond()
            ? bond.realised(market, from, last, warnings).pnl()
            : PnlExplain.NONE;
    Map<FactorKind, Double> parts = new HashMap<>();
    start
        .factors()
        .forEach(
            id ->
                parts.computeIfAbsent(
                    id.kind(),
                    kind ->
                        start.revaluer(any -> new double[] {ofBond.of(kind)})
                            .pnl(moves.only(kind))[0]));
    return new Realised(
        ends
            ? Realised.Status.MATURED
            : isQuoted ? Realised.Status.QUOTED : Realised.Status.UNQUOTED,
        contract.currency(),
        start.unitValue(),
        new PnlExplain(
            end.unitValue() - start.unitValue() + received(market, start, end),
            parts,
            start.revaluer(any -> new double[] {ofBond.carry()})
                .pnlAgedTo(last, FactorMoves.NONE)[0]));
  }

  /** Of the own factor, from one mark to a later one. */
  double ownMove(ContractMark from, ContractMark to) {
    return to.own() - from.own();
  }

  /** A contract is no peer of others. */
  @Override
  public final boolean isQuotedOn(LocalDate date) {
    return false;
  }

  @Override
  public final List<Problem> doubtfulEvents(LocalDate from, LocalDate to) {
    StockRecord stock = hedged.stock();
    return stock == null
        ? List.of()
        : new StockModel(stock, new StockCurrencies(Map.of(), Set.of()), 0)
            .doubtfulEvents(from, to);
  }

  public final Contract.Terms terms() {
    return contract.terms();
  }

  @Override
  public final double gainFrom(double price, Mark close, LocalDate date) throws UnvaluedException {
    return new TradeGain(quoted, close, date).from(price);
  }
}
