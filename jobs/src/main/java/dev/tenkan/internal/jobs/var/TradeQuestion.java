package dev.tenkan.internal.jobs.var;

import dev.tenkan.internal.history.Exposure;
import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.price.ValuedBook;
import dev.tenkan.internal.jobs.result.WhatIfRow;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.problem.UnusableInputException;
import dev.tenkan.internal.risk.Book;
import dev.tenkan.internal.risk.Holdings;
import dev.tenkan.internal.risk.Measure;
import dev.tenkan.internal.risk.TailRisk;
import dev.tenkan.internal.risk.VarEngine;
import dev.tenkan.internal.risk.VarSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.commons.collections4.SetUtils;

/** What some trades would do to the VaR of a book that is in memory. */
public record TradeQuestion(Holdings trades) {
  /** No name of a portfolio has a control character. */
  private static final String BEFORE = "\t";

  /** Takes the problems that revaluing has raised, and refuses a trade that one leaves out. */
  public List<WhatIfRow> answer(ValuedBook whole, Supplier<List<Problem>> problems)
      throws IOException {
    LoadedMarket market = whole.market();
    Holdings nested = market.book().tree(market.date()).withParents(trades);
    Holdings before = market.holdings().of(nested.portfolios());
    ValuedBook book = whole.holding(before.plus(nested).beside(BEFORE, before));
    ScenarioRun run =
        new ScenarioRun(book.context(), book.market(), book.market().holdings(), book.sampled());
    ScenarioRun.Measured measured = run.measure(book.instruments());
    Set<String> valued = new HashSet<>(Wire.collect(measured.exposures().map(Exposure::id)));
    Optional<String> lost =
        SetUtils.difference(trades.byInstrument().keySet(), valued).stream().findFirst();
    if (lost.isPresent()) {
      throw new UnusableInputException(
          "the trade in "
              + lost.get()
              + " cannot be valued: "
              + HedgeQuestion.cause(lost.get(), problems.get()));
    }
    VarSettings var = book.context().settings().var();
    List<Double> confidences = var.confidences();
    List<WhatIfRow> rows = new ArrayList<>();
    for (int horizon : var.horizons().days()) {
      Map<Book, Map<Measure, List<TailRisk>>> figures =
          Wire.collectAsMap(
              run.sums(measured, horizon).mapValues(sum -> VarEngine.figures(sum, confidences)));
      figures.forEach(
          (key, after) ->
              after.forEach(
                  (measure, tails) -> {
                    List<TailRisk> earlier =
                        figures
                            .getOrDefault(
                                new Book(BEFORE + key.portfolio(), key.currency()), Map.of())
                            .getOrDefault(measure, TailRisk.of(new double[1], confidences));
                    for (int level = 0;
                        level < confidences.size() && !key.portfolio().startsWith(BEFORE);
                        level++) {
                      rows.add(
                          new WhatIfRow(
                              key.portfolio(),
                              measure.method(),
                              confidences.get(level),
                              horizon,
                              earlier.get(level).valueAtRisk(),
                              tails.get(level).valueAtRisk(),
                              earlier.get(level).expectedShortfall(),
                              tails.get(level).expectedShortfall(),
                              key.currency()));
                    }
                  }));
    }
    return rows;
  }
}
