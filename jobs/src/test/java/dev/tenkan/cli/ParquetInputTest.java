package dev.tenkan.cli;

import static dev.tenkan.cli.SmallMarket.TODAY;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParquetInputTest {
  @TempDir Path scratch;
  private final SmallMarket market =
      new SmallMarket().holding("p", "CB", 100).holding("p", "ZERO", 50);

  @Test
  void importedTablesGiveTheSameResultsAndOnlyTheirDatesAreRead() throws IOException {
    Run csv = market.run("var", scratch, "var.scenarios=200").expecting(0);
    Path lake = scratch.resolve("my lake [1]");
    Run.command("import", "tables", scratch.resolve("data"), "--out", lake).expecting(0);
    Path longAgo = Files.createDirectories(lake.resolve("bond_quotes/month=2019-01"));
    Files.writeString(longAgo.resolve("part-0.parquet"), "reading this would fail the run");

    Run parquet =
        Run.job("var", lake, scratch.resolve("out {2}"), "var.scenarios=200").expecting(0);
    for (String table : List.of("prices", "var", "pnl_vectors")) {
      assertThat(parquet.file(table)).isEqualTo(csv.file(table));
    }
    assertThat(fingerprints(parquet)).isEqualTo(fingerprints(csv));
  }

  private static String fingerprints(Run run) {
    return run.row("runs").text("inputs").replaceAll("\"files\":\\d+", "");
  }

  @Test
  void anImportAddsAndCorrectsButNeverLoses() throws IOException {
    Path lake = scratch.resolve("lake");
    Run.command("import", "tables", market.writeTo(scratch.resolve("data")), "--out", lake)
        .expecting(0);
    Path update = scratch.resolve("bond_quotes.csv");
    Files.writeString(update, "date,bond_id,vol_pct\n2026-03-31,CB,41\n2026-04-01,CB,42\n");
    Run.command("import", "tables", update, "--out", lake).expecting(0);
    Files.writeString(update, "date,bond_id,vol_pct\n2026-03-31,CB,50\n2026-04-02,CB,oops\n");
    assertThat(Run.command("import", "tables", update, "--out", lake).expecting(2).errors())
        .contains("nothing was imported", "bond_quotes.csv line 3", "vol_pct");

    Run corrected = Run.job("price", lake, scratch.resolve("a"), "--date=" + TODAY).expecting(0);
    assertThat(corrected.price("CB").number("vol_pct")).isEqualTo(41);
    assertThat(corrected.price("ZERO").text("quote_date")).isEqualTo("2026-03-31");
    Run latest = Run.job("price", lake, scratch.resolve("b")).expecting(0);
    assertThat(latest.price("CB").text("as_of")).isEqualTo("2026-04-01");
    assertThat(
            Run.command("import", "tables", lake.resolve("bonds"), "--out", scratch.resolve("data"))
                .expecting(2)
                .errors())
        .contains("another layout");
  }

  @Test
  void readsALakeThatOthersWrote() throws IOException {
    Path data = market.without("stock_quotes", "2.*").writeTo(scratch.resolve("data"));
    Files.delete(data.resolve("bond_quotes.csv"));
    Files.delete(data.resolve("stock_quotes.csv"));
    SparkSession spark = SharedSpark.get();
    String quotes = data.resolve("bond_quotes").toString();
    spark
        .sql("SELECT 'CB' Bond_ID, 30.1F vol_pct, 7 cupon")
        .write()
        .parquet(quotes + "/date=2026-03-31");
    spark
        .sql("SELECT * FROM VALUES ('ZERO', 90.25BD), ('BAD', -1BD) AS t(bond_id, price)")
        .coalesce(1)
        .write()
        .mode("append")
        .parquet(quotes + "/date=2026-03-31");
    spark
        .sql("SELECT TIMESTAMP_NTZ'2026-03-31 15:00:00' date, 'S' stock_id, 1200 close")
        .write()
        .parquet(data.resolve("stock_quotes.parquet").toString());
    Run run = Run.job("price", data, scratch.resolve("out")).expecting(3);
    assertThat(run.price("CB").text("vol_pct")).isEqualTo("30.1");
    assertThat(run.price("CB").number("parity")).isEqualTo(120);
    assertThat(run.price("ZERO").number("market_price")).isEqualTo(90.25);
    assertThat(run.row("problems", "code=bad_row", "line=2").text("file"))
        .startsWith("bond_quotes/date=2026-03-31/part-");
    assertThat(run.row("problems", "code=unknown_column").text("message")).contains("cupon");
  }

  @Test
  void aCodecThatSparkLacksIsRefusedByName() throws IOException {
    Path data = market.writeTo(scratch.resolve("data"));
    Files.delete(data.resolve("positions.csv"));
    Files.copy(getClass().getResourceAsStream("brotli.parquet"), data.resolve("positions.parquet"));
    assertThat(Run.job("stress", data, scratch.resolve("out")).expecting(2).errors())
        .contains("positions.parquet", "BROTLI", "snappy")
        .doesNotContain("Exception");
  }

  @Test
  void rowGroupsOfOtherDatesAreSkippedAndLinesKeepTheirNumbers() throws IOException {
    Path data = market.writeTo(scratch.resolve("data"));
    Files.delete(data.resolve("bond_quotes.csv"));
    SharedSpark.get()
        .sql(
            """
            SELECT IF(id < 30000, DATE '2001-01-01', DATE '2026-03-31') date,
              CASE id WHEN 30000 THEN 'CB' WHEN 30001 THEN 'ZERO' ELSE CAST(id AS STRING) END bond_id,
              110D price, IF(id = 30001, -1D, 5D) volume
            FROM range(0, 30002, 1, 1)""")
        .write()
        .option("parquet.block.size", 20_000)
        .parquet(data.resolve("bond_quotes").toString());
    try (Stream<Path> files = Files.list(data.resolve("bond_quotes"))) {
      for (Path file : files.toList()) {
        if (file.toString().endsWith(".parquet")) {
          byte[] bytes = Files.readAllBytes(file);
          Arrays.fill(bytes, 4, 2000, (byte) -1);
          Files.write(file, bytes);
        } else {
          Files.delete(file);
        }
      }
    }
    Run run = Run.job("price", data, scratch.resolve("out"), "--date=2026-03-31").expecting(0);
    assertThat(run.rows("prices")).hasSize(2);
    assertThat(run.row("problems", "code=bad_row").text("line")).isEqualTo("30002");
  }
}
