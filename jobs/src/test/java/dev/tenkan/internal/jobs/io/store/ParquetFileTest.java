package dev.tenkan.internal.jobs.io.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import org.apache.commons.collections4.IteratorUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;

/** The files are synthetic, and were written by the libraries after which they are named. */
class ParquetFileTest {
  private List<Object[]> rowsOf(String name) throws IOException {
    try (ParquetFile file =
        new ParquetFile(new Path(getClass().getResource(name).toString()), new Configuration())) {
      return IteratorUtils.toList(
          file.rows(0, place -> !file.footer.names().get(place).equals("nested")));
    }
  }

  @Test
  void readsEachTypeOfArrow() throws IOException {
    List<Object[]> rows = rowsOf("arrow.parquet");
    assertThat(rows.get(0))
        .containsExactly(
            4_000_000_000L,
            new BigDecimal("9223372036854775809"),
            -3,
            30.1f,
            new BigDecimal("-90.25"),
            "転換",
            true,
            LocalDate.parse("2026-03-31"),
            LocalDateTime.parse("2026-03-31T09:30"),
            Instant.parse("2026-03-30T15:00:00Z"),
            null,
            new double[] {1, 2});
    assertThat(rows.get(1)).containsOnly(null, new double[0]);
  }

  @Test
  void readsWhatRWrites() throws IOException {
    assertThat(rowsOf("nanoparquet.parquet"))
        .containsExactly(
            new Object[] {1, "a", LocalDate.parse("2026-03-30"), 0.5},
            new Object[] {2, null, LocalDate.parse("2026-03-31"), 1.5},
            new Object[] {3, "a", null, 2.5});
  }
}
