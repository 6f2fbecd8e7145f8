package dev.tenkan.cli;

import dev.tenkan.internal.jobs.result.ResultTable;
import dev.tenkan.internal.jobs.result.StoredTables;
import dev.tenkan.internal.jobs.run.Job;
import dev.tenkan.internal.jobs.spark.Cached;
import dev.tenkan.internal.problem.Names;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Objects;
import org.apache.commons.io.function.Uncheck;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/**
 * One command in a caller's Spark. It has a session of its own, with the caller's settings under
 * those that results depend on.
 */
public final class EmbeddedRun {
  private final SparkSession caller;
  private final Main main;
  private final StringWriter output = new StringWriter();
  private int status;

  private EmbeddedRun(SparkSession caller) {
    this.caller = caller;
    main = new Main(SparkStart.beside(caller), caller);
  }

  public static EmbeddedRun of(SparkSession caller, String[] arguments) {
    EmbeddedRun run = new EmbeddedRun(caller);
    SparkStart.Active active = SparkStart.activate(Objects.requireNonNull(run.main.running));
    Cached cached = Cached.start();
    try (PrintWriter both = new PrintWriter(run.output)) {
      run.status = Main.run(arguments, run.main, both, both);
    } finally {
      cached.release();
      active.close();
    }
    return run;
  }

  public int status() {
    return status;
  }

  public String output() {
    return output.toString();
  }

  public Dataset<Row> table(String name) {
    Job.Published published = main.published;
    ResultTable table =
        Names.parse(ResultTable.class, name)
            .filter(one -> published != null && published.tables().contains(one.toString()))
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        published == null
                            ? "the job published nothing: " + output
                            : "the job wrote no table " + name + ", only " + published.tables()));
    Objects.requireNonNull(published);
    Dataset<Row> rows =
        Uncheck.get(
            () -> new StoredTables(caller, published.destination()).rows(table, published.date()));
    return (table.isKeptByJob() ? rows.where(functions.col("job").equalTo(published.job())) : rows)
        .withColumn("as_of", functions.lit(published.date()));
  }
}
