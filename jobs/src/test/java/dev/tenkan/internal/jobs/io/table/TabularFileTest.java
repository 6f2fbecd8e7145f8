package dev.tenkan.internal.jobs.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenkan.internal.jobs.config.InputFormat;
import dev.tenkan.internal.jobs.config.Settings;
import dev.tenkan.internal.jobs.io.file.FileTable;
import dev.tenkan.internal.jobs.io.file.FileTableReader;
import dev.tenkan.internal.jobs.io.file.Line;
import dev.tenkan.internal.jobs.io.file.TabularFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TabularFileTest {
  static final String HEADER = "bond_id,name,currency,maturity_date,coupon_pct\n";
  private static final Configuration HADOOP = new Configuration();

  @TempDir Path scratch;

  private InputFormat format = InputFormat.AUTO;

  static List<InputRow> read(Path path, InputFormat format) {
    String name = path.getFileName().toString();
    ColumnNames columns = new ColumnNames(InputTable.BONDS, format);
    FileTable table =
        FileTable.find(
            new TabularFile(path.toString(), name, format),
            HADOOP,
            names -> (int) names.stream().filter(columns::isKnown).count());
    Header header =
        new Header(
            InputTable.BONDS,
            new DataFile(path.toString(), name, DataFile.Format.TEXT_OR_WORKBOOK, Map.of(), null),
            columns.of(table.names(), Set.of()),
            DateRange.ALL);
    try (FileTableReader rows = table.rows(header.kinds(table.names().size()), HADOOP)) {
      return rows.stream()
          .map(
              line ->
                  line.role() == Line.Role.NOTE
                      ? header.note(line)
                      : header.parse(line.cells(), line.number(), line.defect()).get(0))
          .toList();
    }
  }

  private List<InputRow> read(String name, byte[] bytes) throws IOException {
    return read(Files.write(scratch.resolve(name), bytes), format);
  }

  private List<InputRow> read(String text) throws IOException {
    return read("bonds.csv", text.getBytes(StandardCharsets.UTF_8));
  }

  static List<Object> cells(InputRow row) {
    return row.cells(
        List.of(
            Column.BOND_ID, Column.NAME, Column.CURRENCY, Column.MATURITY_DATE, Column.COUPON_PCT));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true,CRLF,転換",
    "UTF-16LE,true,LF,転換",
    "UTF-16BE,false,CR,転換",
    "windows-31j,false,CRLF,東京電力",
    "windows-31j,false,LF,ソニー第6回",
    "windows-31j,false,LF,ﾄﾖﾀ",
    "GBK,false,LF,济川转债",
    "GBK,false,LF,联通转债",
    "x-windows-949,false,LF,삼성전자",
    "windows-1252,false,LF,Société Générale",
    "windows-1252,false,LF,Moody’s",
    "windows-1252,false,LF,Größe €"
  })
  void anyEncodingAndLineEnd(String charset, boolean isMarked, String end, String name)
      throws IOException {
    if (!isMarked) {
      byte[] bytes =
          (HEADER + "A," + name + ",JPY,2030-01-02,1\n").getBytes(Charset.forName(charset));
      assertThatThrownBy(() -> read("bonds.csv", bytes))
          .hasMessageContainingAll("bonds.csv line", "input.encoding");
    }
    format =
        Settings.load(null, List.of("input.encoding=" + (isMarked ? "GBK" : charset))).format();
    String text =
        (isMarked ? "\uFEFF" : "")
            + " Bond ID ,name,CURRENCY,MaturityDate\n\n#1,\""
            + name
            + ", \"\"A\"\"\", jpy ,2030-01-02\n,,,\n";
    List<InputRow> rows =
        read(
            "bonds.csv",
            text.replace("\n", end.replace("CR", "\r").replace("LF", "\n"))
                .getBytes(Charset.forName(charset)));
    assertThat(rows)
        .singleElement()
        .satisfies(
            row ->
                assertThat(cells(row))
                    .containsExactly(
                        "#1", name + ", \"A\"", "JPY", LocalDate.of(2030, 1, 2), null));
    assertThat(rows.get(0).origin().line()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2026/3/31",
        "20260331",
        "31.03.2026",
        "31-Mar-2026",
        "31-MAR-26",
        "March 31 2026",
        "2026年3月31日",
        "R8.3.31",
        "令和８年３月３１日",
        "2026-03-31 23:30:00",
        "2026-03-31T00:00:00.000+09:00",
        "3/31/2026 12:00:00 AM",
        "31/03/2026",
        "3/31/26",
        "46112"
      })
  void datesAsPeopleWriteThem(String date) throws IOException {
    assertThat(read(HEADER + "A,,JPY," + date + ",1").get(0).date(Column.MATURITY_DATE))
        .isEqualTo("2026-03-31");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        ",|1.5%|\"1,234.5\"",
        ",|１．５|\"1,234.50\"",
        ";|1,5 %|1.234,5",
        ";|1,500|1 234,5",
        ";|1.500|1’234.5",
        "TAB|1,5|1234,5",
        ",|\"1,5\"|\"1.234,5\""
      })
  void numbersAsPeopleWriteThem(String delimiter, String coupon, String price) throws IOException {
    String text =
        String.join(
            delimiter.replace("TAB", "\t"),
            "conversion price",
            "Coupon %",
            "bond_id",
            "remark",
            "currency",
            "maturity_date\n" + price,
            coupon,
            "００7",
            "x",
            "JPY",
            "2030-01-01");
    assertThat(
            read(text)
                .get(0)
                .cells(List.of(Column.BOND_ID, Column.COUPON_PCT, Column.CONVERSION_PRICE)))
        .containsExactly("007", 1.5, 1234.5);
  }

  @Test
  void whatIsInDoubtIsSettledByAnyLaterRowOrByASetting() throws IOException {
    String text = HEADER.replace(',', ';') + "A;;JPY;03/04/2026;1,250\n".repeat(500);
    assertThat(cells(read(text + "B;;JPY;04/13/2026;0,5").get(0)))
        .endsWith(LocalDate.of(2026, 3, 4), 1.25);
    assertThatThrownBy(() -> read(text))
        .hasMessageContainingAll("bonds.csv line 2, column maturity_date", "input.date-order");
    format = Settings.load(null, List.of("input.date-order=dmy")).format();
    assertThatThrownBy(() -> read(text))
        .hasMessageContainingAll("column coupon_pct", "input.decimal-mark");
    format =
        Settings.load(
                null,
                List.of(
                    "input.date-order=dmy",
                    "input.decimal-mark=comma",
                    "input.encoding=KOI8-R",
                    "input.columns.bonds.bond_id=name"))
            .format();
    assertThat(cells(read("bonds.csv", text.replace("A;", "A;Газ").getBytes("KOI8-R")).get(0)))
        .containsExactly("Газ", null, "JPY", LocalDate.of(2026, 4, 3), 1.25);
  }

  @Test
  void aTitleIsSkippedAndANoteIsReportedButABrokenRowIsNoNote() throws IOException {
    List<InputRow> rows =
        read(
            "Bond list, by currency\nAs of,2026-03-31\n\n"
                + HEADER
                + "A,,JPY,2030-01-01,1\n"
                + HEADER
                + "B,Some name\n\nSource: a, b\n※注記,,,,\n");
    assertThat(rows)
        .extracting(row -> row.isGood() ? "good" : row.warning().code() + " " + row.origin().line())
        .containsExactly("good", "BAD_ROW 7", "IGNORED_INPUT 9", "IGNORED_INPUT 10");
  }

  @Test
  void aWorkbookIsReadAsItShows() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
      workbook.newWorksheet("cover").value(0, 0, "currency");
      Worksheet sheet = workbook.newWorksheet("bonds");
      sheet.value(0, 0, "A title");
      String[] names = HEADER.strip().split(",");
      IntStream.range(0, names.length).forEach(i -> sheet.value(2, 1 + i, names[i]));
      sheet.value(3, 1, 42);
      sheet.style(3, 1).format("00000").set();
      sheet.value(3, 3, "JPY");
      sheet.value(3, 4, LocalDate.of(2030, 1, 2));
      sheet.style(3, 4).format("yyyy-mm-dd").set();
      sheet.value(3, 5, 0.015);
      sheet.style(3, 5).format("0.00%").set();
      sheet.value(4, 1, "B");
      sheet.value(4, 3, "JPY");
      sheet.value(4, 4, "2030/1/2");
      sheet.formula(4, 5, "1+1");
    }
    List<InputRow> rows = read("bonds.xlsx", bytes.toByteArray());
    assertThat(cells(rows.get(0)))
        .containsExactly("00042", null, "JPY", LocalDate.of(2030, 1, 2), 1.5);
    assertThat(rows.get(1).warning())
        .hasToString("B: column coupon_pct: '=1+1' is not a number (bonds.xlsx line 5)");
  }

  @Test
  void aWorkbookNeedsNoStyles() throws IOException {
    Path file = scratch.resolve("plain.zip");
    try (OutputStream out = Files.newOutputStream(file);
        Workbook workbook = new Workbook(out, "test", "1.0")) {
      Worksheet sheet = workbook.newWorksheet("bonds");
      String[] names = HEADER.strip().split(",");
      IntStream.range(0, names.length).forEach(i -> sheet.value(0, i, names[i]));
      sheet.value(1, 0, "A");
      sheet.value(1, 2, "JPY");
      sheet.value(1, 3, "2030-01-02");
      sheet.value(1, 4, 1.5);
    }
    try (FileSystem zip = FileSystems.newFileSystem(file)) {
      Files.delete(zip.getPath("xl/styles.xml"));
      Path parts = zip.getPath("[Content_Types].xml");
      Files.writeString(parts, Files.readString(parts).replaceAll("<[^>]*styles[^>]*>", ""));
    }
    assertThat(cells(read("bonds.xlsx", Files.readAllBytes(file)).get(0)))
        .containsExactly("A", null, "JPY", LocalDate.of(2030, 1, 2), 1.5);
  }

  @Test
  void anUnclosedQuoteSpoilsOnlyItsOwnRow() throws IOException {
    assertThat(
            read(
                HEADER
                    + "A,\"two\nlines\",JPY,2030-01-01,1\nB,\"open,JPY,2030-01-01,1\nC,5 inch,JPY,2030-01-01,1"))
        .extracting(row -> row.entity() + row.origin().line() + row.isGood())
        .containsExactly("A2true", "B4false", "C5true");
    assertThat(
            read(
                HEADER
                    + "A,\"open,JPY,2030-01-01,1\nB,b,JPY,2030-01-01,1\nC,\"c\",JPY,2030-01-01,1\nD,d\",JPY,2030-01-01,1"))
        .extracting(row -> row.entity() + row.isGood())
        .containsExactly("Afalse", "Btrue", "Ctrue", "Dtrue");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A,,JPY,2030-01-01,1d|column coupon_pct: '1d' is not a number",
        "A,,JPY,2030-01-01,NaN|column coupon_pct: 'NaN' is not a number; if it means an empty cell, add it to input.missing",
        "A,,JPY,2030-01-01,(1)|column coupon_pct: '-1' must be at least 0",
        "A,,JPY,2030-01-01,1.5-|column coupon_pct: '-1.5' must be at least 0",
        "A,,JPY,2030-01-01,1,5|the row has 6 cells, and the header 5",
        "A,,JPY,2030-01-01|the row has 4 cells, and the header 5",
        "A,,JPY,13/13/2030,1|column maturity_date: '13/13/2030' is not a date, such as 2026-03-31",
        "A,,JPY,2030-02-29,1|column maturity_date: '2030-02-29' is not a day of the calendar",
        "A,,,2030-01-01,1|column currency: the cell is empty"
      })
  void aBadRowNamesItsColumnAndCause(String line, String message) throws IOException {
    assertThat(read(HEADER + line).get(0).warning())
        .hasToString("A: " + message + " (bonds.csv line 2)");
  }

  @Test
  void whatIsPastALimitOrCutOffIsRefused() throws IOException {
    assertThatThrownBy(() -> read(HEADER + "x".repeat(2 << 20)))
        .hasMessageContaining("bonds.csv line 2: it is longer than the limit");
    assertThatThrownBy(() -> read(HEADER + "A," + "x".repeat(40_000) + ",JPY,2030-01-01,1"))
        .hasMessageContaining("line 2, column name: the cell is longer");
    assertThatThrownBy(() -> read(HEADER + "\"a\",".repeat(30_000)))
        .hasMessageContaining("20000 cells");
    ByteArrayOutputStream bomb = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bomb)) {
      zip.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
      zip.write(new byte[9 << 20]);
    }
    assertThatThrownBy(() -> read("bonds.xlsx", bomb.toByteArray()))
        .hasMessageContaining("over the limit of 8 MB");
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
    assertThat(
            new DataFile("", "", DataFile.Format.TEXT_OR_WORKBOOK, Map.of(key, value), null)
                .dates())
        .isEqualTo(new DateRange(first, last));
  }
}
