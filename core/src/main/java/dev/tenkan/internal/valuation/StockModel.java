package dev.tenkan.internal.valuation;

import dev.tenkan.bond.ResolvedBond;
import dev.tenkan.internal.instrument.InstrumentModel;
import dev.tenkan.internal.instrument.InstrumentProfile;
import dev.tenkan.internal.instrument.Mark;
import dev.tenkan.internal.instrument.PnlExplain;
import dev.tenkan.internal.instrument.Realised;
import dev.tenkan.internal.instrument.Revaluer;
import dev.tenkan.internal.market.CreditLink;
import dev.tenkan.internal.market.CurveHistory;
import dev.tenkan.internal.market.FactorHistory;
import dev.tenkan.internal.market.FactorId;
import dev.tenkan.internal.market.FactorKind;
import dev.tenkan.internal.market.QuoteAge;
import dev.tenkan.internal.market.QuoteDates;
import dev.tenkan.internal.market.SampleDates;
import dev.tenkan.internal.market.Split;
import dev.tenkan.internal.market.StockCurrencies;
import dev.tenkan.internal.market.StockHistory;
import dev.tenkan.internal.market.StockRecord;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.problem.UnvaluedException;
import dev.tenkan.internal.valuation.checks.EventChecks;
import dev.tenkan.internal.valuation.checks.QuoteChecks;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** A share, worth its close. */
public record StockModel(StockRecord stock, StockCurrencies currencies, int maxQuoteAgeDays)
    implements InstrumentModel {

  private record Share(InstrumentProfile profile, double unitValue) implements Mark {
    @Override
    public List<FactorId> factors() {
      return List.of(FactorId.of(FactorKind.STOCK, profile.id()));
    }

    @Override
    public Revaluer revaluer() {
      return moves -> {
        double[] pnl = moves.levels(factors().get(0), 1);
        Arrays.setAll(pnl, i -> unitValue * (pnl[i] - 1));
        return pnl;
      };
    }
  }

  @Override
  public String id() {
    return stock.id();
  }

  @Override
  public Mark mark(CurveHistory market, LocalDate date, Consumer<Problem> warnings)
      throws UnvaluedException {
    stock.checkLatest(id(), date, warnings);
    String currency = currency();
    return new Share(
        new InstrumentProfile(
            id(),
            InstrumentProfile.SHARE,
            currency,
            new InstrumentProfile.Stock(id(), currency, true),
            null,
            null,
            CreditLink.NONE),
        QuoteAge.today(id(), date, maxQuoteAgeDays, market.calendars(), warnings)
                .stockQuote(id(), currency, stock)
                .close()
            * currencies.unitOf(stock));
  }

  @Override
  public List<FactorHistory> pastMoves(CurveHistory market, LocalDate date, SampleDates samples)
      throws UnvaluedException {
    return List.of(stock.logReturns(currency(), samples));
  }

  /** A replay measures every stock of the market, held or not. */
  @Override
  public List<FactorHistory> replayMoves(CurveHistory market, SampleDates ends) {
    return List.of();
  }

  @Override
  public Realised realised(
      CurveHistory market, LocalDate from, LocalDate to, Consumer<Problem> warnings)
      throws UnvaluedException {
    Mark start = mark(market, from, ignored -> {});
    QuoteDates dates = stock.history().dates();
    double pnl = start.unitValue() * (stock.growth(from, to) - 1);
    return new Realised(
        dates.latest(to) > dates.latest(from) ? Realised.Status.QUOTED : Realised.Status.UNQUOTED,
        start.currency(),
        start.unitValue(),
        new PnlExplain(pnl, Map.of(FactorKind.STOCK, pnl), 0),
        from.datesUntil(to)
                .map(stock.history()::latest)
                .filter(Objects::nonNull)
                .mapToDouble(
                    quote ->
                        quote.borrow()
                            * quote.close()
                            * Split.shares(stock.history().splits(), from, quote.date()))
                .sum()
            * currencies.unitOf(stock)
            / ResolvedBond.DAYS_PER_YEAR);
  }

  @Override
  public double gainFrom(double price, Mark close, LocalDate date) {
    return close.unitValue() - price * currencies.unitOf(stock);
  }

  @Override
  public boolean isQuotedOn(LocalDate date) {
    StockHistory.Quote latest = stock.history().latest(date);
    return latest != null && latest.date().equals(date);
  }

  @Override
  public List<Problem> doubts(CurveHistory market, LocalDate date) {
    return QuoteChecks.ofStock(stock);
  }

  private String currency() throws UnvaluedException {
    return currencies
        .of(stock)
        .orElseThrow(
            () ->
                new UnvaluedException(
                    Code.UNKNOWN_CURRENCY
                        .error(
                            id(),
                            "no bond tells the stock's currency; add a currency column to stock_quotes")
                        .at(stock.latestOrigin())));
  }

  @Override
  public List<Problem> doubtfulEvents(LocalDate from, LocalDate to) {
    return EventChecks.ofStock(stock, from, to);
  }
}
