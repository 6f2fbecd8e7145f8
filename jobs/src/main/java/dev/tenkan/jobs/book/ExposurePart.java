package dev.tenkan.jobs.book;

import dev.tenkan.Internal;
import dev.tenkan.instrument.ReportingCurrency;
import dev.tenkan.instrument.Sensitivities;
import dev.tenkan.jobs.io.store.Shared;
import dev.tenkan.jobs.load.LoadedMarket;
import dev.tenkan.jobs.price.Marked;
import dev.tenkan.jobs.price.RiskRun;
import dev.tenkan.jobs.result.ExposureRow;
import dev.tenkan.jobs.result.Publication;
import dev.tenkan.jobs.run.Job;
import dev.tenkan.jobs.run.SparkStages;
import dev.tenkan.market.CurveHistory;
import dev.tenkan.problem.Outcome;
import dev.tenkan.risk.Book;
import dev.tenkan.risk.Contribution;
import dev.tenkan.risk.Holdings;
import dev.tenkan.risk.Portfolio;
import dev.tenkan.risk.PositionSum;
import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** The table {@code exposures}. */
@Internal
public record ExposurePart(Job job, LoadedMarket market) implements RiskRun.Part {
  private enum Figure {
    GREEKS
  }

  private record Position(Book book, String id, Contribution<Figure> amounts, boolean hasTheta)
      implements Serializable {
    ExposureRow row() {
      double[] greeks = amounts.get(Figure.GREEKS);
      greeks[5] = hasTheta ? greeks[5] : Double.NaN;
      return rowOf(book.portfolio(), id, book.currency(), amounts.marketValue(), greeks, 0);
    }
  }

  @Override
  public String stage(JavaRDD<Marked> instruments, Publication publication) throws IOException {
    JavaRDD<Position> positions = positions(instruments);
    Map<Book, PositionSum<Figure>> sums =
        SparkStages.sumByKey(positions.mapToPair(one -> new Tuple2<>(one.book, one.amounts)), 1)
            .collectAsMap();
    List<ExposureRow> totals = job.figures().exposures();
    for (Portfolio<PositionSum<Figure>> portfolio :
        Portfolio.all(market.holdings(), sums, PositionSum::positions, job::report)) {
      portfolio
          .byCurrency()
          .forEach(
              (currency, sum) ->
                  totals.add(
                      rowOf(
                          portfolio.name(),
                          null,
                          currency,
                          sum.marketValue(),
                          sum.get(Figure.GREEKS),
                          portfolio.unvalued())));
      if (portfolio.byCurrency().isEmpty()) {
        totals.add(
            rowOf(
                portfolio.name(),
                null,
                null,
                Double.NaN,
                new Sensitivities(0, 0, 0, 0, 0, 0).times(Double.NaN),
                portfolio.unvalued()));
      }
    }
    publication.stage(
        ExposureRow.class,
        job.spark().parallelize(totals, 1).union(positions.map(Position::row)).coalesce(1));
    job.record().finished("exposures");
    return "";
  }

  private JavaRDD<Position> positions(JavaRDD<Marked> instruments) {
    Shared<Map<String, List<Holdings.Position>>> holders =
        Shared.of(job.spark(), market.holdings().byInstrument());
    Shared<CurveHistory> curves = market.curves();
    ReportingCurrency reported = job.settings().currency();
    LocalDate date = market.date();
    return SparkStages.settle(
            instruments
                .filter(one -> holders.value().containsKey(one.id()))
                .map(
                    one ->
                        Outcome.of(
                            one.id(),
                            warnings -> {
                              double rate =
                                  reported.rate(one.mark(), curves.value(), date, warnings);
                              double[] greeks =
                                  Objects.requireNonNullElseGet(
                                          one.greeks(), () -> Sensitivities.of(one.mark(), date))
                                      .times(rate);
                              boolean hasTheta = !Double.isNaN(greeks[5]);
                              greeks[5] = hasTheta ? greeks[5] : 0;
                              String currency =
                                  Objects.requireNonNullElse(
                                      reported.code(), one.mark().currency());
                              return Objects.requireNonNull(holders.value().get(one.id())).stream()
                                  .map(
                                      holder ->
                                          new Position(
                                              new Book(holder.portfolio(), currency),
                                              one.id(),
                                              new Contribution<Figure>(
                                                      holder.quantity(),
                                                      rate * one.mark().unitValue())
                                                  .perUnit(Figure.GREEKS, greeks),
                                              hasTheta))
                                  .toList();
                            })),
            job::report)
        .flatMap(List::iterator);
  }

  private static ExposureRow rowOf(
      String portfolio,
      @Nullable String id,
      @Nullable String currency,
      double value,
      double[] greeks,
      int unvalued) {
    return new ExposureRow(
        portfolio, id, currency, value, greeks[0], greeks[1], greeks[2], greeks[3], greeks[4],
        greeks[5], unvalued);
  }
}
