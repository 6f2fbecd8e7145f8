package dev.tenkan.internal.jobs.book;

import dev.tenkan.internal.book.Bucket;
import dev.tenkan.internal.book.HeldUnit;
import dev.tenkan.internal.book.Leverage;
import dev.tenkan.internal.instrument.Mark;
import dev.tenkan.internal.instrument.Sensitivities;
import dev.tenkan.internal.jobs.load.LoadedMarket;
import dev.tenkan.internal.jobs.price.RiskRun;
import dev.tenkan.internal.jobs.price.ValuedBook;
import dev.tenkan.internal.jobs.result.BucketExposureRow;
import dev.tenkan.internal.jobs.result.ExposureRow;
import dev.tenkan.internal.jobs.result.HedgeRatioRow;
import dev.tenkan.internal.jobs.result.LeverageRow;
import dev.tenkan.internal.jobs.result.ResultSink;
import dev.tenkan.internal.jobs.run.StageContext;
import dev.tenkan.internal.jobs.spark.Shared;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.market.CurveHistory;
import dev.tenkan.internal.market.StockCurrencies;
import dev.tenkan.internal.problem.Outcome;
import dev.tenkan.internal.risk.Book;
import dev.tenkan.internal.risk.Portfolio;
import dev.tenkan.internal.risk.PositionSum;
import dev.tenkan.internal.valuation.StockModel;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The tables {@code exposures}, {@code bucket_exposures}, {@code hedge_ratios} and {@code
 * leverage}.
 */
public record ExposurePart(StageContext context, LoadedMarket market) implements RiskRun.PurePart {
  @Override
  public String compute(ValuedBook book, ResultSink tables) throws IOException {
    List<ExposureRow> exposures = new ArrayList<>();
    List<BucketExposureRow> buckets = new ArrayList<>();
    List<HedgeRatioRow> ratios = new ArrayList<>();
    List<LeverageRow> leverage = new ArrayList<>();
    Map<Book, Double> navs = market.book().tree(market.date()).navs(book.positions().keySet());
    Map<String, Mark> shares = shares(book);
    for (Portfolio<List<HeldUnit>> portfolio :
        Portfolio.all(market.holdings(), book.positions(), List::size, context::report)) {
      for (Map.Entry<String, List<HeldUnit>> own : portfolio.byCurrency().entrySet()) {
        Book key = new Book(portfolio.name(), own.getKey());
        addExposures(key, own.getValue(), portfolio.unvalued(), exposures);
        addBuckets(key, own.getValue(), buckets);
        leverage.add(leverage(book, key, navs.getOrDefault(key, Double.NaN), portfolio.unvalued()));
      }
      ratios.addAll(ratios(portfolio, shares));
      if (portfolio.byCurrency().isEmpty()) {
        exposures.add(
            rowOf(
                portfolio.name(),
                null,
                null,
                Double.NaN,
                new Sensitivities(0, 0, 0, 0, 0, 0).times(Double.NaN),
                portfolio.unvalued()));
      }
    }
    tables.stage(ExposureRow.class, exposures);
    tables.stage(BucketExposureRow.class, buckets);
    tables.stage(HedgeRatioRow.class, ratios);
    tables.stage(LeverageRow.class, leverage);
    context.record().finished("exposures");
    return "";
  }

  private static void addExposures(
      Book book, List<HeldUnit> positions, int unvalued, List<ExposureRow> rows) {
    PositionSum<HeldUnit.Figure> sum = new PositionSum<>();
    for (HeldUnit one : positions) {
      sum.add(one.greeks());
      rows.add(
          rowOf(
              book.portfolio(),
              one,
              book.currency(),
              one.value(),
              one.unit().greeks().times(one.quantity()),
              0));
    }
    rows.add(
        rowOf(
            book.portfolio(),
            null,
            book.currency(),
            sum.marketValue(),
            sum.get(HeldUnit.Figure.GREEKS),
            unvalued));
  }

  private static ExposureRow rowOf(
      String portfolio,
      @Nullable HeldUnit one,
      @Nullable String currency,
      double value,
      double[] greeks,
      int unvalued) {
    return new ExposureRow(
        portfolio,
        one == null ? null : one.id(),
        currency,
        value,
        greeks[0],
        greeks[1],
        greeks[2],
        greeks[3],
        greeks[4],
        greeks[5],
        unvalued,
        one == null ? null : one.quantity(),
        one == null ? null : one.unit().profile().issuer(),
        one == null ? null : one.unit().profile().stockId());
  }

  private static void addBuckets(
      Book book, List<HeldUnit> positions, List<BucketExposureRow> rows) {
    Map<Bucket, Double> totals = new LinkedHashMap<>();
    for (HeldUnit one : positions) {
      one.unit()
          .buckets()
          .forEach(
              (bucket, amount) -> {
                totals.merge(bucket, one.quantity() * amount, Double::sum);
                rows.add(rowOf(book, one.id(), bucket, one.quantity() * amount));
              });
    }
    totals.forEach((bucket, amount) -> rows.add(rowOf(book, null, bucket, amount)));
  }

  private static BucketExposureRow rowOf(
      Book book, @Nullable String id, Bucket bucket, double amount) {
    return new BucketExposureRow(
        book.portfolio(),
        id,
        book.currency(),
        bucket.greek(),
        bucket.currency(),
        bucket.tenor(),
        amount + 0.0);
  }

  private static LeverageRow leverage(ValuedBook book, Book key, double nav, int unvalued)
      throws IOException {
    List<HeldUnit> positions = Objects.requireNonNull(book.positions().get(key));
    double margin = 0;
    for (HeldUnit one : positions) {
      margin += book.marginShare(one.id()) * Math.abs(one.quantity() * one.unit().exposure());
    }
    Leverage of = Leverage.of(positions);
    return new LeverageRow(
        key.portfolio(),
        key.currency(),
        of.longs(),
        of.shorts(),
        of.gross(),
        of.commitment(),
        nav,
        of.gross() / nav,
        of.commitment() / nav,
        margin,
        unvalued);
  }

  /** One share of each stock that moves a position. */
  private Map<String, Mark> shares(ValuedBook book) {
    Set<String> ids =
        book.positions().values().stream()
            .flatMap(List::stream)
            .flatMap(one -> one.unit().byStock().keySet().stream())
            .collect(Collectors.toSet());
    StockCurrencies currencies = market.stockCurrencies();
    Shared<CurveHistory> curves = market.curves();
    LocalDate date = market.date();
    int age = context.settings().valuation().maxQuoteAgeDays();
    return Wire.collectAsMap(
        market
            .stocks()
            .filter(stock -> ids.contains(stock._1()))
            .flatMapValues(
                stock ->
                    Outcome.of(
                            stock.id(),
                            warnings ->
                                new StockModel(stock, currencies, age)
                                    .mark(curves.value(), date, warnings))
                        .optional()
                        .stream()
                        .iterator()));
  }

  private List<HedgeRatioRow> ratios(
      Portfolio<List<HeldUnit>> portfolio, Map<String, Mark> shares) {
    Map<String, Double> held = new HashMap<>();
    Map<String, Double> equivalent = new TreeMap<>();
    for (HeldUnit one : portfolio.byCurrency().values().stream().flatMap(List::stream).toList()) {
      if (one.unit().profile().isShare()) {
        held.put(one.id(), one.quantity());
        equivalent.merge(one.id(), one.quantity(), Double::sum);
      } else {
        one.unit()
            .byStock()
            .forEach(
                (stock, delta) ->
                    equivalent.merge(
                        stock,
                        one.quantity() * delta / price(shares.get(stock), one.unit().currency()),
                        Double::sum));
      }
    }
    return equivalent.entrySet().stream()
        .map(
            stock ->
                new HedgeRatioRow(
                    portfolio.name(),
                    stock.getKey(),
                    held.getOrDefault(stock.getKey(), 0.0),
                    0 - stock.getValue(),
                    portfolio.unvalued()))
        .toList();
  }

  private double price(@Nullable Mark share, String currency) {
    if (share == null || share.currency().equals(currency)) {
      return share == null ? Double.NaN : share.unitValue();
    }
    Map.Entry<LocalDate, Double> rate =
        market.curves().value().fx().series(share.currency(), currency).floorEntry(market.date());
    return rate == null ? Double.NaN : share.unitValue() * rate.getValue();
  }
}
