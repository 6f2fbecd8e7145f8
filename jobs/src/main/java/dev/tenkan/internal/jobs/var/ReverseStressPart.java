package dev.tenkan.internal.jobs.var;

import dev.tenkan.internal.book.HeldUnit;
import dev.tenkan.internal.history.Exposure;
import dev.tenkan.internal.jobs.config.Suggestions;
import dev.tenkan.internal.jobs.price.RiskRun;
import dev.tenkan.internal.jobs.price.ValuedBook;
import dev.tenkan.internal.jobs.result.ResultSink;
import dev.tenkan.internal.jobs.result.ReverseStressRow;
import dev.tenkan.internal.jobs.spark.Cached;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.problem.Names;
import dev.tenkan.internal.problem.UnusableInputException;
import dev.tenkan.internal.risk.Book;
import dev.tenkan.internal.risk.Portfolio;
import dev.tenkan.internal.risk.ScenarioPlan;
import dev.tenkan.internal.stress.ReverseStress;
import dev.tenkan.internal.stress.UniformMove;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * The table {@code reverse_stress}.
 *
 * @param amount the loss, or its percentage of the net assets
 */
public record ReverseStressPart(String portfolio, double amount, boolean isPercent)
    implements RiskRun.PurePart {
  private static final String LIKELIEST = "likeliest";

  /** Refuses a portfolio that holds nothing. */
  public static void require(String portfolio, Set<String> known) {
    if (!known.contains(portfolio)) {
      throw new UnusableInputException(
          "the portfolio "
              + portfolio
              + " has no positions"
              + Suggestions.ifNear(portfolio, known));
    }
  }

  @Override
  public String compute(ValuedBook whole, ResultSink tables) throws IOException {
    ValuedBook book = whole.holding(whole.market().holdings().of(Set.of(portfolio)));
    Book key = onlyBook(book);
    ReverseStress search =
        new ReverseStress(isPercent ? amount / 100 * netAssets(book, key) : amount);
    book.context()
        .progress(
            "Looking for the moves that lose %,.0f %s".formatted(search.loss(), key.currency()));
    BookScenarios scenarios = new BookScenarios(book);
    List<ReverseStressRow> rows = new ArrayList<>();
    StringBuilder text =
        new StringBuilder(
            "%nThe least moves by which %s loses %,.0f %s%n"
                .formatted(portfolio, search.loss(), key.currency()));
    for (UniformMove kind : UniformMove.values()) {
      ReverseStress.Point point =
          search.least(kind, sizes -> Objects.requireNonNull(scenarios.pnl(kind, sizes).get(key)));
      rows.add(row(key, Names.of(kind), Names.of(kind), point.move(), point, Double.NaN));
      text.append(
          "  %-12s%s%n"
              .formatted(
                  kind.key(),
                  point.losesEnough()
                      ? "%,.2f".formatted(point.move())
                      : "no move loses that much; the most is %,.0f".formatted(0 - point.pnl())));
    }
    text.append(likeliest(book, key, search, scenarios, rows));
    tables.stage(ReverseStressRow.class, rows);
    return text + "\n";
  }

  private Book onlyBook(ValuedBook book) {
    Portfolio<List<HeldUnit>> own =
        Portfolio.all(book.market().holdings(), book.positions(), List::size, ignored -> {}).get(0);
    if (own.byCurrency().size() != 1) {
      throw new UnusableInputException(
          own.byCurrency().isEmpty()
              ? "nothing in " + portfolio + " could be valued"
              : portfolio + " has several currencies; give it a currency in portfolios");
    } else if (own.unvalued() > 0) {
      book.context()
          .report(
              Code.UNCOVERED.warning(
                  portfolio,
                  own.unvalued()
                      + " of its positions could not be valued, and are missing from these figures"));
    }
    return new Book(portfolio, own.byCurrency().keySet().iterator().next());
  }

  private double netAssets(ValuedBook book, Book key) {
    double nav =
        book.market()
            .book()
            .tree(book.market().date())
            .navs(Set.of(key))
            .getOrDefault(key, Double.NaN);
    if (!(nav > 0)) {
      throw new UnusableInputException(
          "--loss-pct needs the nav of " + portfolio + " in portfolios; or give --loss");
    }
    return nav;
  }

  private String likeliest(
      ValuedBook book,
      Book key,
      ReverseStress search,
      BookScenarios scenarios,
      List<ReverseStressRow> rows)
      throws IOException {
    ScenarioRun run =
        new ScenarioRun(book.context(), book.market(), book.market().holdings(), book.sampled());
    JavaRDD<Exposure> exposures =
        Cached.rdd(run.measure(book.instruments()).exposures(), StorageLevel.MEMORY_AND_DISK());
    ScenarioPlan plan =
        run.engine().value().plan(book.context().settings().var().horizonDays(), null);
    ReverseStress.Joint joint =
        search.likeliest(
            plan.periods(),
            mixes ->
                scenarios
                    .pnl(exposures, Exposure::mark, () -> plan.movesIn(mixes))
                    .getOrDefault(key, new double[mixes.length]));
    ReverseStress.Point point = joint.point();
    if (!point.losesEnough()) {
      rows.add(row(key, LIKELIEST, null, Double.NaN, point, Double.NaN));
      return "No joint move within %.0f standard deviations loses that much%n"
          .formatted(ReverseStress.FARTHEST);
    }
    double[][] mix = {joint.mix()};
    Map<String, Double> moves = new TreeMap<>();

    Wire.collect(
            exposures.flatMap(
                one ->
                    plan.movesIn(mix).apply(one).columns().entrySet().stream()
                        .map(
                            column ->
                                new Tuple2<>(
                                    column.getKey().name(),
                                    UniformMove.inUnits(
                                        column.getKey().kind(),
                                        column.getValue().scale(),
                                        column.getValue().moves()[0])))
                        .iterator()))
        .forEach(move -> moves.put(move._1(), move._2()));
    moves.forEach(
        (factor, move) -> rows.add(row(key, LIKELIEST, factor, move, point, point.move())));
    return "The likeliest joint move is %.1f standard deviations of %d days away. The table reverse_stress has its %,d factors%n"
        .formatted(point.move(), plan.var().horizonDays(), moves.size());
  }

  private static ReverseStressRow row(
      Book book,
      String scenario,
      @Nullable String factor,
      double move,
      ReverseStress.Point point,
      double distance) {
    return new ReverseStressRow(
        book.portfolio(),
        scenario,
        factor,
        point.losesEnough() ? move : Double.NaN,
        point.losesEnough() ? point.pnl() : Double.NaN,
        distance,
        book.currency());
  }
}
