package dev.tenkan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Vendors' layouts, with made-up figures. */
class DownloadsTest {
  @TempDir Path scratch;

  private Run load(String kind, String name, String text, String... settings) throws IOException {
    Path file = scratch.resolve("in").resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
    List<Object> words =
        new ArrayList<>(
            List.of(
                "import",
                kind,
                scratch.resolve("in").resolve(name.split("/")[0]),
                "--out",
                scratch.resolve("lake")));
    Stream.of(settings).forEach(setting -> words.add("--set=" + setting));
    return Run.command(words.toArray());
  }

  private List<String> stored(String table, String columns) throws IOException {
    return ImportTest.stored(scratch.resolve("lake"), table, columns).stream()
        .map(row -> row.mkString(" "))
        .toList();
  }

  @Test
  void yahoosLayoutsAllBecomeStockQuotesAndWhatTheUserAddedStays() throws IOException {
    load("tables", "stock_quotes.csv", "date,stock_id,close,borrow_pct\n2026-03-30,ONE,9,2\n")
        .expecting(0);
    assertThat(
            load(
                    "yahoo",
                    "ONE (1).csv",
                    "Date,Open,High,Low,Close,Adj Close,Volume\n2026-03-30,1,1,1,10,5,7\n2026-03-31,null,null,null,null,null,null\n")
                .expecting(0)
                .console())
        .doesNotContain("warning");
    load(
            "yahoo",
            "a.csv",
            "Price,Close,Close,Volume,Volume\nTicker,A,B,A,B\nDate,,,,\n2026-03-30,1,,3,\n2026-03-31,2,4,5,6\n")
        .expecting(0);
    load("yahoo", "b.csv", "Ticker,C,C\nPrice,Open,Close\nDate,,\n2026-03-30 00:00:00+09:00,7,8\n")
        .expecting(0);
    assertThat(load("yahoo", "c.csv", ",LOW,X.L\n2026-03-30,11,12\n").expecting(0).console())
        .contains("X.L: its exchange quotes");
    load(
            "yahoo",
            "D.csv",
            "\"Date\",\"Price\",\"High\",\"Low\",\"Vol.\",\"Change %\"\n03/30/2026,\"1,013.5\",1,1,204.02M,3.79%\n")
        .expecting(0);
    assertThat(
            load("yahoo", "E.csv", "Date, Close/Last\n03/30/2026, $14.5\n,14\n")
                .expecting(0)
                .console())
        .contains("has no date", "line 3");
    assertThat(stored("stock_quotes", "stock_id, date, close, adjusted_close, volume, borrow_pct"))
        .containsExactly(
            "A 2026-03-30 1.0 null 3.0 null",
            "A 2026-03-31 2.0 null 5.0 null",
            "B 2026-03-31 4.0 null 6.0 null",
            "C 2026-03-30 8.0 null null null",
            "D 2026-03-30 1013.5 null 2.0402E8 null",
            "E 2026-03-30 14.5 null null null",
            "LOW 2026-03-30 11.0 null null null",
            "ONE 2026-03-30 10.0 5.0 7.0 2.0",
            "X.L 2026-03-30 12.0 null null null");
  }

  @Test
  void fredAndTheEcbAreReadAndAnotherPublishersFileIsNot() throws IOException {
    assertThat(
            load(
                    "fred",
                    "f.csv",
                    "observation_date,DFF,DGS3MO,DGS10\n2026-03-30,4,.,4.5\n2026-03-31,4,3.5,\n")
                .expecting(0)
                .console())
        .contains("'DFF' is ignored");
    assertThat(
            load("fred", "m.csv", "DATE,GS5\n2026-01-01,1\n2026-02-01,1\n2026-03-01,1\n")
                .expecting(0)
                .console())
        .contains("averages");
    load("ust", "u.csv", "Date,6 Wk,4 Mo\n03/27/2026,2,3\n").expecting(0);
    load("ecb", "e.csv", "Date,USD,CYP,\n2026-03-31,1.25,N/A,\n").expecting(0);
    assertThat(load("fred", "j.csv", "Date,1Y,10Y\n2026-03-31,1,2\n").expecting(2).errors())
        .contains("does not tell its currency");
    assertThat(load("fred", "t.csv", "DATE,DFII10\n2026-03-31,1\n").expecting(2).errors())
        .contains("DFII10");
    assertThat(stored("curves", "date, tenor_years, currency, par_yield_pct"))
        .endsWith(
            "2026-03-27 " + 42 / 365.0 + " USD 2.0",
            "2026-03-27 " + 4 / 12.0 + " USD 3.0",
            "2026-03-30 10.0 USD 4.5",
            "2026-03-31 0.25 USD 3.5");
    assertThat(stored("fx", "date, base_currency, quote_currency, rate"))
        .containsExactly("2026-03-31 EUR USD 1.25");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "bond_quotes.csv|date,A,B;2026-03-31,101,#N/A N/A|price|bond_id, price|A 101.0",
        "curves/currency=JPY/a.csv|date,6M,10;2026-03-31,1,2|zero_rate_pct|tenor_years, currency, zero_rate_pct|0.5 JPY 1.0;10.0 JPY 2.0",
        "spreads.csv|date,currency,AA,BBB;2026-03-31,JPY,30,90|spread_bp|rating, spread_bp|AA 30.0;BBB 90.0",
        "fx.csv|date,EUR/USD,JPY=X;2026-03-31,1.1,150|rate|base_currency, quote_currency, rate|EUR USD 1.1;USD JPY 150.0"
      })
  void aWideTableIsRefusedWithTheSettingThatReadsIt(
      String file, String text, String column, String columns, String rows) throws IOException {
    String table = file.split("[./]")[0];
    String setting = "input.wide." + table + "=" + column;
    assertThat(load("tables", file, text.replace(';', '\n')).expecting(2).errors())
        .contains(setting)
        .doesNotContain("input.columns");
    load("tables", file, text.replace(';', '\n'), setting).expecting(0);
    assertThat(stored(table, columns)).containsExactly(rows.split(";"));
  }

  @Test
  void aCodeForNoValueIsRefusedUntilItIsNamed() throws IOException {
    String text =
        "date,stock_id,close,borrow_pct\n2026-03-30,A,10,-99.99\n2026-03-31,A,11,#N/A\n2026-04-01,A,12,1\n";
    assertThat(load("tables", "stock_quotes.csv", text).expecting(2).errors())
        .contains("line 2", "line 3", "input.missing");
    load("tables", "stock_quotes.csv", text, "input.missing=[-99.99,\"#N/A\"]").expecting(0);
    assertThat(stored("stock_quotes", "close, borrow_pct"))
        .containsExactly("10.0 null", "11.0 null", "12.0 1.0");
  }

  @Test
  void theUsersSettingsOfTimeWin() throws IOException {
    String utc = "date,stock_id,close\n2026-03-29T15:00:00Z,A,10\n";
    assertThat(load("tables", "stock_quotes.csv", utc).expecting(0).console())
        .contains("input.time-zone");
    load("tables", "stock_quotes.csv", utc.replace(",A,", ",B,"), "input.time-zone=Asia/Tokyo")
        .expecting(0);
    assertThat(stored("stock_quotes", "stock_id, date"))
        .containsExactly("A 2026-03-29", "B 2026-03-30");
    assertThat(
            load(
                    "yahoo",
                    "C.csv",
                    "Date,Close\n03/04/2026,1\n03/13/2026,1\n",
                    "input.date-order=dmy")
                .expecting(2)
                .errors())
        .contains("line 3", "contradicts input.date-order");
  }

  @ParameterizedTest
  @CsvSource({
    "_delta_log/00000000000000000000.json,delta-spark",
    ".hoodie/hoodie.properties,hudi",
    "metadata/00001-a.metadata.json,Iceberg"
  })
  void aLakesFolderIsNeverReadAsPlainFiles(String log, String message) throws IOException {
    String rows = "portfolio,instrument_id,quantity\nA,B,1\n";
    load("tables", "positions/data/a.csv", rows).expecting(0);
    Run run = load("tables", "positions/" + log, "{}");
    assertThat(run.status()).isNotZero();
    assertThat(run.errors()).containsIgnoringCase(message);
    assertThat(
            Run.command(
                    "regress",
                    "--table",
                    scratch.resolve("in/positions/data"),
                    "--formula=quantity~1",
                    "--out",
                    scratch.resolve("out"))
                .expecting(2)
                .errors())
        .contains("name the whole table");
  }

  @ParameterizedTest
  @ValueSource(strings = {",-,-,-", ",USD,USD,shares", ",(yen),(yen),(yen)", ",a,a,b"})
  void aRowOfUnitsIsNoTicker(String units) throws IOException {
    load("yahoo", "ONE.csv", "Date,Open,Close,Volume\n" + units + "\n2026-03-30,1,2,3\n");
    load("yahoo", "TWO.csv", "Date,Close\n2026-03-30,4\n").expecting(0);
    assertThat(stored("stock_quotes", "stock_id, close")).isSubsetOf("ONE 2.0", "TWO 4.0");
  }

  @Test
  void yfinancesHeaderMayHaveATitleAboveItAndOtherColumnsBesideIt() throws IOException {
    load(
            "yahoo",
            "a.csv",
            "My download\n\nPrice,Close,Close,Remarks,\nTicker,A,B,,\nDate,,,,\n2026-03-30,1,2,seen,\n")
        .expecting(0);
    assertThat(stored("stock_quotes", "stock_id, close")).containsExactly("A 1.0", "B 2.0");
    assertThat(
            load("yahoo", "b.csv", "Price,Close,Close\nTicker,C,\nDate,,\n2026-03-30,1,2\n")
                .expecting(2)
                .errors())
        .contains("b.csv", "a ticker under");
  }

  @Test
  void fredsSeriesAreKnownInLowerCase() throws IOException {
    load("fred", "f.csv", "date,dgs3mo\n2026-03-30,4.5\n").expecting(0);
    assertThat(stored("curves", "currency, tenor_years, par_yield_pct"))
        .containsExactly("USD 0.25 4.5");
  }
}
