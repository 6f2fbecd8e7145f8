package dev.tenkan.internal.derivative;

import dev.tenkan.internal.instrument.Mark;
import dev.tenkan.internal.instrument.Sensitivities;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.problem.UnvaluedException;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** What one contract gains from the price of a trade to that day's close. */
record TradeGain(QuotedContract quoted, Mark close, LocalDate date) {
  /** A contract that has no quotes of its own is traded at so much for 100 of its notional. */
  double from(double price) throws UnvaluedException {
    Contract.Terms terms = quoted.contract().terms();
    int index = quoted.dates().latest(date);
    QuotedContract.Quote quote = index < 0 ? null : quoted.quotes().get(index);
    Double last = quote == null ? null : quote.price();
    if (terms instanceof Contract.Future future) {
      double notional = Sensitivities.delta(close, close.revaluer());
      return notional - price * (last == null || last <= 0 ? future.multiplier() : notional / last);
    } else if (terms instanceof Contract.Option option) {
      return close.unitValue()
          - price * (last == null || last <= 0 ? option.multiplier() : close.unitValue() / last);
    } else if (terms instanceof Contract.BondFuture future) {
      return (required(last) - price) * future.multiplier();
    } else if (terms instanceof Contract.RateFuture future) {
      return (required(last) - price) * future.multiplier();
    } else if (terms instanceof Contract.Cds && quote != null) {
      Double upfront = quote.upfront();
      return upfront != null
          ? upfront - price / 100
          : (10_000 * required(quote.spread()) - price) * Sensitivities.of(close, date).cs01();
    }
    return terms instanceof Contract.Cash ? 0 : close.unitValue() - price / 100;
  }

  private double required(@Nullable Double price) throws UnvaluedException {
    if (price == null) {
      throw new UnvaluedException(
          Code.MISSING_QUOTE.error(
              quoted.contract().id(),
              "a trade of " + date + " cannot be valued without a quote in derivative_quotes"));
    }
    return price;
  }
}
