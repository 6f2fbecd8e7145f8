package dev.tenkan.internal.jobs.var;

import dev.tenkan.internal.book.BestHedge;
import dev.tenkan.internal.book.PortfolioTree;
import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.price.ValuedBook;
import dev.tenkan.internal.jobs.result.HedgeTradeRow;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.problem.UnusableInputException;
import dev.tenkan.internal.risk.Book;
import dev.tenkan.internal.risk.Holdings;
import dev.tenkan.internal.risk.Measure;
import dev.tenkan.internal.risk.VarSettings;
import java.io.IOException;
import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Which trades in some instruments make a portfolio's ES least. Each instrument is revalued as a
 * portfolio of one unit.
 */
public record HedgeQuestion(String portfolio, List<String> instruments) {
  /** No name of a portfolio has a control character. */
  static final String UNIT = "\t";

  private static final int MOST_INSTRUMENTS = 200;

  /** A hedge must take this share off the ES of scenarios that it has not seen. */
  private static final double LEAST_GAIN = 0.001;

  public HedgeQuestion {
    instruments =
        instruments.stream()
            .map(id -> Normalizer.normalize(id.strip(), Normalizer.Form.NFC))
            .filter(id -> !id.isEmpty())
            .distinct()
            .toList();
    if (instruments.isEmpty() || instruments.size() > MOST_INSTRUMENTS) {
      throw new UnusableInputException(
          "a hedge takes from 1 to " + MOST_INSTRUMENTS + " instruments");
    }
  }

  /** Reported as the portfolio is. */
  Holdings units(PortfolioTree tree) {
    Map<String, List<Holdings.Position>> units = new TreeMap<>();
    instruments.forEach(
        id ->
            units.put(
                id,
                List.of(
                    new Holdings.Position(
                        UNIT + id,
                        1,
                        new Problem.Origin("--with", null, null),
                        null,
                        tree.currencies().get(portfolio)))));
    return new Holdings(units, Map.of(), List.of());
  }

  /** Random scenarios are many, and so are the hardest to overfit. */
  static Measure.Method method(VarSettings var) {
    return var.methods().contains(Measure.Method.MONTE_CARLO)
        ? Measure.Method.MONTE_CARLO
        : var.methods().get(0);
  }

  /** Revalues the portfolio and the instruments. */
  public List<HedgeTradeRow> answer(ValuedBook whole, Supplier<List<Problem>> problems)
      throws IOException {
    LoadedMarket market = whole.market();
    ReverseStressPart.require(portfolio, market.holdings().portfolios());
    ValuedBook book =
        whole.holding(
            market.holdings().of(Set.of(portfolio)).plus(units(market.book().tree(market.date()))));
    VarSettings var = book.context().settings().var();
    ScenarioRun run =
        new ScenarioRun(book.context(), book.market(), book.market().holdings(), book.sampled());
    Measure measure = new Measure(method(var), null);
    return answer(
        Wire.collectAsMap(
            run.sums(run.measure(book.instruments()), var.horizonDays())
                .mapValues(sum -> sum.get(measure))),
        var,
        problems.get());
  }

  List<HedgeTradeRow> answer(Map<Book, double[]> pnl, VarSettings var, List<Problem> problems) {
    List<Book> own =
        pnl.keySet().stream().filter(book -> book.portfolio().equals(portfolio)).toList();
    if (own.size() != 1) {
      throw new UnusableInputException(
          own.isEmpty()
              ? "nothing in " + portfolio + " could be valued"
              : portfolio + " has several currencies; give it a currency in portfolios");
    }
    String currency = own.get(0).currency();
    double[] book = Objects.requireNonNull(pnl.get(own.get(0)));
    List<double[]> units =
        instruments.stream().map(id -> unit(id, currency, pnl, problems)).toList();
    String names = String.join(", ", instruments);
    if (BestHedge.deviation(book) == 0) {
      throw new UnusableInputException(portfolio + " has no risk to hedge");
    }
    BestHedge best =
        BestHedge.of(book, units, var.confidence())
            .orElseThrow(
                () ->
                    new UnusableInputException(
                        "some mix of %s gains in all but a few of the %,d scenarios, so no hedge is best; leave out instruments that duplicate each other, or take more scenarios"
                            .formatted(names, book.length)));
    if (!(best.unseenAfter() < best.before() - LEAST_GAIN * Math.abs(best.before()))) {
      throw new UnusableInputException(
          "%s cannot hedge %s: on scenarios that the trades were not fitted to, its ES would be %,.0f, and it is %,.0f now. Name instruments that move with it; see hedge_ratios and bucket_exposures"
              .formatted(names, portfolio, best.unseenAfter(), best.before()));
    }
    return IntStream.range(0, units.size())
        .mapToObj(
            i ->
                new HedgeTradeRow(
                    portfolio,
                    instruments.get(i),
                    best.quantities()[i],
                    best.before(),
                    best.after(),
                    best.unseenAfter(),
                    method(var),
                    currency))
        .toList();
  }

  private double[] unit(
      String id, String currency, Map<Book, double[]> pnl, List<Problem> problems) {
    double[] unit = pnl.get(new Book(UNIT + id, currency));
    if (unit != null && BestHedge.deviation(unit) > 0) {
      return unit;
    }
    String cause =
        unit != null
            ? "it moves in no scenario"
            : pnl.keySet().stream().anyMatch(book -> book.portfolio().equals(UNIT + id))
                ? "it is not in %s; give %s a currency in portfolios".formatted(currency, portfolio)
                : cause(id, problems);
    throw new UnusableInputException(id + " cannot hedge: " + cause);
  }

  static String cause(String id, List<Problem> problems) {
    return problems.stream()
        .filter(problem -> problem.isError() && id.equals(problem.id()))
        .map(problem -> problem.message().replace("it is held, but is", "it is"))
        .findFirst()
        .orElse("it has no value today");
  }
}
