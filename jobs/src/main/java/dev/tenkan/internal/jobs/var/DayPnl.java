package dev.tenkan.internal.jobs.var;

import dev.tenkan.internal.instrument.InstrumentModel;
import dev.tenkan.internal.instrument.Mark;
import dev.tenkan.internal.instrument.PnlExplain;
import dev.tenkan.internal.instrument.Realised;
import dev.tenkan.internal.instrument.ReportingCurrency;
import dev.tenkan.internal.jobs.result.DailyPnlRow;
import dev.tenkan.internal.jobs.result.PnlExplainRow;
import dev.tenkan.internal.market.CurveHistory;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.problem.UnvaluedException;
import dev.tenkan.internal.risk.Book;
import dev.tenkan.internal.risk.Contribution;
import dev.tenkan.internal.risk.Holders;
import dev.tenkan.internal.risk.PositionSum;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/** What the holders and the traders of one instrument have made from one date to another. */
record DayPnl(
    LocalDate from,
    LocalDate to,
    Holders held,
    Map<String, List<TradeRows.Trade>> trades,
    Map<String, String> currencies)
    implements Serializable {
  /** The figure has the parts of {@link PnlExplainRow#parts}, and then the gain on trades. */
  enum Figure {
    PNL
  }

  private static final int PARTS = 9;

  /** A position, or a trade. */
  record Line(Book book, String id, boolean hasEnded, Contribution<Figure> amounts)
      implements Serializable {}

  List<Line> lines(InstrumentModel model, CurveHistory market, Consumer<Problem> warnings)
      throws UnvaluedException {
    List<Line> lines = new ArrayList<>();
    if (held.hold(model.id())) {
      Mark start = model.mark(market, from, ignored -> {});
      Realised local = model.realised(market, from, to, warnings);
      for (ReportingCurrency reported : held.currenciesOf(model.id(), local.currency())) {
        reported.rate(start, market, from, ignored -> {});
        Realised unit = reported.of(local, market.fx(), from, to);
        held.of(model.id(), local.currency(), unit.currency())
            .forEach(
                position ->
                    lines.add(
                        line(
                            position.portfolio(),
                            model.id(),
                            unit,
                            PnlExplainRow.of(from, "", model.id(), unit.times(position.quantity()))
                                .parts(),
                            0)));
      }
    }
    for (TradeRows.Trade trade : trades.getOrDefault(model.id(), List.of())) {
      Mark close = model.mark(market, trade.date(), ignored -> {});
      ReportingCurrency reported =
          held.reported().in(currencies.getOrDefault(trade.portfolio(), held.reported().code()));
      double rate = reported.rate(close, market, trade.date(), ignored -> {});
      Realised since =
          reported.of(
              trade.date().equals(to)
                  ? new Realised(
                      Realised.Status.QUOTED, close.currency(), close.unitValue(), PnlExplain.NONE)
                  : model.realised(market, trade.date(), to, warnings),
              market.fx(),
              trade.date(),
              to);
      double gain =
          rate
                  * (trade.quantity() * model.gainFrom(trade.price(), close, trade.date())
                      - trade.fees())
              + trade.quantity() * since.pnl().total();
      lines.add(line(trade.portfolio(), model.id(), since, new double[PARTS], gain));
    }
    return lines;
  }

  private static Line line(
      String portfolio, String id, Realised unit, double[] parts, double traded) {
    return new Line(
        new Book(portfolio, unit.currency()),
        id,
        unit.status().hasEnded(),
        new Contribution<Figure>(1, 0).perPosition(Figure.PNL, ArrayUtils.add(parts, traded)));
  }

  DailyPnlRow row(Book book, @Nullable String id, List<Line> lines, int unvalued) {
    PositionSum<Figure> total = new PositionSum<>();
    lines.forEach(line -> total.add(line.amounts));
    double[] sum = total.get(Figure.PNL);
    return new DailyPnlRow(
        book.portfolio(),
        id,
        book.currency(),
        from,
        sum[0],
        sum[1],
        sum[2],
        sum[3],
        sum[4],
        sum[5],
        sum[6],
        sum[7],
        sum[8],
        sum[PARTS],
        sum[0] + sum[PARTS],
        unvalued);
  }
}
