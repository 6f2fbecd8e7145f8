package dev.tenkan.internal.jobs.regress;

import dev.tenkan.internal.jobs.io.table.DataSource;
import dev.tenkan.internal.jobs.io.table.UserTable;
import dev.tenkan.internal.jobs.run.InputContext;
import dev.tenkan.internal.problem.Code;
import dev.tenkan.internal.problem.UnusableInputException;
import dev.tenkan.internal.regression.Formula;
import dev.tenkan.internal.regression.Labels;
import dev.tenkan.internal.regression.Layout;
import dev.tenkan.internal.regression.Panel;
import dev.tenkan.internal.regression.Periods;
import dev.tenkan.internal.regression.Series;
import dev.tenkan.internal.regression.Specification;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/** A user's table as a panel. */
public record TablePanel(Panel panel, Layout layout, UserTable.Places places, long unplacedRows) {
  /** A table, with the columns that tell its entities and its times, if any do. */
  public record Source(DataSource table, @Nullable String entity, @Nullable String time) {}

  static TablePanel read(InputContext context, Source source, Specification specification)
      throws IOException {
    Formula formula = specification.formula();
    List<String> keys = Stream.of(source.entity(), source.time()).filter(Objects::nonNull).toList();
    List<String> labels = Stream.concat(keys.stream(), formula.factors().stream()).toList();
    UserTable table =
        UserTable.open(
            context.session(),
            context.settings().format(),
            source.table(),
            context.watch(),
            labels,
            source.time(),
            formula.numbers());
    table.warnings().forEach(context::report);
    boolean hasEntities = source.entity() != null;
    TableSurvey.Columns columns =
        new TableSurvey.Columns(hasEntities, source.time() != null, labels, formula.numbers());
    RowShuffle.Grouping asRead =
        hasEntities ? RowShuffle.Grouping.ENTITY : RowShuffle.Grouping.BATCH;
    RowShuffle rows = RowShuffle.of(table.rows(), asRead, buckets(context, table.bytes()), columns);
    TableSurvey survey = rows.survey(columns);
    account(context, source, table, survey, String.join(" or ", keys));

    Periods periods =
        source.time() == null
            ? Periods.NONE
            : Periods.of(survey.values.get(keys.size() - 1), context.settings().studies().period());
    boolean isOneSeries = source.time() != null && survey.rows == periods.size();
    if (!hasEntities && !isOneSeries && specification.followsEntities()) {
      throw new UnusableInputException(
          "lags need --entity, as the times in " + source.time() + " repeat");
    }
    Map<String, List<String>> levels = new LinkedHashMap<>();
    List<Map<String, Integer>> codes = new ArrayList<>();
    for (int column = keys.size(); column < labels.size(); column++) {
      List<String> sorted = Labels.sorted(survey.values.get(column));
      levels.put(labels.get(column), sorted);
      codes.add(
          IntStream.range(0, sorted.size())
              .boxed()
              .collect(Collectors.toMap(sorted::get, code -> code)));
    }
    Layout layout = new Layout(formula.numbers(), levels, periods, hasEntities);
    RowShuffle.Grouping grouping = isOneSeries && !hasEntities ? RowShuffle.Grouping.WHOLE : asRead;
    int needed = buckets(context, survey.rows * columns.bytesOfRow());
    // The size of the files said too little of a table that is packed tightly.
    if (grouping != asRead || needed > 2 * rows.buckets()) {
      rows =
          RowShuffle.of(
              rows.blocks().flatMap(block -> block.rows().iterator()), grouping, needed, columns);
    }
    JavaRDD<Series> series =
        rows.blocks()
            .mapPartitions(
                new SeriesPacker(layout, columns, grouping, codes, table.places())::series);
    return new TablePanel(
        new SparkPanel(series, context.tasks()), layout, table.places(), survey.unplacedRows);
  }

  private static int buckets(InputContext context, long bytes) {
    return (int) Math.max(context.tasks(), bytes / RowShuffle.BYTES_AT_ONCE);
  }

  private static void account(
      InputContext context, Source source, UserTable table, TableSurvey survey, String keys) {
    if (survey.rows == 0) {
      throw new UnusableInputException(
          source.table()
              + " has no rows"
              + (survey.unplacedRows > 0 ? " with a value for " + keys : ""));
    } else if (survey.unplacedRows > 0) {
      String why = keys + " is empty";
      context.report(
          Code.DROPPED_ROWS.warning(null, "rows dropped as " + why + ": " + survey.unplacedRows));
      survey.unplaced.forEach(
          place ->
              context.report(
                  Code.DROPPED_ROW
                      .warning(null, "the row is dropped, as " + why)
                      .at(table.places().of(place))));
    }
    survey.doubts().forEach(context::report);
    survey.nextTables.forEach(
        place ->
            context.report(
                Code.IGNORED_INPUT
                    .warning(
                        null,
                        "another table begins here, and is left out; input.section chooses among a file's tables")
                    .at(table.places().of(place))));
    context
        .record()
        .given(
            table.places().table(),
            Map.of(
                "files",
                table.places().files().size(),
                "rows",
                survey.rows,
                "bad_rows",
                survey.unplacedRows,
                "fingerprint",
                HexFormat.of().toHexDigits(survey.fingerprint)));
    context.record().finished("read");
    context.progress("Rows: %,d".formatted(survey.rows + survey.unplacedRows));
  }
}
