package dev.tenkan.output;

import dev.tenkan.problem.Problem;
import dev.tenkan.storage.CsvOutput;
import dev.tenkan.storage.Folder;
import dev.tenkan.storage.Staging;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** One run's results. Nothing is visible in the output folder before {@link #publish}. */
public final class Publication implements AutoCloseable {
  private final SparkSession spark;
  private final Folder out;
  private final LocalDate date;
  private final String job;
  private final boolean withCsv;
  private final Staging staging;
  private final Map<String, Long> rowCounts = new LinkedHashMap<>();

  public Publication(SparkSession spark, Folder out, LocalDate date, String job, boolean withCsv) {
    this.spark = spark;
    this.out = out;
    this.date = date;
    this.job = job;
    this.withCsv = withCsv;
    staging = new Staging(out);
  }

  public void stage(ResultTable table, JavaRDD<Row> rows) throws IOException {
    stage(table, spark.createDataFrame(rows, table.schema()));
  }

  public void stage(ResultTable table, List<Row> rows) throws IOException {
    stage(table, spark.createDataFrame(rows, table.schema()));
  }

  /** A row of a table, in which a number that is not finite is an empty cell. */
  public static Row row(@Nullable Object... cells) {
    return RowFactory.create(
        Stream.of(cells)
            .map(cell -> cell instanceof Double number && !Double.isFinite(number) ? null : cell)
            .toArray());
  }

  public void stage(Collection<Problem> problems) throws IOException {
    stage(
        ResultTable.PROBLEMS,
        problems.stream().map(problem -> ProblemRow.of(problem, job)).toList());
  }

  public Map<String, Long> rowCounts() {
    return Collections.unmodifiableMap(rowCounts);
  }

  /** Moves every table into place, and the run's record last. */
  public void publish(Row run) throws IOException {
    stage(ResultTable.RUNS, List.of(run));
    staging.commit();
  }

  @Override
  public void close() throws IOException {
    staging.close();
  }

  public void stage(ResultTable table, Dataset<Row> rows) throws IOException {
    Path staged = staging.scratch();
    if (table == ResultTable.PNL_VECTORS || table == ResultTable.PNL_EXPLAIN) {
      // They are too large for one task, and no value of a vector repeats.
      rows.write()
          .option("parquet.enable.dictionary", table != ResultTable.PNL_VECTORS)
          .parquet(staged.toString());
    } else {
      rows.repartition(1).sortWithinPartitions(table.order()).write().parquet(staged.toString());
    }
    List<FileStatus> files = out.visibleIn(staged);
    long count = 0;
    for (FileStatus file : files) {
      try (ParquetFileReader reader =
          ParquetFileReader.open(HadoopInputFile.fromStatus(file, out.fs().getConf()))) {
        count += reader.getRecordCount();
      }
    }
    rowCounts.put(table.toString(), count);
    if (withCsv) {
      stageCsv(table, files);
    }
    String partition = StoredResults.partition(table, date.toString());
    if (table.isKeptByJob()) {
      staging.replace(partition + "/" + job + ".parquet", files.get(0).getPath());
    } else {
      staging.replace(partition, staged);
    }
  }

  private void stageCsv(ResultTable table, List<FileStatus> files) throws IOException {
    Dataset<Row> stored = StoredResults.read(spark, table, files);
    Path staged = staging.scratch();
    List<String> header = new ArrayList<>(List.of(stored.columns()));
    header.add("as_of");
    try (CsvOutput csv = new CsvOutput(out.fs(), staged, header)) {
      for (Iterator<Row> rows = stored.orderBy(table.order()).toLocalIterator(); rows.hasNext(); ) {
        Row row = rows.next();
        List<@Nullable Object> cells = new ArrayList<>();
        for (int i = 0; i < row.size(); i++) {
          cells.add(
              row.get(i) instanceof scala.collection.Seq<?> list
                  ? list.mkString("[", ",", "]")
                  : row.get(i));
        }
        cells.add(date);
        csv.write(cells);
      }
    }
    staging.replace("csv/" + table + ".csv", staged);
  }
}
