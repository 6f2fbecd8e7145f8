package dev.tenkan.internal.jobs.report;

import dev.tenkan.internal.jobs.result.ResultTable;
import dev.tenkan.internal.jobs.result.StoredTables;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Predicate;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** The stored tables, as rows. A table that lacks a date has no rows for it. */
record ReportSource(StoredTables tables) {
  Rows read(
      ResultTable table, @Nullable LocalDate asOf, boolean ofPortfolios, Predicate<Row> isWanted)
      throws IOException {
    return asOf == null || !tables.dates(table).contains(asOf)
        ? new Rows(List.of())
        : Rows.read(tables, table, asOf, ofPortfolios, isWanted);
  }

  Rows all(ResultTable table, @Nullable LocalDate asOf) throws IOException {
    return read(table, asOf, false, row -> true);
  }

  Rows ofPortfolios(ResultTable table, @Nullable LocalDate asOf) throws IOException {
    return read(table, asOf, true, row -> true);
  }

  Rows ofPositions(ResultTable table, LocalDate asOf) throws IOException {
    return read(table, asOf, false, row -> row.getAs("instrument_id") != null);
  }

  @Nullable LocalDate last(ResultTable table) throws IOException {
    return tables.dates(table).floor(LocalDate.MAX);
  }
}
