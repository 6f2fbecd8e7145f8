package dev.tenkan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenkan.api.Tenkan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedRunTest {
  @TempDir Path scratch;

  @Test
  void aCallersViewsGoInAndItsSessionIsLeftAsItWas() {
    Run files =
        new SmallMarket()
            .holding("P", "CB", 100)
            .holding("P", "S", -1)
            .run("var", scratch, "var.scenarios=100")
            .expecting(0);
    SparkSession spark = SharedSpark.get().newSession();
    Map.of(
            "spark.sql.session.timeZone",
            "Asia/Tokyo",
            "spark.sql.datetime.java8API.enabled",
            "false",
            "spark.sql.caseSensitive",
            "false")
        .forEach(spark.conf()::set);
    // As a notebook's builder does, when its cell is run again.
    Map.of("spark.driver.memory", "7g", "spark.sql.warehouse.dir", "elsewhere")
        .forEach(spark.sessionState().conf()::setConfString);
    for (String table :
        List.of(
            "bonds", "clauses", "bond_quotes", "stock_quotes", "curves", "spreads", "positions")) {
      Dataset<Row> rows =
          spark
              .read()
              .option("header", true)
              .option("inferSchema", true)
              .csv(scratch.resolve("data/" + table + ".csv").toString());
      (table.endsWith("quotes")
              ? rows.withColumn("date", rows.col("date").cast("timestamp"))
              : rows)
          .createOrReplaceTempView(table);
    }
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    JavaRDD<Integer> cached = context.parallelize(List.of(1)).cache();
    String settings = spark.conf().getAll().toString();
    Tenkan.Result result =
        Tenkan.run(
            spark,
            "var",
            "--data",
            "catalog:",
            "--out",
            scratch.resolve("views").toString(),
            "--set",
            "var.scenarios=100");
    assertThat(result.status()).as(result.output()).isZero();
    assertThat(
            result
                .table("var")
                .where("instrument_id IS NULL AND factor = 'all' AND method = 'monte_carlo'")
                .first()
                .<Double>getAs("var"))
        .isEqualTo(files.risk("P", "all").number("var"));
    assertThat(spark.conf().getAll().toString()).isEqualTo(settings);
    assertThat(context.getPersistentRDDs()).containsOnlyKeys(cached.id());
    assertThatThrownBy(() -> result.table("stress"))
        .hasMessageContainingAll("no table stress, only [", "exposures");
    assertThat(Tenkan.run(spark, "var", "--no-such-option").status()).isEqualTo(2);
  }

  @Test
  void aFailedRunIsRecordedBesideTheLastGoodOne() throws IOException {
    SmallMarket market = new SmallMarket();
    Run good = market.run("price", scratch).expecting(0);
    byte[] before = Files.readAllBytes(good.out().resolve("runs/as_of=2026-03-31/price.parquet"));
    market.without("bonds", "bond_id.*").run("price", scratch, "--date=2026-03-31").expecting(2);
    assertThat(Run.command("show", "failures", "--out", good.out()).expecting(0).console())
        .contains("as of 2026-03-31", "price", "bonds.csv");
    assertThat(good.out().resolve("runs/as_of=2026-03-31/price.parquet")).hasBinaryContent(before);
  }

  @Test
  void aLargeTableIsStoredInPartsAndReplacedWhole() {
    SmallMarket market = new SmallMarket();
    IntStream.range(0, 50).forEach(i -> market.holding("P" + i, "S", i + 1));
    Path folder = market.writeTo(scratch.resolve("data"));
    Path partition = scratch.resolve("out/pnl_vectors/as_of=2026-03-31");
    for (int scenarios : List.of(50_000, 10)) {
      Run.command(
              "var",
              "--data",
              folder,
              "--out",
              scratch.resolve("out"),
              "--set=var.methods=[delta]",
              "--set=var.scenarios=" + scenarios)
          .expecting(0);
      assertThat(
              SharedSpark.get()
                  .read()
                  .parquet(partition.toString())
                  .selectExpr("count(*)", "min(size(pnl))", "max(size(pnl))")
                  .first())
          .hasToString("[100," + scenarios + "," + scenarios + "]");
      assertThat(partition.toFile().list()).hasSizeGreaterThan(1);
    }
  }

  @Test
  void aLargeTextFileIsSharedOutAndKeepsItsLineNumbers() {
    SmallMarket market = new SmallMarket();
    for (int i = 0; i < 100_000; i++) {
      market.add(
          "stock_quotes",
          SmallMarket.TODAY.minusDays(i % 200),
          "A STOCK WITH A LONG NAME " + i / 200,
          "100,,");
    }
    int line = market.add("stock_quotes", "2026-03-02,BAD,-1,,");
    Run run = market.run("price", scratch).expecting(0);
    assertThat(run.console()).contains("stock_quotes 100,372");
    assertThat(run.row("problems", "code=bad_row").number("line")).isEqualTo(line);
  }
}
