package dev.tenkan.api;

import dev.tenkan.cli.EmbeddedBook;
import dev.tenkan.internal.jobs.book.OpenBook;
import dev.tenkan.internal.jobs.result.ResultTable;
import dev.tenkan.internal.jobs.var.HedgeQuestion;
import dev.tenkan.internal.problem.UnusableInputException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.commons.io.function.IOFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * One date's book, which has been read and priced once. Its tables have the columns of the result
 * tables. It publishes nothing, and keeps its work in Spark's cache until it is closed.
 *
 * <p>A question that cannot be answered throws an {@link IllegalArgumentException} that says why. A
 * bond that cannot be valued is a row of {@link #problems}.
 */
public final class Book implements AutoCloseable {
  /**
   * A quantity that is added to what a portfolio holds: face, shares or contracts. A sale is
   * negative.
   */
  public record Trade(String portfolio, String instrumentId, double quantity) {}

  private final SparkSession spark;
  private final EmbeddedBook book;

  Book(SparkSession spark, String[] arguments) {
    this.spark = spark;
    book = refusing(() -> new EmbeddedBook(spark, arguments, message -> {}));
  }

  static <T> T refusing(Supplier<T> work) {
    try {
      return work.get();
    } catch (UnusableInputException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  private <T> T ask(IOFunction<OpenBook, T> question) {
    return refusing(() -> book.ask(question));
  }

  private Dataset<Row> frame(ResultTable table, IOFunction<OpenBook, List<Row>> question) {
    return spark.createDataFrame(ask(question), table.schema());
  }

  /** The date on which it is valued. */
  public LocalDate date() {
    return ask(OpenBook::date);
  }

  /** Each bond's price and Greeks. */
  public Dataset<Row> prices() {
    return table("prices");
  }

  /** The Greeks in money, of each position and portfolio. */
  public Dataset<Row> exposures() {
    return table("exposures");
  }

  /** VaR and ES by full revaluation. */
  public Dataset<Row> var() {
    return table("var");
  }

  /** All that the questions so far have found wrong with the input. */
  public Dataset<Row> problems() {
    return table("problems");
  }

  /**
   * Any table of a night that needs no earlier night, such as {@code leverage} or {@code stress}.
   */
  public Dataset<Row> table(String name) {
    return ask(open -> open.with(ResultTable.named(name)).frame(spark, ResultTable.named(name)));
  }

  /**
   * Takes scenarios with the keys of {@code stress.scenarios}, such as {@code Map.of("name",
   * "crash", "stock-pct", -30)}.
   */
  public Dataset<Row> stress(List<? extends Map<String, ?>> scenarios) {
    return frame(ResultTable.STRESS, open -> open.stress(scenarios));
  }

  /** The VaR and ES of each portfolio that trades, before and after. */
  public Dataset<Row> whatIf(List<Trade> trades) {
    return frame(
        ResultTable.WHAT_IF,
        open ->
            open.whatIf(
                trades.stream()
                    .map(
                        one ->
                            Map.of(
                                "portfolio",
                                one.portfolio,
                                "instrument_id",
                                one.instrumentId,
                                "quantity",
                                one.quantity))
                    .toList()));
  }

  /** The trades in some instruments that make a portfolio's ES least. */
  public Dataset<Row> hedge(String portfolio, List<String> instruments) {
    return frame(
        ResultTable.HEDGE_TRADES, open -> open.hedge(new HedgeQuestion(portfolio, instruments)));
  }

  /**
   * Each portfolio's P&amp;L in the caller's own scenarios, by full repricing.
   *
   * @param moves by factor, such as {@code stock:7203}, its move in each scenario: a log return for
   *     a stock or an exchange rate, and otherwise a difference in decimals
   */
  public Map<String, double[]> revalue(Map<String, double[]> moves) {
    return ask(open -> open.revalue(moves));
  }

  /** Frees Spark's cache. */
  @Override
  public void close() {
    book.close();
  }
}
