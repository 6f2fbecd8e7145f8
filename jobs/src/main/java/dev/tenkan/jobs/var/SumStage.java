package dev.tenkan.jobs.var;

import dev.tenkan.jobs.config.VarSettings;
import dev.tenkan.jobs.load.Holdings;
import dev.tenkan.jobs.result.VarRow;
import dev.tenkan.jobs.result.VectorRow;
import dev.tenkan.jobs.run.Book;
import dev.tenkan.jobs.run.Portfolio;
import dev.tenkan.problem.Problem;
import dev.tenkan.risk.Measure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * Positions added up to portfolios. Only the portfolios' own rows are on the driver.
 *
 * @param rows the whole {@code var} table
 */
record SumStage(List<VarRow> portfolioRows, JavaRDD<VarRow> rows, JavaRDD<VectorRow> vectors) {

  static SumStage run(
      JavaRDD<InstrumentRisk> instruments,
      Holdings holdings,
      VarSettings var,
      Consumer<Problem> problems) {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(instruments.context());
    JavaPairRDD<Book, BookSum> sums =
        instruments
            .flatMapToPair(
                instrument ->
                    instrument.positions().stream()
                        .map(p -> new Tuple2<>(p.book(), new Tuple2<>(p, instrument.unitPnl())))
                        .iterator())
            .aggregateByKey(
                new BookSum(),
                spark.defaultParallelism(),
                (sum, held) -> sum.add(held._1(), held._2()),
                BookSum::merge)
            .persist(StorageLevel.MEMORY_AND_DISK());
    Map<Book, BookRisk> books =
        new HashMap<>(sums.mapValues(sum -> sum.risk(var.confidence())).collectAsMap());
    VarRows layout = new VarRows(var);
    List<VarRow> portfolioRows = portfolioRows(books, holdings, layout, problems);
    Broadcast<Map<Book, BookRisk>> shared = spark.broadcast(books);
    JavaRDD<VarRow> positionRows =
        instruments.flatMap(
            instrument ->
                instrument.positions().stream()
                    .flatMap(
                        p ->
                            layout
                                .ofPosition(
                                    instrument,
                                    p,
                                    Objects.requireNonNull(shared.value().get(p.book())))
                                .stream())
                    .iterator());
    return new SumStage(
        portfolioRows,
        spark.parallelize(portfolioRows, 1).union(positionRows),
        vectors(instruments, sums, var));
  }

  private static List<VarRow> portfolioRows(
      Map<Book, BookRisk> books, Holdings holdings, VarRows layout, Consumer<Problem> problems) {
    List<VarRow> rows = new ArrayList<>();
    for (Portfolio<BookRisk> portfolio :
        Portfolio.all(holdings, books, BookRisk::positions, problems)) {
      portfolio
          .byCurrency()
          .forEach(
              (currency, risk) ->
                  rows.addAll(
                      layout.ofBook(
                          new Book(portfolio.name(), currency), risk, portfolio.unvalued())));
      if (portfolio.byCurrency().isEmpty()) {
        rows.addAll(layout.ofUnvalued(portfolio.name(), portfolio.unvalued()));
      }
    }
    return rows;
  }

  private static JavaRDD<VectorRow> vectors(
      JavaRDD<InstrumentRisk> instruments, JavaPairRDD<Book, BookSum> sums, VarSettings var) {
    List<Measure> stored = Measure.of(var.methods(), false);
    JavaRDD<VectorRow> ofBooks =
        sums.flatMap(
            sum ->
                stored.stream()
                    .map(
                        m ->
                            new VectorRow(
                                sum._1().portfolio(),
                                sum._1().currency(),
                                null,
                                m.method(),
                                sum._2().pnl(m)))
                    .iterator());
    if (!var.positionVectors()) {
      return ofBooks;
    }
    return ofBooks.union(
        instruments.flatMap(
            instrument -> {
              List<VectorRow> rows = new ArrayList<>();
              for (InstrumentRisk.Position position : instrument.positions()) {
                Book book = position.book();
                for (Measure measure : stored) {
                  double[] pnl = instrument.pnl(measure, position.quantity());
                  rows.add(
                      new VectorRow(
                          book.portfolio(),
                          book.currency(),
                          instrument.id(),
                          measure.method(),
                          pnl));
                }
              }
              return rows.iterator();
            }));
  }
}
