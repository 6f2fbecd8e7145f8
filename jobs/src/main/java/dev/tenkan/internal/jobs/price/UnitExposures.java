package dev.tenkan.internal.jobs.price;

import dev.tenkan.internal.book.HeldUnit;
import dev.tenkan.internal.book.UnitExposure;
import dev.tenkan.internal.derivative.DerivativeModel;
import dev.tenkan.internal.instrument.Mark;
import dev.tenkan.internal.instrument.Sensitivities;
import dev.tenkan.internal.jobs.spark.Shared;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.market.CurveHistory;
import dev.tenkan.internal.problem.Outcome;
import dev.tenkan.internal.risk.Book;
import dev.tenkan.internal.risk.Holders;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Works out on the executors what each held instrument is exposed to. */
final class UnitExposures {
  private UnitExposures() {}

  static Map<Book, List<HeldUnit>> of(ValuedBook book) {
    Shared<Holders> holders = Shared.of(book.context().spark(), book.holders());
    Shared<CurveHistory> curves = book.market().curves();
    LocalDate date = book.market().date();
    double[] tenors =
        book.context().settings().tenors().stream().mapToDouble(tenor -> tenor).toArray();
    Map<Book, List<HeldUnit>> positions = new HashMap<>();
    for (Outcome<UnitExposure> found :
        Wire.collect(
            book.instruments()
                .flatMap(
                    one -> units(one, holders.value(), curves.value(), date, tenors).iterator()))) {
      found.problems().forEach(book.context()::report);
      found
          .optional()
          .ifPresent(
              unit ->
                  holders
                      .value()
                      .of(unit.profile().id(), unit.profile().currency(), unit.currency())
                      .forEach(
                          holder ->
                              positions
                                  .computeIfAbsent(
                                      new Book(holder.portfolio(), unit.currency()),
                                      key -> new ArrayList<>())
                                  .add(new HeldUnit(holder.quantity(), unit))));
    }
    positions.values().forEach(own -> own.sort(Comparator.comparing(HeldUnit::id)));
    return positions;
  }

  private static List<Outcome<UnitExposure>> units(
      Marked one, Holders holders, CurveHistory market, LocalDate date, double[] tenors) {
    return holders.inEachCurrency(
        one.mark(),
        (reported, warnings) -> {
          Mark mark = reported.of(one.mark(), market, date, warnings);
          UnitExposure unit =
              UnitExposure.of(
                  one.mark(),
                  mark,
                  Objects.requireNonNullElseGet(
                      one.greeks(), () -> Sensitivities.of(one.mark(), date)),
                  reported.rate(one.mark(), market, date, warnings),
                  one.model() instanceof DerivativeModel contract ? contract.terms() : null,
                  tenors);
          // An amount that is too large to add up fails here, while the fault is still one
          // instrument's.
          holders.of(mark).forEach(holder -> new HeldUnit(holder.quantity(), unit).greeks());
          return unit;
        });
  }
}
