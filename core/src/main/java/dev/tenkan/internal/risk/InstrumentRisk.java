package dev.tenkan.internal.risk;

import dev.tenkan.internal.instrument.Mark;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.MathArrays;

/** One instrument in every scenario. It is priced once, however many portfolios hold it. */
public record InstrumentRisk(String id, double filledShare, List<Position> positions)
    implements Serializable {
  /** One portfolio's holding, with its own tails by confidence. */
  public record Position(
      Book book, Contribution<VarFigure> amounts, Map<Measure, List<TailRisk>> tails)
      implements Serializable {
    public double[] pnl(Measure measure) {
      return amounts.get(measure);
    }
  }

  /**
   * With one factor moving, a position has amounts only in the scenarios that its book has asked
   * for.
   */
  public static InstrumentRisk of(
      ScreenedPnl one, Breakdown.Asked asked, Holders holders, VarSettings var) {
    Mark mark = one.exposure().mark();
    double filled = one.exposure().filledShare();
    List<Position> positions = new ArrayList<>();
    // A tail is found once for each side, however many portfolios hold the instrument.
    Map<Integer, Map<Measure, List<TailRisk>>> bySide = new HashMap<>();
    for (PositionPnl held : holders.positions(mark, one.pnl())) {
      Position position = new Position(held.book(), held.amounts(), new TreeMap<>());
      double quantity = held.amounts().quantity();
      one.tails()
          .forEach(
              (measure, known) ->
                  position.amounts.perUnit(
                      measure, known.at(asked.scenarios(held.book(), measure))));
      bySide
          .computeIfAbsent(quantity < 0 ? -1 : 1, side -> tails(one, side, var))
          .forEach(
              (measure, unit) -> {
                List<TailRisk> tails =
                    unit.stream().map(tail -> tail.times(Math.abs(quantity))).toList();
                position.tails.put(measure, tails);
                position.amounts.perPosition(
                    new VarFigure.OwnTail(measure),
                    DoubleStream.concat(
                            tails.stream()
                                .flatMapToDouble(
                                    tail ->
                                        DoubleStream.of(
                                            tail.valueAtRisk(), tail.expectedShortfall())),
                            DoubleStream.of(filled, 1)
                                .map(share -> share * Math.abs(tails.get(0).valueAtRisk())))
                        .toArray());
              });
      positions.add(position);
    }
    return new InstrumentRisk(mark.profile().id(), filled, positions);
  }

  private static Map<Measure, List<TailRisk>> tails(ScreenedPnl one, int side, VarSettings var) {
    Map<Measure, List<TailRisk>> tails = new TreeMap<>();
    one.pnl()
        .forEach(
            (measure, pnl) -> {
              if (var.methods().contains(measure.method())) {
                tails.put(
                    measure,
                    TailRisk.of(side > 0 ? pnl : MathArrays.scale(side, pnl), var.confidences()));
              }
            });
    one.tails()
        .forEach(
            (measure, known) ->
                tails.put(measure, TailRisk.of(known.held(side), var.confidences())));
    return tails;
  }
}
