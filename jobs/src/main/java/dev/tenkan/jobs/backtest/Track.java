package dev.tenkan.jobs.backtest;

import dev.tenkan.backtest.PnlExplain;
import dev.tenkan.jobs.load.BondQuote;
import dev.tenkan.jobs.load.BondSpec;
import dev.tenkan.jobs.load.FxRates;
import dev.tenkan.jobs.load.StockCurrencies;
import dev.tenkan.jobs.load.StockRecord;
import dev.tenkan.jobs.run.HeldStock;
import dev.tenkan.jobs.run.Outcome;
import dev.tenkan.jobs.run.QuoteAge;
import dev.tenkan.jobs.var.BondPast;
import dev.tenkan.jobs.var.InstrumentHistory;
import dev.tenkan.market.QuoteDates;
import dev.tenkan.pricing.Calibration;
import dev.tenkan.pricing.Pricer;
import dev.tenkan.problem.Problem;
import dev.tenkan.problem.UnvaluedException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.function.Consumer;

/** One instrument through the dates of a backtest. */
sealed interface Track extends Serializable {
  String id();

  /** From what was known on the day. */
  InstrumentHistory history(ForecastDate day, Consumer<Problem> warnings) throws UnvaluedException;

  /** For a day on which it has a history. Nothing that comes later can make it fail. */
  Realised realised(ForecastDate day, FxRates fx, Consumer<Problem> warnings)
      throws UnvaluedException;

  /** Splits and dividends count as far as {@code adjusted_close} has them. */
  private static double growth(StockRecord stock, LocalDate from, LocalDate to) {
    QuoteDates dates = stock.history().dates();
    return StrictMath.exp(stock.history().logReturn(dates.latest(from), dates.latest(to)));
  }

  /** A share. */
  record OfStock(StockRecord stock, StockCurrencies currencies, int maxQuoteAgeDays)
      implements Track {
    @Override
    public String id() {
      return stock.id();
    }

    @Override
    public InstrumentHistory history(ForecastDate day, Consumer<Problem> warnings)
        throws UnvaluedException {
      return InstrumentHistory.OfStock.measure(held(day, warnings), day.samples());
    }

    @Override
    public Realised realised(ForecastDate day, FxRates fx, Consumer<Problem> warnings)
        throws UnvaluedException {
      HeldStock held = held(day, ignored -> {});
      QuoteDates dates = stock.history().dates();
      return new Realised(
          dates.latest(day.end()) > dates.latest(day.date())
              ? Realised.Fate.QUOTED
              : Realised.Fate.UNQUOTED,
          held.currency(),
          held.close(),
          PnlExplain.ofStock(held.close(), growth(stock, day.date(), day.end())));
    }

    private HeldStock held(ForecastDate day, Consumer<Problem> warnings) throws UnvaluedException {
      return HeldStock.of(
          stock, currencies, new QuoteAge(id(), day.date(), maxQuoteAgeDays, warnings));
    }
  }

  /** A convertible or a straight bond. */
  record OfBond(BondPast past, Pricer pricer) implements Track {
    private static final double FACE = 100;

    @Override
    public String id() {
      return past.record().spec().id();
    }

    boolean isInUniverse(ForecastDate day) {
      return day.holders().containsKey(id())
          || past.record().quotes().stream().anyMatch(quote -> quote.date().equals(day.date()));
    }

    @Override
    public InstrumentHistory history(ForecastDate day, Consumer<Problem> warnings)
        throws UnvaluedException {
      return past.history(past.mark(day.date(), warnings), day.samples());
    }

    @Override
    public Realised realised(ForecastDate day, FxRates fx, Consumer<Problem> warnings)
        throws UnvaluedException {
      BondSpec spec = past.record().spec();
      Calibration from = past.mark(day.date(), ignored -> {}).calibration();
      LocalDate last = Collections.min(List.of(day.end(), spec.terms().lastDayAsOf(day.end())));
      StockRecord stock = past.record().stock();
      double stockGrowth = stock == null ? 1 : growth(stock, day.date(), last);
      NavigableMap<LocalDate, Double> rates =
          fx.series(past.record().stockCurrency(), spec.currency());
      double fxGrowth =
          past.record().stockCurrency().equals(spec.currency())
              ? 1
              : rates.floorEntry(last).getValue() / rates.floorEntry(day.date()).getValue();
      if (last.equals(spec.terms().lastDayAsOf(day.end()))) {
        return unit(
            last.equals(spec.terms().maturity()) ? Realised.Fate.MATURED : Realised.Fate.CALLED,
            from,
            PnlExplain.ofRedemption(from, last, stockGrowth, fxGrowth));
      }
      List<BondQuote> quotes = past.record().until(last).valuingQuotes();
      BondQuote latest = quotes.get(quotes.size() - 1);
      if (latest.date().isAfter(day.date())) {
        Outcome<PnlExplain> explained =
            Outcome.of(
                id(),
                ignored ->
                    PnlExplain.ofBond(
                        spec.pricer(pricer),
                        from,
                        past.mark(last, ignored).calibration(),
                        stockGrowth,
                        fxGrowth));
        if (explained.value() != null) {
          return unit(Realised.Fate.QUOTED, from, explained.value());
        }
        warnings.accept(explained.problems().get(0).asWarning());
        if (latest.price() != null) {
          double accrued = spec.isQuotedDirty() ? from.bond().accruedOn(latest.date()) : 0;
          return unit(
              Realised.Fate.QUOTED, from, PnlExplain.ofPrice(from, last, latest.price() - accrued));
        }
      }
      return unit(Realised.Fate.UNQUOTED, from, PnlExplain.ofPrice(from, last, from.cleanValue()));
    }

    private Realised unit(Realised.Fate fate, Calibration from, PnlExplain pnl) {
      return new Realised(
          fate, past.record().spec().currency(), from.dirtyValue() / FACE, pnl.times(1 / FACE));
    }
  }
}
