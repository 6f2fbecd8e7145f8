package dev.tenkan.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CsvFileTest {
  private static final String HEADER = "bond_id,name,currency,maturity_date,coupon_pct\n";

  @TempDir Path scratch;

  private List<InputRow> read(String name, byte[] bytes) throws IOException {
    Path path = Files.write(scratch.resolve(name), bytes);
    DataFile file = new DataFile(path.toString(), name, DataFile.Format.CSV, Map.of());
    try (CsvFile csv = new CsvFile(file, new Configuration())) {
      List<InputRow> rows = new ArrayList<>();
      csv.rows(new Header(InputTable.BONDS, file, csv.columnNames(), DateRange.ALL))
          .forEachRemaining(rows::add);
      return rows;
    }
  }

  private List<InputRow> read(String text) throws IOException {
    return read("bonds.csv", text.getBytes(StandardCharsets.UTF_8));
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,CRLF", "UTF-16LE,LF", "UTF-16BE,CR"})
  void markedEncodingsAndAnyLineEndsAreRead(String charset, String end) throws IOException {
    String text =
        "\uFEFF Bond ID ,name,CURRENCY,maturity_date\n\n#1,\"転換, \"\"A\"\"\", jpy ,2030-01-02\n,,,\n";
    String lineEnd = end.replace("CR", "\r").replace("LF", "\n");
    List<InputRow> rows =
        read("bonds.csv", text.replace("\n", lineEnd).getBytes(Charset.forName(charset)));
    assertThat(rows).hasSize(1);
    assertThat(
            rows.get(0)
                .cells(List.of(Column.BOND_ID, Column.NAME, Column.CURRENCY, Column.MATURITY_DATE)))
        .containsExactly("#1", "転換, \"A\"", "JPY", LocalDate.of(2030, 1, 2));
    assertThat(rows.get(0).origin().line()).isEqualTo(3);
  }

  @Test
  void anUnclosedQuoteSpoilsOnlyItsOwnRow() throws IOException {
    List<InputRow> rows =
        read(
            HEADER
                + "A,\"two\nlines\",JPY,2030-01-01,1\nB,\"open,JPY,2030-01-01,1\nC,5 inch,JPY,2030-01-01,1");
    assertThat(rows)
        .extracting(row -> row.entity() + row.origin().line() + row.isGood())
        .containsExactly("A2true", "B4false", "C5true");
  }

  @Test
  void twoStrayQuotesDoNotHideTheRowsBetweenThem() throws IOException {
    List<InputRow> rows =
        read(
            HEADER
                + "A,\"open,JPY,2030-01-01,1\nB,b,JPY,2030-01-01,1\nC,\"c\",JPY,2030-01-01,1\nD,d\",JPY,2030-01-01,1");
    assertThat(rows)
        .extracting(row -> row.entity() + row.isGood())
        .containsExactly("Afalse", "Btrue", "Ctrue", "Dtrue");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A,,JPY,2030-01-01,1d|column coupon_pct: '1d' is not a number",
        "A,,JPY,2030-01-01,NaN|column coupon_pct: 'NaN' is not a number",
        "A,,JPY,2030-01-01,-1|column coupon_pct: '-1' must be at least 0",
        "A,,JPY,2030-01-01,1,5|the row has 6 cells, and the header 5",
        "A,,JPY,2030-01-01|the row has 4 cells, and the header 5",
        "A,,JPY,01/02/2030,1|column maturity_date: '01/02/2030' is not a date as YYYY-MM-DD",
        "A,,JPY,2030-02-29,1|column maturity_date: '2030-02-29' is not a day of the calendar",
        "A,,,2030-01-01,1|column currency: the cell is empty"
      })
  void aBadRowNamesItsColumnAndCause(String line, String message) throws IOException {
    assertThat(read(HEADER + line).get(0).warning())
        .hasToString("A: " + message + " (bonds.csv line 2)");
  }

  @Test
  void anUnmarkedEncodingIsNotGuessed() throws IOException {
    byte[] bytes = (HEADER + "転換,,JPY,2030-01-01,1").getBytes(Charset.forName("Shift_JIS"));
    assertThat(read("bonds.csv", bytes).get(0).warning().message()).contains("is not UTF-8");
  }

  @Test
  void aTruncatedArchiveIsRefused() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream zip = new GZIPOutputStream(bytes)) {
      zip.write((HEADER + "A,,JPY,2030-01-01,1\n".repeat(50_000)).getBytes(StandardCharsets.UTF_8));
    }
    assertThatThrownBy(
            () -> read("bonds.csv.gz", Arrays.copyOf(bytes.toByteArray(), bytes.size() / 2)))
        .hasMessageContaining("cannot read bonds.csv.gz after line");
  }

  @ParameterizedTest
  @CsvSource({
    "date,2024-02-05,2024-02-05,2024-02-05",
    "month,2024-02,2024-02-01,2024-02-29",
    "year,2024,2024-01-01,2024-12-31"
  })
  void foldersPromiseTheirDates(String key, String value, LocalDate first, LocalDate last) {
    assertThat(new DataFile("", "", DataFile.Format.CSV, Map.of(key, value)).dates())
        .isEqualTo(new DateRange(first, last));
  }
}
