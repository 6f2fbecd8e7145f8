package dev.tenkan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Input that has an evident wrong reading. */
class MisreadInputTest {
  @TempDir Path scratch;
  private final SmallMarket market = new SmallMarket();

  @Test
  void everyPositionThatIsLeftOutIsNamedAndOneNameHasOneForm() {
    market.add("positions", "Prive\u0301", "CB", 100, SmallMarket.TODAY);
    market.add("positions", "Priv\u00e9", "S", 1, SmallMarket.TODAY);
    int undated = market.add("positions", "Priv\u00e9", "ZERO", 100, "");
    int later = market.add("positions", "early", "CB", 100, SmallMarket.TODAY.plusDays(1));
    market.add("positions", "PRIV\u00c9", "S", 1, "");
    Run run = market.run("var", scratch, "var.scenarios=10").expecting(0);
    assertThat(run.rows("problems", "code=ignored_input"))
        .extracting(row -> (int) row.number("line"))
        .containsExactlyInAnyOrder(undated, later);
    assertThat(run.risk("Priv\u00e9", "all").number("market_value"))
        .isCloseTo(
            run.price("CB").number("model_price") + run.price("CB").number("accrued") + 1000,
            within(1e-6));
    run.row("problems", "code=similar_names");
  }

  @ParameterizedTest
  @CsvSource({"GBp,GBP", "GBX,GBP", "ZAc,ZAR", "ILA,ILS"})
  void hundredthsAreHundredths(String minor, String currency) {
    for (int back = 12; back >= 0; back--) {
      String date = "date=" + SmallMarket.TODAY.minusDays(back);
      market
          .with(
              "stock_quotes",
              date
                  + " stock_id=MINOR close=%s currency=%s"
                      .formatted(
                          market.close[back] / (back < 5 ? 1 : 100), back < 5 ? minor : currency))
          .with(
              "stock_quotes",
              date
                  + " stock_id=MAJOR close=%s currency=%s"
                      .formatted(market.close[back] / 100, currency))
          .with("curves", date + " tenor_years=1 zero_rate_pct=2 currency=" + currency);
    }
    market
        .with(
            "bonds",
            "bond_id=UK maturity_date=2030-01-01 stock_id=MINOR conversion_price=800 coupon_pct=0.015 currency="
                + currency)
        .with("bond_quotes", "date=2026-03-31 bond_id=UK vol_pct=30 spread_bp=100")
        .holding("minor", "MINOR", 7)
        .holding("major", "MAJOR", 7);
    Run run =
        market
            .run(
                "var",
                scratch,
                "var.methods=historical",
                "var.sampling=daily",
                "var.observations=10")
            .expecting(0);
    assertThat(run.price("UK").number("parity")).isCloseTo(125, within(1e-9));
    Run.Line held = run.row("var", "portfolio=minor", "instrument_id=", "factor=all");
    assertThat(held.text("currency")).isEqualTo(currency);
    assertThat(held.number("market_value")).isCloseTo(70, within(1e-9));
    assertThat(held.number("var"))
        .isCloseTo(
            run.row("var", "portfolio=major", "instrument_id=", "factor=all").number("var"),
            within(1e-9));
    assertThat(run.row("problems", "code=suspect_unit", "id=UK").text("message"))
        .contains("write 1.5");
  }

  @Test
  void parquetNeedsNoSuffixAndALocalTimeKeepsItsDate() throws IOException {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message m { required int64 __index_level_0__ (TIMESTAMP(NANOS,false)); required double close; required int64 at (TIME(NANOS,true)); }");
    Path folder = Files.createDirectories(scratch.resolve("stock_quotes/stock_id=A"));
    try (var writer =
        ExampleParquetWriter.builder(new LocalOutputFile(folder.resolve("000000_0")))
            .withType(schema)
            .build()) {
      writer.write(
          new SimpleGroup(schema)
              .append("__index_level_0__", SmallMarket.TODAY.toEpochDay() * 86_400_000_000_000L + 1)
              .append("close", 5.0)
              .append("at", 1L));
    }
    Run.command(
            "import",
            "tables",
            folder.getParent(),
            "--set=input.time-zone=America/New_York",
            "--out",
            scratch.resolve("lake"))
        .expecting(0);
    assertThat(ImportTest.stored(scratch.resolve("lake"), "stock_quotes", "date, close"))
        .hasToString("[[2026-03-31,5.0]]");
  }

  private Run regress(String text, String... more) throws IOException {
    Path table = Files.writeString(scratch.resolve("t.csv"), text);
    return Run.command(
            ArrayUtils.addAll(
                new Object[] {
                  "regress", "--table", table, "--csv", "--out", scratch.resolve("out")
                },
                (Object[]) more))
        .expecting(0);
  }

  private static double slope(Run run, String term) {
    return run.row("coefficients", "term=" + term).number("estimate");
  }

  @Test
  void aRegressionReadsOneTableOfAFileWithoutItsCodes() throws IOException {
    String tables =
        ",y,x\n202001,1,0\n202002,3,1\n202003,-99.99,5\n202004,5.3,2\n\n Annual Factors\n,y,x\n2020,0,0\n2021,-1,1\n2022,-2.2,2\n";
    assertThat(regress(tables, "--formula=y~x").rows("problems"))
        .extracting(row -> row.text("code"))
        .contains("suspect_value", "ignored_input");
    assertThat(
            slope(
                regress(
                    "Missing data are indicated by -99.99.\n\n" + tables,
                    "--formula=y~x",
                    "--time=date"),
                "x"))
        .isCloseTo(2.15, within(1e-12));
    assertThat(slope(regress(tables, "--formula=y~x", "--set=input.section=2"), "x"))
        .isCloseTo(-1.1, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2020m", "2020w"})
  void statasTimesAreInOrderAndItsDotIsNoLevel(String year) throws IOException {
    String rows =
        IntStream.rangeClosed(1, 12)
            .mapToObj(
                t ->
                    "%s%d,%d,%d,%s\n"
                        .formatted(year, t, 3 * (t - 1) * (t - 1), t * t, t == 5 ? "." : t % 2))
            .collect(Collectors.joining());
    Run run =
        regress(
            "t,y,x,g\n" + rows,
            "--formula=y~lag(x)+factor(g)",
            "--time=t",
            "--set=regression.period=listed");
    assertThat(run.rows("coefficients")).hasSize(3);
    assertThat(
            run.rows("coefficients").stream()
                .filter(row -> row.text("term").startsWith("lag"))
                .findFirst()
                .orElseThrow()
                .number("estimate"))
        .isCloseTo(3, within(1e-9));
  }
}
