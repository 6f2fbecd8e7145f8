package dev.tenkan.internal.jobs.var;

import dev.tenkan.internal.book.PortfolioTree;
import dev.tenkan.internal.instrument.InstrumentModel;
import dev.tenkan.internal.instrument.InstrumentProfile;
import dev.tenkan.internal.jobs.console.TextTable;
import dev.tenkan.internal.jobs.load.Instruments;
import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.load.MarketLoader;
import dev.tenkan.internal.jobs.price.Marked;
import dev.tenkan.internal.jobs.price.RiskRun;
import dev.tenkan.internal.jobs.price.ValuedBook;
import dev.tenkan.internal.jobs.result.DailyPnlRow;
import dev.tenkan.internal.jobs.result.Publication;
import dev.tenkan.internal.jobs.result.VarRow;
import dev.tenkan.internal.jobs.run.Job;
import dev.tenkan.internal.jobs.spark.Shared;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.market.CurveHistory;
import dev.tenkan.internal.market.Split;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.problem.Outcome;
import dev.tenkan.internal.risk.Holders;
import dev.tenkan.internal.risk.Holdings;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.apache.commons.collections4.SetUtils;
import org.apache.spark.api.java.JavaRDD;

/**
 * The table {@code daily_pnl}: the P&amp;L of the book that was last stored, and of the trades
 * since.
 */
public record DailyPnlPart(Job job, LoadedMarket market) implements RiskRun.Part {
  /** As a share of a position. Less is rounding. */
  private static final double SAME = 1e-6;

  @Override
  public String stage(ValuedBook book, Publication publication) throws IOException {
    StoredVar stored = StoredVar.before(market.date(), publication, job::report).orElse(null);
    if (stored == null
        || stored.positions().stream().anyMatch(row -> Double.isNaN(row.quantity()))) {
      return "";
    }
    PortfolioTree tree = market.book().tree(market.date());
    Holdings earlier = tree.inCurrencies(stored.holdings());
    TradeRows trades = TradeRows.read(job, stored.date(), market.date());
    DayPnl day =
        new DayPnl(
            stored.date(),
            market.date(),
            new Holders(earlier.byInstrument(), job.settings().currency()),
            trades.nested(tree),
            tree.currencies());
    List<DayPnl.Line> lines = lines(book, day, trades);
    Map<String, Set<String>> unvalued = new HashMap<>();
    earlier
        .byInstrument()
        .forEach(
            (id, positions) ->
                positions.forEach(
                    one ->
                        unvalued.computeIfAbsent(one.portfolio(), key -> new HashSet<>()).add(id)));
    day.trades()
        .forEach(
            (id, own) ->
                own.forEach(
                    one ->
                        unvalued.computeIfAbsent(one.portfolio(), key -> new HashSet<>()).add(id)));
    lines.forEach(
        line -> Objects.requireNonNull(unvalued.get(line.book().portfolio())).remove(line.id()));
    List<DailyPnlRow> rows = new ArrayList<>();
    lines.stream()
        .collect(Collectors.groupingBy(DayPnl.Line::book))
        .forEach(
            (key, own) -> {
              own.stream()
                  .collect(Collectors.groupingBy(DayPnl.Line::id))
                  .forEach((id, some) -> rows.add(day.row(key, id, some, 0)));
              long missing =
                  trades.unreadable().stream()
                          .filter(
                              name -> name.isEmpty() || tree.lineOf(name).contains(key.portfolio()))
                          .count()
                      + stored.portfolios().stream()
                          .filter(row -> row.portfolio().equals(key.portfolio()))
                          .mapToInt(VarRow::unvalued)
                          .max()
                          .orElse(0);
              rows.add(
                  day.row(
                      key,
                      null,
                      own,
                      (int) missing
                          + Objects.requireNonNull(unvalued.get(key.portfolio())).size()));
            });
    reconcile(book, day, earlier, lines);
    publication.stage(DailyPnlRow.class, rows);
    job.record().finished("daily_pnl");
    return summary(rows, stored.date());
  }

  private static String summary(List<DailyPnlRow> rows, LocalDate since) {
    return new TextTable<>(
            rows.stream()
                .filter(row -> row.instrumentId() == null)
                .sorted(
                    Comparator.comparing(DailyPnlRow::portfolio)
                        .thenComparing(DailyPnlRow::currency))
                .toList())
        .text("portfolio", DailyPnlRow::portfolio)
        .text("currency", DailyPnlRow::currency)
        .number("unchanged book", "%,.0f", DailyPnlRow::pnl)
        .number("trades", "%,.0f", DailyPnlRow::tradingPnl)
        .number("actual", "%,.0f", DailyPnlRow::actualPnl)
        .number("unvalued", "%d", DailyPnlRow::unvalued)
        .under("P&L since " + since);
  }

  /** What has been sold, or has matured, has no mark today, and needs a model of its own. */
  private List<DayPnl.Line> lines(ValuedBook book, DayPnl day, TradeRows trades)
      throws IOException {
    Set<String> wanted =
        new HashSet<>(SetUtils.union(day.held().byInstrument().keySet(), trades.instruments()));
    Set<String> gone = new HashSet<>(wanted);
    book.profiles().forEach(profile -> gone.remove(profile.id()));
    JavaRDD<InstrumentModel> models =
        book.instruments().map(Marked::model).filter(model -> wanted.contains(model.id()));
    if (!gone.isEmpty()) {
      boolean isLoaded =
          market.book().underlyings(gone).stream()
              .noneMatch(id -> market.catalog().contains(id) && !market.universe().contains(id));
      Instruments more =
          job.instruments(
              isLoaded ? market : job.loader().load(market.date(), MarketLoader.Need.HISTORY, gone),
              wanted);
      trades.trades().stream()
          .filter(trade -> more.unknown().contains(trade.id()))
          .forEach(
              trade ->
                  job.report(
                      Code.UNKNOWN_INSTRUMENT
                          .error(
                              trade.id(),
                              "it is traded, but is neither in bonds nor a quoted stock, nor in derivatives")
                          .at(trade.origin())));
      models = models.union(more.models().filter(model -> gone.contains(model.id())));
    }
    Shared<DayPnl> shared = Shared.of(job.spark(), day);
    Shared<CurveHistory> curves = market.curves();
    List<DayPnl.Line> lines = new ArrayList<>();
    for (Outcome<List<DayPnl.Line>> found :
        Wire.collect(
            models.map(
                model ->
                    Outcome.of(
                        model.id(),
                        warnings -> shared.value().lines(model, curves.value(), warnings))))) {
      found.problems().forEach(job::reportPast);
      found.optional().ifPresent(lines::addAll);
    }
    return lines;
  }

  /** Cash, and what has ended, change without a trade. A parent changes only as its children do. */
  private void reconcile(ValuedBook book, DayPnl day, Holdings earlier, List<DayPnl.Line> lines) {
    Map<String, List<Split>> splits =
        market.splits(SetUtils.union(earlier.byInstrument().keySet(), day.trades().keySet()));
    Map<String, Map<String, List<Double>>> amounts = new TreeMap<>();
    BiFunction<String, String, List<Double>> of =
        (portfolio, id) ->
            amounts
                .computeIfAbsent(portfolio, key -> new TreeMap<>())
                .computeIfAbsent(id, key -> new ArrayList<>());
    market
        .holdings()
        .byInstrument()
        .forEach(
            (id, positions) ->
                positions.forEach(one -> of.apply(one.portfolio(), id).add(one.quantity())));
    earlier
        .on(market.date(), splits)
        .byInstrument()
        .forEach(
            (id, positions) ->
                positions.forEach(one -> of.apply(one.portfolio(), id).add(-one.quantity())));
    day.trades()
        .forEach(
            (id, own) ->
                own.forEach(
                    one ->
                        of.apply(one.portfolio(), id)
                            .add(
                                -one.quantity()
                                    * Split.shares(
                                        splits.getOrDefault(id, List.of()),
                                        one.date(),
                                        market.date()))));
    Set<String> valued =
        book.profiles().stream()
            .filter(profile -> !profile.type().equals("cash"))
            .map(InstrumentProfile::id)
            .collect(Collectors.toCollection(HashSet::new));
    Set<String> cash =
        book.profiles().stream()
            .map(InstrumentProfile::id)
            .filter(id -> !valued.contains(id))
            .collect(Collectors.toSet());
    lines.stream()
        .filter(line -> !line.hasEnded() && !cash.contains(line.id()))
        .forEach(line -> valued.add(line.id()));
    amounts.keySet().removeAll(new HashSet<>(market.book().tree(market.date()).parents().values()));
    amounts.forEach(
        (portfolio, byId) -> {
          byId.entrySet()
              .removeIf(
                  one ->
                      !valued.contains(one.getKey())
                          || Math.abs(sum(one.getValue()))
                              <= SAME * Math.abs(one.getValue().get(0)));
          byId.entrySet().stream()
              .findFirst()
              .ifPresent(
                  first ->
                      job.report(
                          Code.UNEXPLAINED_POSITION.warning(
                              portfolio,
                              "%,d of its positions have changed since %s by more than its trades explain, as %s has by %,.0f; give those trades, or their P&L is missing"
                                  .formatted(
                                      byId.size(),
                                      day.from(),
                                      first.getKey(),
                                      sum(first.getValue())))));
        });
  }

  private static double sum(List<Double> amounts) {
    return amounts.stream().mapToDouble(amount -> amount).sum();
  }
}
