package dev.tenkan.internal.jobs.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tenkan.internal.jobs.config.InputFormat;
import dev.tenkan.internal.problem.UnusableInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BinaryFileTest {
  private static final String HEADER = TabularFileTest.HEADER;
  @TempDir Path scratch;

  private List<InputRow> read(String name, byte[] bytes) throws IOException {
    return TabularFileTest.read(Files.write(scratch.resolve(name), bytes), InputFormat.AUTO);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bz2", "zst", "zip"})
  void aCompressedFileIsReadUnlessItUnpacksPastTheLimit(String suffix) throws IOException {
    String rows = HEADER + "A,,JPY,2030-01-01,1\n";
    assertThat(read("bonds.csv." + suffix, packed(suffix, rows)).get(0).isGood()).isTrue();
    if (!suffix.equals("bz2")) {
      assertThatThrownBy(
              () -> read("bonds.csv." + suffix, packed(suffix, rows + "\n".repeat(60 << 20))))
          .hasMessageContaining("unpacks to more than the limit");
    }
  }

  private static byte[] packed(String suffix, String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        suffix.equals("zip")
            ? new ZipOutputStream(bytes)
            : new org.apache.commons.compress.compressors.CompressorStreamFactory()
                .createCompressorOutputStream(
                    Map.of("gz", "gz", "bz2", "bzip2", "zst", "zstd").get(suffix), bytes)) {
      if (out instanceof ZipOutputStream zip) {
        zip.putNextEntry(new ZipEntry("any.CSV"));
      }
      out.write(text.getBytes(StandardCharsets.UTF_8));
    } catch (org.apache.commons.compress.compressors.CompressorException e) {
      throw new IOException(e);
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aMergedLabelIsOfEachRowButAMergedAmountIsRefused(boolean isOld) throws IOException {
    List<List<String>> rows =
        List.of(
            List.of(HEADER.strip().split(",")),
            List.of("A", "a", "JPY", "2030-01-02", "1"),
            List.of("B", "b"),
            List.of("C", "c"));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int[][] merged = {{1, 3, 2}, {1, 3, 3}, {1, 2, 4}};
    if (isOld) {
      try (HSSFWorkbook workbook = new HSSFWorkbook()) {
        var sheet = workbook.createSheet();
        for (List<String> cells : rows) {
          var row = sheet.createRow(rows.indexOf(cells));
          cells.forEach(cell -> row.createCell(cells.indexOf(cell)).setCellValue(cell));
        }
        Stream.of(merged)
            .forEach(
                span ->
                    sheet.addMergedRegion(
                        new CellRangeAddress(span[0], span[1], span[2], span[2])));
        workbook.write(bytes);
      }
    } else {
      try (Workbook workbook = new Workbook(bytes, "test", "1.0")) {
        Worksheet sheet = workbook.newWorksheet("bonds");
        rows.forEach(
            cells ->
                cells.forEach(cell -> sheet.value(rows.indexOf(cells), cells.indexOf(cell), cell)));
        Stream.of(merged).forEach(span -> sheet.range(span[0], span[2], span[1], span[2]).merge());
      }
    }
    List<InputRow> read = read(isOld ? "bonds.xls" : "bonds.xlsx", bytes.toByteArray());
    assertThat(read.get(1).warning().message()).contains("merged with row 2");
    assertThat(TabularFileTest.cells(read.get(2)))
        .containsExactly("C", "c", "JPY", LocalDate.of(2030, 1, 2), null);
  }

  /** pandas wrote these from one made-up frame. */
  @ParameterizedTest
  @ValueSource(ints = {114, 117, 118, 119})
  void stataFilesHaveDatesLabelsAndMissingValues(int release) throws IOException {
    byte[] bytes = getClass().getResourceAsStream("bonds-" + release + ".dta").readAllBytes();
    assertThat(read("bonds.dta", bytes))
        .extracting(TabularFileTest::cells)
        .containsExactly(
            Arrays.asList("7", "Société", "EUR", LocalDate.of(2030, 1, 2), 1.1),
            Arrays.asList("8", null, "JPY", LocalDate.of(1959, 12, 31), null));
    Random random = new Random(release);
    for (int trial = 0; trial < 200; trial++) {
      byte[] damaged =
          Arrays.copyOf(bytes, trial % 2 == 0 ? bytes.length : 1 + random.nextInt(bytes.length));
      damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
      assertThat(catchThrowable(() -> read("bonds.dta", damaged)))
          .satisfiesAnyOf(
              thrown -> assertThat(thrown).isNull(),
              thrown -> assertThat(thrown).isInstanceOf(UnusableInputException.class));
    }
  }

  /** The rows of a sheet as another program writes them, with a prefix on every tag. */
  private List<InputRow> readSheet(String rows) throws IOException {
    Path file = scratch.resolve("sheet.zip");
    try (OutputStream out = Files.newOutputStream(file);
        Workbook workbook = new Workbook(out, "test", "1.0")) {
      workbook.newWorksheet("bonds").value(0, 0, "replaced");
    }
    String header =
        Stream.of(HEADER.strip().split(","))
            .map(BinaryFileTest::word)
            .collect(Collectors.joining());
    try (FileSystem zip = FileSystems.newFileSystem(file)) {
      Files.writeString(
          zip.getPath("xl/worksheets/sheet1.xml"),
          ("<worksheet xmlns:x='http://schemas.openxmlformats.org/spreadsheetml/2006/main'><sheetData><row>"
                  + header
                  + "</row>"
                  + rows
                  + "</sheetData></worksheet>")
              .replaceAll("<(/?)", "<$1x:"));
    }
    return read("bonds.xlsx", Files.readAllBytes(file));
  }

  private static String word(String text) {
    return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  @Test
  void prefixesIsoDatesAndFarEmptyCellsChangeNothing() throws IOException {
    List<InputRow> rows =
        readSheet(
            IntStream.range(2, 2002)
                .mapToObj(
                    row ->
                        "<row r='%d'>%s<c t='d'><v>2030-01-02T00:00:00</v></c><c><v>0.5</v></c><c r='XFD%1$d' s='0'/></row>"
                            .formatted(row, word("B" + row) + word("b") + word("JPY")))
                .collect(Collectors.joining()));
    assertThat(rows).hasSize(2000);
    assertThat(TabularFileTest.cells(rows.get(1999)))
        .containsExactly("B2001", "b", "JPY", LocalDate.of(2030, 1, 2), 0.5);
  }

  @Test
  void aFormulaGivesItsSavedValueOrItsError() throws IOException {
    List<InputRow> rows =
        readSheet(
            Stream.of(
                    "<c><f>1+1</f><v>2</v></c>",
                    "<c t='e'><f>1/0</f><v>#DIV/0!</v></c>",
                    "<c t='e'><v>#REF!</v></c>",
                    "<c t='str'><f>A9</f><v></v></c>")
                .map(
                    cell ->
                        "<row>"
                            + word("A")
                            + word("a")
                            + word("JPY")
                            + word("2030-01-02")
                            + cell
                            + "</row>")
                .collect(Collectors.joining()));
    assertThat(rows.get(0).number(Column.COUPON_PCT)).isEqualTo(2);
    assertThat(rows.get(1).warning().message()).contains("#DIV/0!");
    assertThat(rows.get(2).warning().message()).contains("#REF!");
    assertThat(rows.get(3).has(Column.COUPON_PCT)).isFalse();
  }
}
