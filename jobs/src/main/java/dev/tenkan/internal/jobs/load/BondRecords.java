package dev.tenkan.internal.jobs.load;

import dev.tenkan.internal.derivative.Contract;
import dev.tenkan.internal.jobs.io.table.InputTable;
import dev.tenkan.internal.jobs.io.table.LoadedTable;
import dev.tenkan.internal.jobs.spark.Cached;
import dev.tenkan.internal.jobs.spark.Shared;
import dev.tenkan.internal.jobs.spark.Wire;
import dev.tenkan.internal.market.CurveHistory;
import dev.tenkan.internal.market.IssuerCredit;
import dev.tenkan.internal.market.QuotedSpreads;
import dev.tenkan.internal.market.StockRecord;
import dev.tenkan.internal.problem.Problem;
import dev.tenkan.internal.valuation.BondModel;
import dev.tenkan.internal.valuation.ValuationSettings;
import dev.tenkan.internal.valuation.records.BondQuote;
import dev.tenkan.internal.valuation.records.BondRecord;
import dev.tenkan.internal.valuation.records.BondSpec;
import dev.tenkan.internal.valuation.repairs.BondRepairs;
import dev.tenkan.internal.valuation.repairs.StockRepairs;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.lang3.ObjectUtils;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Joins terms, quotes, stocks and issuers into one record for each bond, on the executors. */
record BondRecords(
    Function<InputTable, LoadedTable> tables,
    MarketTerms terms,
    Shared<Markets> markets,
    Shared<CurveHistory> curves,
    int partitions) {
  private record Issued(BondSpec spec, IssuerCredit issuer) implements Serializable {}

  /** The bonds and all stocks, as they are mended. */
  record Mended(JavaRDD<BondRecord> bonds, JavaPairRDD<String, StockRecord> stocks) {}

  /** What one stock and its bonds need mended. */
  private record Findings(String stock, StockRepairs ofStock, List<Problem> evidence)
      implements Serializable {}

  Mended of(
      List<BondSpec> specs,
      Map<String, BondQuote> earlier,
      JavaPairRDD<String, StockRecord> fromRows,
      BondRepairs repairs,
      Consumer<Problem> problems) {
    JavaPairRDD<String, StockRecord> asQuoted =
        Cached.rdd(fromRows, StorageLevel.MEMORY_AND_DISK());
    JavaPairRDD<String, BondRecord> byStock =
        byStock(
            quoted(specs, earlier),
            bond -> ObjectUtils.firstNonNull(bond.spec().stockId(), bond.issuer().stockId()));
    Shared<CurveHistory> market = curves;
    Map<String, StockRepairs> found = new HashMap<>();
    for (Findings one :
        Wire.collect(
            withStock(byStock, asQuoted)
                .mapPartitions(some -> findings(some, repairs, market.value()).iterator()))) {
      one.evidence.forEach(problems);
      found.put(one.stock, one.ofStock);
    }
    found.values().removeIf(one -> one.evidence().isEmpty());
    JavaPairRDD<String, StockRecord> stocks =
        asQuoted.mapValues(
            stock -> found.getOrDefault(stock.id(), StockRepairs.NONE).applyTo(stock));
    JavaRDD<BondRecord> bonds =
        withStock(byStock, stocks)
            .map(
                bond ->
                    repairs.mended(
                        bond,
                        found.getOrDefault(bond.spec().stockId(), StockRepairs.NONE),
                        market.value(),
                        told -> {}));
    if (specs.stream().anyMatch(spec -> hasSecondStock(spec, terms.issuers.creditOf(spec)))) {
      bonds = withStock(byStock(bonds, bond -> bond.issuer().stockId()), stocks);
    }
    return new Mended(withSpreads(bonds, specs, repairs.settings()), stocks);
  }

  /** The bonds of one stock are in one partition. */
  private static List<Findings> findings(
      Iterator<BondRecord> some, BondRepairs repairs, CurveHistory market) {
    Map<String, List<BondRecord>> byStock = new TreeMap<>();
    some.forEachRemaining(
        bond ->
            byStock
                .computeIfAbsent(
                    bond.stock() == null ? "" : bond.stock().id(), key -> new ArrayList<>())
                .add(bond));
    List<Findings> findings = new ArrayList<>();
    byStock.forEach(
        (stock, bonds) -> {
          List<Problem> evidence = new ArrayList<>();
          findings.add(new Findings(stock, repairs.find(bonds, market, evidence::add), evidence));
        });
    findings.removeIf(one -> one.evidence.isEmpty());
    return findings;
  }

  private JavaRDD<BondRecord> withSpreads(
      JavaRDD<BondRecord> bonds, List<BondSpec> specs, ValuationSettings settings) {
    List<BondSpec> straight = terms.straightBondsBeside(specs);
    List<Contract> swaps = terms.swapsBeside(specs);
    return straight.isEmpty() && swaps.isEmpty()
        ? bonds
        : join(
            bonds.keyBy(bond -> bond.issuer().name()),
            Wire.groupByKey(spreads(straight, settings).union(spreads(swaps)), partitions),
            (bond, spreads) ->
                spreads == null || bond.spec().stockId() == null
                    ? bond
                    : bond.with(bond.issuer().withSpreads(spreads)));
  }

  /** As an exchangeable has, whose spread follows another stock than it converts into. */
  private static boolean hasSecondStock(BondSpec spec, IssuerCredit issuer) {
    return spec.stockId() != null
        && issuer.stockId() != null
        && !spec.stockId().equals(issuer.stockId());
  }

  private JavaRDD<BondRecord> quoted(List<BondSpec> specs, Map<String, BondQuote> earlier) {
    Shared<Markets> shared = markets;
    return join(
        Wire.parallelize(
                spark(),
                specs.stream().map(spec -> new Issued(spec, terms.issuers.creditOf(spec))).toList(),
                1)
            .keyBy(bond -> bond.spec.id()),
        tables.apply(InputTable.BOND_QUOTES).groups(),
        (bond, quotes) ->
            QuoteRows.bond(
                bond.spec, quotes, earlier.get(bond.spec.id()), bond.issuer, shared.value()));
  }

  private interface StockOf extends Serializable {
    @Nullable String of(BondRecord bond);
  }

  private JavaPairRDD<String, BondRecord> byStock(JavaRDD<BondRecord> bonds, StockOf wanted) {
    return Wire.partitionBy(
        bonds.keyBy(bond -> Objects.requireNonNullElse(wanted.of(bond), bond.spec().id())),
        new HashPartitioner(partitions));
  }

  private JavaRDD<BondRecord> withStock(
      JavaPairRDD<String, BondRecord> bonds, JavaPairRDD<String, StockRecord> stocks) {
    Shared<Markets> shared = markets;
    return join(
        bonds,
        stocks,
        (bond, stock) ->
            stock == null
                ? bond
                : bond.withStock(
                    stock,
                    shared.value().byStock().getOrDefault(stock.id(), bond.spec().currency())));
  }

  private JavaPairRDD<String, QuotedSpreads> spreads(
      List<BondSpec> straight, ValuationSettings settings) {
    Shared<CurveHistory> shared = curves;
    return quoted(straight, Map.of())
        .mapToPair(
            bond ->
                new Tuple2<>(
                    bond.issuer().name(),
                    BondModel.of(bond.untilDefault(), settings).quotedSpreads(shared.value())));
  }

  private JavaPairRDD<String, QuotedSpreads> spreads(List<Contract> swaps) {
    Shared<CurveHistory> shared = curves;
    Map<String, Contract> byId =
        swaps.stream().collect(Collectors.toMap(Contract::id, swap -> swap));
    Map<String, String> issuers =
        swaps.stream()
            .collect(
                Collectors.toMap(
                    Contract::id, swap -> terms.issuers.named(swap.terms().underlying())));
    return tables
        .apply(InputTable.DERIVATIVE_QUOTES)
        .groups()
        .filter(rows -> byId.containsKey(rows._1()))
        .mapToPair(
            rows ->
                new Tuple2<>(
                    issuers.get(rows._1()),
                    QuoteRows.contract(Objects.requireNonNull(byId.get(rows._1())), rows._2())
                        .spreads(shared.value())));
  }

  private JavaSparkContext spark() {
    return JavaSparkContext.fromSparkContext(
        tables.apply(InputTable.BOND_QUOTES).groups().context());
  }

  /** A left join on unique right keys. Spark's own keeps estimating the size of whole histories. */
  private <L, R> JavaRDD<BondRecord> join(
      JavaPairRDD<String, L> left,
      JavaPairRDD<String, R> right,
      Function2<L, @Nullable R, BondRecord> combine) {
    HashPartitioner byKey = new HashPartitioner(partitions);
    return Wire.partitionBy(left, byKey)
        .zipPartitions(
            Wire.partitionBy(right, byKey),
            (lefts, rights) -> {
              Map<String, R> found = new HashMap<>();
              rights.forEachRemaining(entry -> found.put(entry._1(), entry._2()));
              List<BondRecord> joined = new ArrayList<>();
              while (lefts.hasNext()) {
                Tuple2<String, L> entry = lefts.next();
                joined.add(combine.call(entry._2(), found.get(entry._1())));
              }
              return joined.iterator();
            });
  }
}
