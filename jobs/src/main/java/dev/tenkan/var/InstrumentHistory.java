package dev.tenkan.var;

import dev.tenkan.input.BondQuote;
import dev.tenkan.input.BondSpec;
import dev.tenkan.input.CurveHistory;
import dev.tenkan.input.Stock;
import dev.tenkan.job.BondMarker;
import dev.tenkan.job.HeldStock;
import dev.tenkan.job.PricedBond;
import dev.tenkan.market.QuoteDates;
import dev.tenkan.market.RatingSpreads;
import dev.tenkan.pricing.Calibration;
import dev.tenkan.pricing.Model;
import dev.tenkan.scenario.BondChanges;
import dev.tenkan.scenario.SampleDates;
import dev.tenkan.settings.Settings;
import dev.tenkan.var.FactorHistory.Kind;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;

/** An instrument's value today, and the history of its own risk factors, gaps included. */
sealed interface InstrumentHistory extends Serializable {

  String id();

  String currency();

  List<FactorHistory> factors();

  static FactorHistory returnsOf(Stock stock, String currency, SampleDates samples) {
    return new FactorHistory(Kind.STOCK, currency, stock.id(), samples.logReturns(stock.history()));
  }

  /** A share. */
  record OfStock(String id, String currency, double close, FactorHistory returns)
      implements InstrumentHistory {
    static OfStock measure(HeldStock held, SampleDates samples) {
      return new OfStock(
          held.stock().id(),
          held.currency(),
          held.close(),
          returnsOf(held.stock(), held.currency(), samples));
    }

    @Override
    public List<FactorHistory> factors() {
      return List.of(returns);
    }
  }

  /** A convertible or a straight bond. */
  record OfBond(
      String id,
      String currency,
      String stockCurrency,
      Model model,
      Calibration today,
      FactorHistory returns,
      FactorHistory volatility,
      FactorHistory credit,
      FactorHistory basis)
      implements InstrumentHistory {

    @Override
    public List<FactorHistory> factors() {
      return List.of(returns, volatility, credit, basis);
    }

    /** Calibrates the bond on every sample date. */
    static OfBond measure(
        PricedBond bond, SampleDates samples, CurveHistory curves, Settings settings) {
      BondSpec spec = bond.record().spec();
      BondChanges changes =
          BondChanges.of(
              calibrations(bond, samples, curves, settings),
              spec.pricer(settings.pricer()),
              settings.var().volChanges());
      takeCreditFromRating(changes.credit(), bond, samples, curves.spreads(spec.currency()));
      String id = spec.id();
      String currency = spec.currency();
      Stock stock = bond.record().stock();
      boolean volatilityMoves = bond.today().status().isFromMarket();
      Kind basis = volatilityMoves ? Kind.RESIDUAL_BASIS : Kind.WHOLE_BASIS;
      return new OfBond(
          id,
          currency,
          bond.record().stockCurrency(),
          bond.row().model(),
          bond.today(),
          stock == null
              ? new FactorHistory(Kind.NONE, currency, id, new double[samples.periods()])
              : returnsOf(stock, bond.record().stockCurrency(), samples),
          new FactorHistory(
              volatilityMoves ? Kind.VOLATILITY : Kind.NONE, currency, id, changes.volatility()),
          new FactorHistory(
              stock == null ? Kind.STRAIGHT_SPREAD : Kind.CONVERTIBLE_SPREAD,
              currency,
              id,
              changes.credit()),
          new FactorHistory(stock == null ? Kind.NONE : basis, currency, id, changes.basis()));
    }

    private static List<Optional<Calibration>> calibrations(
        PricedBond bond, SampleDates samples, CurveHistory curves, Settings settings) {
      List<BondQuote> quotes = bond.record().valuingQuotes();
      QuoteDates dates = new QuoteDates(quotes.stream().map(BondQuote::date).toList());
      Map<Integer, Optional<Calibration>> byQuote = new HashMap<>(Map.of(-1, Optional.empty()));
      List<Optional<Calibration>> calibrations = new ArrayList<>();
      for (int sample = 0; sample < samples.periods(); sample++) {
        calibrations.add(
            byQuote.computeIfAbsent(
                samples.quoteFor(sample, dates),
                index ->
                    Optional.ofNullable(
                        BondMarker.past(settings, curves, bond.record(), quotes.get(index))
                            .value())));
      }
      calibrations.add(Optional.of(bond.today()));
      return calibrations;
    }

    /** A rating's spread is known also for the periods in which the bond was not quoted. */
    private static void takeCreditFromRating(
        double[] changes,
        PricedBond bond,
        SampleDates samples,
        NavigableMap<LocalDate, RatingSpreads> spreads) {
      String rating = bond.ratingUsed();
      double life = bond.today().bond().yearsTo(bond.today().bond().maturity());
      for (int t = 0; rating != null && t < changes.length; t++) {
        if (Double.isNaN(changes[t])) {
          changes[t] =
              spreadOn(samples.date(t + 1), spreads, rating, life)
                  - spreadOn(samples.date(t), spreads, rating, life);
        }
      }
    }

    private static double spreadOn(
        LocalDate date,
        NavigableMap<LocalDate, RatingSpreads> spreads,
        String rating,
        double life) {
      return Optional.ofNullable(spreads.floorEntry(date))
          .map(entry -> entry.getValue().spread(rating, life))
          .map(RatingSpreads.Spread::value)
          .orElse(Double.NaN);
    }
  }
}
