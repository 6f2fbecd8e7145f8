package dev.tenkan.jobs.var;

import dev.tenkan.jobs.config.VarSettings;
import dev.tenkan.jobs.result.VarRow;
import dev.tenkan.jobs.run.Book;
import dev.tenkan.problem.Names;
import dev.tenkan.risk.Measure;
import dev.tenkan.risk.TailRisk;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Lays out risk as the rows of the {@code var} table, with the breakdown by factor. */
record VarRows(VarSettings var) implements Serializable {

  List<VarRow> ofPosition(
      InstrumentRisk instrument, InstrumentRisk.Position position, BookRisk book) {
    double value = position.marketValue();
    VarRow.Subject subject =
        new VarRow.Subject(
            position.book().portfolio(),
            position.book().currency(),
            instrument.id(),
            value,
            Math.abs(value),
            0);
    List<VarRow> rows = new ArrayList<>();
    position
        .tails()
        .forEach(
            (measure, tail) -> {
              double component =
                  TailRisk.componentShortfall(
                      instrument.pnl(measure, position.quantity()),
                      Objects.requireNonNull(book.tails().get(measure)).scenarios());
              rows.add(row(subject, measure.method(), Names.of(measure.factor()), tail, component));
            });
    addUncorrelated(subject, position.tails(), rows);
    return rows;
  }

  List<VarRow> ofBook(Book book, BookRisk risk, int unvalued) {
    VarRow.Subject subject =
        new VarRow.Subject(
            book.portfolio(),
            book.currency(),
            null,
            risk.marketValue(),
            risk.grossValue(),
            unvalued);
    List<VarRow> rows = new ArrayList<>();
    Map<Measure, TailRisk> tails = new TreeMap<>();
    risk.tails()
        .forEach(
            (measure, tail) -> {
              tails.put(measure, tail.risk());
              rows.add(
                  row(
                      subject,
                      measure.method(),
                      Names.of(measure.factor()),
                      tail.risk(),
                      tail.risk().expectedShortfall()));
              if (var.breakdown()) {
                rows.add(
                    row(
                        subject,
                        measure.method(),
                        "comonotonic_" + Names.of(measure.factor()),
                        tail.comonotonic(),
                        null));
              }
            });
    addUncorrelated(subject, tails, rows);
    return rows;
  }

  /** A portfolio of which nothing could be valued has no figures, but it does not vanish. */
  List<VarRow> ofUnvalued(String portfolio, int unvalued) {
    VarRow.Subject subject = new VarRow.Subject(portfolio, null, null, null, 0, unvalued);
    return var.measures().stream()
        .filter(measure -> !measure.isOneFactor())
        .map(measure -> row(subject, measure.method(), Names.of(measure.factor()), null, null))
        .toList();
  }

  private void addUncorrelated(
      VarRow.Subject subject, Map<Measure, TailRisk> tails, List<VarRow> rows) {
    for (Measure.Method method : var.methods().stream().distinct().sorted().toList()) {
      List<TailRisk> alone =
          tails.entrySet().stream()
              .filter(e -> e.getKey().isOneFactor() && e.getKey().method() == method)
              .map(Map.Entry::getValue)
              .toList();
      if (!alone.isEmpty()) {
        TailRisk combined =
            new TailRisk(
                rootOfSquares(alone, TailRisk::valueAtRisk),
                rootOfSquares(alone, TailRisk::expectedShortfall),
                null,
                null);
        rows.add(row(subject, method, "uncorrelated", combined, null));
      }
    }
  }

  private static double rootOfSquares(List<TailRisk> tails, ToDoubleFunction<TailRisk> figure) {
    return Math.sqrt(tails.stream().mapToDouble(figure).map(x -> x * x).sum());
  }

  private VarRow row(
      VarRow.Subject subject,
      Measure.Method method,
      String factor,
      @Nullable TailRisk tail,
      @Nullable Double component) {
    return new VarRow(
        subject, method, factor, var.confidence(), var.horizonDays(), tail, component);
  }
}
