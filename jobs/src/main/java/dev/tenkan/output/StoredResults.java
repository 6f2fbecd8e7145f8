package dev.tenkan.output;

import dev.tenkan.problem.Names;
import dev.tenkan.problem.UnusableInputException;
import dev.tenkan.storage.Folder;
import dev.tenkan.storage.Staging;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/** Reads published tables back, for {@code show} and for a run that resumes. */
public final class StoredResults {
  private static final String PARTITION = "as_of=";

  /**
   * What to print.
   *
   * @param date null for the latest
   * @param where the value that each of some columns must have; empty for none
   * @param columns empty for all
   * @param limit 0 for all rows
   */
  public record Query(
      ResultTable table,
      @Nullable LocalDate date,
      Map<String, String> where,
      List<String> columns,
      int limit) {}

  private StoredResults() {}

  /** Where one date's rows are, from the output folder. */
  static String partition(ResultTable table, String date) {
    return table + "/" + PARTITION + date;
  }

  public static Dataset<Row> read(SparkSession spark, ResultTable table, List<FileStatus> files) {
    return spark
        .read()
        .schema(table.schema())
        .option("__globPaths__", false)
        .option("recursiveFileLookup", true)
        .parquet(files.stream().map(file -> file.getPath().toString()).toArray(String[]::new));
  }

  public static String show(SparkSession spark, Destination stored, Query query)
      throws IOException {
    ResultTable table = query.table();
    Folder out = stored.folder();
    String inCatalog =
        stored.catalog() == null ? null : stored.catalog().child(table.toString()).sql();
    String date =
        chosenDate(
            inCatalog == null ? folderDates(out, table) : catalogDates(spark, inCatalog),
            stored,
            query);
    Dataset<Row> rows =
        inCatalog == null
            ? read(spark, table, out.visibleIn(out.resolve(partition(table, date))))
            : spark
                .table(inCatalog)
                .where(functions.col("as_of").equalTo(LocalDate.parse(date)))
                .drop("as_of");
    for (Map.Entry<String, String> condition : query.where().entrySet()) {
      Column text =
          functions.coalesce(column(table, condition.getKey()).cast("string"), functions.lit(""));
      rows = rows.where(text.equalTo(condition.getValue()));
    }
    List<String> names = query.columns().isEmpty() ? List.of(rows.columns()) : query.columns();
    Dataset<Row> chosen =
        rows.orderBy(table.order())
            .select(names.stream().map(name -> column(table, name)).toArray(Column[]::new));
    List<Row> shown = (query.limit() > 0 ? chosen.limit(query.limit()) : chosen).collectAsList();
    TextTable text = new TextTable(names);
    for (Row row : shown) {
      List<TextTable.Cell> cells = new ArrayList<>();
      for (int i = 0; i < row.size(); i++) {
        cells.add(cell(row.get(i)));
      }
      text.add(cells);
    }
    long total = rows.count();
    String count =
        shown.size() < total
            ? shown.size() + " of " + total + " rows (--limit 0 shows all)"
            : "rows: " + total;
    String doubt =
        Staging.isHalfDone(out)
            ? "warning: a run is publishing here, or was killed while it did, so tables may be of different runs. The next run undoes that.\n"
            : "";
    return doubt + table + " as of " + date + ", " + count + "\n" + text.render("");
  }

  private static List<String> catalogDates(SparkSession spark, String table) {
    return !spark.catalog().tableExists(table)
        ? List.of()
        : spark.table(table).select("as_of").distinct().collectAsList().stream()
            .map(row -> row.get(0).toString())
            .sorted()
            .toList();
  }

  private static List<String> folderDates(Folder out, ResultTable table) throws IOException {
    Path folder = out.resolve(table.toString());
    return !out.fs().exists(folder)
        ? List.of()
        : out.visibleIn(folder).stream()
            .map(entry -> entry.getPath().getName())
            .filter(name -> name.startsWith(PARTITION))
            .map(name -> name.substring(PARTITION.length()))
            .toList();
  }

  private static String chosenDate(List<String> dates, Destination out, Query query) {
    if (dates.isEmpty()) {
      throw new UnusableInputException(
          out + " has no table " + query.table() + "; run a job first, or check --out");
    }
    String latest = dates.get(dates.size() - 1);
    if (query.date() != null && !dates.contains(query.date().toString())) {
      throw new UnusableInputException(
          query.table() + " has no results for " + query.date() + "; the latest are for " + latest);
    }
    return query.date() == null ? latest : query.date().toString();
  }

  private static Column column(ResultTable table, String name) {
    List<String> known = List.of(table.schema().fieldNames());
    if (!known.contains(name)) {
      throw new UnusableInputException(
          table + " has no column " + name + "; the nearest is " + Names.nearest(name, known));
    }
    return functions.col(name);
  }

  private static TextTable.Cell cell(@Nullable Object value) {
    if (value instanceof Double number) {
      return TextTable.Cell.number(Math.abs(number) >= 10_000 ? "%,.0f" : "%.4f", number);
    } else if (value instanceof scala.collection.Seq<?> list) {
      return TextTable.Cell.text(String.format(Locale.ROOT, "[%,d scenarios]", list.size()));
    }
    return new TextTable.Cell(value == null ? "" : value.toString(), value instanceof Number);
  }
}
