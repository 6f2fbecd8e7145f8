package dev.tenkan.internal.instrument;

import dev.tenkan.internal.market.CurveHistory;
import dev.tenkan.internal.market.FactorHistory;
import dev.tenkan.internal.market.SampleDates;
import dev.tenkan.internal.problem.Outcome;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.problem.UnvaluedException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * One instrument with its own quotes. This and its {@link Mark} are all that VaR, stress tests and
 * backtests know of an instrument, so a new kind of instrument implements the two and changes none
 * of those.
 *
 * <p>A model stays on its executor, and may remember what it has solved. It belongs to one thread.
 */
public interface InstrumentModel extends Serializable {
  String id();

  /** Its value on a date, from what was known then. */
  Mark mark(CurveHistory market, LocalDate date, Consumer<Problem> warnings)
      throws UnvaluedException;

  /**
   * The past changes of the factors of that date's mark, but for curves and exchange rates, which
   * are measured for the whole market. A factor that is left out does not move in VaR.
   */
  List<FactorHistory> pastMoves(CurveHistory market, LocalDate date, SampleDates samples)
      throws UnvaluedException;

  /**
   * The same for the one period of a replay, after which the instrument may have ended. Its own
   * factors are in the {@link InstrumentProfile#peers} of its marks.
   */
  List<FactorHistory> replayMoves(CurveHistory market, SampleDates ends);

  /**
   * What became of one unit from a date on which it has a mark. Nothing that comes later may make
   * this fail. Its value stands still while it has no mark, so that periods add up.
   */
  Realised realised(CurveHistory market, LocalDate from, LocalDate to, Consumer<Problem> warnings)
      throws UnvaluedException;

  /** What one unit gains from a price, as its quotes give one, to the mark of the same date. */
  default double gainFrom(double price, Mark close, LocalDate date) throws UnvaluedException {
    return close.unitValue() - price;
  }

  /** Whether it has a quote of that very date, which makes it a peer for others' gaps. */
  boolean isQuotedOn(LocalDate date);

  /** Warnings of input that gives a mark, but is probably wrong. */
  default List<Problem> doubts(CurveHistory market, LocalDate date) throws UnvaluedException {
    return List.of();
  }

  /**
   * Warnings of what may be a corporate action that the input lacks, after one date and up to
   * another.
   */
  default List<Problem> doubtfulEvents(LocalDate from, LocalDate to) {
    return List.of();
  }

  /** The last date, from one to another, on which it has a value. */
  default Optional<LocalDate> lastMarked(CurveHistory market, LocalDate first, LocalDate last) {
    return Stream.iterate(last, date -> !date.isBefore(first), date -> date.minusDays(1))
        .filter(date -> Outcome.of(id(), warnings -> mark(market, date, warnings)).value() != null)
        .findFirst();
  }
}
